import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import {
  fileWith,
  folderWith,
  needsOctave,
  needsPython,
  octave,
  python,
  range,
  readAll,
  refuses,
  seeded,
  valuesByName,
} from "./support.js";

const MATRIX = range(3, (row) => range(20, (column) => (20 * row + column) ** 2 % 17));
const valuesIn = async (path, options) => (await readAll(path, options)).map(({ values }) => values);

describe("inputs written by SciPy, h5py and NumPy", needsPython(), () => {
  const folder = folderWith();
  const at = (name) => join(folder, name);
  before(() => python(readFileSync(new URL("write-inputs.py", import.meta.url), "utf8"), folder));

  test("a cell of vectors, at level 5 and v7.3", async () => {
    for (const path of [
      at("cells.mat"),
      at("packed.mat"),
      at("v73.mat"),
      fileWith(gzipSync(readFileSync(at("cells.mat")))),
    ]) {
      assert.deepEqual(await readAll(path), [
        { name: "O'Brien; DROP", keywords: ["a", "b"], values: [0.1, Math.PI, -1e-300] },
        { name: "α-band 😀", keywords: [], values: [1, -2] },
        { name: "c", keywords: ["é"], values: [0.5, 7] },
      ]);
    }
  });

  test("a matrix of any numeric class", async () => {
    const expected = { a: MATRIX[0], bb: MATRIX[1], ccc: MATRIX[2] };
    for (const type of ["f8", "f4", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"]) {
      assert.deepEqual(await valuesByName(at(`matrix-${type}.mat`)), expected);
      assert.deepEqual(await valuesByName(at(`matrix-${type}-v73.mat`)), expected);
    }
    await refuses(readAll(at("transposed.mat")), /20 series but 3 labels. Give --layout columns/);
    assert.deepEqual(await valuesByName(at("transposed.mat"), { layout: "columns" }), expected);
  });

  test("what is no series is refused with its place", async () => {
    const skipped = [];
    assert.deepEqual(await valuesByName(at("faults.mat"), { onInvalid: ({ message }) => skipped.push(message) }), {
      "faults.mat/6": [1, 1],
    });
    assert.match(
      skipped.join("\n"),
      /1, sample 2.*\n.*2 is complex.*\n.*3 is a 2 × 2 matrix.*\n.*4 is a cell.*\n.*5 is empty/,
    );
    await refuses(readAll(at("sparse.mat")), /sparse/);
    await refuses(readAll(at("other.mat")), /no variable timeSeriesData. Its variables: x/);
    for (const name of ["bomb.mat", "bomb-v73.mat"]) await refuses(readAll(at(name)), /200 times its size/);
  });

  test(".npy in any order and shape", async () => {
    assert.deepEqual(await valuesByName(at("vector.npy")), { "vector.npy": [0.1, Math.PI, -1e-300] });
    for (const name of ["c", "fortran", "big", "tall", "timed"])
      assert.deepEqual(await valuesIn(at(`${name}.npy`)), MATRIX);
    const channels = [...MATRIX, ...MATRIX.map((row) => row.map((value) => -1 - value))];
    for (const name of ["cube", "cube-fortran", "cube-time-first"])
      assert.deepEqual(await valuesIn(at(`${name}.npy`)), channels);
    await refuses(readAll(at("square.npy")), /--layout/);
    await refuses(readAll(at("c.npy"), { labelColumns: ["1"] }), /not a table/);
    await refuses(readAll(at("pickled.npy")), /plain real numbers/);
  });

  test("a file that is cut short is refused, and a spoilt one never crashes", async () => {
    const random = seeded(9);
    for (const name of ["cells.mat", "packed.mat", "v73.mat", "c.npy"]) {
      const bytes = readFileSync(at(name));
      await refuses(readAll(fileWith(bytes.subarray(0, bytes.length - 30), name)), /damaged or cut short/);
      for (let trial = 0; trial < (name === "v73.mat" ? 0 : 150); trial++) {
        const spoilt = Buffer.from(bytes);
        spoilt[Math.floor(random() * bytes.length)] = random() * 256;
        await readAll(fileWith(spoilt, name)).catch((error) => assert.equal(error.name, "InputError", error.stack));
      }
    }
  });
});

test("an input saved by Octave", needsOctave(), async () => {
  const folder = folderWith();
  octave("timeSeriesData={[1 2 3]',pi}; labels={'a','é'}; keywords={'x,y',''}; save -v7 in.mat", folder);
  assert.deepEqual(await readAll(join(folder, "in.mat")), [
    { name: "a", keywords: ["x", "y"], values: [1, 2, 3] },
    { name: "é", keywords: [], values: [Math.PI] },
  ]);
});

test("Parquet is read as a table, across row groups", async () => {
  const parquet = (columnData) =>
    fileWith(new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 2 })), "data.PARQUET");
  const long = parquet([
    { name: "id", data: [2n ** 60n, 7n, 2n ** 60n, 7n, 7n] },
    { name: "when", data: [5, 3, 4, 1, 2].map((day) => new Date(day * 86_400_000)) },
    { name: "value", data: [0.1, 3, Math.E, 1, null] },
  ]);
  await refuses(readAll(long), /"7", row 5.*--missing/);
  assert.deepEqual(await valuesByName(long, { missing: "interpolate" }), {
    "1152921504606846976": [Math.E, 0.1],
    7: [1, 2, 3],
  });
  const wide = parquet([
    { name: "a", data: [1, 2, 3] },
    { name: "b", data: [4.5, 5, null] },
    { name: "__index_level_0__", data: [9, 8, 7] },
  ]);
  assert.deepEqual(await valuesByName(wide), { a: [1, 2, 3], b: [4.5, 5] });
  await refuses(readAll(fileWith(readFileSync(wide).subarray(0, 200))), /damaged or cut short/);
});
