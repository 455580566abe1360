import assert from "node:assert/strict";
import { test } from "node:test";
import { formatData, parseData } from "../../sql/series-data.js";
import { joinShortDecimals, splitShortDecimals } from "../../sql/short-decimals.js";
import { seeded } from "../support/random.js";

test("a sample is stored in its shortest form, at any size and number of digits", () => {
  const random = seeded(5);
  const edges = [0, 1e-6, 9.99999999e-7, 1.00000001e-6, 0.1 + 0.2, 999999999, 999999999.5, 1e9, 1e21, 5e-324];
  const drawn = Array.from({ length: 40_000 }, (_, i) =>
    Number((random.normal() * 10 ** ((i % 23) - 10)).toPrecision(1 + (i % 17))),
  );
  let quick = 0;
  for (const value of [...edges, ...drawn]) {
    const values = Float64Array.of(value, 0 - value, value);
    assert.equal(formatData(values), values.join(","));
    assert.deepEqual(parseData(values.join(",")), values);
    if (joinShortDecimals(values) !== undefined) quick++;
  }
  assert.ok(quick > 10_000 && quick < 30_000, `${quick} took the quick way`);
});

test("minus zero survives", () => {
  assert.deepEqual(parseData(formatData(Float64Array.of(1, -0, 0))), Float64Array.of(1, -0, 0));
});

test("the quick reader gives what Number gives for each field, or nothing", () => {
  const random = seeded(6);
  let quick = 0;
  for (let trial = 0; trial < 20_000; trial++) {
    const letters = Array.from({ length: random.integer(0, 24) }, () =>
      random.pick([..."0123456789012345678909,,..-e "]),
    );
    const text = letters.join("");
    const values = splitShortDecimals(text);
    if (values === undefined) continue;
    quick++;
    assert.deepEqual(
      values,
      Float64Array.from(text.split(","), (field) => Number(field || "none")),
      text,
    );
  }
  assert.ok(quick > 2000, `${quick} took the quick way`);
  for (const text of ["", "1,", ",1", "1,,2", "-", "1,.", "1.2.3"])
    assert.throws(() => parseData(text), /The Data/, text);
});
