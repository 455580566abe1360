import assert from "node:assert/strict";
import { test } from "node:test";
import { Series } from "../../core/series.js";
import { cholesky, solveLowerInPlace } from "../../numerics/linalg/cholesky.js";
import { dot, Matrix } from "../../numerics/linalg/matrix.js";
import { mean, sum, zScore } from "../../numerics/summaries.js";
import { sequence, tabulate } from "../../numerics/vectors.js";
import { arModes } from "../../operations/models/ar-modes.js";
import { armaModel } from "../../operations/models/arma-model.js";
import { garchModel } from "../../operations/models/garch-model.js";
import { garchOrders } from "../../operations/models/garch-orders.js";
import { covarianceArgument, covarianceParameter } from "../../operations/models/gaussian-process/covariances.js";
import { longObjective } from "../../operations/models/gaussian-process/long-likelihood.js";
import { gaussianProcessHyperparameters } from "../../operations/models/gaussian-process-hyperparameters.js";
import { hiddenMarkovFit } from "../../operations/models/hidden-markov-fit.js";
import { stateSpaceMatrices } from "../../operations/models/state-space-model.js";
import { seeded } from "../support/random.js";

const run = (operation, values, ...args) =>
  operation.compute(new Series(zScore(values)), ...operation.parameters.parse(args));

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

/** With the usual signs: y(t) = Σ ar·y(t−i) + e(t) + Σ ma·e(t−j). */
function simulateArma(seed, length, ar, ma) {
  const noise = seeded(seed).normals(length);
  const values = noise.slice();
  const past = (weights, source, t) =>
    weights.reduce((total, weight, i) => total + weight * (source[t - 1 - i] ?? 0), 0);
  for (let t = 0; t < length; t++) values[t] += past(ar, values, t) + past(ma, noise, t);
  return values;
}

function simulateGarch(seed, { memory, reaction, leverage = 0, freedom = 0 }) {
  const random = seeded(seed);
  const student = () => random.normal() * Math.sqrt((freedom - 2) / sum(tabulate(freedom, () => random.normal() ** 2)));
  let variance = 1;
  return tabulate(12_000, () => {
    const value = Math.sqrt(variance) * (freedom ? student() : random.normal());
    variance =
      1 - memory - reaction - leverage / 2 + memory * variance + (reaction + (value < 0 ? leverage : 0)) * value ** 2;
    return value;
  });
}

function squaredExponentialFactor(times, lengthScale, noise) {
  const covariance = (i, j) => Math.exp(-0.5 * ((times[i] - times[j]) / lengthScale) ** 2) + (i === j ? noise : 0);
  return cholesky(Matrix.tabulate(times.length, times.length, covariance));
}

test("MF_armax recovers the coefficients of ARMA processes, and their standard errors", () => {
  const first = run(armaModel, simulateArma(1, 8000, [0.7], [0.4]), [1, 1], 0.5, 1);
  assertNear(first.AR_1, -0.7, 0.03);
  assertNear(first.MA_1, 0.4, 0.035);
  const asymptotic = (coefficient) => (Math.sqrt((1 - coefficient ** 2) / 8000) * (1 + 0.7 * 0.4)) / (0.7 + 0.4);
  assertNear(first.maxda / asymptotic(0.7), 1, 0.05);
  assertNear(first.maxdc / asymptotic(0.4), 1, 0.05);
  assertNear(first.ac1, 0, 0.05);
  const second = run(armaModel, simulateArma(2, 8000, [1.1, -0.6], [0.5, 0.3]), [2, 2], 0.5, 1);
  for (const [field, truth] of Object.entries({ AR_1: -1.1, AR_2: 0.6, MA_1: 0.5, MA_2: 0.3 }))
    assertNear(second[field], truth, 0.05);
});

test("MF_StateSpace_n4sid recovers the poles and the impulse response of an ARMA process", () => {
  const { A_1, A_2, A_3, A_4, c_1, c_2, k_1, k_2 } = run(
    stateSpaceMatrices,
    simulateArma(3, 8000, [1.1, -0.6], [0.5]),
    2,
    0.5,
    1,
  );
  assertNear(A_1 + A_4, 1.1, 0.04);
  assertNear(A_1 * A_4 - A_2 * A_3, 0.6, 0.04);
  assertNear(c_1 * k_1 + c_2 * k_2, 1.1 + 0.5, 0.04);
});

test("MF_arfit recovers the period and damping time of a noisy oscillator", () => {
  const radius = Math.exp(-1 / 10);
  const modes = run(
    arModes,
    simulateArma(4, 8000, [2 * radius * Math.cos((2 * Math.PI) / 12), -(radius ** 2)], []),
    1,
    8,
    "sbc",
  );
  assertNear(modes.meanper, 12, 0.3);
  assertNear(modes.meantau, 10, 1.5);
});

test("MF_GARCHfit recovers the coefficients of a GARCH process, and MF_GARCHcompare its orders", () => {
  // One estimate of the memory has a standard error of about 0.02, so the mean of several is judged.
  const samples = [5, 6, 7, 8, 9, 10].map((seed) => simulateGarch(seed, { memory: 0.7, reaction: 0.15 }));
  const fits = samples.map((values) => run(garchModel, values, "ar", 1, 1));
  for (const [field, truth] of Object.entries({ GARCH_1: 0.7, ARCH_1: 0.15, constant: 0.15, summaryexitflag: 1 })) {
    assertNear(mean(Float64Array.from(fits, (fit) => fit[field])), truth, 0.025);
  }
  const { bestpBIC, bestqBIC } = run(garchOrders, samples[0], "ar", [1, 2, 3], [1, 2, 3]);
  assert.deepEqual([bestpBIC, bestqBIC], [1, 1]);
});

test("MF_GARCHfit recovers leverage and degrees of freedom", () => {
  const asymmetric = simulateGarch(6, { memory: 0.7, reaction: 0.05, leverage: 0.2 });
  assertNear(run(garchModel, asymmetric, "ar", 1, 1, "default", "gjr", "gaussian").leverage, 0.2, 0.04);
  const heavyTailed = simulateGarch(7, { memory: 0.7, reaction: 0.15, freedom: 6 });
  assertNear(run(garchModel, heavyTailed, "ar", 1, 1, "default", "garch", "t").distDoF, 6, 0.9);
});

test("MF_GP_Hyperparameters recovers the length scale of a Gaussian process", () => {
  for (const lengthScale of [2, 5, 12]) {
    const factor = squaredExponentialFactor(sequence(1, 200), lengthScale, 0.01);
    const fitted = tabulate(4, (seed) => {
      const values = factor.timesVector(seeded(seed).normals(200));
      return run(gaussianProcessHyperparameters, values, covarianceArgument("covSEiso"), 1, 200, "first").logh1;
    });
    assertNear(mean(fitted), Math.log(lengthScale), 0.1);
  }
});

test("the covariances' derivatives match finite differences", () => {
  const distances = Float64Array.of(0, 0.7, 3);
  for (const name of ["covSEiso", "covSEiso_covPeriodic", "covMaterniso3", "covRQiso"] as const) {
    const covariance = covarianceParameter(name).parse(covarianceArgument(name));
    const logs = tabulate(covariance.hyperparameters.length, (i) => 0.5 - 0.1 * i);
    const slopes = covariance.hyperparameters.slice(1).map(() => new Float64Array(3));
    const [values, moved] = [new Float64Array(3), new Float64Array(3)];
    covariance.evaluate(logs, distances, values, slopes);
    for (const [j, slope] of slopes.entries()) {
      covariance.evaluate(
        logs.map((value, i) => value + (i === j ? 1e-7 : 0)),
        distances,
        moved,
      );
      for (let i = 0; i < 3; i++) assertNear(slope[i], (moved[i] - values[i]) / 1e-7, 1e-4);
    }
  }
});

test("the Toeplitz, banded and low-rank likelihoods equal the dense one", () => {
  const values = seeded(8).normals(300);
  for (const times of [sequence(1, 300), tabulate(300, (i) => Math.round(1 + 2.6 * i))]) {
    for (const lengthScale of [0.01, 2, 20, 40, 1e5]) {
      const factor = squaredExponentialFactor(times, lengthScale, 0.001);
      const whitened = solveLowerInPlace(factor, values.slice());
      const dense = dot(whitened, whitened) / 2 + sum(factor.diagonal().map(Math.log)) + 150 * Math.log(2 * Math.PI);
      assertNear(longObjective(Float64Array.of(Math.log(lengthScale), 0), 0.001, times, values) / dense, 1, 1e-9);
    }
  }
});

test("MF_hmm_Fit recovers the levels and persistence of a switching process", () => {
  const random = seeded(9);
  let level = 1;
  const values = tabulate(4000, () => {
    if (random.uniform() < 0.1) level = -level;
    return level + 0.5 * random.normal();
  });
  const fit = run(hiddenMarkovFit, values, 0.8, 2);
  assertNear(fit.rangeMu / Math.sqrt(fit.Cov), 4, 0.2);
  assertNear(fit.Pmeandiag, 0.9, 0.02);
});
