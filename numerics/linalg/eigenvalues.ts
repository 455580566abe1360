/** Eigenvalues of a real square matrix: reduction to Hessenberg form, then Francis's double-shift QR steps. */
import { allFinite, binaryMagnitude } from "../summaries.js";
import { definedIf } from "../undefined.js";
import { makeReflector, reflect } from "./householder.js";
import { Matrix } from "./matrix.js";

const MAX_STEPS_PER_VALUE = 300;

/** In no particular order. A real value has an imaginary part of exactly 0; conjugates are neighbours. */
export interface ComplexValues {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

/** Undefined if an entry is not finite. */
export function eigenvalues(matrix: Matrix): ComplexValues {
  definedIf(allFinite(matrix.data), "the matrix is not finite");
  const unit = binaryMagnitude(matrix.data);
  const work = withoutIsolated(matrix);
  for (let i = 0; i < work.core.data.length; i++) work.core.data[i] /= unit;
  const values = { real: new Float64Array(matrix.rows), imaginary: new Float64Array(matrix.rows) };
  reduceToHessenberg(work.core);
  deflate(work.core, values);
  for (let i = 0; i < work.core.rows; i++) {
    values.real[i] *= unit;
    values.imaginary[i] *= unit;
  }
  values.real.set(work.isolated, work.core.rows);
  return values;
}

/** The roots of c₀·zⁿ + c₁·zⁿ⁻¹ + … + cₙ, as the eigenvalues of its companion matrix. Undefined if c₀ = 0. */
export function polynomialRoots(coefficients: ArrayLike<number>): ComplexValues {
  const degree = coefficients.length - 1;
  return eigenvalues(
    Matrix.tabulate(degree, degree, (i, j) => (i === 0 ? -coefficients[j + 1] / coefficients[0] : Number(i === j + 1))),
  );
}

/**
 * A row or column that is zero off the diagonal gives its eigenvalue exactly. Taking those out first matters for
 * sparse matrices, whose repeated eigenvalues the iteration would scatter by a root of the rounding error.
 */
function withoutIsolated(matrix: Matrix): { core: Matrix; isolated: number[] } {
  const kept = Array.from({ length: matrix.rows }, (_, i) => i);
  const isolated: number[] = [];
  const isIsolated = (i: number): boolean =>
    kept.every((j) => j === i || matrix.get(i, j) === 0) || kept.every((j) => j === i || matrix.get(j, i) === 0);
  for (let found = kept.findIndex(isIsolated); found >= 0; found = kept.findIndex(isIsolated)) {
    const [index] = kept.splice(found, 1);
    isolated.push(matrix.get(index, index));
  }
  if (isolated.length === 0) return { core: matrix.copy(), isolated };
  return { core: Matrix.tabulate(kept.length, kept.length, (i, j) => matrix.get(kept[i], kept[j])), isolated };
}

function reduceToHessenberg({ rows: size, data }: Matrix): void {
  const reflector = new Float64Array(size);
  const weights = new Float64Array(size);
  for (let k = 0; k + 2 < size; k++) {
    const next = k + 1;
    for (let i = next; i < size; i++) {
      reflector[i] = data[i * size + k];
      data[i * size + k] = 0;
      weights[i] = 0;
    }
    data[next * size + k] = makeReflector(reflector, next, size);
    for (let i = next; i < size; i++) for (let j = next; j < size; j++) weights[j] += reflector[i] * data[i * size + j];
    for (let i = next; i < size; i++) for (let j = next; j < size; j++) data[i * size + j] -= reflector[i] * weights[j];
    for (let i = 0; i < size; i++) reflect(reflector, next, size, data, i * size);
  }
}

/** Splits blocks of one or two rows off the bottom of a Hessenberg matrix of about unit scale until none is left. */
function deflate(matrix: Matrix, values: ComplexValues): void {
  let steps = 0;
  for (let last = matrix.rows - 1; last >= 0; ) {
    const first = blockStart(matrix, last, steps > 30 ? 1 : Number.EPSILON);
    if (first >= last - 1) {
      if (first === last) values.real[last] = matrix.get(last, last);
      else storePair(matrix, first, values);
      last = first - 1;
      steps = 0;
      continue;
    }
    definedIf(++steps <= MAX_STEPS_PER_VALUE, "the eigenvalues do not converge");
    francisStep(matrix, first, last, steps % 10 === 0);
  }
}

/** Where the block that ends at `last` begins. Entries are judged against their neighbours, or `leastScale` if more. */
function blockStart(matrix: Matrix, last: number, leastScale: number): number {
  for (let k = last; k > 0; k--) {
    const scale = Math.max(leastScale, Math.abs(matrix.get(k - 1, k - 1)) + Math.abs(matrix.get(k, k)));
    if (Math.abs(matrix.get(k, k - 1)) > Number.EPSILON * scale) continue;
    matrix.set(k, k - 1, 0);
    return k;
  }
  return 0;
}

function storePair(matrix: Matrix, k: number, { real, imaginary }: ComplexValues): void {
  const corner = matrix.get(k + 1, k + 1);
  const gap = (matrix.get(k, k) - corner) / 2;
  const coupling = matrix.get(k, k + 1) * matrix.get(k + 1, k);
  const discriminant = gap * gap + coupling;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) {
    real.fill(corner + gap, k, k + 2);
    imaginary[k] = root;
    imaginary[k + 1] = -root;
    return;
  }
  const far = gap < 0 ? gap - root : gap + root;
  real[k] = corner + far;
  real[k + 1] = far === 0 ? corner : corner - coupling / far;
}

/** The shifts are the eigenvalues of the block's last 2 × 2 corner, or arbitrary ones to break a cycle. */
function francisStep(matrix: Matrix, first: number, last: number, isStuck: boolean): void {
  const { rows: size, data } = matrix;
  const nudge = Math.abs(matrix.get(last, last - 1)) + Math.abs(matrix.get(last - 1, last - 2));
  const lower = matrix.get(last, last) + (isStuck ? 0.8 * nudge : 0);
  const upper = isStuck ? lower : matrix.get(last - 1, last - 1);
  const coupling = isStuck ? -0.4 * nudge * nudge : matrix.get(last, last - 1) * matrix.get(last - 1, last);
  const top = matrix.get(first, first);
  const below = matrix.get(first + 1, first);
  let x = ((top - upper) * (top - lower) - coupling) / below + matrix.get(first, first + 1);
  let y = top - upper + (matrix.get(first + 1, first + 1) - lower);
  let z = matrix.get(first + 2, first + 1);
  for (let k = first; k < last; k++) {
    const row = k * size;
    const isTriple = k + 1 < last;
    if (k > first) {
      x = data[row + k - 1];
      y = data[row + size + k - 1];
      z = isTriple ? data[row + 2 * size + k - 1] : 0;
    }
    const length = (x < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z);
    if (Math.abs(length) < 1e-150) continue;
    if (k > first) {
      data[row + k - 1] = -length;
      data[row + size + k - 1] = 0;
      if (isTriple) data[row + 2 * size + k - 1] = 0;
    }
    const head = x + length;
    const rowCount = Math.min(last, k + 3) - first + 1;
    reflectShort(data, row + k, 1, last - k + 1, size, isTriple, head / length, y / head, z / head);
    reflectShort(data, first * size + k, size, rowCount, 1, isTriple, head / length, y / head, z / head);
  }
}

/** Applies I − weight·v·vᵀ, v = (1, second, third), to `count` pairs or triples whose entries lie `gap` apart. */
function reflectShort(
  data: Float64Array,
  start: number,
  stride: number,
  count: number,
  gap: number,
  isTriple: boolean,
  weight: number,
  second: number,
  third: number,
): void {
  for (let at = start, end = start + count * stride; at < end; at += stride) {
    const a = data[at];
    const b = data[at + gap];
    const c = isTriple ? data[at + 2 * gap] : 0;
    const along = weight * (a + second * b + third * c);
    data[at] = a - along;
    data[at + gap] = b - along * second;
    if (isTriple) data[at + 2 * gap] = c - along * third;
  }
}
