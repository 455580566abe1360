import assert from "node:assert/strict";
import { test } from "node:test";
import { formatCall } from "../../core/call-format.js";
import { parseCall } from "../../core/call-syntax.js";
import { InputError } from "../../core/errors.js";
import { seeded } from "../support/random.js";

const argsOf = (text) => parseCall(`F(x,${text})`).args;

test("reads every kind of argument", () => {
  assert.deepEqual(argsOf("1,-2.5e-1,.5,Inf,-Inf,true,false,'it''s, (a)',[]"), [
    1,
    -0.25,
    0.5,
    Infinity,
    -Infinity,
    true,
    false,
    "it's, (a)",
    [],
  ]);
  assert.deepEqual(argsOf("1:3,[2:4,9],5:-2:1,3:2"), [[1, 2, 3], [2, 3, 4, 9], [5, 3, 1], []]);
  assert.deepEqual(argsOf("{'covSum',{'a','b'},[1,2]}"), [["covSum", ["a", "b"], [1, 2]]]);
  assert.deepEqual(argsOf("1/exp(1), 1+2*3, (1+2)*3, -2^2, 2^-1"), [1 / Math.E, 7, 9, -4, 0.5]);
});

test("a range keeps an end that rounding would drop", () => {
  assert.deepEqual(argsOf("0:0.1:0.3"), [[0, 0.1, 0.2, 0.3]]);
  assert.equal(argsOf("0:0.05:0.95")[0].length, 20);
});

test("inside brackets a space separates elements", () => {
  assert.deepEqual(argsOf("[1 2 3],[1 -2],[1 - 2],[(1 -2)]"), [[1, 2, 3], [1, -2], [-1], [-1]]);
});

test("reads the series expression, innermost first", () => {
  assert.deepEqual(parseCall(" F( zscore(abs(x_z)) ) "), {
    operation: "F",
    input: ["zscore", "abs", "zscore"],
    args: [],
  });
  assert.deepEqual(parseCall("F(x)").input, []);
});

test("refuses anything else, naming the place", () => {
  assert.throws(() => parseCall("F(x,process.exit(1))"), /at character 5, expected a number/);
  const deep = `F(x,${"(".repeat(3000)}1${")".repeat(3000)})`;
  for (const code of [
    "",
    "F",
    "F()",
    "F(z)",
    "F(x,)",
    "F(x,'a)",
    "F(x,[1,2)",
    "F(x);G(x)",
    "F(x,'a'+1)",
    "F(x,1:1e9)",
    "F(x,1:NaN)",
    "F(x,constructor(1))",
    deep,
  ]) {
    assert.throws(() => parseCall(code), InputError, code.slice(0, 30));
  }
});

test("formatting and parsing are inverses, and a damaged call is parsed or refused but never crashes", () => {
  const random = seeded(3);
  const argument = (depth) =>
    random.pick([
      () => random.normal() * 10 ** random.integer(-30, 30),
      () => random.pick([true, false, Infinity, -Infinity, "", "a'b", "{[,", "α"]),
      () => Array.from({ length: depth < 3 ? random.integer(0, 3) : 0 }, () => argument(depth + 1)),
    ])();
  for (let trial = 0; trial < 1000; trial++) {
    const args = Array.from({ length: random.integer(0, 4) }, () => argument(0));
    const code = formatCall("F", "x_z", args);
    assert.deepEqual(parseCall(code).args, args, code);
    const cut = random.integer(0, code.length);
    try {
      parseCall(code.slice(0, cut) + random.pick([..."'[]{}(),:-^ e."]) + code.slice(cut + 1));
    } catch (error) {
      assert.ok(error instanceof InputError, String(error));
    }
  }
});
