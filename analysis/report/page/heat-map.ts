import { fill, html, menu, section } from "./dom.js";
import { plural, shortened, whole } from "./format.js";
import { type Page, type PageMatrix, reveal } from "./model.js";
import { classColour, classLegend, levelColours, levelLegend } from "./palette.js";

/** About twice the canvas's width on the page. Where there are more features, a pixel shows their mean. */
const MOST_PIXEL_COLUMNS = 2200;
const LEAST_DRAG = 5;

export function heatMapSection(page: Page, matrix: PageMatrix): HTMLElement {
  const map = new HeatMap(page, matrix);
  const { classes, series } = page.data;
  const byClass = matrix.seriesOrder.toSorted((a, b) => series[a].label - series[b].label);
  const order = menu("Order of the rows", ["Rows by cluster", "Rows by class"], (choice) =>
    map.showRows(choice === 0 ? matrix.seriesOrder : byClass),
  );
  return section(
    "matrix",
    "The feature matrix",
    "A row a series and a column a normalised feature, ordered by average-linkage clustering: series by Euclidean distance, " +
      "features by correlation. Drag across to zoom, and click to look up a feature.",
    html(
      "div.toolbar",
      classLegend(classes),
      html("div.legend", levelLegend(), classes.length > 0 && order, map.reset),
    ),
    html("div.matrix", classes.length > 0 && map.strip, map.cells, map.brush),
    map.readout,
  );
}

class HeatMap {
  readonly strip = Object.assign(document.createElement("canvas"), { className: "strip" });
  readonly cells = Object.assign(document.createElement("canvas"), {
    className: "cells",
    role: "img",
    ariaLabel: "Heat map",
  });
  readonly brush = html("div.brush");
  readonly readout = html("p.readout.soft.small");
  readonly reset = Object.assign(document.createElement("button"), { className: "button", textContent: "Zoom out" });
  private readonly page: Page;
  private readonly matrix: PageMatrix;
  private readonly colours = levelColours().map((colour) => [...(colour.match(/\d+/g) ?? []).map(Number), 255]);
  private rows: readonly number[];
  private features: readonly number[];
  private dragStart: number | undefined;

  constructor(page: Page, matrix: PageMatrix) {
    this.page = page;
    this.matrix = matrix;
    this.rows = matrix.seriesOrder;
    this.features = matrix.featureOrder;
    this.reset.onclick = () => this.showFeatures(matrix.featureOrder);
    this.cells.onpointerdown = (event) => {
      this.dragStart = event.offsetX;
      this.cells.setPointerCapture(event.pointerId);
    };
    this.cells.onpointermove = (event) => this.point(event);
    this.cells.onpointerup = (event) => this.release(event);
    this.cells.onpointercancel = () => this.endDrag();
    this.cells.onpointerleave = () => this.describeView();
    this.draw();
  }

  showRows(rows: readonly number[]): void {
    this.rows = rows;
    this.draw();
  }

  private showFeatures(features: readonly number[]): void {
    this.features = features;
    this.draw();
  }

  private draw(): void {
    const { rows, features, cells, strip } = this;
    const width = Math.min(features.length, MOST_PIXEL_COLUMNS);
    const image = new ImageData(width, rows.length);
    const edge = (x: number): number => Math.floor((x * features.length) / width);
    for (let x = 0; x < width; x++) {
      const columns = features.slice(edge(x), edge(x + 1)).flatMap((feature) => this.matrix.levelsOf(feature) ?? []);
      for (let y = 0; y < rows.length; y++) {
        let total = 0;
        for (const levels of columns) total += levels[rows[y]];
        const colour = this.colours[Math.round(total / columns.length)];
        for (let channel = 0; channel < 4; channel++) image.data[4 * (y * width + x) + channel] = colour[channel];
      }
    }
    Object.assign(cells, { width, height: rows.length }).getContext("2d")?.putImageData(image, 0, 0);
    cells.style.imageRendering = rows.length < 400 || 2 * width < MOST_PIXEL_COLUMNS ? "pixelated" : "auto";
    const context = Object.assign(strip, { width: 1, height: rows.length }).getContext("2d");
    for (const [y, row] of rows.entries()) {
      if (context) context.fillStyle = classColour(this.page.data.series[row].label);
      context?.fillRect(0, y, 1, 1);
    }
    this.reset.disabled = features === this.matrix.featureOrder;
    this.describeView();
  }

  private describeView(): void {
    const averaged =
      this.features.length > MOST_PIXEL_COLUMNS ? " Neighbouring columns are averaged until you zoom in." : "";
    fill(this.readout, `${whole(this.rows.length)} series × ${plural(this.features.length, "feature")}.${averaged}`);
  }

  private point({ offsetX, offsetY }: PointerEvent): void {
    const { series, features, texts } = this.page.data;
    const { name, meaning } = features[this.features[this.columnAt(offsetX)]];
    fill(
      this.readout,
      shortened(series[this.rowAt(offsetY)].name, 80),
      " · ",
      html("strong", name),
      " ",
      texts[meaning],
    );
    if (this.dragStart === undefined) return;
    const end = Math.max(0, Math.min(this.cells.clientWidth, offsetX));
    this.brush.style.left = `${this.cells.offsetLeft + Math.min(this.dragStart, end)}px`;
    this.brush.style.width = `${Math.abs(end - this.dragStart)}px`;
  }

  private release({ offsetX, offsetY }: PointerEvent): void {
    const start = this.dragStart;
    this.endDrag();
    if (start === undefined) return;
    if (Math.abs(offsetX - start) >= LEAST_DRAG) {
      this.showFeatures(
        this.features.slice(this.columnAt(Math.min(start, offsetX)), this.columnAt(Math.max(start, offsetX)) + 1),
      );
      return;
    }
    this.page.series.choose(this.rowAt(offsetY));
    reveal(this.page.feature, this.features[this.columnAt(offsetX)], "features");
  }

  private endDrag(): void {
    this.dragStart = undefined;
    this.brush.style.width = "0";
  }

  private columnAt(x: number): number {
    return indexAt(x / this.cells.clientWidth, this.features.length);
  }

  private rowAt(y: number): number {
    return this.rows[indexAt(y / this.cells.clientHeight, this.rows.length)];
  }
}

function indexAt(fraction: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(fraction * count)));
}
