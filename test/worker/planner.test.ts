import assert from "node:assert/strict";
import { test } from "node:test";
import { CostModel } from "../../worker/cost-model.js";
import { millisecondsOf, Planner } from "../../worker/planner.js";
import { Coverage, payloadOf } from "../../worker/queue/payload.js";

/** Masters in groups of three, each costing this much at 1,000 samples. */
const mastersOf = (count: number, milliseconds: number) =>
  Array.from({ length: count }, (_, i) => ({
    id: i + 1,
    group: `g${Math.floor(i / 3)}`,
    featureIds: [i + 1],
    operation: { cost: { milliseconds } },
  }));

async function plan(lengths: number[], masters, threads: number, costs = new CostModel()) {
  async function* work() {
    yield* lengths.map((length, i) => ({ id: i + 1, length, masters }));
  }
  const planner = new Planner(work(), costs, threads);
  const jobs = [];
  for (let job = await planner.next(); job; job = await planner.next()) jobs.push(job);
  return { jobs, times: jobs.map((job) => job.reduce((total, one) => total + millisecondsOf(one, costs), 0)) };
}

test("every master of every series is in one job, with its group", async () => {
  const masters = mastersOf(30, 1);
  const lengths = Array.from({ length: 300 }, (_, i) => (i % 50 === 7 ? 400_000 : 10 + ((i * 7919) % 3000)));
  for (const threads of [1, 2, 16]) {
    const { jobs, times } = await plan(lengths, masters, threads);
    const pairs = jobs.flat().flatMap(({ id, masters }) => masters.map((master) => `${id} ${master.id}`));
    assert.equal(pairs.length, 9000);
    assert.equal(new Set(pairs).size, 9000);
    for (const part of jobs.flat())
      assert.equal(part.masters.length, 3 * new Set(part.masters.map(({ group }) => group)).size);
    assert.ok(Math.max(...times) <= 3000);
  }
});

test("short series go together, and one long series is shared between threads", async () => {
  assert.equal((await plan(new Array(5000).fill(200), mastersOf(24, 0.05), 1)).jobs.length, 20);
  assert.equal((await plan([1000], mastersOf(90, 10), 1)).jobs.length, 1);
  const { times } = await plan([1000], mastersOf(90, 10), 2);
  assert.ok(times[0] <= 900 / 4 && times.at(-1) <= 60, String(times));
});

test("measured costs correct declared ones", async () => {
  const masters = mastersOf(1, 0.1);
  const costs = new CostModel();
  assert.equal((await plan(new Array(100).fill(1000), masters, 1, costs)).jobs.length, 1);
  for (let run = 0; run < 500; run++) costs.record(masters[0], 1000, 1);
  assert.equal((await plan(new Array(100).fill(1000), masters, 1, costs)).jobs.length, 50);
});

test("a payload stands for exactly its job, and anything else is refused", () => {
  const masters = mastersOf(5, 1);
  const payload = payloadOf(
    [1, 2, 3, 9].map((id) => ({ id, length: 1, masters: id === 3 ? masters.slice(3) : masters })),
    "me",
  );
  assert.deepEqual(payload.blocks, [
    { ts: "1-2,9", mops: "1-5" },
    { ts: "3", mops: "4-5" },
  ]);
  const covered = new Coverage();
  assert.ok(covered.add(payload, "me"));
  assert.deepEqual([covered.covers(3, 4), covered.covers(3, 3), covered.covers(4, 1)], [true, false, false]);
  const block = (ts) => ({ identity: "me", blocks: [{ ts, mops: "1" }] });
  for (const data of [
    null,
    "x",
    { ...payload, identity: "other" },
    { ...payload, plugin: "a.mjs" },
    block("1-9999999999"),
    block("5-1"),
    block("1-"),
  ]) {
    assert.equal(covered.add(data, "me"), false);
  }
  assert.deepEqual(covered.seriesIds, [1, 2, 3, 9]);
});
