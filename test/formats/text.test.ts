import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { parseNumber } from "../../formats/table/cells.js";
import { SampleStore } from "../../formats/table/sample-store.js";
import { parsePlainColumn } from "../../formats/text/plain-column.js";
import { readTextLines } from "../../formats/text-lines.js";
import { fileWith, lines, parse, range, refuses, seeded } from "./support.js";

const CLEAN = "time,é€,b\n0,1.5,1200.25\n1,-2.25,3\n2,0.125,4\n";
const EXPECTED = { "é€": [1.5, -2.25, 0.125], b: [1200.25, 3, 4] };
const european = CLEAN.replaceAll(",", ";").replaceAll(".", ",");

const sameAsClean = {
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16LE": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
  "UTF-16 without a mark": Buffer.from(CLEAN, "utf16le"),
  "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  "CR alone": CLEAN.replaceAll("\n", "\r"),
  gzip: gzipSync(CLEAN),
  tabs: CLEAN.replaceAll(",", "\t"),
  "aligned columns": CLEAN.replaceAll(",", "   ").replace(/^/gm, "  "),
  "decimal commas": european,
  "decimal commas between spaces": european.replaceAll(";", " "),
  "thousands points": european.replace("1200", "1.200"),
  "thousands commas": CLEAN.replace("1200.25", '"1,200.25"'),
  "Excel's sep line": `sep=;\n${european}`,
  "quotes and spaces": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", "),
  "a title": `Results, 3 May,,\n\n${CLEAN}`,
  "export details": `Device,ABC\nRate,100\nStarted,2024-01-01\n${CLEAN}`,
  "a row of units": CLEAN.replace("\n", "\ns,mV,(kg)\n"),
  "a row of groups": `,Left,\n${CLEAN}`,
  "blank rows and comments": `# made by hand\n${CLEAN.replace("\n1,", "\n\n,,\n  \n# pause\n1,")},,\n`,
  "a trailing separator": CLEAN.replaceAll("\n", ",\n"),
  "a typographic minus": CLEAN.replace("-", "−"),
};
for (const [name, content] of Object.entries(sameAsClean)) {
  test(`${name}: same result as a clean file`, async () => assert.deepEqual(await parse(content), EXPECTED));
}

const oneColumn = {
  "decimal commas": "1,5\n2\n-0,25\n",
  "a title and a header": "Recorded at 100 Hz, left\n\nvolts\n1.5\n2\n-0.25\n",
  comments: "# volts\n1.5 # first\n#2.5\n2\n-0.25",
  "Fortran's exponents": "0.15D+01\n0.2D+01\n-0.25D+00\n",
  "UTF-16": Buffer.from("\ufeff1.5\r\n2\r\n-0.25\r\n", "utf16le"),
  "a Cyrillic header": Buffer.from("\xf1\xe8\xe3\xed\xe0\xeb\n1.5\n2\n-0.25\n", "latin1"),
};
for (const [name, content] of Object.entries(oneColumn)) {
  test(`one column with ${name}`, async () => assert.deepEqual(await parse(content), { "data.csv": [1.5, 2, -0.25] }));
}

test("what is not a finite number is refused with its line", async () => {
  for (const bad of [
    "abc",
    "0x10",
    "1.2.3",
    "Inf",
    "-Infinity",
    "1e999",
    "NaN",
    "NA",
    "#N/A",
    "1 2",
    "1,5",
    "5%",
    '""',
    "1e",
  ]) {
    await refuses(parse(`0.5\n\n2.5\n${bad}\n4.5\n5.5\n`), /data\.csv,? line 4/);
    await refuses(parse(`0.5\n\n2.5\n${bad}\n`), /data\.csv,? line 4/);
  }
  for (const bad of ["NaN", "Inf", "1.2.3", "about 1.5"]) await refuses(parse(`${bad}\n1\n2\n`), /line 1/);
  await refuses(parse("x\noops\n1\n2\n"), /line 2: "oops"/);
  await refuses(parse("id,value\na,oops\na,1\na,2\n"), /line 2: "oops"/);
  await refuses(parse("a,b\n$1.50,2\n$2.50,3\n"), /"\$1.50" is not a number/);
});

test("broken tables are refused with their line", async () => {
  await refuses(parse(""), /is empty/);
  await refuses(parse("a,b\n"), /no numbers/);
  await refuses(parse("a,b\n1,2\n3,4,5\n"), /line 3 has 3 fields/);
  await refuses(parse('a,b\n1,2\n"3,4\n5,6\n'), /line 3 has a quotation mark/);
  await refuses(parse('t,a,note\n0,1,"two\nlines"\n1,x,\n2,3,\n'), /line 4: "x"/);
  await refuses(parse(",a\n0,1\n1,2\nTotal,3\n"), /line 4 is a row of totals/);
  await refuses(parse("PK\x03\x04"), /save it as CSV/);
});

test("another code page must be named", async () => {
  const cyrillic = Buffer.from("t,\xf1\xe8\xe3\xed\xe0\xeb\n0,1\n1,2\n", "latin1");
  await refuses(parse(cyrillic), /--encoding/);
  assert.deepEqual(await parse(cyrillic, { encoding: "windows-1251" }), { сигнал: [1, 2] });
  await refuses(parse(cyrillic, { encoding: "klingon" }), /not known/);
  await refuses(parse(Buffer.concat([Buffer.from("é,b"), Buffer.from("\xe9\n1,2\n", "latin1")])), /mixes UTF-8/);
});

test("ragged ends are cut, and gaps are refused, dropped or interpolated", async () => {
  assert.deepEqual(await parse("a,b,c\n1,,7\n2,5,NA\n3\n"), { a: [1, 2, 3], b: [5], c: [7] });
  const gappy = "a,b\n1,1\n,1\nNaN,1\n7,1\nNaN,1\n";
  await refuses(parse(gappy), /column "a", line 3.*--missing/);
  assert.deepEqual((await parse(gappy, { missing: "drop" })).a, [1, 7]);
  assert.deepEqual((await parse(gappy, { missing: "interpolate" })).a, [1, 3, 5, 7]);
  assert.deepEqual(await parse("id,time,value\na,2,3\na,1,\na,0,1\n", { missing: "interpolate" }), { a: [1, 2, 3] });
});

test("onInvalid is told of each refused series, and the rest are kept", async () => {
  const skipped = [];
  const onInvalid = (error) => skipped.push(error.message);
  assert.deepEqual(await parse("id,time,value\na,0,1\nb,0,1\nc,0,2\nb,1,x\na,1,3\nc,0,4\n", { onInvalid }), {
    a: [1, 3],
  });
  assert.equal(skipped.length, 2);
  assert.match(skipped[0], /"b", line 5/);
});

test("evidence far past the first rows still counts", async () => {
  const late = await parse(`t;a\n${lines(3000, (i) => `${i};${i === 2999 ? "0,5" : 1}`)}`);
  assert.equal(late.a.at(-1), 0.5);
  // 65,536 bytes are read at a time, so some of these split a character or a CRLF.
  for (let shift = 0; shift < 4; shift++) {
    const content = `#${"x".repeat(65_515 + shift)}\r\nid,time,value\r\n😀,0,1\r\n😀,1,2\r\n😀,2,oops\r\n`;
    await refuses(parse(content), /"😀", line 5/);
  }
});

test("limits are enforced, on compressed input too", async () => {
  assert.equal((await parse("1\n".repeat(500_000)))["data.csv"].length, 500_000);
  await refuses(parse("1\n".repeat(500_001)), /more than 500000 samples/);
  await refuses(parse("1".repeat(17 << 20)), /line 1 is longer than the limit/);
  const member = gzipSync(Buffer.alloc(8 << 20, "\n"));
  await refuses(parse(Buffer.concat(range(1000, () => member))), /over 200 times its size/);
  await refuses(parse(gzipSync(CLEAN).subarray(0, 30)), /damaged or cut short/);
});

test("both number parsers round as Number does", () => {
  const random = seeded(11);
  const digits = (most) => range(Math.floor(random() * most), () => Math.floor(random() * 10)).join("");
  const texts = range(20_000, () => {
    const exponent = random() < 0.2 ? `e${Math.floor(random() * 580) - 300}` : "";
    return `${["", "-", "+"][Math.floor(random() * 3)]}${digits(10)}.${digits(14)}0${exponent}`;
  });
  const expected = texts.map(Number);
  assert.deepEqual([...parsePlainColumn(Buffer.from(texts.join("\r\n")))], expected);
  assert.deepEqual(
    texts.map((text) => parseNumber(text, ".")),
    expected,
  );
  assert.deepEqual(
    texts.map((text) => parseNumber(text.replace(".", ","), ",")),
    expected,
  );
});

test("damaged text gives finite series or an InputError, and never a crash", async () => {
  const random = seeded(5);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const seeds = [
    CLEAN,
    european,
    "id,time,value\na,1/2/2024,1\nb,1/3/2024,2\n",
    "a,1,2,3\nb,4,5,6\n",
    "1\n2\n",
    ",0\n0,1\n",
  ];
  for (let trial = 0; trial < 600; trial++) {
    const characters = [...pick(seeds)];
    for (let edits = 0; edits < 4; edits++) {
      characters.splice(Math.floor(random() * characters.length), pick([0, 1, 5]), pick([...',;"\n\t #-.e0x', ""]));
    }
    const options = {
      layout: pick([undefined, undefined, "rows", "columns", "long"]),
      header: pick([undefined, undefined, true, false]),
    };
    const found = await parse(characters.join(""), options).catch((error) => {
      assert.equal(error.name, "InputError", `${JSON.stringify([characters.join(""), options])}: ${error.stack}`);
      return {};
    });
    for (const values of Object.values(found)) assert.ok(values.length > 0 && values.every(Number.isFinite));
  }
});

test("samples that spill to disk come back whole and in order", () => {
  const random = seeded(2);
  const store = new SampleStore(37);
  const expected = range(9, () => []);
  for (let row = 0; row < 1000; row++) {
    const series = Math.floor(random() * 8);
    expected[series].push([-row, row / 3, row]);
    store.add(series, -row, row / 3, row);
  }
  for (const [series, samples] of expected.entries()) {
    const { times, values, rows } = store.take(series);
    assert.deepEqual(
      Array.from(times, (time, i) => [time, values[i], rows[i]]),
      samples,
    );
  }
  store.close();
});

test("readTextLines numbers the lines and drops comments", async () => {
  const found = [];
  const file = fileWith(Buffer.from("\ufeff# top\r\n\r\n f(x) α # why\r\nC#\r\n", "utf16le"));
  for await (const line of readTextLines(file)) found.push(line);
  assert.deepEqual(found, [
    { number: 3, text: "f(x) α" },
    { number: 4, text: "C#" },
  ]);
});
