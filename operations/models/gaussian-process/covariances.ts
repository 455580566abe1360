/** The smooth parts of the covariance functions (Rasmussen and Williams 2006, chapter 4), in log-hyperparameters. */
import { z } from "zod";
import { formatArgument } from "../../../core/call-format.js";
import type { Argument } from "../../../core/call-syntax.js";

/** e to a lower power counts as zero: it changes no result, and would lead to slow subnormal arithmetic. */
const LEAST_EXPONENT = -100;
const LOG_TENTH = Math.log(0.1);

export interface Covariance {
  /** What each hyperparameter is the logarithm of. The last is the white noise, which is no part of `evaluate`. */
  readonly hyperparameters: readonly string[];
  /** From the mean spacing and the span of the training times. */
  start(spacing: number, span: number): number[];
  /** Writes the covariance at each distance and, if asked, its derivative by each hyperparameter but the last. */
  evaluate(logs: Float64Array, distances: Float64Array, values: Float64Array, slopes?: readonly Float64Array[]): void;
}

function decay(exponent: number): number {
  return exponent < LEAST_EXPONENT ? 0 : Math.exp(exponent);
}

const NOISE = "the standard deviation of the process's white noise";

export const squaredExponential: Covariance = {
  hyperparameters: ["the length scale", "the amplitude", NOISE],
  start: (spacing) => [Math.log(spacing), 0, LOG_TENTH],
  evaluate(logs, distances, values, slopes) {
    const length = Math.exp(logs[0]);
    const power = Math.exp(2 * logs[1]);
    for (let i = 0; i < distances.length; i++) {
      const scaled = distances[i] / length;
      values[i] = power * decay(-0.5 * scaled * scaled);
      if (!slopes) continue;
      slopes[0][i] = values[i] * scaled * scaled;
      slopes[1][i] = 2 * values[i];
    }
  },
};

const withPeriodic: Covariance = {
  hyperparameters: [
    "the length scale of the squared-exponential part",
    "the amplitude of the squared-exponential part",
    "the smoothness of the periodic part",
    "the period",
    "the amplitude of the periodic part",
    NOISE,
  ],
  start: (spacing, span) => [Math.log(spacing), 0, Math.log(spacing), Math.log(span / 10), 0, LOG_TENTH],
  evaluate(logs, distances, values, slopes) {
    squaredExponential.evaluate(logs, distances, values, slopes);
    const sharpness = 2 / Math.exp(2 * logs[2]);
    const period = Math.exp(logs[3]);
    const power = Math.exp(2 * logs[4]);
    for (let i = 0; i < distances.length; i++) {
      const angle = (Math.PI * distances[i]) / period;
      const sine = Math.sin(angle);
      const exponent = sharpness * sine * sine;
      const value = power * decay(-exponent);
      values[i] += value;
      if (!slopes) continue;
      slopes[2][i] = 2 * value * exponent;
      slopes[3][i] = 2 * value * sharpness * sine * Math.cos(angle) * angle;
      slopes[4][i] = 2 * value;
    }
  },
};

const matern: Covariance = {
  hyperparameters: squaredExponential.hyperparameters,
  // As in hctsa, amplitude and noise start the other way round from the other covariances.
  start: () => [0, LOG_TENTH, 0],
  evaluate(logs, distances, values, slopes) {
    const rate = Math.sqrt(3) / Math.exp(logs[0]);
    const power = Math.exp(2 * logs[1]);
    for (let i = 0; i < distances.length; i++) {
      const scaled = rate * distances[i];
      const tail = power * decay(-scaled);
      values[i] = (1 + scaled) * tail;
      if (!slopes) continue;
      slopes[0][i] = tail * scaled * scaled;
      slopes[1][i] = 2 * values[i];
    }
  },
};

const rationalQuadratic: Covariance = {
  hyperparameters: [
    "the length scale",
    "the amplitude",
    "the shape (small for a wide mixture of length scales)",
    NOISE,
  ],
  start: (spacing) => [Math.log(spacing), 0, 0, LOG_TENTH],
  evaluate(logs, distances, values, slopes) {
    const shape = Math.exp(logs[2]);
    const rate = 1 / (2 * shape * Math.exp(2 * logs[0]));
    const power = Math.exp(2 * logs[1]);
    for (let i = 0; i < distances.length; i++) {
      const scaled = rate * distances[i] * distances[i];
      const logBase = Math.log1p(scaled);
      values[i] = power * decay(-shape * logBase);
      if (!slopes) continue;
      const share = scaled / (1 + scaled);
      slopes[0][i] = 2 * values[i] * shape * share;
      slopes[1][i] = 2 * values[i];
      slopes[2][i] = values[i] * shape * (share - logBase);
    }
  },
};

/** The sums that are implemented, by their name in labels, with the terms that a call lists before the noise. */
const SUMS = {
  covSEiso: { terms: ["covSEiso"], covariance: squaredExponential },
  covSEiso_covPeriodic: { terms: ["covSEiso", "covPeriodic"], covariance: withPeriodic },
  covMaterniso3: { terms: [["covMaterniso", 3]], covariance: matern },
  covRQiso: { terms: ["covRQiso"], covariance: rationalQuadratic },
};

export type CovarianceName = keyof typeof SUMS;

/** The covariance as a call spells it. */
export function covarianceArgument(name: CovarianceName): Argument {
  return ["covSum", [...SUMS[name].terms, "covNoise"]];
}

/** Accepts the named covariances. */
export function covarianceParameter(...names: CovarianceName[]): z.ZodType<Covariance> {
  const bySpelling = new Map(names.map((name) => [formatArgument(covarianceArgument(name)), SUMS[name].covariance]));
  const accepted = [...bySpelling.keys()].join(" or ");
  return z
    .custom<Argument>((value) => Array.isArray(value) && bySpelling.has(formatArgument(value)), `accepted: ${accepted}`)
    .describe(accepted)
    .transform((value) => bySpelling.get(formatArgument(value)) as Covariance);
}
