/** Zero-mean Gaussian-process regression on time (Rasmussen and Williams 2006). */

import { dot } from "../../../numerics/linalg/matrix.js";
import { inverseQuadraticForms } from "../../../numerics/linalg/quadratic-forms.js";
import { minimiseConjugateGradient } from "../../../numerics/optimise/conjugate-gradient.js";
import { countBelow } from "../../../numerics/order.js";
import type { Covariance } from "./covariances.js";
import { type CovarianceSystem, covarianceSystem } from "./systems.js";

const EVALUATIONS = 50;
const LEAST_OBSERVATION_NOISE = 1e-9;
const SAME_TIME = 1e-9;

export interface Forecast {
  readonly means: Float64Array;
  readonly deviations: Float64Array;
}

/** −ln of a zero-mean normal density in n dimensions, from yᵀA⁻¹y and ln det A. */
export function normalSurprise(quadraticForm: number, logDeterminant: number, n: number): number {
  return (quadraticForm + logDeterminant + n * Math.log(2 * Math.PI)) / 2;
}

/** A process whose hyperparameters are fitted, on construction, to values at increasing times. */
export class GaussianProcess {
  /** The covariance's log-hyperparameters, then the log of the observations' own noise. */
  readonly logs: Float64Array;
  /** The negative log marginal likelihood of the training values. */
  readonly objective: number;
  readonly #covariance: Covariance;
  readonly #times: Float64Array;
  readonly #values: Float64Array;
  readonly #system: CovarianceSystem;
  readonly #byDistance: Float64Array;
  readonly #slopes: Float64Array[];

  constructor(covariance: Covariance, times: Float64Array, values: Float64Array) {
    this.#covariance = covariance;
    this.#times = times;
    this.#values = values;
    this.#system = covarianceSystem(times);
    this.#byDistance = new Float64Array(this.#system.distances.length);
    this.#slopes = covariance.hyperparameters.slice(1).map(() => this.#byDistance.slice());
    const span = times[times.length - 1] - times[0];
    const start = Float64Array.of(...covariance.start(span / (times.length - 1), span), Math.log(0.1));
    this.logs = minimiseConjugateGradient((logs, gradient) => this.#evaluate(logs, gradient), start, EVALUATIONS);
    this.objective = this.#evaluate(this.logs);
  }

  /** The variance of both white noises together. */
  get noise(): number {
    return processNoise(this.logs) + observationNoise(this.logs);
  }

  /** At a training time the process's own noise has been observed, so only the observation's is left uncertain. */
  atTrainingTimes(): Forecast {
    const noise = observationNoise(this.logs);
    const { weights } = this.#system;
    return {
      means: this.#values.map((value, i) => value - noise * weights[i]),
      deviations: this.#system
        .inverseDiagonal()
        .map((entry) => Math.sqrt(Math.max(noise - noise * noise * entry, 0) + noise)),
    };
  }

  predict(targets: Float64Array): Forecast {
    const times = this.#times;
    const means = new Float64Array(targets.length);
    const distances = new Float64Array(times.length);
    const links = new Float64Array(times.length);
    const explained = inverseQuadraticForms(this.#system.factor(), targets.length, (k) => {
      for (let i = 0; i < times.length; i++) distances[i] = Math.abs(times[i] - targets[k]);
      this.#covariance.evaluate(this.logs, distances, links);
      means[k] = dot(links, this.#system.weights);
      return links;
    });
    const noise = observationNoise(this.logs);
    const priorVariance = this.#byDistance[0] - noise;
    const deviations = explained.map((variance) => Math.sqrt(Math.max(priorVariance - variance, 0) + noise));
    const observed = this.atTrainingTimes();
    for (let k = 0; k < targets.length; k++) {
      const nearest = countBelow(times, targets[k] - SAME_TIME);
      if (nearest === times.length || times[nearest] > targets[k] + SAME_TIME) continue;
      means[k] = observed.means[nearest];
      deviations[k] = observed.deviations[nearest];
    }
    return { means, deviations };
  }

  #evaluate(logs: Float64Array, gradient?: Float64Array): number {
    const system = this.#system;
    const slopes = this.#slopes;
    this.#covariance.evaluate(logs, system.distances, this.#byDistance, slopes);
    this.#byDistance[0] += processNoise(logs) + observationNoise(logs);
    const logDeterminant = system.solve(this.#byDistance, this.#values);
    if (Number.isNaN(logDeterminant)) return NaN;
    if (gradient) {
      const sensitivities = system.sensitivities();
      for (let j = 0; j < slopes.length; j++) gradient[j] = dot(sensitivities, slopes[j]) / 2;
      for (let j = slopes.length; j < logs.length; j++) gradient[j] = sensitivities[0] * Math.exp(2 * logs[j]);
    }
    return normalSurprise(dot(this.#values, system.weights), logDeterminant, this.#values.length);
  }
}

function processNoise(logs: Float64Array): number {
  return Math.exp(2 * logs[logs.length - 2]);
}

function observationNoise(logs: Float64Array): number {
  return Math.exp(2 * logs[logs.length - 1]) + LEAST_OBSERVATION_NOISE;
}
