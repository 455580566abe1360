/** Maximum-likelihood GARCH estimates by constrained scoring. Each larger model starts from a smaller one's estimate. */
import { intermediate, type Series } from "../../../core/series.js";
import { guardedInverse } from "../../../numerics/linalg/cholesky.js";
import { dot, type Matrix } from "../../../numerics/linalg/matrix.js";
import { type LinearConstraint, maximiseQuadratic } from "../../../numerics/optimise/quadratic-programme.js";
import { definedIf } from "../../../numerics/undefined.js";
import { tabulate } from "../../../numerics/vectors.js";
import { type GarchForm, GarchLikelihood } from "./likelihood.js";

const MAX_ROUNDS = 100;
const MAX_HALVINGS = 29;
const LEAST_CONSTANT = 2e-7;
const MAX_PERSISTENCE = 1 - 2e-7;
const FREEDOM = { least: 2.1, most: 200 };
const EXIT = { outOfRounds: 0, converged: 1, stalled: 2 };

export interface GarchFit {
  readonly form: GarchForm;
  /** In the order that `GarchForm` gives. */
  readonly parameters: Float64Array;
  readonly logLikelihood: number;
  /** The same array as the smaller model's, if the estimate never moved from that start. */
  readonly variances: Float64Array;
  readonly exitFlag: number;
}

/** A constraint on the parameters. `index` names the parameter if it is a limit on one alone. */
interface Limit extends LinearConstraint {
  readonly index?: number;
}

function feasibleRegion(size: number, isStudent: boolean): Limit[] {
  const limit = (index: number, sign: number, value: number): Limit => ({
    normal: tabulate(size, (i) => (i === index ? sign : 0)),
    bound: sign * value,
    index,
  });
  const end = isStudent ? size - 1 : size;
  const limits = [limit(0, 1, LEAST_CONSTANT)];
  for (let i = 1; i < end; i++) limits.push(limit(i, 1, 0));
  limits.push({ normal: tabulate(size, (i) => (i > 0 && i < end ? -1 : 0)), bound: -MAX_PERSISTENCE });
  if (isStudent) limits.push(limit(end, 1, 1 / FREEDOM.most), limit(end, -1, 1 / FREEDOM.least));
  return limits;
}

/** The feasible point that the quadratic model of the likelihood rates best, and the first-order gain of going there. */
function scoringTarget(
  likelihood: GarchLikelihood,
  parameters: Float64Array,
  limits: readonly Limit[],
): { target: Float64Array; gain: number } {
  const { gradient, curvature } = likelihood.scores(parameters);
  for (let i = 0; i < curvature.rows; i++) curvature.set(i, i, curvature.get(i, i) * (1 + 1e-6));
  const room = limits.map(({ normal, bound }) => ({ normal, bound: Math.min(0, bound - dot(normal, parameters)) }));
  const { point: step, active } = maximiseQuadratic(gradient, curvature, room);
  const target = parameters.map((value, i) => value + step[i]);
  for (const k of active) {
    const { index, bound } = limits[k];
    if (index !== undefined) target[index] = Math.abs(bound);
  }
  return { target, gain: dot(gradient, step) };
}

/** Moves the parameters towards the target as far as pays, and returns their log-likelihood; undefined if none does. */
function backtrack(
  likelihood: GarchLikelihood,
  parameters: Float64Array,
  current: number,
  { target, gain }: { target: Float64Array; gain: number },
): number | undefined {
  for (let share = 1; share >= 2 ** -MAX_HALVINGS; share /= 2) {
    const trial = share === 1 ? target : parameters.map((value, i) => value + share * (target[i] - value));
    const value = likelihood.logLikelihood(trial);
    if (!(value >= current + (share * gain) / 4)) continue;
    parameters.set(trial);
    return value;
  }
  return undefined;
}

/** `nested` is a smaller model that the start reproduces exactly. */
function estimate(values: Float64Array, form: GarchForm, start: readonly number[], nested?: GarchFit): GarchFit {
  const likelihood = new GarchLikelihood(values, form);
  const parameters = Float64Array.from(start);
  const limits = feasibleRegion(start.length, form.isStudent ?? false);
  let logLikelihood = likelihood.logLikelihood(parameters);
  definedIf(Number.isFinite(logLikelihood), "the likelihood is not finite");
  let exitFlag = EXIT.outOfRounds;
  let moves = 0;
  for (; moves < MAX_ROUNDS; moves++) {
    const proposal = scoringTarget(likelihood, parameters, limits);
    const isFlat = proposal.gain <= 1e-8;
    const improved = isFlat ? undefined : backtrack(likelihood, parameters, logLikelihood, proposal);
    if (improved === undefined) {
      exitFlag = isFlat ? EXIT.converged : EXIT.stalled;
      break;
    }
    logLikelihood = improved;
  }
  if (nested && moves === 0) return { ...nested, form, parameters, exitFlag };
  // A stalled search leaves the variances of a rejected trial behind.
  if (exitFlag === EXIT.stalled) likelihood.logLikelihood(parameters);
  return { form, parameters, logLikelihood, variances: likelihood.variances, exitFlag };
}

/** The Gaussian GARCH model with up to three lagged variances and any number of lagged squares. */
export const garchFit: (series: Series, varianceLags: number, shockLags: number) => GarchFit = intermediate(
  (series: Series, varianceLags: number, shockLags: number): GarchFit => {
    const form = { varianceLags, shockLags };
    const fewerVariances = varianceLags > 1 ? garchFit(series, varianceLags - 1, shockLags) : undefined;
    const fewerShocks = shockLags > 1 ? garchFit(series, varianceLags, shockLags - 1) : undefined;
    if (fewerVariances && !(fewerShocks && fewerShocks.logLikelihood > fewerVariances.logLikelihood)) {
      const start = [...fewerVariances.parameters];
      start.splice(varianceLags, 0, 0);
      return estimate(series.values, form, start, fewerVariances);
    }
    return estimate(series.values, form, fewerShocks ? [...fewerShocks.parameters, 0] : [0.1, 0.8, 0.1], fewerShocks);
  },
);

/** GJR(1, 1) (Glosten, Jagannathan and Runkle 1993): ω, β, α⁺, α⁻. */
export function asymmetricFit(series: Series): GarchFit {
  const { form, parameters } = garchFit(series, 1, 1);
  const [constant, memory, reaction] = parameters;
  return estimate(series.values, { ...form, isAsymmetric: true }, [constant, memory, reaction / 2, reaction / 2]);
}

/** GARCH(1, 1) with Student's t innovations: ω, β, α, η. */
export function studentFit(series: Series): GarchFit {
  const { form, parameters } = garchFit(series, 1, 1);
  return estimate(series.values, { ...form, isStudent: true }, [...parameters, 0.1]);
}

/** The outer-product estimate of the parameters' covariance; all NaN if they are not identified. */
export function parameterCovariance(series: Series, { form, parameters }: GarchFit): Matrix {
  const likelihood = new GarchLikelihood(series.values, form);
  likelihood.logLikelihood(parameters);
  return guardedInverse(likelihood.scoreProducts(parameters));
}
