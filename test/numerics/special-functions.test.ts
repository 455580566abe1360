import assert from "node:assert/strict";
import { test } from "node:test";
import { binomialCdf, chiSquareUpperTail, fUpperTail, studentTwoSided } from "../../numerics/distributions.js";
import { ksPValue } from "../../numerics/hypothesis/kolmogorov-smirnov.js";
import { incompleteBeta, logBeta } from "../../numerics/special/beta.js";
import { digamma, logGamma, lowerGamma, trigamma, upperGamma } from "../../numerics/special/gamma.js";

// The expected values are SciPy's.
const CASES = [
  [logGamma, [0.01], 4.599479878042022],
  [logGamma, [3.5], 1.2009736023470743],
  [logGamma, [200], 857.9336698258575],
  [digamma, [0.1], -10.423754940411076],
  [digamma, [7], 1.872784335098467],
  [digamma, [10000.0], 9.21029037114285],
  [trigamma, [0.1], 101.43329915079275],
  [trigamma, [40], 0.025315103841291032],
  [logBeta, [0.5, 3], 0.06453852113757096],
  [logBeta, [400, 9], -43.407947186751926],
  [lowerGamma, [0.3, 0.01], 0.27924099635901484],
  [lowerGamma, [50, 20], 1.2458926079719434e-8],
  [lowerGamma, [90000.0, 89500], 0.04759323300236499],
  [lowerGamma, [1000000.0, 999000], 0.15865521357430365],
  [upperGamma, [2, 9], 0.0012340980408667957],
  [upperGamma, [1000000.0, 1003000], 0.0013617406462175913],
  [incompleteBeta, [0.2, 0.5, 0.5], 0.29516723530086664],
  [incompleteBeta, [0.9, 30, 2], 0.1695646331008652],
  [incompleteBeta, [0.49, 3000, 3000], 0.06065676352980608],
  [chiSquareUpperTail, [3, 1], 0.08326451666355042],
  [chiSquareUpperTail, [1300, 20], 2.958624056214821e-263],
  [studentTwoSided, [-0.01, 5], 0.9924080180425818],
  [studentTwoSided, [30, 998], 1.8203079011545322e-141],
  [fUpperTail, [2.5, 3, 40], 0.07325435201794978],
  [fUpperTail, [90, 10, 500], 4.738280088874718e-105],
  [binomialCdf, [3, 20, 0.5], 0.0012884140014648438],
  [binomialCdf, [0, 99, 0.5], 1.5777218104420236e-30],
  [ksPValue, [0.7, 1], 0.6000000000000001],
  [ksPValue, [0.4, 3], 0.5946666666666665],
  [ksPValue, [0.274, 10], 0.3715203845434957],
  [ksPValue, [0.2, 51], 0.029000413619265197],
  [ksPValue, [0.05, 140], 0.8576480297656114],
  [ksPValue, [0.15, 139], 0.0033999069984010214],
] as const;

test("special functions and tail probabilities keep ten digits, far tails included", () => {
  for (const [routine, args, expected] of CASES) {
    const actual = (routine as (...args: number[]) => number)(...args);
    assert.ok(Math.abs(actual / expected - 1) < 1e-10, `${routine.name}(${args}) = ${actual}, not ${expected}`);
  }
});

test("tails are exact at the ends of their range", () => {
  assert.deepEqual(
    [0, Infinity, NaN].map((x) => chiSquareUpperTail(x, 3)),
    [1, 0, NaN],
  );
  assert.deepEqual(
    [0, -Infinity, NaN].map((x) => studentTwoSided(x, 3)),
    [1, 0, NaN],
  );
});
