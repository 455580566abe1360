import * as Plot from "@observablehq/plot";
import { html } from "./dom.js";
import { shortened } from "./format.js";

/** Okabe and Ito's colours, which stay distinct under colour blindness, with grey in place of their pale yellow. */
export const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#222222", "#999999"];
/** Shapes repeat the colours' message. There are seven, so that no two classes share both. */
const SHAPES = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"] as const;

export const PLOT_STYLE = { fontFamily: "inherit", fontSize: "11px", overflow: "visible" };

export function classColour(label: number): string {
  return COLOURS[label % COLOURS.length];
}

export function classShape(label: number): string {
  return SHAPES[label % SHAPES.length];
}

export function classMark(label: number): Element {
  const mark = Plot.dot([0], {
    frameAnchor: "middle",
    r: 4.5,
    fill: classColour(label),
    symbol: SHAPES[label % SHAPES.length],
  });
  return Plot.plot({ width: 14, height: 14, margin: 0, marks: [mark] });
}

export function classLegend(classes: readonly string[]): HTMLElement {
  return html("div.legend", ...classes.map((name, label) => html("span", classMark(label), shortened(name, 60))));
}

/** An axis of classes, which are numbers in the data so that no name is ever read as a colour, a date or a field. */
export function classAxis(classes: readonly string[]): { scale: Plot.ScaleOptions; margin: number } {
  const names = classes.length === 0 ? ["all"] : classes.map((name) => shortened(name, 16));
  return {
    scale: {
      type: "band",
      domain: [...names.keys()],
      tickFormat: (label: number) => names[label],
      tickSize: 0,
      label: null,
    },
    margin: 14 + 6.6 * Math.max(...names.map((name) => name.length)),
  };
}

/** A colour for each level of a normalised value, from blue through white to red. */
export function levelColours(): string[] {
  const scale = Plot.scale({ color: { type: "linear", scheme: "BuRd", domain: [-12, 267] } });
  return Array.from({ length: 256 }, (_, level) => scale.apply(level));
}

export function levelLegend(): HTMLElement {
  const ramp = html("i.swatch.ramp");
  ramp.style.background = `linear-gradient(to right, ${levelColours().filter((_, level) => level % 17 === 0)})`;
  return html("div.legend.small.soft", html("span", "low", ramp, "high"));
}
