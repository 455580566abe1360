import assert from "node:assert/strict";
import { test } from "node:test";
import { kendall, pearson, spearman } from "../../numerics/correlation.js";
import { LaggedTable } from "../../numerics/information/binned.js";
import { kraskovInformation } from "../../numerics/information/kraskov.js";
import { marginalCounts } from "../../numerics/information/marginal-counts.js";
import { LaggedCorrelation, Stretches } from "../../numerics/lagged-products.js";
import { countInDiscs } from "../../numerics/neighbours/disc-counts.js";
import { sortOrder } from "../../numerics/order.js";
import { seeded } from "../support/random.js";

const close = (actual: number, expected: number, tolerance = 1e-10) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
const axisOf = (values: Float64Array) => ({ values, order: sortOrder(values) });

/** Smooth, heavy-tailed, finely and coarsely quantised, and constant samples. */
const SHAPES = [
  (x: number) => x,
  (x: number) => x ** 5,
  (x: number) => Math.round(10 * x) / 10,
  (x: number) => Math.round(x),
  () => 1,
];

function* samples(lengths: number[], columns: number) {
  let seed = 1;
  for (const n of lengths) {
    for (const first of SHAPES) {
      for (const rest of SHAPES) {
        yield Array.from({ length: columns }, (_, i) =>
          seeded(seed++)
            .normals(n)
            .map(i === 0 ? first : rest),
        );
      }
    }
  }
}

test("Pearson's and Spearman's coefficients hold at any scale and are NaN for a constant", () => {
  const [x, y] = [Float64Array.of(1, 2, 3, 4), Float64Array.of(1, 3, 2, 10)];
  for (const scale of [1, 1e200, 1e-200])
    close(
      pearson(
        x.map((value) => value * scale),
        y,
      ),
      13 / Math.sqrt(250),
    );
  close(spearman(x, y), 0.8);
  assert.ok(Number.isNaN(pearson(x.subarray(1), Float64Array.of(0.1, 0.1, 0.1))));
});

test("Kendall's tau-b matches a count of all pairs, and its exact p-value a count of permutations", () => {
  for (const [x, y] of samples([9, 60], 2)) {
    let [score, untiedX, untiedY] = [0, 0, 0];
    for (let i = 0; i < x.length; i++) {
      for (let j = 0; j < i; j++) {
        score += Math.sign(x[i] - x[j]) * Math.sign(y[i] - y[j]);
        untiedX += Number(x[i] !== x[j]);
        untiedY += Number(y[i] !== y[j]);
      }
    }
    if (untiedX * untiedY === 0) assert.ok(Number.isNaN(kendall(x, y).coefficient));
    else close(kendall(x, y).coefficient, score / Math.sqrt(untiedX * untiedY));
  }
  // Of the 120 orders of five, 1 + 4 + 9 have at most two inversions.
  close(kendall(Float64Array.of(1, 2, 3, 4, 5), Float64Array.of(2, 1, 3, 5, 4)).pValue, (2 * 14) / 120);
});

test("lagged correlations match Pearson's at every lag, also once an outlier has left the overlap", () => {
  for (const [x, y] of samples([120], 2)) {
    y[30] += 1e9;
    const correlation = new LaggedCorrelation(new Stretches(x, "heads"), new Stretches(y, "tails"));
    for (let lag = 0; lag < x.length; lag++) {
      const expected = pearson(x.subarray(0, x.length - lag), y.subarray(lag));
      if (Number.isNaN(expected)) assert.ok(Number.isNaN(correlation.at(lag)));
      else close(correlation.at(lag), expected, 1e-9);
    }
  }
});

function countsByDefinition(u: Float64Array[], v: Float64Array, k: number, isBox: boolean) {
  const counts = Array.from(v, (_, i) => {
    const others = Array.from(v, (_, j) => [Math.max(...u.map((a) => Math.abs(a[i] - a[j]))), Math.abs(v[i] - v[j])]);
    others.splice(i, 1);
    const nearest = others.sort((a, b) => Math.max(...a) - Math.max(...b)).slice(0, k);
    return [0, 1].map((side) => {
      const radius = Math.max(...(isBox ? nearest.map((gaps) => gaps[side]) : nearest[k - 1]));
      return others.filter((gaps) => (isBox ? gaps[side] <= radius : gaps[side] < radius)).length;
    });
  });
  return [0, 1].map((side) => counts.map((both) => both[side]));
}

for (const [columns, k] of [
  [2, 4],
  [2, 2],
  [3, 4],
]) {
  test(`Kraskov's counts match the definition, ties included, for ${columns} coordinates and k = ${k}`, () => {
    for (const [v, ...u] of samples([5, 6, 45], columns)) {
      for (const shape of ["square", "box"] as const) {
        const counts = marginalCounts(u.map(axisOf), axisOf(v), k, shape).map((side) => Array.from(side));
        assert.deepEqual(counts, countsByDefinition(u, v, k, shape === "box"));
      }
    }
  });
}

test("both Kraskov estimates recover the information of correlated Gaussians", () => {
  const x = seeded(1).normals(5000);
  const y = seeded(2)
    .normals(5000)
    .map((noise, i) => 0.8 * x[i] + 0.6 * noise);
  for (const variant of ["kraskov1", "kraskov2"] as const) {
    close(kraskovInformation([axisOf(x)], axisOf(y), variant, 4), -Math.log(0.6), 0.04);
  }
});

test("binned information is the corrected entropy for a copy, however many bins are empty", () => {
  const order = sortOrder(Float64Array.from({ length: 40 }, (_, t) => t % 4));
  for (const emptyBins of [0, 146, 1]) {
    const table = new LaggedTable(order, [10, 20, ...new Array(emptyBins).fill(20), 30, 40]);
    close(table.informationAt(4), Math.log(4) + 3 / 72);
  }
});

test("stepping the table from lag to lag, and moving its edges, gives what filling it afresh does", () => {
  const endsAt = (lag: number, shift: number) =>
    [20, 90, 90, 200].map((end) => end + ((shift * (lag >> 3)) % 100)).concat(300);
  for (const noise of [0, 0.05, 5]) {
    const order = sortOrder(
      seeded(3)
        .normals(300)
        .map((draw, t) => Math.sin(t / 19 + noise * draw)),
    );
    const table = new LaggedTable(order, endsAt(0, 0));
    const curve = Array.from(order, (_, lag) => {
      table.rebin(endsAt(lag, 83), endsAt(lag, 7));
      return table.informationAt(lag);
    });
    for (const [lag, information] of curve.entries()) {
      close(information, new LaggedTable(order, endsAt(lag, 83), endsAt(lag, 7)).informationAt(lag));
    }
  }
});

test("disc counts match a comparison of all pairs, points on the rim included", () => {
  for (const [u, v] of samples([1, 7, 120], 2)) {
    for (const radius of [0.1, 1, 5]) {
      const expected = u.map(
        (_, i) => u.filter((_, j) => j !== i && (u[j] - u[i]) ** 2 + (v[j] - v[i]) ** 2 <= radius * radius).length,
      );
      assert.deepEqual(countInDiscs(u, v, radius), expected);
    }
  }
});
