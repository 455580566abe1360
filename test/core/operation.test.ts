import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { featuresOf, meaningOf } from "../../core/catalogue.js";
import { evaluateFeatures } from "../../core/evaluate-features.js";
import { Library } from "../../core/library.js";
import { evaluateMaster } from "../../core/master.js";
import { defineOperation } from "../../core/operation.js";
import { intermediate, Series } from "../../core/series.js";
import { UndefinedResult } from "../../numerics/undefined.js";

const ends = defineOperation({
  name: "MY_Ends",
  keywords: ["mine"],
  fieldKeywords: { late: ["last"] },
  parameters: z.tuple([z.int().min(1), z.enum(["plain", "negated"]).default("plain")]),
  outputs: { first: "an early sample", last: "a late sample" },
  calls: [{ label: "ends", input: "diff(x)", args: [1], names: { last: "final" } }],
  compute: ({ values }, offset) => ({ first: values[offset - 1], last: values[values.length - offset] }),
});

function cellsFrom(compute, fields) {
  const library = new Library([defineOperation({ name: "F", outputs: "anything", compute })]);
  return evaluateMaster(new Series(Float64Array.of(1, 2)), library.prepare("F(x)"), fields);
}

test("features follow from the declaration", () => {
  assert.deepEqual(
    featuresOf([ends]).map(({ name, code, keywords, master }) => [name, code, keywords, master.call.code]),
    [
      ["ends_first", "ends.first", ["mine"], "MY_Ends(diff(x),1)"],
      ["final", "ends.last", ["mine", "late"], "MY_Ends(diff(x),1)"],
    ],
  );
});

test("each kind of result has its quality code, with an output of 0", () => {
  const record = { good: 1.5, zero: -0, yes: true, nan: NaN, high: Infinity, low: -Infinity, none: null };
  const { outputs, quality } = cellsFrom(() => record, [...Object.keys(record), "absent", "toString", null]);
  assert.deepEqual(quality, [0, 0, 0, 2, 3, 4, 6, 7, 7, 7]);
  assert.deepEqual(outputs, [1.5, 0, 1, 0, 0, 0, 0, 0, 0, 0]);
  assert.deepEqual(cellsFrom(() => NaN, ["a", "b"]).quality, [2, 2]);
  assert.deepEqual(cellsFrom(() => ({ a: 1, b: "2" }), ["a", "b"]).quality, [1, 1]);
  assert.match(cellsFrom(async () => 1, [null]).error, /synchronous/);
  const giveUp = () => {
    throw new UndefinedResult("too short");
  };
  assert.deepEqual(cellsFrom(giveUp, ["a", "b"]).quality, [2, 2]);
});

test("a master that throws costs only its own cells", () => {
  const compute = () => JSON.parse("{");
  const broken = defineOperation({ name: "Broken", outputs: "nothing", calls: [{ label: "broken" }], compute });
  const { values, quality, errors } = evaluateFeatures([1, 3, 8], featuresOf([broken, ends]));
  assert.deepEqual([values, quality, Object.keys(errors)], [[NaN, 2, 5], [1, 0, 0], ["broken"]]);
});

test("a wrong call is refused with the accepted values or the nearest name", () => {
  const library = new Library([ends]);
  assert.throws(() => library.prepare("MY_Ends(x,0)"), /argument 2 cannot be 0; accepted: a whole number ≥ 1/);
  assert.throws(
    () => library.prepare("MY_Ends(x,1,'odd')"),
    /argument 3 cannot be 'odd'; accepted: 'plain', 'negated'/,
  );
  assert.throws(() => library.prepare("MY_Ends(x)"), /wrong number of arguments.*a whole number/);
  assert.throws(() => library.prepare("MY_Ends(x,1,'plain',2)"), /wrong number of arguments/);
  assert.throws(() => library.prepare("my_end(x,1)"), /Did you mean "MY_Ends"/);
  assert.throws(() => meaningOf(library.prepare("MY_Ends(x,1)"), "frist"), /Did you mean "first"/);
  assert.throws(() => library.with([ends]), /Two operations are named MY_Ends/);
});

test("values that are not a series are refused", () => {
  assert.throws(() => evaluateFeatures([], []), /is empty/);
  assert.throws(() => evaluateFeatures([1, NaN], []), /NaN at sample 2/);
  assert.throws(() => evaluateFeatures([1, "2"], []), /"2" at sample 2/);
  assert.throws(() => evaluateFeatures(new Float64Array(500_001), []), /over the limit/);
});

test("an intermediate runs once for each series and arguments, even where it is undefined", () => {
  let runs = 0;
  const sample = intermediate((series, position) => {
    runs++;
    if (position >= series.length) throw new UndefinedResult("past the end");
    return series.values[position];
  });
  const series = new Series(Float64Array.of(4, 5));
  assert.deepEqual([sample(series, 0), sample(series, 1), sample(series, 0)], [4, 5, 4]);
  assert.throws(() => sample(series, 2), UndefinedResult);
  assert.throws(() => sample(series, 2), UndefinedResult);
  assert.equal(runs, 3);
  assert.equal(sample(new Series(Float64Array.of(9)), 0), 9);
});
