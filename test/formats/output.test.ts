import assert from "node:assert/strict";
import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { parquetReadObjects } from "hyparquet";
import Papa from "papaparse";
import { csvLine, unguardFormula } from "../../formats/csv-text.js";
import { writeHctsaMat } from "../../formats/output/hctsa-mat.js";
import { checkOutput, writeMatrix } from "../../formats/write-matrix.js";
import { folderWith, needsOctave, needsPython, octave, python, range, refuses, seeded } from "./support.js";

const row = (id, name, keywords, outputs, quality) => ({
  id,
  name,
  keywords,
  length: 2,
  data: Float64Array.of(id, 0.1),
  outputs: Float64Array.from(outputs),
  quality: Int8Array.from(quality),
  seconds: Float64Array.from(quality, (code) => (code < 0 ? NaN : 0.5)),
});
const ROWS = [
  row(1, '=cmd|"x"', ["a", "b"], [0.1 + 0.2, -1e-300], [0, 0]),
  row(4, "α-band 😀", [], [0, 0], [3, -1]),
  row(5, "é", ["-k"], [0, 0], [1, 4]),
];
const sourceOf = (rows) => ({
  features: [
    { id: 1, name: "mean", code: "M", keywords: ["location", "raw"], masterId: 2 },
    { id: 3, name: "@f", code: "M.f", keywords: [], masterId: 2 },
  ],
  masters: [{ id: 2, label: "M", code: "DN_Mean(x,'norm')" }],
  seriesCount: rows.length,
  async *rows() {
    yield* rows;
  },
});
const SOURCE = sourceOf(ROWS);

async function written(name, options, source = SOURCE) {
  const path = join(folderWith(), name);
  await writeMatrix(source, path, options);
  return path;
}

const CSV = `ts_id,name,keywords,mean,'@f
1,"'=cmd|""x""","a,b",0.30000000000000004,-1e-300
4,α-band 😀,,Inf,
5,é,'-k,NaN,-Inf
`;

test("CSV keeps numbers exact and text as text", async () => {
  assert.equal(readFileSync(await written("out.csv"), "utf8"), CSV);
  assert.equal(gunzipSync(readFileSync(await written("out.CSV.gz"))).toString(), CSV);
  assert.equal(readFileSync(await written("out.tsv"), "utf8").split("\n")[2], "4\tα-band 😀\t\tInf\t");
});

test("any text survives a CSV parser, and none starts as a formula", () => {
  const random = seeded(4);
  const texts = range(2000, () => range(4, () => [..."=+-@'\",;\t\r\n a", ""][Math.floor(random() * 14)]).join(""));
  const [fields] = Papa.parse(csvLine(texts), { delimiter: ",", newline: "\n" }).data;
  assert.deepEqual(
    fields.filter((field) => /^[=+\-@\t\r]/.test(field)),
    [],
  );
  assert.deepEqual(fields.map(unguardFormula), texts);
});

test("long form has the quality and the time", async () => {
  const [header, ...cells] = readFileSync(await written("out.csv", { long: true }), "utf8")
    .trimEnd()
    .split("\n");
  assert.equal(header, "ts_id,name,keywords,op_id,feature,value,quality,seconds");
  assert.deepEqual(cells.slice(2, 5), [
    "4,α-band 😀,,1,mean,Inf,3,0.5",
    "4,α-band 😀,,3,'@f,,,",
    "5,é,'-k,1,mean,NaN,1,0.5",
  ]);
});

test("Parquet tells NULL from NaN, wide and long", async () => {
  const read = (path) => parquetReadObjects({ file: new Uint8Array(readFileSync(path)).buffer });
  assert.deepEqual(await read(await written("out.parquet")), [
    { ts_id: 1, name: '=cmd|"x"', keywords: "a,b", mean: 0.1 + 0.2, "@f": -1e-300 },
    { ts_id: 4, name: "α-band 😀", keywords: "", mean: Infinity, "@f": null },
    { ts_id: 5, name: "é", keywords: "-k", mean: NaN, "@f": -Infinity },
  ]);
  const long = await read(await written("out.parquet", { long: true }));
  assert.deepEqual(
    long.slice(3, 5).map(({ op_id, value, quality, seconds }) => [op_id, value, quality, seconds]),
    [
      [3, null, null, null],
      [1, NaN, 1, 0.5],
    ],
  );
  assert.deepEqual(await read(await written("out.parquet", {}, sourceOf([]))), []);
  const many = await read(await written("out.parquet", {}, sourceOf(range(66_000, (i) => ({ ...ROWS[0], id: i })))));
  assert.deepEqual(
    many.map(({ ts_id }) => ts_id),
    range(66_000),
  );
});

test("hctsa's CSV set goes into a folder", async () => {
  const folder = await written("set", { format: "hctsa-csv" });
  const read = (name) => readFileSync(join(folder, `hctsa_${name}.csv`), "utf8");
  assert.equal(read("datamatrix"), "0.30000000000000004,-1e-300\nInf,NaN\nNaN,-Inf\n");
  assert.equal(read("features"), `ID,Name,Keywords,CodeString,MasterID\n1,mean,"location,raw",M,2\n3,'@f,,M.f,2\n`);
  assert.match(read("timeseries-info"), /^ID,Name,Keywords,Length\n1,.*\n4,α-band 😀,,2\n5,.*\n$/);
});

test("SciPy reads HCTSA.mat", needsPython(), async () => {
  const folder = folderWith();
  await writeHctsaMat(SOURCE, join(folder, "HCTSA.mat"), 4);
  const script = `
from scipy.io import loadmat
m = loadmat("HCTSA.mat", simplify_cells=True)
for name in ["TS_DataMat", "TS_Quality", "TS_CalcTime"]: print(m[name].tolist())
s = m["TimeSeries"][1]
print(list(s), s["ID"], s["Name"], len(s["Keywords"]), s["Length"], s["Data"].tolist(), m["TimeSeries"][2]["Name"])
print(m["Operations"][0], m["MasterOperations"])`;
  assert.deepEqual(python(script, folder).trimEnd().split("\n"), [
    "[[0.30000000000000004, -1e-300], [0.0, nan], [0.0, 0.0]]",
    "[[0.0, 0.0], [3.0, nan], [1.0, 4.0]]",
    "[[0.5, 0.5], [0.5, nan], [0.5, 0.5]]",
    "['ID', 'Name', 'Keywords', 'Length', 'Data'] 4.0 α-band 😀 0 2.0 [4.0, 0.1] é",
    `{'ID': 1.0, 'Name': 'mean', 'Keywords': 'location,raw', 'CodeString': 'M', 'MasterID': 2.0} {'ID': 2.0, 'Label': 'M', 'Code': "DN_Mean(x,'norm')"}`,
  ]);
});

test("Octave reads HCTSA.mat", needsOctave(), async () => {
  const script = `load HCTSA.mat; printf("%s|", TimeSeries.Name, mat2str(TS_Quality), mat2str(TimeSeries(2).Data), Operations(2).CodeString, MasterOperations.Code, mat2str(TS_DataMat(1) == 0.1 + 0.2))`;
  const output = octave(script, join(await written("HCTSA.mat"), ".."));
  assert.equal(output, `=cmd|"x"|α-band 😀|é|[0 0;3 NaN;1 4]|[4;0.1]|M.f|DN_Mean(x,'norm')|true|`);
});

test("a failure leaves the old file and nothing else", async () => {
  const failing = {
    ...SOURCE,
    async *rows() {
      yield ROWS[0];
      throw new Error("connection lost");
    },
  };
  for (const name of ["a.csv", "a.csv.gz", "a.parquet", "a.mat", "hctsa_datamatrix.csv"]) {
    const folder = folderWith({ [name]: "old" });
    await assert.rejects(writeMatrix(failing, join(folder, name)), /connection lost/);
    assert.deepEqual([readdirSync(folder), readFileSync(join(folder, name), "utf8")], [[name], "old"]);
  }
  await assert.rejects(written("a.mat", {}, { ...SOURCE, seriesCount: 4 }), /added or removed/);
});

test("a link is written through", async () => {
  const folder = folderWith({ "real.csv": "old" });
  symlinkSync("real.csv", join(folder, "link.csv"));
  await writeMatrix(SOURCE, join(folder, "link.csv"));
  assert.ok(lstatSync(join(folder, "link.csv")).isSymbolicLink());
  assert.equal(readFileSync(join(folder, "real.csv"), "utf8"), CSV);
});

test("a wrong path or format is refused before any work", async () => {
  const folder = folderWith({ file: "" });
  await refuses(checkOutput(join(folder, "none/out.csv")), /does not exist/);
  await refuses(checkOutput(folder), /is a folder/);
  await refuses(checkOutput(join(folder, "out.xlsx")), /--format/);
  await refuses(checkOutput("-", { format: "mat" }), /standard output/);
  await refuses(checkOutput(join(folder, "out.mat"), { long: true }), /no long form/);
  await refuses(checkOutput(join(folder, "file"), { format: "hctsa-csv" }), /must be a folder/);
  await refuses(written("big.mat", {}, { ...SOURCE, seriesCount: 2e8 }), /2 GB/);
  assert.deepEqual(readdirSync(folder), ["file"]);
});
