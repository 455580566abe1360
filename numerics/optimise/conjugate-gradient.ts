/** Polak–Ribière conjugate gradients with a strong-Wolfe line search, on a budget of evaluations. */
import { dot } from "../linalg/matrix.js";
import { allFinite } from "../summaries.js";

const SUFFICIENT_DECREASE = 0.05;
const SUFFICIENT_FLATTENING = 0.1;
const MAX_TRIALS = 20;
const FLAT_GRADIENT = 1e-5;

/** Returns the value at the point and writes the gradient there. NaN rejects the point. */
export type Differentiable = (point: Float64Array, gradient: Float64Array) => number;

/** A point on a search line, with the objective's value and slope. */
interface Trial {
  readonly step: number;
  readonly value: number;
  readonly slope: number;
}

/** The point where the search ends. That may be short of a minimum, so every rule here is part of the result. */
export function minimiseConjugateGradient(
  objective: Differentiable,
  start: Float64Array,
  evaluations: number,
): Float64Array {
  const search = new LineSearch(objective, start, evaluations);
  const { gradient, direction } = search;
  const previous = gradient.slice();
  let step = search.turnDownhill();
  for (let failures = 0; failures < 2 && search.canContinue(); ) {
    previous.set(gradient);
    const previousSlope = dot(gradient, direction);
    const taken = search.run(step);
    if (taken === undefined) {
      failures++;
      step = search.turnDownhill();
      continue;
    }
    failures = 0;
    const momentum = (dot(gradient, gradient) - dot(gradient, previous)) / dot(previous, previous);
    for (let i = 0; i < direction.length; i++) direction[i] = momentum * direction[i] - gradient[i];
    if (dot(gradient, direction) > 0) search.turnDownhill();
    step = taken * Math.min(10, previousSlope / dot(gradient, direction));
  }
  return search.point;
}

/** The current point and direction, and the search that moves the point along it. */
class LineSearch {
  readonly point: Float64Array;
  readonly gradient: Float64Array;
  readonly direction: Float64Array;
  readonly #objective: Differentiable;
  readonly #origin: Float64Array;
  readonly #trialPoint: Float64Array;
  readonly #trialGradient: Float64Array;
  #value: number;
  #evaluationsLeft: number;

  constructor(objective: Differentiable, start: Float64Array, evaluations: number) {
    this.point = start.slice();
    this.gradient = new Float64Array(start.length);
    this.direction = new Float64Array(start.length);
    this.#objective = objective;
    this.#origin = new Float64Array(start.length);
    this.#trialPoint = new Float64Array(start.length);
    this.#trialGradient = new Float64Array(start.length);
    this.#value = objective(this.point, this.gradient);
    this.#evaluationsLeft = evaluations - 1;
  }

  canContinue(): boolean {
    const isSloped = this.gradient.some((slope) => Math.abs(slope) > FLAT_GRADIENT);
    return this.#evaluationsLeft > 0 && Number.isFinite(this.#value) && isSloped;
  }

  /** Takes the direction of steepest descent, and returns the first step to try along it. */
  turnDownhill(): number {
    for (let i = 0; i < this.direction.length; i++) this.direction[i] = -this.gradient[i];
    return 1 / (1 + dot(this.gradient, this.gradient));
  }

  /** The accepted step; or undefined, after moving to the lowest trial, if none is accepted. */
  run(firstStep: number): number | undefined {
    this.#origin.set(this.point);
    const start: Trial = { step: 0, value: this.#value, slope: dot(this.gradient, this.direction) };
    let near = start;
    let overshoot: Trial | undefined;
    let step = firstStep;
    for (let trials = 0; trials < MAX_TRIALS && this.#evaluationsLeft > 0; trials++) {
      const trial = this.#evaluate(step);
      if (trial === undefined) {
        if (overshoot) break;
        step /= 2;
        continue;
      }
      const isLow = trial.value < start.value + SUFFICIENT_DECREASE * step * start.slope;
      const isAccepted = isLow && Math.abs(trial.slope) < SUFFICIENT_FLATTENING * Math.abs(start.slope);
      if (isAccepted || trial.value < this.#value) this.#moveTo(trial);
      if (isAccepted) return step;
      if (!isLow || trial.slope > 0) overshoot = trial;
      else if (overshoot) near = trial;
      step = overshoot ? interpolate(near, overshoot, start.value) : extrapolate(start, trial);
    }
    return undefined;
  }

  #evaluate(step: number): Trial | undefined {
    for (let i = 0; i < this.point.length; i++) this.#trialPoint[i] = this.#origin[i] + step * this.direction[i];
    this.#evaluationsLeft--;
    const value = this.#objective(this.#trialPoint, this.#trialGradient);
    if (!Number.isFinite(value) || !allFinite(this.#trialGradient)) return undefined;
    return { step, value, slope: dot(this.#trialGradient, this.direction) };
  }

  #moveTo(latest: Trial): void {
    this.point.set(this.#trialPoint);
    this.gradient.set(this.#trialGradient);
    this.#value = latest.value;
  }
}

function extrapolate(start: Trial, latest: Trial): number {
  const { step } = latest;
  const minimum = toCubicMinimum(start, latest);
  return minimum >= 0 ? Math.min(Math.max(minimum, 1.1 * step), 3 * step) : 3 * step;
}

function interpolate(near: Trial, far: Trial, startValue: number): number {
  const width = far.step - near.step;
  const distance =
    far.value > startValue
      ? (-near.slope * width * width) / (2 * (far.value - near.value - near.slope * width))
      : toCubicMinimum(near, far);
  return near.step + (Number.isFinite(distance) ? Math.min(Math.max(distance, 0.1 * width), 0.9 * width) : width / 2);
}

/** From the near trial to the minimum of the cubic through both values and slopes; NaN if it has none. */
function toCubicMinimum(near: Trial, far: Trial): number {
  const width = far.step - near.step;
  const cubic = (6 * (near.value - far.value)) / width + 3 * (near.slope + far.slope);
  const quadratic = 3 * (far.value - near.value) - (2 * near.slope + far.slope) * width;
  const descent = -near.slope * width * width;
  return descent / (quadratic + Math.sqrt(quadratic * quadratic + cubic * descent));
}
