import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { builtApi, cli, cliOk, root, scratchFolder } from "../support/cli.js";
import { onBothStores, usingDatabase } from "../support/stores.js";
import { assertWarns, refuses } from "./support.js";

const EXAMPLES = join(root, "examples", "INP_ts.txt");
const FIRST = "data/drifting/drifting_01.txt";
const api = await builtApi();
let firstStoreResults: unknown;

onBothStores("analysis of the example data", (store) => {
  let db: string;
  before(async () => {
    db = store.newDatabase();
    await api.run(EXAMPLES, { db, set: "catch24", threads: 1 });
  });

  it("gives the same results on both stores", async () => {
    const results = [
      await api.classify({ db, permutations: 9 }),
      await api.topFeatures({ db }),
      await api.similar(FIRST, { db }),
    ];
    firstStoreResults ??= results;
    assert.deepEqual(results, firstStoreResults);
    const [classification, ranking, nearest] = results;
    assert.deepEqual(classification.classes, ["drifting", "rhythmic", "chaotic", "bursty"]);
    assert.ok(classification.accuracy > 0.85);
    assert.ok(ranking.features.every(({ meaning }) => meaning.length > 10));
    assert.deepEqual(nearest.neighbours[0].keywords, ["drifting"]);
  });

  it("compares with the same catch22 when the selection lacks it", async () => {
    const { sets } = await api.classify({ db, select: { features: ["mean", "std"] } });
    const stored = await api.classify({ db, select: { set: "catch22" } });
    assert.deepEqual(sets[1], { ...stored.sets[0], name: "catch22" });
    assert.ok(sets[0].accuracy < 0.7);
  });

  it("looks for neighbours in a selection that lacks the target", async () => {
    const series = await api.similar(1, { db, select: { tsKeywords: ["chaotic"] }, top: 99 });
    assert.deepEqual(
      series.neighbours.map(({ keywords }) => keywords[0]),
      Array(12).fill("chaotic"),
    );
    const features = await api.similar("ami2", { db, select: { features: ["mode_*"] } });
    assert.deepEqual(features.neighbours.map(({ name }) => name).sort(), ["mode_10", "mode_5"]);
  });

  it("writes the normalised matrix with its times, and stops when told", async () => {
    const path = join(scratchFolder(), "long.csv");
    await api.normalize(path, { db, long: true, method: "minmax", select: { ts: "1-2", features: ["mean"] } });
    assert.match(readFileSync(path, "utf8"), /,mean,[01],0,[\d.e-]+\n.*,mean,[01],0,[\d.e-]+\n$/);
    const stop = new AbortController();
    const page = join(scratchFolder(), "report.html");
    await assert.rejects(api.report(page, { db, signal: stop.signal, onProgress: () => stop.abort() }), {
      name: "AbortError",
    });
    assert.ok(!existsSync(page));
  });

  if (store.kind === "embedded") {
    it("prints text or JSON for every command", async () => {
      const cwd = scratchFolder();
      const commands = [
        [
          ["normalize", "--set", "catch22", "--method", "zscore", "-o", "n.csv"],
          /48 series by 22 features/,
          { method: "zscore", features: 22 },
        ],
        [
          ["classify", "--classes", "chaotic,bursty", "--folds", "4", "--no-compare"],
          /Balanced accuracy +100\.0%/,
          { accuracy: 1, folds: 4, series: 24 },
        ],
        [
          ["top-features", "-n", "2", "--not-ts-keyword", "bursty"],
          /Rank +AUC +q +Feature\n1 /,
          { tested: 24, series: 36 },
        ],
        [["similar", "1", "--kind", "feature"], /Spearman +Feature +Meaning/, { kind: "feature" }],
        [["report", "--max-series", "40"], /Wrote report\.html/, { series: 40, selectedSeries: 48 }],
      ] as const;
      for (const [args, text, fields] of commands) {
        const [plain, json] = await Promise.all(
          [[], ["--json"]].map((flags) => cliOk([...args, ...flags, "--db", db], { cwd })),
        );
        assert.match(plain.stdout + plain.stderr, text);
        const result = JSON.parse(json.stdout);
        assert.deepEqual({ ...result, ...fields }, result);
      }
      assert.match(readFileSync(join(cwd, "n.csv"), "utf8"), /^ts_id,name,keywords,/);
      assert.match(readFileSync(join(cwd, "report.html"), "utf8"), /^<!doctype html>/);
    });

    it("refuses wrong calls with exit code 2", async () => {
      for (const [args, message] of [
        [["classify", "--classes", "chaotic,busty"], /Did you mean "bursty"/],
        [["classify", "--folds", "ten"], /Give a number/],
        [["normalize", "--json"], /Give a file with -o/],
      ] as const) {
        const { code, stdout, stderr } = await cli([...args, "--db", db]);
        assert.deepEqual([code, stdout], [2, ""]);
        assert.match(stderr, message);
      }
      for (const write of [api.report, api.normalize]) await refuses(write(db, { db }), /is the database itself/);
    });
  }

  it("warns of uncomputed, imported and stale results", async () => {
    await api.addSeries([{ name: "new", keywords: ["bursty"], values: [1, 2, 3] }], { db });
    await usingDatabase(db, (database) =>
      database.transaction(async (transaction) => {
        await transaction.run("UPDATE MasterOperations SET Version = 0, OldestVersion = 0 WHERE mop_id = 1");
        await transaction.run("UPDATE MasterOperations SET Version = 99, OldestVersion = 99 WHERE mop_id IN (2, 3)");
      }),
    );
    const { stdout, stderr } = await cliOk(["top-features", "--db", db, "--json"]);
    const result = JSON.parse(stdout);
    assertWarns(
      result,
      /1 master, .* computed by hctsa[\s\S]*2 masters, .*clear --stale[\s\S]*Not computed yet: 24 cells of 1 series/,
    );
    assert.equal(stderr, `${result.warnings.join("\n")}\n`);
  });
});
