import * as Plot from "@observablehq/plot";
import { shortened, tickText } from "./format.js";
import type { Page } from "./model.js";
import { classAxis, classColour, PLOT_STYLE } from "./palette.js";

const CLASS_HEIGHT = 28;
/** A feature whose whiskers span a wider ratio is drawn on a logarithmic axis. */
const LOG_RATIO = 100;
const GOLDEN_RATIO = 0.618033988749895;

/** A box for each class: median, quartiles, and the 5th to 95th percentile. With `values`, also a dot a series. */
export function distributionPlot(
  page: Page,
  percentiles: Float64Array,
  width: number,
  values: readonly (number | null)[] = [],
): Element {
  const { classes, series } = page.data;
  const boxes = Array.from({ length: percentiles.length / 5 }, (_, label) => {
    const [low, lower, median, upper, high] = percentiles.subarray(5 * label);
    return { label, low, lower, median, upper, high };
  });
  const dots = values.flatMap((value, row) => (value === null ? [] : { value, row, label: series[row].label }));
  type Dot = (typeof dots)[number];
  const { scale, margin } = classAxis(classes);
  const known = percentiles.filter(Number.isFinite);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const isLogarithmic = least > 0 && most > LOG_RATIO * least && dots.every(({ value }) => value > 0);
  const colour = ({ label }: { label: number }): string => classColour(label);
  return Plot.plot({
    width,
    height: 30 + CLASS_HEIGHT * boxes.length,
    marginLeft: margin,
    marginRight: 14,
    marginTop: 4,
    marginBottom: 24,
    style: PLOT_STYLE,
    ariaLabel: "The feature's values by class",
    x: {
      label: null,
      grid: true,
      inset: 6,
      ...(isLogarithmic ? { type: "log", ticks: 3, tickFormat: "~g" } : { ticks: 4, tickFormat: tickText }),
    },
    y: { ...scale, type: "linear", domain: [boxes.length - 0.5, -0.5], ticks: boxes.map(({ label }) => label) },
    color: { type: "identity" },
    marks: [
      Plot.rect(boxes, {
        x1: "lower",
        x2: "upper",
        y1: ({ label }) => label - 0.36,
        y2: ({ label }) => label + 0.36,
        fill: colour,
        fillOpacity: 0.22,
        stroke: colour,
      }),
      Plot.ruleY(boxes, { y: "label", x1: "low", x2: "high", stroke: colour }),
      Plot.dot(dots, {
        x: "value",
        y: ({ label, row }: Dot) => label + 0.6 * (((row * GOLDEN_RATIO) % 1) - 0.5),
        r: dots.length > 200 ? 1.4 : 2.2,
        fill: colour,
        fillOpacity: 0.7,
        title: ({ row, value }: Dot) => `${shortened(series[row].name, 60)}: ${value}`,
      }),
      Plot.ruleX(boxes, {
        x: "median",
        y1: ({ label }) => label - 0.36,
        y2: ({ label }) => label + 0.36,
        strokeWidth: 2,
      }),
    ],
  });
}
