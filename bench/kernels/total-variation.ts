import { denoiseTotalVariation } from "../../numerics/segmentation/total-variation.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const GAP_TOLERANCE = 1e-3;
const MOST_UPDATES = 61;
const MOST_STEP_TRIALS = 20;

/** A point or a direction: z, and the multipliers of its upper and its lower bound. */
interface Variables {
  readonly dual: Float64Array;
  readonly upper: Float64Array;
  readonly lower: Float64Array;
}

function variables(size: number): Variables {
  return { dual: new Float64Array(size), upper: new Float64Array(size), lower: new Float64Array(size) };
}

/** The better of two primal values, minus the dual one. */
function dualityGap(falls: Float64Array, { dual, upper, lower }: Variables, penalty: number): number {
  const n = falls.length - 1;
  let multipliers = 0;
  let variation = 0;
  let alignment = 0;
  let shiftSquares = dual[1] * dual[1];
  // wᵀA⁻¹w is the squared spread of the running sums of w = Dy − upper + lower, so no system is solved for it.
  let running = 0;
  let runningTotal = 0;
  let runningSquares = 0;
  for (let i = 1; i < n; i++) {
    const shift = dual[i + 1] - dual[i];
    shiftSquares += shift * shift;
    variation += Math.abs(falls[i] - (dual[i] - dual[i - 1]) + shift);
    alignment += falls[i] * dual[i];
    multipliers += upper[i] + lower[i];
    running += falls[i] - upper[i] + lower[i];
    runningTotal += running;
    runningSquares += running * running;
  }
  const byMultipliers = (runningSquares - (runningTotal * runningTotal) / n) / 2 + penalty * multipliers;
  return Math.min(byMultipliers, shiftSquares / 2 + penalty * variation) - (alignment - shiftSquares / 2);
}

/**
 * The forward sweep of the tridiagonal Newton system. It leaves in `direction` the swept right-hand side and the
 * reciprocal slacks, for `substitute` to finish, and returns the norm of the optimality residuals.
 */
function eliminate(
  falls: Float64Array,
  { dual, upper, lower }: Variables,
  penalty: number,
  slackness: number,
  direction: Variables,
  pivots: Float64Array,
): number {
  const { dual: swept, upper: perUpperSlack, lower: perLowerSlack } = direction;
  let pivot = 0;
  let carried = 0;
  let squares = 0;
  for (let i = 1; i < falls.length - 1; i++) {
    const upperSlack = penalty - dual[i];
    const lowerSlack = penalty + dual[i];
    const perUpper = 1 / upperSlack;
    const perLower = 1 / lowerSlack;
    const fall = falls[i] - (dual[i] - dual[i - 1]) + (dual[i + 1] - dual[i]);
    pivot = 1 / (2 + upper[i] * perUpper + lower[i] * perLower - pivot);
    carried = (fall + slackness * (perLower - perUpper) + carried) * pivot;
    const stationarity = upper[i] - lower[i] - fall;
    const upperExcess = upper[i] * upperSlack - slackness;
    const lowerExcess = lower[i] * lowerSlack - slackness;
    squares += stationarity * stationarity + upperExcess * upperExcess + lowerExcess * lowerExcess;
    pivots[i] = pivot;
    swept[i] = carried;
    perUpperSlack[i] = perUpper;
    perLowerSlack[i] = perLower;
  }
  return Math.sqrt(squares);
}

/** Finishes the Newton direction, and returns the longest step along it that keeps the multipliers positive. */
function substitute(
  { upper, lower }: Variables,
  slackness: number,
  direction: Variables,
  pivots: Float64Array,
): number {
  const { dual: dualMove, upper: upperMove, lower: lowerMove } = direction;
  let move = 0;
  let longest = 2;
  for (let i = pivots.length - 2; i >= 1; i--) {
    move = dualMove[i] + pivots[i] * move;
    const upperChange = (slackness + upper[i] * move) * upperMove[i] - upper[i];
    const lowerChange = (slackness - lower[i] * move) * lowerMove[i] - lower[i];
    if (upper[i] + longest * upperChange < 0) longest = -upper[i] / upperChange;
    if (lower[i] + longest * lowerChange < 0) longest = -lower[i] / lowerChange;
    dualMove[i] = move;
    upperMove[i] = upperChange;
    lowerMove[i] = lowerChange;
  }
  return Math.min(1, 0.99 * longest);
}

function isFeasible(dual: Float64Array, move: Float64Array, step: number, penalty: number): boolean {
  for (let i = 1; i < dual.length - 1; i++) if (!(Math.abs(dual[i] + step * move[i]) < penalty)) return false;
  return true;
}

/** Writes the point a step away to `trial`, and returns the norm of its optimality residuals. */
function tryStep(
  falls: Float64Array,
  { dual, upper, lower }: Variables,
  { dual: dualMove, upper: upperMove, lower: lowerMove }: Variables,
  step: number,
  penalty: number,
  slackness: number,
  { dual: newDual, upper: newUpper, lower: newLower }: Variables,
): number {
  let squares = 0;
  let before = 0;
  let here = dual[1] + step * dualMove[1];
  for (let i = 1; i < falls.length - 1; i++) {
    const after = dual[i + 1] + step * dualMove[i + 1];
    const upperHere = upper[i] + step * upperMove[i];
    const lowerHere = lower[i] + step * lowerMove[i];
    const stationarity = upperHere - lowerHere - (falls[i] - (here - before) + (after - here));
    const upperExcess = upperHere * (penalty - here) - slackness;
    const lowerExcess = lowerHere * (penalty + here) - slackness;
    squares += stationarity * stationarity + upperExcess * upperExcess + lowerExcess * lowerExcess;
    newDual[i] = here;
    newUpper[i] = upperHere;
    newLower[i] = lowerHere;
    before = here;
    here = after;
  }
  return Math.sqrt(squares);
}

/** Nearly minimises ½·Σ(y − x)² + penalty·Σ|Δx|. The fixed, loose tolerance leaves small ramps between the steps. */
function plainDenoise(values: Float64Array, penalty: number): Float64Array {
  const n = values.length;
  const falls = new Float64Array(n + 1);
  for (let i = 1; i < n; i++) falls[i] = values[i - 1] - values[i];
  const pivots = new Float64Array(n + 1);
  const direction = variables(n + 1);
  let [point, trial] = [variables(n + 1), variables(n + 1)];
  point.upper.fill(1);
  point.lower.fill(1);
  let barrier = 1e-10;
  let updates = 0;
  for (let step = 1; updates < MOST_UPDATES; updates++) {
    const gap = dualityGap(falls, point, penalty);
    if (gap <= GAP_TOLERANCE) break;
    if (step >= 0.2) barrier = Math.max((4 * (n - 1)) / gap, 1.2 * barrier);
    const residual = eliminate(falls, point, penalty, 1 / barrier, direction, pivots);
    step = substitute(point, 1 / barrier, direction, pivots);
    for (let trials = 1; ; trials++, step /= 2) {
      const isLast = trials === MOST_STEP_TRIALS;
      if (!isLast && !isFeasible(point.dual, direction.dual, step, penalty)) continue;
      const reached = tryStep(falls, point, direction, step, penalty, 1 / barrier, trial);
      if (isLast || reached <= (1 - 0.01 * step) * residual) break;
    }
    [point, trial] = [trial, point];
  }
  const fit = new Float64Array(n);
  for (let t = 0; t < n; t++) fit[t] = values[t] - (point.dual[t + 1] - point.dual[t]);
  return fit;
}

const signal = seeded(1).autoregressive(3000);
const PENALTIES = [5, 10, 15, 20];

export const comparisons: KernelComparison[] = [
  {
    work: "total-variation denoising of 3,000 samples at four penalties",
    tolerance: 1e-8,
    plain: () => PENALTIES.flatMap((penalty) => [...plainDenoise(signal, penalty)]),
    simd: () => denoiseTotalVariation(signal, PENALTIES).flatMap(({ fit }) => [...fit]),
  },
];
