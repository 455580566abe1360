import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { createProgram } from "../../cli/program.js";
import { builtApi, cli, cliOk, scratchFolder, startCli, until } from "../support/cli.js";
import { numberedSeries } from "../worker/probe.js";

const api = await builtApi();
const db = join(scratchFolder(), "test.db");
const env = { SERIESMILL_DB: db };
await api.init({ db, set: "catch24" });
await api.addSeries(numberedSeries(4), { db });
await api.compute({ db, threads: 1, select: { ts: [1, 2, 3] } });

test("every command's help has an example", () => {
  const check = (command) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    assert.match(help, /Examples?:\n +(\S.* )?seriesmill /, command.name());
    command.commands.forEach(check);
  };
  check(createProgram());
});

test("export takes every selection, and leaves NULL cells empty", async () => {
  const series = ["--ts", "2-", "--ts-keyword", "odd,even", "--not-ts-keyword", "odd", "--length", "50-99"];
  const features = [
    "--set",
    "catch24",
    "--ops",
    "1-24",
    "--feature",
    "m*",
    "--feature",
    "std",
    "--op-keyword",
    "raw",
    "--not-op-keyword",
    "spectral",
  ];
  const { stdout, stderr } = await cliOk(["export", ...series, ...features], { env });
  assert.match(stdout, /^ts_id,name,keywords,mean,std\n2,s2,even,0\.\d+,0\.\d+\n4,s4,even,,\n$/);
  assert.match(stderr, /2 cell\(s\) have not been computed/);
});

test("status counts cells, as text and as a stream of JSON", async () => {
  assert.match(
    (await cliOk(["status"], { env })).stdout,
    /cells +72 of 96 computed \(75\.0%\)[\s\S]*NULL +24[\s\S]*cost most/,
  );
  const watch = startCli(["status", "--json", "--watch"], { env });
  await until("two reports", () => watch.output.stdout.split("\n").length > 2);
  watch.child.kill("SIGINT");
  const { cells, series, jobs } = JSON.parse((await watch.exited).stdout.split("\n")[1]);
  assert.deepEqual([series, cells.total, cells.null, jobs], [4, 96, 24, null]);
});

test("features and describe need no database", async () => {
  const listed = JSON.parse((await cliOk(["features", "--set", "catch22", "--json"])).stdout);
  assert.equal(listed.length, 22);
  const { stdout } = await cliOk(["describe", listed[0].name]);
  assert.ok(stdout.includes(listed[0].meaning) && stdout.includes(listed[0].call));
  assert.equal((await api.describeFeature("CO_trev")).kind, "operation");
  await assert.rejects(api.describeFeature("mode5"), /Did you mean "mode_5"/);
});

test("a wrong call exits with 2, says what to do and shows no password", async () => {
  const calls: [string[], RegExp][] = [
    [["statos"], /Did you mean status/],
    [["status", "--dbb=mysql://me:hunter2@localhost/x"], /unknown option/],
    [["status", "--db", "missing.db"], /seriesmill init/],
    [["compute", "--time-limit", "soon"], /such as 90s/],
    [["export", "--ts-keyword", ""], /at least one value/],
    [["export", "--ts-keyword", "Odd"], /Did you mean "odd"[\s\S]*No series matches/],
  ];
  for (const [args, message] of calls) {
    const { code, stdout, stderr } = await cli(args, { env });
    assert.deepEqual([code, stdout], [2, ""], args.join(" "));
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /hunter2|\n +at /);
  }
  await assert.rejects(api.compute({ db, threads: 0 }), /--threads must be a whole number/);
  await assert.rejects(api.compute({ db, detach: true }), /needs a queue/);
  await assert.rejects(api.runWorker({ db }), /needs a queue/);
  await assert.rejects(api.init({ db, set: "catch23" }), /The sets are/);
  await assert.rejects(api.compute({ db, plugins: ["missing.mjs"] }), /does not exist/);
});
