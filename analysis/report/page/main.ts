/** The report's page. It runs in the browser; ../html.ts says how its modules are joined. */
import type { ReportData } from "../data.js";
import { classificationSection } from "./classification.js";
import { html } from "./dom.js";
import { featureSearchSection } from "./feature-search.js";
import { heatMapSection } from "./heat-map.js";
import { type Page, pageOf } from "./model.js";
import { pageFooter, pageHeader, pageNavigation } from "./overview.js";
import { qualitySection } from "./quality.js";
import { seriesMapSection } from "./series-map.js";
import { topFeaturesSection } from "./top-features.js";

function sectionsOf(page: Page): HTMLElement[] {
  const { matrix, data } = page;
  return [
    matrix && seriesMapSection(page, matrix),
    data.classification && classificationSection(page, data.classification),
    matrix && data.ranking && topFeaturesSection(page, matrix, data.ranking),
    matrix && heatMapSection(page, matrix),
    qualitySection(data.quality),
    featureSearchSection(page),
  ].filter((one) => one instanceof HTMLElement);
}

function showReport(data: ReportData): void {
  const page = pageOf(data);
  const sections = sectionsOf(page);
  document.title = data.title;
  document.body.prepend(pageHeader(page), pageNavigation(sections), html("main", ...sections), pageFooter(page));
}

showReport(JSON.parse(document.getElementById("report-data")?.textContent ?? ""));
