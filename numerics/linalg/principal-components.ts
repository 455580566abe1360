import { RandomStream } from "../random.js";
import { argMax, mean, sum } from "../summaries.js";
import { absolute, tabulate } from "../vectors.js";
import { addScaled, dot, Matrix } from "./matrix.js";
import { OrthonormalBasis } from "./orthonormal-basis.js";
import { symmetricEigen } from "./symmetric-eigen.js";

export interface PrincipalComponent {
  /** Each point's coordinate. The sign makes the largest in magnitude positive. */
  readonly scores: Float64Array;
  /** Its share of the total variance. */
  readonly explained: number;
}

interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

const FIRST_SUBSPACE = 64;
/** Of the trace. */
const ACCURACY = 1e-11;

/** The leading principal components of points that do not all coincide, from their inner products. */
export function principalComponents(products: Matrix, count: number): PrincipalComponent[] {
  const size = products.rows;
  const rowMeans = tabulate(size, (i) => mean(products.row(i)));
  const grandMean = mean(rowMeans);
  const centred = Matrix.tabulate(size, size, (i, j) => products.get(i, j) - rowMeans[i] - rowMeans[j] + grandMean);
  const trace = sum(centred.diagonal());
  return leadingEigenpairs(centred, count, ACCURACY * trace).map(({ value, vector }) => {
    const variance = value > ACCURACY * trace ? value : 0;
    const length = Math.sqrt(variance) * Math.sign(vector[argMax(absolute(vector))]);
    return { scores: vector.map((entry) => entry * length), explained: variance / trace };
  });
}

/** Rayleigh–Ritz on a Krylov subspace, which is doubled until the wanted pairs fit. */
function leadingEigenpairs(matrix: Matrix, count: number, slack: number): Eigenpair[] {
  for (let wanted = FIRST_SUBSPACE; ; wanted *= 2) {
    const dimension = Math.min(wanted, matrix.rows);
    const { directions, images } = krylovSubspace(matrix, dimension, count, slack);
    const projected = Matrix.tabulate(dimension, dimension, (i, j) =>
      dot(directions[Math.min(i, j)], images[Math.max(i, j)]),
    );
    const { values, vectors } = symmetricEigen(projected);
    const pairs = vectors.slice(0, count).map((weights, k) => {
      const vector = new Float64Array(matrix.rows);
      for (const [i, direction] of directions.entries()) addScaled(vector, weights[i], direction);
      return { value: values[k], vector };
    });
    if (dimension === matrix.rows || pairs.every((pair) => residual(matrix, pair) <= slack)) return pairs;
  }
}

/** It grows from `starts` random directions at once, so that an eigenvalue repeated that often is found each time. */
function krylovSubspace(
  matrix: Matrix,
  dimension: number,
  starts: number,
  slack: number,
): Record<"directions" | "images", Float64Array[]> {
  const random = new RandomStream();
  const basis = new OrthonormalBasis(matrix.rows);
  const directions: Float64Array[] = [];
  const images: Float64Array[] = [];
  for (let k = 0; k < dimension; k++) {
    let direction: Float64Array | undefined = images[k - starts]?.slice();
    if (direction === undefined || !(basis.orthonormalise(direction) > 1e-3 * slack)) {
      direction = random.normals(matrix.rows);
      basis.orthonormalise(direction);
    }
    basis.add(direction);
    directions.push(direction);
    images.push(matrix.timesVector(direction));
  }
  return { directions, images };
}

function residual(matrix: Matrix, { value, vector }: Eigenpair): number {
  const image = matrix.timesVector(vector);
  addScaled(image, -value, vector);
  return Math.sqrt(dot(image, image));
}
