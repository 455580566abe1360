import { statSync } from "node:fs";
import { join } from "node:path";
import { Quality } from "../core/quality.js";
import { isNull } from "../sql/cell-states.js";
import { withCellLock } from "../sql/locks.js";
import { readCatalogue } from "../sql/queries/read-catalogue.js";
import { writeResults } from "../sql/queries/write-results.js";
import { chromiumPath, launchChromium, openReport } from "../test/analysis/browser.js";
import { builtApi } from "../test/support/cli.js";
import { seeded } from "../test/support/random.js";
import { usingDatabase } from "../test/support/stores.js";
import { type Benchmark, middle, printTable } from "./benchmark.js";
import { generatedSeries, timeCommand } from "./pipeline/support.js";

const CLASSES = 5;
const LENGTH = 4097;
const FACTORS = 40;
/** Every so many features are NaN, about as many as on real data. */
const BAD_FEATURE_STEP = 16;

/** A database with the full set whose cells are made up, since computing them would take hours. */
async function simulatedDatabase(db: string, seriesCount: number): Promise<void> {
  const api = await builtApi();
  await api.init({ db });
  function* series(): Generator<{ name: string; keywords: string[]; values: number[] }> {
    for (let i = 0; i < seriesCount; i++)
      yield { name: `s${i}`, keywords: [`class${i % CLASSES}`], values: generatedSeries(i, LENGTH) };
  }
  await api.addSeries(series(), { db });
  await usingDatabase(db, async (database) => {
    const catalogue = await readCatalogue(database);
    for (let i = 0; i < seriesCount; i++) {
      const outputOf = simulatedFeatures(i);
      const masters = catalogue.masters.map(({ id, version, features }) => {
        const featureIds = features.map((feature) => feature.id);
        const quality = featureIds.map((featureId) =>
          featureId % BAD_FEATURE_STEP === 0 ? Quality.nan : Quality.good,
        );
        const outputs = featureIds.map((featureId, k) => (quality[k] === Quality.good ? outputOf(featureId) : 0));
        return { masterId: id, version, featureIds, outputs, quality, seconds: 0.001 };
      });
      await withCellLock(database, (transaction) =>
        writeResults(transaction, catalogue, [{ seriesId: i + 1, masters }], { fills: isNull }),
      );
    }
  });
}

/** Each feature is noise plus two of a few hidden factors, whose means differ between the classes. */
function simulatedFeatures(series: number): (featureId: number) => number {
  const random = seeded(1000 + 7919 * series);
  const factors = seeded(series % CLASSES)
    .normals(FACTORS)
    .map((classMean) => 0.5 * classMean + random.normal());
  return (featureId) => factors[featureId % FACTORS] + 0.5 * factors[(featureId >> 6) % FACTORS] + random.normal();
}

async function secondsToOpen(path: string): Promise<number | string> {
  if (chromiumPath === undefined) return "needs chromium";
  const browser = await launchChromium();
  try {
    const times: number[] = [];
    for (let run = 0; run < 3; run++) {
      const { page, problems, seconds } = await openReport(browser, path);
      if (problems.length > 0) throw new Error(problems.join("\n"));
      times.push(seconds);
      await page.close();
    }
    return middle(times);
  } finally {
    await browser.close();
  }
}

function analysisBenchmark(name: string, seriesCount: number, commands: readonly string[][]): Benchmark {
  return {
    name,
    title: `Analysis of ${seriesCount.toLocaleString("en")} series × 7,330 simulated features, embedded store`,
    async run({ scratch }) {
      const [db, page] = [join(scratch, "analysis.db"), join(scratch, "report.html")];
      await simulatedDatabase(db, seriesCount);
      const rows: (string | number)[][] = [];
      for (const command of [...commands, ["report", "-o", page]]) {
        const { seconds, cpuSeconds, megabytes } = await timeCommand(...command, "--db", db);
        rows.push([`\`${command[0]}\``, seconds, cpuSeconds, megabytes]);
      }
      printTable(["command", "seconds", "CPU seconds", "peak MB"], rows);
      printTable(
        ["report, MB", "opens in, seconds (median)"],
        [[statSync(page).size / 1e6, await secondsToOpen(page)]],
      );
    },
  };
}

export const benchmarks: Benchmark[] = [
  analysisBenchmark("analysis", 500, [
    ["normalize", "-o", "out.csv"],
    ["classify"],
    ["top-features"],
    ["similar", "s1"],
  ]),
  { ...analysisBenchmark("analysis-10x", 5000, []), onRequest: true },
];
