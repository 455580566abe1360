import assert from "node:assert/strict";
import { test } from "node:test";
import { loadComparisons } from "../../bench/kernels.js";

for (const { work, plain, simd, tolerance = 0 } of await loadComparisons()) {
  test(`WebAssembly agrees with TypeScript: ${work}`, () => {
    const expected = Array.from(plain());
    const actual = Array.from(simd());
    const largest = expected.reduce(
      (most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most),
      0,
    );
    assert.ok(largest > 0);
    assert.equal(actual.length, expected.length);
    const wrong = expected.findIndex(
      (value, i) => !Object.is(value, actual[i]) && !(Math.abs(value - actual[i]) <= tolerance * largest),
    );
    assert.equal(wrong, -1, `value ${wrong} is ${actual[wrong]}, not ${expected[wrong]}`);
  });
}
