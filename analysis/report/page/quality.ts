import * as Plot from "@observablehq/plot";
import type { OperationQuality, QualitySummary } from "../data.js";
import { fold, html, section, table } from "./dom.js";
import { percentage, plural, shortened, whole } from "./format.js";
import { COLOURS, PLOT_STYLE } from "./palette.js";

const WORST_SHOWN = 20;

export function qualitySection({ kinds, operations }: QualitySummary): HTMLElement {
  const flawed = operations.filter((operation) => goodShare([operation]) < 1);
  const seen = [...kinds.keys()].filter((kind) => operations.some(({ cells }) => cells[kind] > 0));
  const worst = flawed.length > WORST_SHOWN ? `; the worst ${WORST_SHOWN} are drawn` : "";
  const caption =
    flawed.length === 0
      ? `Every cell of all ${plural(operations.length, "operation")} is good.`
      : `Cells without a good value occur in ${whole(flawed.length)} of ${plural(operations.length, "operation")}${worst}. ` +
        "NaN usually means that a method does not apply to a series, such as a fit that needs positive values.";
  const legend = seen.map((kind) => {
    const swatch = html("i.swatch");
    swatch.style.background = kindColour(kind);
    return html("span", swatch, kinds[kind]);
  });
  return section(
    "quality",
    "Quality by operation",
    caption,
    flawed.length > 0 && html("div", html("div.legend", ...legend), qualityBars(flawed.slice(0, WORST_SHOWN), kinds)),
    fold("Cells of every operation", () =>
      table(
        ["Operation", "Features", ...seen.map((kind) => kinds[kind])],
        operations.map(({ name, features, cells }) => [
          name,
          whole(features),
          ...seen.map((kind) => whole(cells[kind])),
        ]),
      ),
    ),
  );
}

export function goodShare(operations: readonly OperationQuality[]): number {
  const add = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);
  return add(operations.map(({ cells }) => cells[0])) / add(operations.flatMap(({ cells }) => cells));
}

/** Good cells recede, errors are vermilion and uncomputed cells grey. */
function kindColour(kind: number): string {
  return kind === 0 ? "#e3e8ef" : COLOURS[[4, 0, 1, 2, 3, 5, 6, 7][kind - 1]];
}

function qualityBars(operations: readonly OperationQuality[], kinds: readonly string[]): Element {
  const parts = operations.flatMap(({ cells }, operation) =>
    cells
      .map((count, kind) => ({ operation, kind, count }))
      .filter(({ count }) => count > 0)
      .reverse(),
  );
  type Part = (typeof parts)[number];
  return Plot.plot({
    width: 1100,
    height: 32 + 20 * operations.length,
    marginLeft: 220,
    marginRight: 190,
    marginTop: 6,
    marginBottom: 24,
    style: PLOT_STYLE,
    ariaLabel: "Cells by quality",
    x: { label: null, tickFormat: "%" },
    y: { type: "band", label: null, tickSize: 0, tickFormat: (index: number) => shortened(operations[index].name, 32) },
    color: { type: "identity" },
    marks: [
      Plot.barX(parts, {
        x: "count",
        y: "operation",
        offset: "normalize",
        fill: ({ kind }: Part) => kindColour(kind),
        title: ({ kind, count }: Part) => `${kinds[kind]}: ${plural(count, "cell")}`,
      }),
      Plot.text(operations, {
        y: (_, index) => index,
        frameAnchor: "right",
        textAnchor: "start",
        dx: 8,
        text: (operation) => `${percentage(goodShare([operation]))} good, ${plural(operation.features, "feature")}`,
      }),
    ],
  });
}
