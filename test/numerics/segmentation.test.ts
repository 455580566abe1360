import assert from "node:assert/strict";
import { test } from "node:test";
import { denoiseTotalVariation, flatteningPenalty } from "../../numerics/segmentation/total-variation.js";
import { varianceChangeCosts } from "../../numerics/segmentation/variance-changes.js";
import { cumulativeSum, squares } from "../../numerics/vectors.js";
import { seeded } from "../support/random.js";

function exhaustiveCosts(values, mostChanges, shortest) {
  const n = values.length;
  const sums = [0, ...cumulativeSum(squares(values))];
  const cost = (start, end) =>
    (end - start) * Math.log(Math.max((((sums[end] - sums[start]) / sums[n]) * n) / (end - start), 1e-10));
  let costs = sums.map((_, end) => (end === 0 ? 0 : Infinity));
  return Array.from({ length: mostChanges + 1 }, () => {
    const before = costs;
    costs = sums.map((_, end) => {
      let least = Infinity;
      for (let start = 0; start <= end - shortest; start++) least = Math.min(least, before[start] + cost(start, end));
      return least;
    });
    return costs[n];
  });
}

const SIGNALS = {
  noise: (random, n) => random.normals(n),
  smooth: (random, n) => random.autoregressive(n, 0.97),
  periodic: (_, n) => Float64Array.from({ length: n }, (_, t) => (t % 4) - 1),
  level: (_, n) => new Float64Array(n).fill(3),
  decaying: (random, n) => random.normals(n).map((value, t) => value * 10 ** ((-8 * t) / n)),
  sparse: (random, n) => random.normals(n).map((value, t) => (t === 0 || random.uniform() < 0.1 ? value : 0)),
  "stretches of every loudness": (random, n) => {
    let loudness = 1;
    return random.normals(n).map((value, t) => {
      if (t > 0 && random.uniform() < 0.05) loudness = random.pick([0, 1e-6, 1e-5, 1e-3, 1, 3]);
      return loudness * value;
    });
  },
};

for (const [name, make] of Object.entries(SIGNALS)) {
  test(`the pruned search for variance changes equals the exhaustive one: ${name}`, () => {
    const random = seeded(5);
    for (let trial = 0; trial < 25; trial++) {
      const values = make(random, random.integer(12, 160));
      const shortest = random.integer(1, 6);
      const changes = Math.min(8, Math.floor(values.length / shortest) - 1);
      const expected = exhaustiveCosts(values, changes, shortest);
      // Running sums hold a segment near the floor to only a few digits.
      const tolerance = /decaying|loudness/.test(name) ? 5e-3 : 1e-5;
      for (const [k, cost] of varianceChangeCosts(values, changes, shortest).entries()) {
        assert.ok(Math.abs(cost - expected[k]) < tolerance, `trial ${trial}, ${k} changes: ${cost} for ${expected[k]}`);
      }
    }
  });
}

test("total-variation denoising shrinks a step by the penalty over the length of each side", () => {
  const values = Float64Array.from({ length: 50 }, (_, t) => (t < 10 ? 0 : 5));
  const [{ fit }, flat] = denoiseTotalVariation(values, [4, 41]);
  assert.ok(fit.every((value, t) => Math.abs(value - (t < 10 ? 0.4 : 4.9)) < 1e-3));
  assert.equal(flatteningPenalty(values), 40);
  assert.ok(flat.fit.every((value) => Math.abs(value - 4) < 1e-2));
});

test("a total-variation fit does not depend on the penalty that is solved beside it", () => {
  const values = seeded(6).autoregressive(300);
  const [alone] = denoiseTotalVariation(values, [3]);
  for (const other of [0, 0.01, 1000]) assert.deepEqual(denoiseTotalVariation(values, [other, 3])[1], alone);
});
