import * as Plot from "@observablehq/plot";
import type { Classification } from "../../classify/result.js";
import { fold, html, linkButton, section, table } from "./dom.js";
import { percentage, plural, probability, shortened, whole } from "./format.js";
import { type Page, reveal } from "./model.js";
import { classAxis, PLOT_STYLE } from "./palette.js";

export function classificationSection(page: Page, result: Classification): HTMLElement {
  const { folds, repeats, subjects, accuracy, balancedAccuracy, chance, pValue, permutationTest, sets } = result;
  const bySubject = subjects === null ? "" : ` Each of the ${whole(subjects)} subjects stays in one fold.`;
  const significance =
    pValue === null || permutationTest === null
      ? ""
      : ` p = ${probability(pValue)} from ${plural(permutationTest.permutations, "shuffle")} of the labels.`;
  const spread = repeats > 1 ? " ± is the standard deviation over repeats, not a confidence interval." : "";
  const rows = sets.map((set) => [
    set.name,
    whole(set.features),
    `${percentage(set.balancedAccuracy)}${repeats > 1 ? ` ± ${(100 * set.balancedAccuracySd).toFixed(1)}` : ""}`,
  ]);
  return section(
    "classification",
    "Telling the classes apart",
    `A linear support vector machine under stratified ${folds}-fold cross-validation, with ${plural(repeats, "repeat")}. ` +
      `Features are chosen and normalised within each training fold.${bySubject}`,
    html(
      "div.pair",
      confusionPlot(result),
      html(
        "div",
        html(
          "p",
          `Balanced accuracy is ${percentage(balancedAccuracy)}, where guessing gives ${percentage(chance)}. Accuracy is ${percentage(accuracy)}.${significance}`,
        ),
        table(["Set", "Features", "Balanced accuracy"], rows),
        html("p.soft.small.subhead", `Features are counted per training fold.${spread}`),
        result.misclassified.length > 0 && misclassifiedList(page, result),
      ),
    ),
  );
}

function confusionPlot({ classes, classSizes, confusion, repeats }: Classification): Element {
  const cells = confusion.flatMap((row, actual) =>
    row.map((count, predicted) => ({ actual, predicted, count, share: count / (repeats * classSizes[actual]) })),
  );
  type Cell = (typeof cells)[number];
  const { scale, margin } = classAxis(classes);
  const slanted = margin - 14 > (550 - margin) / classes.length;
  const marginBottom = slanted ? 30 + 0.7 * margin : 40;
  const place = { x: "predicted", y: "actual" };
  return Plot.plot({
    width: 590,
    height: Math.min(480, 100 + 44 * classes.length) + marginBottom,
    marginLeft: margin + 24,
    marginTop: 2,
    marginBottom,
    style: PLOT_STYLE,
    ariaLabel: "Confusion matrix",
    padding: 0.04,
    x: { ...scale, label: "predicted class, in % of the true class", tickRotate: slanted ? -45 : 0 },
    y: { ...scale, label: "true class" },
    color: { type: "sqrt", scheme: "Blues", domain: [0, 1.2] },
    marks: [
      Plot.cell(cells, {
        ...place,
        fill: "share",
        rx: 3,
        title: ({ count, actual }: Cell) => `${count} of ${repeats * classSizes[actual]} predictions`,
      }),
      Plot.text(
        cells.filter(({ count }) => count > 0),
        {
          ...place,
          text: ({ share }: Cell) => (classes.length > 10 ? String(Math.round(100 * share)) : percentage(share)),
          fill: ({ share }: Cell) => (share > 0.45 ? "white" : "black"),
          fontSize: classes.length > 6 ? 10 : 13,
          pointerEvents: "none",
        },
      ),
    ],
  });
}

function misclassifiedList(page: Page, { misclassified }: Classification): HTMLElement {
  const rowOf = new Map(page.data.series.map(({ id }, row) => [id, row]));
  return fold(`${whole(misclassified.length)} series misclassified in most repeats`, () =>
    table(
      ["Series", "Class", "Taken for"],
      misclassified.map((one) => [
        linkButton(shortened(one.name, 80), () => reveal(page.series, rowOf.get(one.id) ?? 0, "series")),
        shortened(one.class, 20),
        shortened([...new Set(one.predicted)].filter((name) => name !== one.class).join(", "), 30),
      ]),
    ),
  );
}
