import assert from "node:assert/strict";
import { test } from "node:test";
import { fitLaw, LAW_FAMILIES } from "../../numerics/fit/laws.js";
import { jarqueBeraTest } from "../../numerics/hypothesis/jarque-bera.js";
import { ksDistance } from "../../numerics/hypothesis/kolmogorov-smirnov.js";
import { lillieforsPValue, lillieforsStatistic } from "../../numerics/hypothesis/lilliefors.js";
import { ljungBoxTest } from "../../numerics/hypothesis/ljung-box.js";
import { signedRankTest, signTest } from "../../numerics/hypothesis/location.js";
import { runsTest } from "../../numerics/hypothesis/runs.js";
import { RandomStream } from "../../numerics/random.js";
import { normalCdf } from "../../numerics/special/normal.js";
import { max } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";

const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} for ${expected}`);

test("the runs test equals a count over all arrangements", () => {
  const runsOf = (bits) => bits.filter((bit, i) => bit !== bits[i - 1]).length;
  const all = Array.from({ length: 2 ** 9 }, (_, code) => tabulate(9, (i) => (code >> i) & 1));
  for (let ones = 0; ones <= 9; ones++) {
    const arrangements = all.filter((bits) => bits.filter(Boolean).length === ones);
    const runs = arrangements.map(runsOf);
    arrangements.forEach((bits, i) => {
      const tail = Math.min(runs.filter((r) => r <= runs[i]).length, runs.filter((r) => r >= runs[i]).length);
      near(runsTest(bits), Math.min(1, (2 * tail) / runs.length), 1e-14);
    });
  }
});

test("the pruned search finds the largest Kolmogorov–Smirnov gap", () => {
  const random = new RandomStream(3);
  for (let n = 1; n < 300; n += 7) {
    const values = random.normals(n).map((value) => (n % 2 ? value : Math.round(4 * value) / 4));
    const levels = values.map(normalCdf).sort();
    assert.equal(ksDistance(values), max(levels.map((level, i) => Math.max((i + 1) / n - level, level - i / n))));
  }
});

test("small samples get exact sign and signed-rank p-values", () => {
  near(signTest(Float64Array.of(1, 2, 3, 4, 5, -6, 0)), 14 / 64, 1e-14);
  assert.equal(signedRankTest(Float64Array.of(-1, 2, 3, 4, 5, 0)), 4 / 32);
  assert.deepEqual([signTest(Float64Array.of(0)), signedRankTest(Float64Array.of(0))], [1, 1]);
});

test("Gaussian noise is rejected at the 10% level about one time in ten", () => {
  const random = new RandomStream(5);
  const noises = Array.from({ length: 1000 }, () => random.normals(120));
  const lilliefors = (values) => lillieforsPValue(lillieforsStatistic(values), values.length);
  for (const pValue of [jarqueBeraTest, lilliefors, signedRankTest, ljungBoxTest]) {
    near(noises.filter((noise) => pValue(noise) < 0.1).length, 100, 35);
  }
});

test("the fits recover the laws that made their samples", () => {
  const uniforms = tabulate(4000, (i) => (i + 0.5) / 4000);
  const exponentials = uniforms.map((u) => -Math.log(u));
  const cases = [
    ["ev", exponentials.map((e) => 5 + 2 * Math.log(e)), [5, 2]],
    ["wbl", exponentials.map((e) => 3 * e ** 0.25), [3, 4]],
    ["gamma", exponentials.map((e) => 7 * e), [1, 7]],
    ["rayleigh", exponentials.map((e) => 3 * Math.sqrt(2 * e)), [3]],
    ["beta", uniforms.map(Math.cbrt), [3, 1]],
  ] as const;
  for (const [family, values, truth] of cases) {
    for (const [i, value] of fitLaw(values, family).parameters.entries()) near(value / truth[i], 1, 0.003);
  }
});

test("each fitted density is the slope of its distribution function", () => {
  const values = new RandomStream(8).uniforms(200).map((u) => 0.1 + 0.8 * u * u);
  for (const family of LAW_FAMILIES) {
    const { density, cdf } = fitLaw(values, family);
    for (const x of [0.2, 0.5, 0.8]) near((cdf(x + 1e-6) - cdf(x - 1e-6)) / 2e-6, density(x), 1e-7);
  }
});
