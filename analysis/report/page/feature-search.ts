import * as Plot from "@observablehq/plot";
import type { ReportData } from "../data.js";
import { distributionPlot } from "./distributions.js";
import { type Child, fill, html, linkButton, section, table } from "./dom.js";
import { plural, probability, whole } from "./format.js";
import type { Page, PageMatrix } from "./model.js";
import { levelColours, levelLegend } from "./palette.js";
import { componentLayout } from "./series-map.js";

const MATCHES_SHOWN = 100;

export function featureSearchSection(page: Page): HTMLElement {
  const input = Object.assign(document.createElement("input"), {
    type: "search",
    placeholder: "Words of a name, meaning, call or keyword",
    ariaLabel: "Search the features",
  });
  const tally = html("p.soft.small.tally");
  const list = html("div.scroll");
  const detail = html("div.feature-detail");
  const search = searcher(page.data);
  let shown: number[] = [];
  const highlight = (): void => {
    for (const [i, row] of list.querySelectorAll("tbody tr").entries())
      row.classList.toggle("chosen", shown[i] === page.feature.index);
  };
  const update = (): void => {
    const matches = search(input.value);
    shown = matches.slice(0, MATCHES_SHOWN);
    fill(
      tally,
      `${plural(matches.length, "feature")}${shown.length < matches.length ? `; the first ${shown.length} are listed` : ""}.`,
    );
    fill(list, matchTable(page, shown)).scrollTo(0, 0);
    highlight();
  };
  input.oninput = update;
  update();
  page.feature.watch((feature) => {
    highlight();
    fill(detail, ...featureDetail(page, feature));
  });
  const caption = "What each feature measures, and how it varies over the series.";
  return section("features", "Feature search", caption, html("div.pair", html("div", input, tally, list), detail));
}

/** Finds the features that mention every word of a query: an exact name first, then by rank, dropped ones last. */
function searcher({ features, texts }: ReportData): (query: string) => number[] {
  const standing = (index: number): number =>
    features[index].test?.[0] ?? features.length + (features[index].dropped ? 2 : 1);
  const order = [...features.keys()].sort((a, b) => standing(a) - standing(b));
  const mentions = features.map(({ name, meaning, call, keywords }) =>
    [name, texts[meaning], texts[call], texts[keywords]].join("\n").toLowerCase(),
  );
  return (query) => {
    const words = query.toLowerCase().split(/\s+/);
    const isExact = (index: number): number =>
      Number(features[index].name.toLowerCase() === query.trim().toLowerCase());
    return order
      .filter((index) => words.every((word) => mentions[index].includes(word)))
      .sort((a, b) => isExact(b) - isExact(a));
  };
}

function matchTable(page: Page, matches: readonly number[]): HTMLElement {
  const { features, texts, ranking } = page.data;
  const rows = matches.map((index) => {
    const { name, meaning, dropped, test } = features[index];
    const reason = dropped && ` (dropped: ${dropped})`;
    const about = html(
      "div",
      linkButton(name, () => page.feature.choose(index)),
      html("span.soft.small", reason),
      html("div.soft.small", texts[meaning]),
    );
    return ranking ? [about, test && whole(test[0]), test?.[1].toFixed(3), test && probability(test[2])] : [about];
  });
  return table(ranking ? ["Feature", "Rank", "AUC", "q"] : ["Feature"], rows);
}

function featureDetail(page: Page, feature: number): Child[] {
  const { data, matrix } = page;
  const { name, meaning, call, keywords, dropped } = data.features[feature];
  const [percentiles, levels] = [matrix?.percentilesOf(feature), matrix?.levelsOf(feature)];
  return [
    html("h3", name),
    html("p", data.texts[meaning]),
    html("p.soft.small", html("code", data.texts[call]), html("br"), data.texts[keywords]),
    dropped && html("p", `Left out of the analyses: ${dropped}.`),
    percentiles && distributionPlot(page, percentiles, 480),
    matrix &&
      levels &&
      html(
        "div",
        html("div.toolbar.subhead", html("h3", "Over the principal components"), levelLegend()),
        levelMap(matrix, levels),
      ),
  ];
}

function levelMap(matrix: PageMatrix, levels: Uint8Array): Element {
  const { scales, position } = componentLayout(matrix, [0, 1]);
  const colours = levelColours();
  const fillColours = Array.from(levels, (level) => colours[level]);
  return Plot.plot({
    ...scales,
    width: 480,
    height: 270,
    ariaLabel: "The series on two principal components, coloured by the feature",
    color: { type: "identity" },
    marks: [
      Plot.frame({ stroke: "#c5ccd6" }),
      Plot.dot(fillColours, {
        ...position,
        r: levels.length > 200 ? 3 : 4.5,
        fill: fillColours,
        stroke: "#586273",
        strokeWidth: 0.4,
      }),
    ],
  });
}
