import * as Plot from "@observablehq/plot";
import type { Trace } from "../data.js";
import { type Child, html, linkButton } from "./dom.js";
import { shortened, tickText, whole } from "./format.js";
import { bytesOf, type Page, type PageMatrix } from "./model.js";
import { classColour, PLOT_STYLE } from "./palette.js";

/** The chosen series, drawn, with its nearest neighbours. */
export function seriesDetail(page: Page, matrix: PageMatrix, row: number): Child[] {
  const { id, name, keywords, length, label, whole: trace, opening } = page.data.series[row];
  const facts = [`ts_id ${id}`, `${whole(length)} samples`, keywords.join(", ")].filter((fact) => fact !== "");
  return [
    html("h3", shortened(name, 200)),
    html("p.soft.small", shortened(facts.join(" · "), 300)),
    tracePlot(trace, label, opening ? 115 : 200),
    opening && tracePlot(opening, label, 100),
    html("h3.subhead", "Nearest in feature space"),
    ...matrix.neighbours[row].map((other) => {
      const neighbour = page.data.series[other];
      const link = linkButton(shortened(neighbour.name, 70), () => page.series.choose(other));
      return html("div.neighbour", link, sparkline(neighbour.opening ?? neighbour.whole, neighbour.label));
    }),
  ];
}

function tracePlot(trace: Trace, label: number, height: number): Element {
  return Plot.plot({
    width: 480,
    height,
    marginLeft: 48,
    marginRight: 4,
    marginTop: 6,
    marginBottom: 22,
    style: PLOT_STYLE,
    ariaLabel: `The first ${trace.samples} samples`,
    x: { label: null, ticks: 5 },
    y: { label: null, ticks: 3, tickFormat: tickText, grid: true },
    marks: [traceLine(trace, label)],
  });
}

function sparkline(trace: Trace, label: number): Element {
  return Plot.plot({ width: 240, height: 36, margin: 3, axis: null, marks: [traceLine(trace, label)] });
}

function traceLine({ samples, low, high, levels }: Trace, label: number): Plot.Markish {
  const bytes = bytesOf(levels);
  const step = (samples - 1) / Math.max(1, bytes.length - 1);
  const points = Array.from(bytes, (level, i) => [1 + i * step, low + (level / 255) * (high - low)]);
  return Plot.line(points, { stroke: classColour(label), strokeWidth: 0.9 });
}
