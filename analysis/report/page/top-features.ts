import type { ReportRanking } from "../data.js";
import { distributionPlot } from "./distributions.js";
import { html, linkButton, section } from "./dom.js";
import { plural, probability, whole } from "./format.js";
import { type Page, type PageMatrix, reveal } from "./model.js";

export function topFeaturesSection(page: Page, matrix: PageMatrix, ranking: ReportRanking): HTMLElement {
  const cards = ranking.features.map(({ name, rank, meaning, auc, qValue, duplicates }, place) => {
    const feature = page.data.features.findIndex((one) => one.name === name);
    const percentiles = matrix.percentilesOf(feature);
    const facts = html("p.soft.small", `rank ${whole(rank)} · AUC ${auc.toFixed(3)} · q ${probability(qValue)}`);
    if (duplicates.length > 0) {
      facts.append(
        " · ",
        Object.assign(html("span", plural(duplicates.length, "near-duplicate")), {
          title: duplicates.slice(0, 40).join("\n"),
        }),
      );
    }
    return html(
      "div.card",
      html(
        "h3",
        linkButton(name, () => reveal(page.feature, feature, "features")),
      ),
      facts,
      html("p.small", meaning),
      percentiles && distributionPlot(page, percentiles, 350, ranking.values[place]),
    );
  });
  return section(
    "top-features",
    "Top features",
    `The best of ${plural(ranking.tested, "feature")}, each on its own` +
      `${ranking.subjects === null ? "" : ", from each subject's median"}. AUC runs from 0.5 (no use) to 1 (no overlap), averaged over pairs of classes; ` +
      `q is the Kruskal–Wallis p-value corrected for the false discovery rate. Near-duplicates of a better feature (|ρ| ≥ ${ranking.duplicateThreshold}) are not repeated. ` +
      "Boxes show the quartiles, and whiskers the 5th to 95th percentile.",
    html("div.cards", ...cards),
  );
}
