import { html } from "./dom.js";
import { percentage, whole } from "./format.js";
import type { Page } from "./model.js";
import { goodShare } from "./quality.js";

export function pageHeader({ data }: Page): HTMLElement {
  const { series, features, classes, population, structure, classification, ranking, notes } = data;
  const figure = (value: string, label: string): HTMLElement =>
    html("div.figure", html("strong", value), html("span.soft", label));
  const ofAll = series.length < population ? ` of ${whole(population)}` : "";
  const inClasses = classes.length > 0 ? `, in ${classes.length} classes` : "";
  return html(
    "header",
    html("h1", data.title),
    html(
      "div.figures",
      figure(whole(series.length), `series${ofAll}${inClasses}`),
      figure(whole(structure?.featureOrder.length ?? 0), `usable features of ${whole(features.length)}`),
      figure(percentage(goodShare(data.quality.operations)), "of cells are good"),
      classification && figure(percentage(classification.balancedAccuracy), "balanced accuracy"),
      ranking && figure(whole(ranking.significant), "features differ, q < 0.05"),
    ),
    notes.length > 0 && html("ul.notes", ...notes.map((note) => html("li", note))),
  );
}

export function pageNavigation(sections: readonly HTMLElement[]): HTMLElement {
  const links = sections.map((one) =>
    Object.assign(html("a", one.querySelector("h2")?.textContent), { href: `#${one.id}` }),
  );
  return html("nav", html("div", ...links));
}

export function pageFooter({ data }: Page): HTMLElement {
  return html(
    "footer",
    `Made by seriesmill ${data.version}, with the ${data.method} normalisation and seed ${data.seed}. ` +
      "Figures by Observable Plot and D3.",
  );
}
