import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, it, test } from "node:test";
import type { Browser } from "playwright-core";
import { buildReportData } from "../../analysis/report/build.js";
import { tracesOf } from "../../analysis/report/encoding.js";
import { importBuilt, scratchFolder } from "../support/cli.js";
import { launchChromium, needsChromium, openReport } from "./browser.js";
import { blobs, datasetOf, range } from "./support.js";

const HOSTILE = [
  "</script><script>alert(1)</script>",
  '"><img src=x onerror=alert(2)>',
  "<!--<script>",
  "__proto__",
  "red",
  "$& $1 \u2028 日本語 😀",
];

test("a long series' trace keeps a single spike in its place", () => {
  const { whole, opening } = tracesOf(new Float64Array(100_000).fill(9, 50_000, 50_001));
  const levels = Buffer.from(whole.levels, "base64");
  assert.deepEqual([whole.high, levels.indexOf(255), levels.length, opening.samples], [9, 400, 800, 300]);
});

describe("the report in Chromium", needsChromium(), () => {
  let browser: Browser;
  before(async () => {
    browser = await launchChromium();
  });
  after(() => browser?.close());

  /** Builds and opens a report, which must stay free of errors and requests throughout. */
  async function inspect(dataset, options, look) {
    // The page's script is put together from compiled files.
    const { reportHtml } = await importBuilt<typeof import("../../analysis/report/html.js")>("analysis/report/html.js");
    const data = await buildReportData(dataset, options);
    const path = join(scratchFolder(), "report.html");
    writeFileSync(path, await reportHtml(data));
    const { page, problems } = await openReport(browser, path);
    assert.deepEqual(problems, []);
    await look(page, data);
    assert.deepEqual(problems, []);
    await page.close();
  }
  const sectionsOf = (page) => page.$$eval("section", (sections) => sections.map(({ id }) => id));

  it("draws every section, and a point shows its series", async () => {
    await inspect(datasetOf(blobs([12, 12, 12], 40, 2)), {}, async (page) => {
      assert.deepEqual(await sectionsOf(page), [
        "series",
        "classification",
        "top-features",
        "matrix",
        "quality",
        "features",
      ]);
      const dots = page.locator('.map g[aria-label="dot"] > *');
      const fills = await dots.evaluateAll((all) => all.map((dot) => dot.getAttribute("fill")));
      assert.deepEqual(
        fills,
        ["#0072b2", "#e69f00", "#009e73"].flatMap((colour) => range(12, () => colour)),
      );
      await dots.nth(20).hover({ force: true });
      await page.locator(".series-detail h3", { hasText: "s20" }).waitFor();
      const neighbour = page.locator(".neighbour .link").first();
      const name = await neighbour.textContent();
      await neighbour.click();
      assert.equal(await page.locator(".series-detail h3").first().textContent(), name);
      await page.getByLabel("Components", { exact: true }).selectOption({ index: 2 });
      assert.match(await page.locator(".map").textContent(), /PC 3 \(/);
      assert.deepEqual(await page.locator('#classification g[aria-label="text"] text').allTextContents(), [
        "100%",
        "100%",
        "100%",
      ]);
      assert.equal(await page.locator(".card svg").count(), 12);
    });
  });

  it("paints the heat map from the matrix, zooms it, and looks features up", async () => {
    const rows = blobs([10, 10], 30, 1);
    const dataset = {
      ...datasetOf(rows),
      meaningOf: ({ id }) => (id % 10 === 0 ? "Spectral slope" : "something else"),
    };
    await inspect(dataset, {}, async (page, { structure }) => {
      const cells = page.locator("canvas.cells");
      const values = structure.seriesOrder.map((row) => rows[row].values[structure.featureOrder[3]]);
      const pixels = await cells.evaluate((canvas) => [...canvas.getContext("2d").getImageData(3, 0, 1, 20).data]);
      const redness = (value) => pixels[4 * values.indexOf(value)] - pixels[4 * values.indexOf(value) + 2];
      assert.ok(redness(Math.max(...values)) > 50 && redness(Math.min(...values)) < -50);

      const { width } = await cells.boundingBox();
      const at = (column) => ({ x: ((column + 0.5) * width) / 30, y: 200 });
      await cells.dragTo(cells, { sourcePosition: at(10), targetPosition: at(14) });
      assert.match(await page.locator(".readout").textContent(), /20 series × 5 features/);
      await cells.click({ position: at(0) });
      assert.equal(await page.locator(".feature-detail h3").first().textContent(), `f${structure.featureOrder[10]}`);

      await page.getByRole("searchbox").fill("slope SPECTRAL");
      assert.deepEqual((await page.locator("#features tbody .link").allTextContents()).sort(), ["f19", "f29", "f9"]);
    });
  });

  it("shows hostile names as text", async () => {
    const rows = blobs(
      HOSTILE.map(() => 4),
      HOSTILE.length,
      0.3,
    ).map(({ values }, row) => ({
      name: `${HOSTILE[row % HOSTILE.length]}${row}`,
      keywords: [HOSTILE[row >> 2]],
      values: [...values, NaN],
    }));
    const featureNames = [...HOSTILE, "<b>bad</b>"];
    const dataset = {
      ...datasetOf(rows, { featureNames, featureKeywords: HOSTILE.map((name) => [name]) }),
      meaningOf: () => HOSTILE[1],
    };
    await inspect(dataset, { title: HOSTILE[0] }, async (page) => {
      for (const summary of await page.locator("summary").all()) await summary.click();
      await page.locator("#quality table").waitFor();
      await page.locator('.map g[aria-label="dot"] > *').nth(1).hover({ force: true });
      await page.locator(".series-detail h3", { hasText: rows[1].name }).waitFor();
      await page.locator("canvas.cells").hover();
      assert.deepEqual([await page.title(), await page.locator("h1").textContent()], [HOSTILE[0], HOSTILE[0]]);
      assert.deepEqual(
        await page.locator("#series .legend > span").evaluateAll((all) => all.map((one) => one.lastChild.textContent)),
        HOSTILE,
      );
      assert.deepEqual((await page.locator("#features tbody .link").allTextContents()).sort(), featureNames.toSorted());
      assert.deepEqual([await page.locator("script").count(), await page.locator("img, b").count()], [4, 0]);
    });
  });

  it("without groups shows the rest, and states a sample", async () => {
    await inspect(datasetOf(blobs([60], 1, 0)), { maxSeries: 25 }, async (page) => {
      assert.deepEqual(await sectionsOf(page), ["series", "matrix", "quality", "features"]);
      assert.match(
        await page.locator(".notes").textContent(),
        /No classes are compared.*sample of 25 of the 60 series/,
      );
    });
  });

  it("colours classes that are too small to compare", async () => {
    const rows = blobs([5, 1, 2], 4, 1).map((row, i) => (i < 6 ? row : { ...row, values: [null, null, 1, 2] }));
    await inspect(datasetOf(rows), {}, async (page) => {
      assert.deepEqual(await sectionsOf(page), ["series", "matrix", "quality", "features"]);
      assert.equal(await page.locator("#series .legend > span").count(), 3);
      assert.match(await page.locator(".notes").textContent(), /"b" has 1 usable series/);
    });
  });

  it("shows the quality of a database that has hardly been computed", async () => {
    await inspect(datasetOf(range(4, () => ({ values: [null, NaN, 1] }))), {}, async (page, { quality }) => {
      assert.deepEqual(await sectionsOf(page), ["quality", "features"]);
      assert.deepEqual(
        quality.operations.map(({ cells }) => quality.kinds[cells.indexOf(4)]),
        ["not computed", "NaN", "good"],
      );
      assert.match(await page.locator(".figures").textContent(), /33.3%of cells are good/);
    });
  });
});
