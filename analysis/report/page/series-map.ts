import * as Plot from "@observablehq/plot";
import { fill, html, menu, section } from "./dom.js";
import { percentage, shortened } from "./format.js";
import type { Page, PageMatrix } from "./model.js";
import { classColour, classLegend, classShape, PLOT_STYLE } from "./palette.js";
import { seriesDetail } from "./traces.js";

type Axes = readonly [horizontal: number, vertical: number];

const VIEWS: readonly Axes[] = [
  [0, 1],
  [0, 2],
  [1, 2],
];

export function seriesMapSection(page: Page, matrix: PageMatrix): HTMLElement {
  const map = html("div.map");
  const detail = html("div.series-detail");
  let ringChosen = (): void => undefined;
  const show = (view: number): void => {
    const plot = scatter(page, matrix, VIEWS[view]);
    fill(map, plot);
    ringChosen = addRing(plot, page, matrix, VIEWS[view]);
    ringChosen();
  };
  show(0);
  page.series.watch((row) => {
    ringChosen();
    fill(detail, ...seriesDetail(page, matrix, row));
  });
  const views = menu(
    "Components",
    VIEWS.map(([x, y]) => `PC ${x + 1} and ${y + 1}`),
    show,
  );
  return section(
    "series",
    "Which series are alike",
    "Principal components of the normalised features; the classes play no part in them. Point at a series to see it, and click to hold it.",
    html("div.pair", html("div", html("div.toolbar", classLegend(page.data.classes), views), map), detail),
  );
}

/** The scales and coordinates of a plot of two principal components. */
export function componentLayout(
  matrix: PageMatrix,
  [horizontal, vertical]: Axes,
): {
  scales: Plot.PlotOptions;
  position: { x: readonly number[]; y: readonly number[] };
} {
  const axis = (k: number): Plot.ScaleOptions => ({
    label: `PC ${k + 1} (${percentage(matrix.components[k].explained)} of variance)`,
    labelAnchor: "center",
    labelArrow: "none",
    ticks: 5,
  });
  return {
    scales: {
      x: axis(horizontal),
      y: axis(vertical),
      inset: 12,
      marginLeft: 46,
      marginBottom: 38,
      marginTop: 4,
      marginRight: 4,
      style: PLOT_STYLE,
    },
    position: { x: matrix.components[horizontal].scores, y: matrix.components[vertical].scores },
  };
}

function scatter(page: Page, matrix: PageMatrix, axes: Axes): Element & Plot.Plot {
  const { series } = page.data;
  const rows = [...series.keys()];
  const { scales, position } = componentLayout(matrix, axes);
  const plot = Plot.plot({
    ...scales,
    width: 590,
    height: 420,
    grid: true,
    ariaLabel: "The series on two principal components",
    color: { type: "identity" },
    marks: [
      Plot.frame({ stroke: "#c5ccd6" }),
      Plot.dot(rows, {
        ...position,
        r: series.length > 200 ? 3.4 : 5,
        fill: series.map(({ label }) => classColour(label)),
        symbol: series.map(({ label }) => classShape(label)),
        fillOpacity: 0.85,
        stroke: "white",
        strokeWidth: 0.5,
      }),
      Plot.tip(rows, Plot.pointer({ ...position, title: series.map(({ name }) => shortened(name, 60)) })),
    ],
  });
  plot.addEventListener("input", () => {
    if (typeof plot.value === "number") page.series.choose(plot.value);
  });
  return plot;
}

/** Adds a ring to the plot, and gives a function that moves it to the chosen series. */
function addRing(plot: Element & Plot.Plot, page: Page, matrix: PageMatrix, axes: Axes): () => void {
  const ring = document.createElementNS("http://www.w3.org/2000/svg", "circle");
  ring.setAttribute("r", "9");
  ring.setAttribute("style", "fill: none; stroke: currentColor; stroke-width: 1.5; pointer-events: none");
  plot.append(ring);
  const { position } = componentLayout(matrix, axes);
  return () => {
    for (const axis of ["x", "y"] as const)
      ring.setAttribute(`c${axis}`, plot.scale(axis)?.apply(position[axis][page.series.index]));
  };
}
