import { sortOrder } from "../order.js";
import { pow } from "../powers.js";
import { dot, Matrix } from "./matrix.js";

const MAX_SWEEPS = 60;

/** A = Σ values[k]·left[k]·right[k]ᵀ, with one term for each column of A. */
export interface SingularValueDecomposition {
  /** Largest first. */
  readonly values: Float64Array;
  /** Unit vectors; meaningless for a singular value that is zero but for rounding. */
  readonly left: readonly Float64Array[];
  readonly right: readonly Float64Array[];
}

/** One-sided Jacobi: rotates pairs of columns until all are orthogonal. Accurate for small singular values too. */
export function singularValueDecomposition(matrix: Matrix): SingularValueDecomposition {
  const identity = Matrix.identity(matrix.columns);
  const left = Array.from({ length: matrix.columns }, (_, j) => matrix.column(j));
  const right = left.map((_, j) => identity.row(j));
  const negligible = dot(matrix.data, matrix.data) * pow(Number.EPSILON, 3);
  for (let sweep = 0, hasRotated = true; hasRotated && sweep < MAX_SWEEPS; sweep++) {
    hasRotated = false;
    for (let i = 0; i < left.length; i++) {
      for (let j = i + 1; j < left.length; j++) {
        const tangent = orthogonalisingTangent(left[i], left[j], negligible);
        if (tangent === 0) continue;
        const cosine = 1 / Math.sqrt(1 + tangent * tangent);
        rotate(left[i], left[j], cosine, cosine * tangent);
        rotate(right[i], right[j], cosine, cosine * tangent);
        hasRotated = true;
      }
    }
  }
  const lengths = Float64Array.from(left, (column) => Math.sqrt(dot(column, column)));
  const order = Array.from(sortOrder(lengths.map((length) => -length)));
  return {
    values: Float64Array.from(order, (k) => lengths[k]),
    left: order.map((k) => left[k].map((entry) => entry / (lengths[k] || 1))),
    right: order.map((k) => right[k]),
  };
}

function orthogonalisingTangent(first: Float64Array, second: Float64Array, negligible: number): number {
  const firstSquared = dot(first, first);
  const secondSquared = dot(second, second);
  const overlap = dot(first, second);
  const tolerance = 4 * Number.EPSILON * Math.sqrt(firstSquared) * Math.sqrt(secondSquared);
  if (!(Math.abs(overlap) > tolerance) || Math.min(firstSquared, secondSquared) <= negligible) return 0;
  const cotangent = (secondSquared - firstSquared) / (2 * overlap);
  return (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
}

/** Replaces (a, b) by (cosine·a − sine·b, sine·a + cosine·b). */
export function rotate(first: Float64Array, second: Float64Array, cosine: number, sine: number): void {
  for (let i = 0; i < first.length; i++) {
    const a = first[i];
    const b = second[i];
    first[i] = cosine * a - sine * b;
    second[i] = sine * a + cosine * b;
  }
}
