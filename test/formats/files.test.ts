import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Command } from "commander";
import { addInputOptions, parseInputOptions } from "../../cli/input-options.js";
import { folderWith, readAll, refuses, valuesByName } from "./support.js";

test("hctsa's list gives names and keywords", async () => {
  const folder = folderWith({
    "in/list.txt":
      "# data\r\na.dat \tx,y\r\n\r\nsub/O'Brien; DROP.txt  α-band 😀, z # why\r\nsub\\b.txt\r\nc.csv,k\r\n",
    "in/a.dat": "1\n2\n",
    "in/sub/O'Brien; DROP.txt": "3\n",
    "in/sub/b.txt": "4 5 6\n",
    "in/c.csv": "time,volts\n0,7\n1,8\n",
  });
  assert.deepEqual(await readAll(join(folder, "in/list.txt")), [
    { name: "a.dat", keywords: ["x", "y"], values: [1, 2] },
    { name: "sub/O'Brien; DROP.txt", keywords: ["α-band 😀", "z"], values: [3] },
    { name: "sub\\b.txt", keywords: [], values: [4, 5, 6] },
    { name: "c.csv", keywords: ["k"], values: [7, 8] },
  ]);
});

test("a list is told from a table whose ids are the names of files", async () => {
  const folder = folderWith({
    "a.txt": "9\n",
    "007": "8\n",
    "long.tsv": "id\tvalue\na.txt\t1\na.txt\t2\n",
    "rows.csv": "a.txt,1,2,3\n",
    list: "007 spy\na.txt eeg,1,2,3,4\n",
  });
  assert.deepEqual(await valuesByName(join(folder, "long.tsv")), { "a.txt": [1, 2] });
  assert.deepEqual(await valuesByName(join(folder, "rows.csv")), { "a.txt": [1, 2, 3] });
  assert.deepEqual(await valuesByName(join(folder, "list")), { "007": [8], "a.txt": [9] });
});

test("a bad entry is refused with the list's line and the file's", async () => {
  const folder = folderWith({
    list: "bad.txt k\ngone.txt k\ntwo.csv k\nok.txt k\n",
    "bad.txt": "1\n2\nx\n",
    "two.csv": "a,b\n1,2\n",
    "ok.txt": "1\n",
    lost: "gone.txt k\n",
  });
  await refuses(readAll(join(folder, "list")), /list line 1: .*bad\.txt, line 3: "x"/);
  await refuses(readAll(join(folder, "lost")), /lost line 1: there is no file/);
  const skipped = [];
  assert.deepEqual(await valuesByName(join(folder, "list"), { onInvalid: (error) => skipped.push(error.message) }), {
    "ok.txt": [1],
  });
  assert.match(skipped.join("\n"), /line 1.*\n.*line 2: there is no file.*\n.*line 3: .*several series/);
});

test("a folder, a glob and the shell's expansion give the same names from any working directory", async () => {
  const folder = folderWith({
    "sick/run10.TXT": "1\n",
    "sick/run2.txt": "2\n",
    "well/run2.txt.gz": gzipSync("3\n"),
    "README.txt": "About",
    "plot.png": "",
    ".hidden/x.txt": "9\n",
    "list.txt": "sick/run2.txt a\n",
    "out.csv": "ts_id,name,keywords,mean\n1,a,,2\n",
  });
  symlinkSync(folder, join(folder, "well/loop"));
  const expected = [
    { name: "sick/run2.txt", keywords: ["sick"], values: [2] },
    { name: "sick/run10.TXT", keywords: ["sick"], values: [1] },
    { name: "well/run2.txt", keywords: ["well"], values: [3] },
  ];
  const expanded = ["sick/run2.txt", "sick/run10.TXT", "well/run2.txt.gz"].map((name) => join(folder, name));
  for (const inputs of [
    folder,
    relative(".", folder),
    join(folder, "*/run*"),
    expanded,
    [join(folder, "sick"), expanded[2]],
  ]) {
    assert.deepEqual(await readAll(inputs), expected);
  }
});

test("tables that are read together keep their series apart", async () => {
  const folder = folderWith({ "p1.csv": "t,fz,cz\n0,1,2\n1,1,2\n", "p2.csv": "t,fz,cz\n0,3,4\n1,3,4\n" });
  assert.deepEqual(Object.keys(await valuesByName(folder)), ["p1.csv/fz", "p1.csv/cz", "p2.csv/fz", "p2.csv/cz"]);
});

test("inputs that lead nowhere are refused, even when invalid series are skipped", async () => {
  const folder = folderWith({ "a.png": "", [`deep/${"d/".repeat(34)}a.txt`]: "1\n" });
  const options = { onInvalid() {} };
  await refuses(readAll(join(folder, "none.txt"), options), /no such file/);
  await refuses(readAll(join(folder, "*.csv"), options), /No file matches/);
  await refuses(readAll(folderWith(), options), /no data files/);
  await refuses(readAll(folder, options), /limit of 32 folders/);
});

test("standard input may be gzipped", () => {
  const script = `for await (const s of (await import("./formats/read-series.js")).readSeries(["-"])) console.log(s.name, ...s.values)`;
  const output = execFileSync(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
    input: gzipSync("1\n2.5\n"),
    encoding: "utf8",
  });
  assert.equal(output, "stdin 1 2.5\n");
});

test("flags become options, and a wrong one is named", async () => {
  const optionsOf = (...args) =>
    parseInputOptions(addInputOptions(new Command()).parse(args, { from: "user" }).opts(), () => {});
  const { onNotice, onInvalid, ...options } = await optionsOf(
    "--delimiter",
    "tab",
    "--no-header",
    "--skip-lines",
    "2",
    "--value-columns",
    "a, b",
    "--skip-invalid",
  );
  assert.deepEqual(options, { delimiter: "\t", header: false, skipLines: 2, valueColumns: ["a", "b"] });
  assert.ok(onNotice && onInvalid);
  const defaults = await optionsOf();
  assert.deepEqual([defaults.header, defaults.onInvalid], [undefined, undefined]);
  await refuses(optionsOf("--skip-lines", "-1"), /--skip-lines must be a whole number, but it is "-1"/);
});
