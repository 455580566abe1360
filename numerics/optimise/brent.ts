const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
const MAX_EVALUATIONS = 500;

export interface Minimum {
  readonly point: number;
  readonly value: number;
}

/** A local minimum in [low, high], by golden sections and parabolic steps (Brent 1973, chapter 5). */
export function minimiseBrent(
  objective: (point: number) => number,
  low: number,
  high: number,
  tolerance: number,
): Minimum {
  const evaluate = (point: number): Minimum => ({ point, value: objective(point) });
  let best = evaluate(low + GOLDEN_SHARE * (high - low));
  let second = best;
  let third = best;
  let step = 0;
  let earlierStep = 0;
  for (let evaluations = 1; evaluations < MAX_EVALUATIONS; evaluations++) {
    const middle = (low + high) / 2;
    const leastStep = 2 ** -26 * Math.abs(best.point) + tolerance / 3;
    if (Math.abs(best.point - middle) <= 2 * leastStep - (high - low) / 2) break;
    const toVertex = Math.abs(earlierStep) > leastStep ? stepToVertex(best, second, third) : NaN;
    const vertex = best.point + toVertex;
    if (Math.abs(toVertex) < Math.abs(earlierStep) / 2 && vertex > low && vertex < high) {
      earlierStep = step;
      const isNearEnd = vertex - low < 2 * leastStep || high - vertex < 2 * leastStep;
      step = isNearEnd ? (middle >= best.point ? leastStep : -leastStep) : toVertex;
    } else {
      earlierStep = (best.point >= middle ? low : high) - best.point;
      step = GOLDEN_SHARE * earlierStep;
    }
    const trial = evaluate(best.point + (step >= 0 ? 1 : -1) * Math.max(Math.abs(step), leastStep));
    if (trial.value <= best.value) {
      if (trial.point >= best.point) low = best.point;
      else high = best.point;
      third = second;
      second = best;
      best = trial;
      continue;
    }
    if (trial.point < best.point) low = trial.point;
    else high = trial.point;
    if (trial.value <= second.value || second === best) {
      third = second;
      second = trial;
    } else if (trial.value <= third.value || third === best || third === second) {
      third = trial;
    }
  }
  return best;
}

/** From the best point to the vertex of the parabola through the three; not finite if they lie on a line. */
function stepToVertex(best: Minimum, second: Minimum, third: Minimum): number {
  const near = (best.point - second.point) * (best.value - third.value);
  const far = (best.point - third.point) * (best.value - second.value);
  return ((best.point - second.point) * near - (best.point - third.point) * far) / (2 * (far - near));
}
