import assert from "node:assert/strict";
import { test } from "node:test";
import { fileWith, lines, parse, range, readAll, refuses, seeded } from "./support.js";

const AB = { a: [1.5, 2.5, -3], b: [4, 6.25, 5] };
const ONE = { "data.csv": [1.5, 2.5, -3] };
const noise = seeded(7);
const noiseRow = (count) => range(count, () => (noise() + 0.0001).toFixed(4)).join(",");

const readWithoutFlags = {
  "a header over one column": ["signal\n1.5\n2.5\n-3\n", ONE],
  "a single row": ["1.5 2.5 -3\n", ONE],
  "a series a column": ["a,b\n1.5,4\n2.5,6.25\n-3,5\n", AB],
  "pandas' unnamed index": [",a,b\n7,1.5,4\n3,2.5,6.25\n5,-3,5\n", AB],
  "pandas' index, saved twice": [",Unnamed: 0,a,b\n0,0,1.5,4\n1,1,2.5,6.25\n2,2,-3,5\n", AB],
  "a pandas Series": [",0\n0,1.5\n1,2.5\n2,-3\n", ONE],
  "R's write.csv": ['"","a","b"\n"1",1.5,4\n"2",2.5,6.25\n"3",-3,5\n', AB],
  "R's write.table": ['"a" "b"\n"1" 1.5 4\n"2" 2.5 6.25\n"3" -3 5\n', AB],
  "R's write.csv2": ['"";"a";"b"\n"1";1,5;4\n"2";2,5;6,25\n"3";-3;5\n', AB],
  "NumPy's commented header": ["# time a b\n0 1.5 4\n1 2.5 6.25\n2 -3 5\n", AB],
  "a date column": ["when,a,b\n2024-01-30,1.5,4\n2024-01-31,2.5,6.25\n2024-02-01,-3,5\n", AB],
  "dates from the newest back": ["Date,a,b\n2 Feb 2024,-3,5\n1 Feb 2024,2.5,6.25\n31 Jan 2024,1.5,4\n", AB],
  "a time with its unit": ["a,Time (s),b\n1.5,0.1,4\n2.5,0.2,6.25\n-3,0.4,5\n", AB],
  "times of day over midnight": ["clock,a,b\n23:59,1.5,4\n00:00,2.5,6.25\n00:01,-3,5\n", AB],
  "a date and a time of day": [
    "Date;Time;a;b\n16/12/2006;23:59;1.5;4\n17/12/2006;00:00;2.5;6.25\n17/12/2006;00:01;-3;5\n",
    AB,
  ],
  "years and months": ["year,month,a,b\n2023,11,1.5,4\n2023,12,2.5,6.25\n2024,1,-3,5\n", AB],
  "named months": ["month,a,b\nNov,1.5,4\nDec,2.5,6.25\nJan,-3,5\n", AB],
  "an id that counts rows": ["id,date,a,b\n1,2024-01-01,1.5,4\n2,2024-01-02,2.5,6.25\n3,2024-01-03,-3,5\n", AB],
  "row numbers beside dates": [
    `No,date,a\n${lines(12, (i) => `${i + 1},2024-01-${i + 10},7`)}`,
    { a: range(12, () => 7) },
  ],
  "decimal commas under one header": ["a\n1,5\n2,5\n3,5\n", { "data.csv": [1.5, 2.5, 3.5] }],
  "a column of notes": ["t,a,b,notes\n0,1.5,4,\n1,2.5,6.25,moved\n2,-3,5,\n", AB],
  "a temperature called T": ["T,b\n21.5,4\n20.5,6.25\n22,5\n", { T: [21.5, 20.5, 22], b: AB.b }],
  "numbers as channel names": ["date,101,205\n2024-01-01,1.5,4\n2024-01-02,2.5,6\n", { 101: [1.5, 2.5], 205: [4, 6] }],
  "times without a header": ["0.0 1.5\n0.1 2.5\n0.2 -3\n", ONE],
  "named rows": ["a,1.5,2.5,-3\nb,4,6.25,5\n", AB],
  "named rows of unequal length": ["a,1.5,2.5\nb,4,6.25,5\n", { a: [1.5, 2.5], b: AB.b }],
  "named rows under numbers": ["name,0,1,2\na,1.5,2.5,-3\nb,4,6.25,5\n", AB],
  "named rows under years": ["country,2001,2002,2003\na,1.5,2.5,-3\nb,4,6.25,5\n", AB],
  "named rows under unsorted times": ["id,t1,t10,t2\na,1.5,-3,2.5\nb,4,5,6.25\n", AB],
  "tsfresh's frame": ["id,time,value\nb,10,5\na,9,2.5\nb,2,4\na,10,-3\na,2,1.5\nb,9,6.25\n", AB],
  "long form without times": ["id,value\na,1.5\nb,4\na,2.5\nb,6.25\na,-3\nb,5\n", AB],

  "long form with any name for the id": [
    "cow,date,kg\na,2024-01-02,2\nb,2024-01-02,4\na,2024-01-01,1\n",
    { a: [1, 2], b: [4] },
  ],
  "a melted frame": ["time,variable,value\n1,a,2\n0,a,1\n0,b,4\n", { a: [1, 2], b: [4] }],
  "GluonTS's columns": ["item_id,timestamp,target\na,2024-01-02,2\na,2024-01-01,1\n", { a: [1, 2] }],
  "channels in long form": [
    "id,time,x,y\n1,1,2,20\n1,0,1,10\n2,0,3,30\n",
    { "1/x": [1, 2], "1/y": [10, 20], "2/x": [3], "2/y": [30] },
  ],
  "a subject and a trial": ["subject,trial,t,v\ns,1,0,1\ns,2,0,3\ns,1,1,2\n", { "s/1": [1, 2], "s/2": [3] }],
  "ids that differ as text": ["id,time,value\n01,0,1\n1,0,2\n#1,0,3\n", { "01": [1], 1: [2], "#1": [3] }],
  "times in nanoseconds": ["id,time,value\na,1700000000000000002,2\na,1700000000000000001,1\n", { a: [1, 2] }],
  "times in several zones": ["id,time,value\na,2024-10-27T02:15+01:00,2\na,2024-10-27T02:45+02:00,1\n", { a: [1, 2] }],
  "dates with the month first": [
    "id,date,value\na,2/1/2024,2\na,1/13/2024 1:00 PM,1\na,1/2/2024,0\n",
    { a: [0, 1, 2] },
  ],
};
for (const [name, [content, expected]] of Object.entries(readWithoutFlags)) {
  test(`reads ${name}`, async () => assert.deepEqual(await parse(content), expected));
}

const ambiguous = {
  "a square of numbers": [lines(30, () => noiseRow(20)), /--layout columns or --layout rows/, { layout: "rows" }, 30],
  "a square under pandas' numbers": [
    `,${range(20)}\n${lines(30, (i) => `${i},${noiseRow(20)}`)}`,
    /--layout/,
    { layout: "columns" },
    20,
  ],
  "classes before rows": [lines(4, (i) => `${i % 2},${noiseRow(40)}`), /--label-columns 1/, { labelColumns: ["1"] }, 4],
  "a ramp with a name": [
    `km,a\n${lines(20, (i) => `${i},${noiseRow(1)}`)}`,
    /--time-column km/,
    { timeColumn: "none" },
    2,
  ],
  "uneven times without a header": [
    lines(20, (i) => `${i * i}.5,${noiseRow(1)}`),
    /--time-column 1/,
    { timeColumn: "1" },
    1,
  ],
  "whole numbers around a comma": ["12,5\n7,25\n3,5\n", /--decimal , or --delimiter comma/, { decimal: "," }, 1],
  "a comma before three digits": ["a\tb\n1,234\t5\n2,345\t6\n", /line 2: "1,234".*--decimal/, { decimal: "." }, 2],
  "day or month first": ["id,date,v\na,01/02/2024,1\na,02/01/2024,2\n", /--date-order/, { dateOrder: "mdy" }, 1],
  "a numeric id of unknown name": [
    "time,cow,kg\n0,1,5.5\n0,2,6.5\n1,1,7.5\n1,2,8.5\n",
    /--id-column cow/,
    { idColumn: "cow" },
    2,
  ],
  "long form without a header": ["a,1,2.5\na,0,1.5\nb,0,4\nb,1,6.25\n", /--layout long/, { layout: "long" }, 2],
  "a time of unknown name": [
    "id,visit,kg\na,1,5.5\na,2,4\nb,1,7\nb,2,8\n",
    /--time-column visit/,
    { timeColumn: "visit" },
    2,
  ],
  "groups without times": ["cow,kg\na,1\na,2\nb,3\nb,4\n", /--id-column cow/, { idColumn: "cow" }, 2],
  "a second group far down": [
    `time,cow,kg\n${lines(1500, (i) => `${i},${i < 1200 ? "a" : "b"},1.5`)}`,
    /--id-column cow/,
    { idColumn: "cow" },
    2,
  ],
  "ids that repeat only far down": [
    `id,value\n${lines(2400, (i) => `${i % 1200},1.5`)}`,
    /--layout long/,
    { layout: "long" },
    1200,
  ],
  "times that start again": [
    "time,a\n0,1.5\n1,2.5\n0,3.5\n1,4.5\n",
    /lines 2 and 4.*--time-column none/,
    { timeColumn: "none" },
    1,
  ],
  "a time given twice": [
    "id,time,value\na,0,1\na,1,2\na,0,3\n",
    /lines 2 and 4 have the same time/,
    { timeColumn: "none" },
    1,
  ],
  "a label that changes": [
    "id,time,value,label\na,0,1,x\na,1,2,y\n",
    /line 3.*--ignore-columns label/,
    { ignoreColumns: ["label"] },
    1,
  ],
  "numbers that may be a header": [
    `0,1,2\n${lines(30, (i) => `${(i * 7) % 11},4,${i % 3}`)}`,
    /--header or --no-header/,
    { header: true },
    3,
  ],
};
for (const [name, [content, pattern, options, count]] of Object.entries(ambiguous)) {
  test(`stops at ${name} and names a flag that settles it`, async () => {
    await refuses(parse(content), pattern);
    assert.equal(Object.keys(await parse(content, options)).length, count);
  });
}

test("a bare matrix runs along its long side", async () => {
  const columns = await parse(lines(40, () => noiseRow(3)));
  const rows = await parse(lines(3, () => noiseRow(40)));
  for (const found of [columns, rows]) {
    assert.deepEqual(Object.keys(found), ["data.csv/1", "data.csv/2", "data.csv/3"]);
    assert.equal(found["data.csv/3"].length, 40);
  }
});

test("labels and kinds become keywords, and the layout is reported", async () => {
  const notices = [];
  const file = fileWith('id,time,kind,value,label\n7,0,x,1,"sick,old"\n7,0,y,2,"sick,old"\n');
  assert.deepEqual(
    await readAll(file, { onNotice: (line) => notices.push(line), namePrefix: "p-", keywords: ["new"] }),
    [
      { name: "p-7/x", keywords: ["sick", "old", "x", "new"], values: [1] },
      { name: "p-7/y", keywords: ["sick", "old", "y", "new"], values: [2] },
    ],
  );
  assert.match(notices.join(), /long form.*id: "id"; kind: "kind"; time: "time"; label: "label"/);
});

test("columns are chosen by header, number or range, and a wrong one gets the nearest name", async () => {
  const content = "time,alpha,beta,gamma\n0,1,2,3\n1,4,5,6\n";
  assert.deepEqual(await parse(content, { valueColumns: ["3-4"] }), { beta: [2, 5], gamma: [3, 6] });
  assert.deepEqual(await parse(content, { ignoreColumns: ["ALPHA", "4"] }), { beta: [2, 5] });
  await refuses(parse(content, { valueColumns: ["alpah"] }), /Did you mean "alpha"/);
});

test("shuffled long form gives back the series that made it", async () => {
  const random = seeded(3);
  const expected = Object.fromEntries(range(40, (id) => [`s${id}`, range(1 + id * 3, () => random() * 1e3 - 500)]));
  const rows = Object.entries(expected).flatMap(([id, values]) =>
    values.map((value, t) => [random(), `${id},${t},${value}`]),
  );
  const shuffled = rows.sort((a, b) => a[0] - b[0]).map(([, line]) => line);
  assert.deepEqual(await parse(`id,time,value\n${shuffled.join("\n")}`), expected);
});
