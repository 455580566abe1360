import { studentTwoSided } from "./distributions.js";
import { pow } from "./powers.js";
import { logBeta } from "./special/beta.js";
import { normalQuantile } from "./special/normal.js";

/** The t with P(|T| ≥ t) = level. The tail is convex, so Newton's steps rise steadily to it from the normal value. */
export function studentCriticalValue(level: number, freedom: number): number {
  const height = Math.exp(-logBeta(freedom / 2, 0.5)) / Math.sqrt(freedom);
  let t = -normalQuantile(level / 2);
  for (let round = 0; round < 200; round++) {
    const density = height * pow(1 + (t * t) / freedom, -(freedom + 1) / 2);
    const step = (studentTwoSided(t, freedom) - level) / (2 * density);
    t += step;
    if (!(step > 1e-10 * t)) break;
  }
  return t;
}
