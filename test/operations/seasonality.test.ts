import assert from "node:assert/strict";
import { test } from "node:test";
import { Series, zScored } from "../../core/series.js";
import { isSeasonal } from "../../operations/seasonality/is-seasonal.js";
import { seeded } from "../support/random.js";

test("a sinusoid in noise is seasonal only when it holds over 30% of the variance", () => {
  const withAmplitude = (amplitude: number) => {
    const values = seeded(1)
      .normals(1000)
      .map((noise, t) => noise + amplitude * Math.sin(0.37 * t + 1));
    return isSeasonal.compute(zScored(new Series(values)));
  };
  assert.deepEqual([0, 0.7, 1.2, 10].map(withAmplitude), [false, false, true, true]);
});
