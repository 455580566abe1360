import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { builtApi, cli, cliOk, scratchFolder, startCli, until } from "../support/cli.js";
import { assertConsistent, query } from "../support/stores.js";
import { numberedSeries, PLUGIN, probeFiles, undisturbedCsv } from "../worker/probe.js";

const api = await builtApi();

/** A folder with an hctsa list of series. */
function project(count: number) {
  const cwd = scratchFolder();
  const series = numberedSeries(count);
  for (const { name, values } of series) writeFileSync(join(cwd, name), values.join("\n"));
  writeFileSync(join(cwd, "list.txt"), series.map(({ name, keywords }) => `${name} ${keywords}\n`).join(""));
  return cwd;
}

for (const signal of ["SIGINT", "SIGKILL"] as const) {
  test(`run resumes after ${signal}, and computes only what is missing`, async () => {
    const cwd = project(30);
    const db = join(cwd, "seriesmill.db");
    const probe = probeFiles();
    const args = ["run", "list.txt", "--set", "catch22", "--plugin", PLUGIN, "--threads", "1", "-o", "out.csv"];
    const first = startCli(args, { cwd, env: probe.env });
    await probe.holds(first.child.pid);
    if (signal === "SIGKILL")
      await until("a job to be saved", async () => (await api.status({ db })).cells.computed > 0);
    first.child.kill(signal);
    assert.equal((await first.exited).code, signal === "SIGINT" ? 130 : null);
    assert.ok(!readdirSync(cwd).some((name) => name.includes("out.csv")));
    await assertConsistent(db);

    const missing = await query(
      db,
      "SELECT ts_id FROM Results JOIN Operations USING (op_id) WHERE Name = 'probe_first' AND QualityCode IS NULL ORDER BY 1",
    );
    assert.ok(signal === "SIGINT" ? missing.length === 11 : missing.length < 30, `${missing.length} are missing`);
    probe.open();
    const second = startCli(args, { cwd, env: probe.env });
    assert.equal((await second.exited).code, 0, second.output.stderr);
    const again = probe.runs().filter(({ pid }) => pid === second.child.pid);
    assert.deepEqual(
      again.map(({ series }) => series).sort((a, b) => a - b),
      missing.flat(),
    );
    assert.equal(readFileSync(join(cwd, "out.csv"), "utf8"), await undisturbedCsv(30));
  });
}

test("run prints the matrix alone on standard output, and plain lines on standard error", async () => {
  const { stdout, stderr } = await cliOk(["run", "-", "--set", "catch24"], { input: "1\n2\n6\n" });
  const [header, row, end] = stdout.split("\n").map((line) => line.split(","));
  assert.deepEqual([header.slice(0, 3), header.length, end], [["ts_id", "name", "keywords"], 27, [""]]);
  assert.equal(row[header.indexOf("mean")], "3");
  assert.doesNotMatch(stderr, /[^\P{Cc}\n]/u);
});

test("a bad series is named with its line, and stops everything unless it is to be skipped", async () => {
  const cwd = project(3);
  writeFileSync(join(cwd, "s2"), "1\n2\nabc\n");
  await api.init({ db: join(cwd, "seriesmill.db"), set: "catch22" });
  const refused = await cli(["add", "ts", "list.txt"], { cwd });
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /s2.* line 3/);
  assert.doesNotMatch(refused.stderr, /\n +at /);
  const { stdout, stderr } = await cliOk(["add", "ts", "list.txt", "--skip-invalid", "--quiet"], { cwd });
  assert.equal(stdout, "Added 2 series.\n");
  assert.match(stderr, /^Skipped.*s2/);
});

test("--dry-run lists the series and creates nothing", async () => {
  const cwd = project(2);
  const before = readdirSync(cwd);
  const { stdout } = await cliOk(["run", "list.txt", "--dry-run", "-o", "out.csv"], { cwd });
  assert.equal(stdout, "name\tlength\tkeywords\ns1\t82\todd\ns2\t83\teven\n");
  assert.deepEqual(readdirSync(cwd), before);
});

test("an output that would destroy something, or cannot be written, is refused before any work", async () => {
  const cwd = project(1);
  const [db, list] = [join(cwd, "a.db"), join(cwd, "list.txt")];
  await assert.rejects(api.run([list], { db, output: list }), /also an input/);
  await assert.rejects(api.run([list], { db, output: db, format: "csv" }), /the database itself/);
  await assert.rejects(api.run([list], { db, output: join(cwd, "no", "out.csv") }), { name: "InputError" });
  assert.deepEqual(readdirSync(cwd).sort(), ["list.txt", "s1"]);
});

test("a plugin can import seriesmill from a folder where it is not installed", async () => {
  const cwd = project(1);
  mkdirSync(join(cwd, "my code"));
  writeFileSync(
    join(cwd, "my code", "mine.mjs"),
    readFileSync(PLUGIN, "utf8").replace("seriesmill/plugin", "seriesmill"),
  );
  const { stdout } = await cliOk(["run", "s1", "--set", "catch22"], {
    cwd,
    env: { SERIESMILL_PLUGINS: "my code/mine.mjs" },
  });
  const [header, row] = stdout.split("\n").map((line) => line.split(","));
  assert.equal(row[header.indexOf("probe_first")], "1");
});
