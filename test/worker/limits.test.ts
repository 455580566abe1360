import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { builtApi, cliOk, scratchFolder } from "../support/cli.js";
import { assertConsistent } from "../support/stores.js";
import { csvOf, FEATURES, numberedSeries, PLUGIN, undisturbedCsv } from "./probe.js";

const api = await builtApi();
const expected = await undisturbedCsv(4);

async function failAndMend(flags: string[], messages: Record<string, RegExp>) {
  const db = join(scratchFolder(), "test.db");
  await api.init({ db, set: "catch22", plugins: [PLUGIN] });
  await api.addSeries(numberedSeries(4), { db });
  const kinds = Object.keys(messages);
  const { stderr } = await cliOk(["compute", "--db", db, "--plugin", PLUGIN, ...flags], {
    env: { PROBE_FAULTS: kinds.join() },
  });
  assert.match(stderr, /compute --cells error/);

  const { cells, failing } = await api.status({ db });
  assert.deepEqual([cells.computed, cells.quality[1]], [4 * FEATURES, kinds.length]);
  assert.deepEqual(
    failing.map(({ master, firstSeriesId }) => [master, firstSeriesId]),
    kinds.map((kind) => [`fault_${kind}`, 2]),
  );
  for (const [i, kind] of kinds.entries()) assert.match(failing[i].message, messages[kind]);
  await assertConsistent(db);

  assert.equal((await api.compute({ db, plugins: [PLUGIN], cells: "error" })).computed, kinds.length);
  assert.equal(await csvOf(db), expected);
  await assertConsistent(db);
}

test("a master that throws, hangs or ends its thread costs only its own cells", () =>
  failAndMend(["--threads", "1", "--time-limit", "2s"], {
    throw: /^broken on purpose 😀$/,
    hang: /time limit of 2 s/,
    exit: /thread ended.*3/,
  }));

test("so does one that fills the heap, or the memory outside it", () =>
  failAndMend(["--threads", "2", "--memory-limit", "100MB"], {
    heap: /memory limit of 100 MB/,
    buffers: /memory limit of 100 MB/,
  }));
