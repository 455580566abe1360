import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ReportData } from "./data.js";
import { STYLE } from "./style.js";

const PAGE_FOLDER = fileURLToPath(new URL("page", import.meta.url));
const PAGE_ENTRY = "main.js";

/** One file that needs no network. Users' text enters it only as JSON, which the page shows as text. */
export async function reportHtml(data: ReportData): Promise<string> {
  const plot = createRequire(import.meta.url).resolve("@observablehq/plot");
  const d3 = createRequire(plot).resolve("d3");
  const scripts = await Promise.all([
    libraryScript(d3, "d3.min.js"),
    libraryScript(plot, "plot.umd.min.js"),
    pageScript(),
  ]);
  const hashes = scripts.map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${hashes.join(" ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>seriesmill report</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<noscript>This report draws its figures with JavaScript. It uses no network.</noscript>
<script id="report-data" type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${scripts[0]}</script>
<script>${scripts[1]}</script>
<script type="module">${scripts[2]}</script>
</body>
</html>
`;
}

/** A package's browser bundle, with the licence that must travel with it. */
async function libraryScript(entry: string, bundle: string): Promise<string> {
  const root = join(dirname(entry), "..");
  return `/*\n${await textOf(join(root, "LICENSE"))}*/\n${await textOf(join(root, "dist", bundle))}`;
}

/**
 * The compiled modules of page/ as one. Without their imports they share a scope, in which `Plot` is the library's
 * global. So their top-level names must differ, and only the entry, which comes last, may use another's at load time.
 */
async function pageScript(): Promise<string> {
  const others = (await readdir(PAGE_FOLDER)).filter((name) => name.endsWith(".js") && name !== PAGE_ENTRY).sort();
  const modules = await Promise.all([...others, PAGE_ENTRY].map((name) => textOf(join(PAGE_FOLDER, name))));
  return modules.join("\n").replace(/^import\b[^;]*;$/gm, "");
}

/** A browser hashes a script after making its line ends uniform. */
async function textOf(path: string): Promise<string> {
  return (await readFile(path, "utf8")).replace(/\r\n?/g, "\n");
}
