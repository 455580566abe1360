import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { FILES_READ_IN_PLACE } from "../../formats/input/read-ahead.js";
import { folderWith, range } from "../formats/support.js";
import { builtApi, importBuilt, scratchFolder } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { query } from "../support/stores.js";

const api = await builtApi();
const { readSeries } = await importBuilt("formats/read-series.js");
const { PoolReader } = await importBuilt("api/reading-threads/pool-reader.js");
const { Pool } = await importBuilt("worker/pool/pool.js");

const newPool = () => new Pool({ threads: 2, plugins: [], timeLimit: 60, memoryLimit: 1000 });
const pool = newPool();
after(() => pool.close());

const COUNT = 500;
/** Files that only the main thread can read or explain, and plain ones that need a notice or care. */
const ODD = {
  90: "1\n2\nthree\n",
  91: "",
  150: "value\n1\n2\n",
  151: gzipSync("4\n5\n6\n"),
  152: "a,b\n1,2\n3,4\n",
  300: "0\n1.5\n2.5\n",
  301: "-0\r\n1e-300\r\n",
  499: "1\nInf\n",
};
const random = seeded(11);
const files = Object.fromEntries(
  range(COUNT, (i) => [
    `data/s${i}.txt`,
    ODD[i] ?? Array.from(random.normals(random.integer(1, 60)), (value) => value.toPrecision(3 + (i % 15))).join("\n"),
  ]),
);
const entries = `${range(COUNT + 1, (i) => `data/s${i}.txt class${i % 3}`).join("\n")}\n`;
const folder = folderWith({
  ...files,
  "list.txt": entries,
  "broken-list.txt": `${entries}${"# a remark\n".repeat(10_000)}\0\n`,
});

/** Everything that a reading gives and says, in order, and how many series came from threads. */
async function transcript(input, options, reader) {
  const events = [];
  let fromThreads = 0;
  const tell = { onNotice: (text) => events.push(text), onInvalid: (error) => events.push(error.message) };
  for await (const series of readSeries([join(folder, input)], { ...tell, ...options }, reader)) {
    events.push(series);
    if (reader?.storedDataOf(series.values)) fromThreads++;
  }
  return { events, fromThreads };
}

for (const input of ["list.txt", "broken-list.txt", "data"]) {
  test(`threads read ${input} as the main thread does: series, notices and refusals, in order`, async () => {
    const options = { namePrefix: "p/", keywords: ["extra"] };
    const { events, fromThreads } = await transcript(input, options, new PoolReader(pool));
    assert.deepEqual(events, (await transcript(input, options)).events);
    assert.equal(fromThreads, COUNT - FILES_READ_IN_PLACE - 6);
  });
}

test("options that change how a column is read keep files from the threads", async () => {
  const { events, fromThreads } = await transcript("data", { header: true }, new PoolReader(pool));
  assert.deepEqual(events, (await transcript("data", { header: true })).events);
  assert.equal(fromThreads, 0);
});

test("files whose thread is ended are read in place", async () => {
  const doomed = newPool();
  const reader = new PoolReader(doomed);
  const read = reader.read.bind(reader);
  reader.read = (paths) => {
    const columns = read(paths);
    doomed.close();
    return columns;
  };
  const { events, fromThreads } = await transcript("list.txt", {}, reader);
  assert.deepEqual(events, (await transcript("list.txt", {})).events);
  assert.equal(fromThreads, 0);
});

test("run stores the rows that add does, and none if a file that a thread met is refused", async () => {
  const list = join(folder, "list.txt");
  const [ran, added] = ["ran.db", "added.db"].map((name) => join(scratchFolder(), name));
  await assert.rejects(api.run(list, { db: ran, set: "catch22", threads: 2 }), /line 91: .*s90\.txt, line 3/);
  assert.deepEqual(await query(ran, "SELECT ts_id FROM TimeSeries"), []);

  const read = { onInvalid: () => undefined };
  await api.run(list, { db: ran, set: "catch22", threads: 2, read });
  await api.init({ db: added, set: "catch22" });
  await api.addSeries(list, { db: added, read });
  const sql = "SELECT ts_id, Name, Keywords, Length, Data, DataHash FROM TimeSeries ORDER BY 1";
  const rows = await query(ran, sql);
  assert.equal(rows.length, COUNT - 4);
  assert.deepEqual(rows, await query(added, sql));
});
