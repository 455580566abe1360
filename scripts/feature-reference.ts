// Writes docs/features from the library's declarations: npm run docs
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type FeatureDefinition, featuresOf, mastersOf } from "../core/catalogue.js";
import type { Operation } from "../core/operation.js";
import { FAMILIES } from "../operations/families.js";
import { CATCH_FAMILY } from "../operations/sets.js";

export const REFERENCE_FOLDER = new URL("../docs/features/", import.meta.url);

const TITLES: Record<string, string> = {
  CO: "Correlation",
  CP: "Change points",
  CR: "Criticality",
  DK: "Nonlinearity statistics",
  DN: "Distribution",
  DT: "Seasonality",
  EN: "Entropy",
  EX: "Extreme events",
  FC: "Local forecasting",
  HT: "Hypothesis tests",
  IN: "Information",
  MD: "Heart-rate measures",
  MF: "Fitted models",
  NL: "Nonlinear dynamics",
  NW: "Networks",
  PD: "Periodicity",
  PH: "Driven physical systems",
  PP: "Preprocessing",
  SB: "Symbolic dynamics",
  SC: "Scaling",
  SD: "Surrogate data",
  SP: "Spectra",
  ST: "Simple statistics",
  SY: "Stationarity",
  WL: "Wavelets",
  catch22: "catch24 and catch22",
};

const INTRODUCTION = `# Feature reference

A page for each family lists its operations, their calls and what every output means. A feature is named
\`LABEL_field\`, or \`LABEL\` where a call gives one number, unless its row says otherwise. \`seriesmill describe NAME\`
prints the same for one feature, and \`seriesmill features\` lists them all.

Each operation links to its full definition. The definitions are model-written, and rest on shared
[conventions](../definitions/_conventions.md). [Relation to hctsa](../hctsa.md) explains the kinds of reference.
\`npm run docs\` generates these pages from the library, and a test checks that they are current.
`;

function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |\n`;
  return [header, header.map(() => "---"), ...rows].map(line).join("");
}

const distinct = (texts: readonly (string | undefined)[]): string => [...new Set(texts)].join(", ");

function ownNames(features: readonly FeatureDefinition[]): string {
  return features
    .filter(({ name, code }) => name !== code.replace(".", "_"))
    .map(({ name, field }) => `${field === null ? "" : `${field}: `}\`${name}\``)
    .join(", ");
}

function operationSection(operation: Operation, definition: string): string {
  const outputs = new Map<string, FeatureDefinition[]>();
  for (const feature of featuresOf([operation])) {
    const key = `${feature.field} ${feature.meaning}`;
    outputs.set(key, [...(outputs.get(key) ?? []), feature]);
  }
  const calls = mastersOf(operation).map(({ label, call, features }) => [
    `\`${label}\``,
    `\`${call.code}\``,
    ownNames(features) || features.length,
  ]);
  const meanings = [...outputs.values()].map((features) => [
    features[0].field === null ? "–" : `\`${features[0].field}\``,
    features[0].meaning,
    distinct(features.map(({ reference }) => reference)),
  ]);
  return [
    `## ${operation.name}\n`,
    `${operation.description} [Definition](../definitions/${definition}.md).\n`,
    table(["label", "call", "features"], calls),
    table(["field", "meaning", "reference"], meanings),
  ].join("\n");
}

/** The text of each page, by file name. */
export async function referencePages(): Promise<Map<string, string>> {
  const pages = new Map<string, string>();
  const rows = [];
  for (const [prefix, load] of FAMILIES) {
    const { operations } = await load();
    const sections = operations.map((one) => operationSection(one, prefix === CATCH_FAMILY ? "catch24" : one.name));
    pages.set(`${prefix}.md`, [`# ${TITLES[prefix]}\n`, ...sections].join("\n"));
    rows.push([`[${prefix}](${prefix}.md)`, TITLES[prefix], operations.length, featuresOf(operations).length]);
  }
  return pages.set("README.md", `${INTRODUCTION}\n${table(["family", "subject", "operations", "features"], rows)}`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  rmSync(REFERENCE_FOLDER, { recursive: true, force: true });
  mkdirSync(REFERENCE_FOLDER);
  for (const [name, text] of await referencePages()) writeFileSync(new URL(name, REFERENCE_FOLDER), text);
}
