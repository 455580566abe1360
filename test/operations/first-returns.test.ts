import assert from "node:assert/strict";
import { test } from "node:test";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { RandomStream } from "../../numerics/random.js";
import { tabulate } from "../../numerics/vectors.js";
import { firstReturns } from "../../operations/dynamics/first-returns.js";
import { squaredDistance } from "../support/distances.js";

test("return times match a direct search, for few and many neighbours, with ties and copies", () => {
  const random = new RandomStream(9);
  const window = 6;
  for (const draw of [(u) => u, (u) => Math.floor(7 * u) / 10, (u) => (u < 0.8 ? 0 : u)]) {
    const points = delayVectors(random.uniforms(400).map(draw), 2, 3);
    for (const k of [4, 40]) {
      const expected = tabulate(points.count, (i) => {
        const row = tabulate(points.count, (j) =>
          Math.abs(i - j) > window ? squaredDistance(points, i, j) : Infinity,
        );
        const bound = row.toSorted()[k - 1] * (1 + 1e-9);
        return Math.max(
          0,
          row.subarray(i).findIndex((distance) => distance <= bound),
        );
      });
      assert.deepEqual(firstReturns(points, { k, window }), expected);
    }
  }
});
