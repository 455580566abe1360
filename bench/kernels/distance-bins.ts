import { DistanceBins } from "../../numerics/neighbours/distance-bins.js";
import { evenGrid } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 3;
const CENTRES = 300;
const values = seeded(7).normals(5000);
const targets = values.subarray(DIMENSION);
const radii = evenGrid(0.3, 4, 50);

/** Adds each target's count, value and square to its shell. */
function plainFill(centre: number, bins: Float64Array): void {
  const last = radii.length - 1;
  const perUnit = last / (radii[last] - radii[0]);
  for (let j = 0; j < targets.length; j++) {
    let squared = 0;
    for (let axis = 0; axis < DIMENSION; axis++) {
      const step = values[j + axis] - values[centre + axis];
      squared += step * step;
    }
    const distance = Math.sqrt(squared);
    if (distance > radii[last]) continue;
    const nearest = Math.max(0, ((distance - radii[0]) * perUnit + 0.5) | 0);
    const at = 3 * (nearest + +(distance > radii[nearest]));
    bins[at]++;
    bins[at + 1] += targets[j];
    bins[at + 2] += targets[j] * targets[j];
  }
}

export const comparisons: KernelComparison[] = [
  {
    work: "Targets of 5,000 stretches summed in 50 shells around each of 300",
    tolerance: 0,
    plain() {
      const results = new Float64Array(3 * radii.length * CENTRES);
      for (let centre = 0; centre < CENTRES; centre++) plainFill(centre, results.subarray(3 * radii.length * centre));
      return results;
    },
    simd() {
      const results = new Float64Array(3 * radii.length * CENTRES);
      const bins = new DistanceBins(values, DIMENSION, targets, radii.length);
      bins.radii.set(radii);
      for (let centre = 0, at = 0; centre < CENTRES; centre++) {
        bins.measure(centre);
        bins.fill(-1);
        for (let shell = 0; shell < radii.length; shell++) {
          results[at++] = bins.members(shell);
          results[at++] = bins.targetSum(shell);
          results[at++] = bins.targetSquares(shell);
        }
      }
      return results;
    },
  },
];
