import { dot, Matrix } from "../linalg/matrix.js";
import { solve } from "../linalg/solve.js";
import { argMin } from "../summaries.js";
import { tabulate } from "../vectors.js";

/** Rounding could make the method cycle at a degenerate corner; every iterate is feasible, so it may stop there. */
const MAX_PIVOTS = 100;

/** normal·x ≥ bound. */
export interface LinearConstraint {
  readonly normal: Float64Array;
  readonly bound: number;
}

export interface ConstrainedMaximum {
  readonly point: Float64Array;
  /** The indices of the constraints that hold as equalities. */
  readonly active: readonly number[];
}

/** Maximises gᵀx − ½·xᵀHx, for positive definite H, by an active-set method. The origin must be feasible. */
export function maximiseQuadratic(
  gradient: Float64Array,
  curvature: Matrix,
  constraints: readonly LinearConstraint[],
): ConstrainedMaximum {
  const size = gradient.length;
  const scales = curvature.diagonal().map((entry) => 1 / Math.sqrt(entry));
  const scaled = (vector: Float64Array): Float64Array => vector.map((entry, i) => entry * scales[i]);
  const unitCurvature = Matrix.tabulate(size, size, (i, j) => curvature.get(i, j) * scales[i] * scales[j]);
  const unitGradient = scaled(gradient);
  const limits = constraints.map(({ normal, bound }) => ({ normal: scaled(normal), bound }));
  const point = new Float64Array(size);
  const active: number[] = [];
  for (let pivot = 0; pivot < MAX_PIVOTS; pivot++) {
    const solution = maximumOnFace(
      unitGradient,
      unitCurvature,
      active.map((k) => limits[k]),
    );
    const step = point.map((entry, i) => solution[i] - entry);
    const { share, blocker } = feasibleShare(point, step, limits, active);
    for (let i = 0; i < size; i++) point[i] += share * step[i];
    if (blocker >= 0) {
      active.push(blocker);
      continue;
    }
    const multipliers = solution.subarray(size);
    const weakest = argMin(multipliers);
    if (weakest < 0 || multipliers[weakest] >= 0) break;
    active.splice(weakest, 1);
  }
  return { point: scaled(point), active };
}

/** The maximum with the given constraints as equalities, followed by their Lagrange multipliers. */
function maximumOnFace(gradient: Float64Array, curvature: Matrix, face: readonly LinearConstraint[]): Float64Array {
  const size = gradient.length;
  const system = Matrix.tabulate(size + face.length, size + face.length, (i, j) => {
    if (i < size) return j < size ? curvature.get(i, j) : -face[j - size].normal[i];
    return j < size ? face[i - size].normal[j] : 0;
  });
  return solve(
    system,
    tabulate(system.rows, (i) => (i < size ? gradient[i] : face[i - size].bound)),
  );
}

/** How much of the step can be taken, and the constraint that stops it (−1 for none). */
function feasibleShare(
  point: Float64Array,
  step: Float64Array,
  constraints: readonly LinearConstraint[],
  active: readonly number[],
): { share: number; blocker: number } {
  let share = 1;
  let blocker = -1;
  for (const [k, { normal, bound }] of constraints.entries()) {
    const approach = -dot(normal, step);
    if (active.includes(k) || !(approach > 0)) continue;
    const reach = Math.max(0, dot(normal, point) - bound) / approach;
    if (reach >= share) continue;
    share = reach;
    blocker = k;
  }
  return { share, blocker };
}
