import assert from "node:assert/strict";
import { test } from "node:test";
import { cholesky, choleskyInverse, choleskySolve, guardedInverse } from "../../numerics/linalg/cholesky.js";
import { covarianceMatrix, crossProducts, windowProducts } from "../../numerics/linalg/covariance.js";
import { eigenvalues, polynomialRoots } from "../../numerics/linalg/eigenvalues.js";
import { leastSquares } from "../../numerics/linalg/least-squares.js";
import { dot, Matrix } from "../../numerics/linalg/matrix.js";
import { solve } from "../../numerics/linalg/solve.js";
import { singularValueDecomposition } from "../../numerics/linalg/svd.js";
import { symmetricEigen, symmetricEigenvalues, tridiagonalEigenvalues } from "../../numerics/linalg/symmetric-eigen.js";
import { diagonalSums, inverseDiagonal, solveToeplitz, toeplitzCholesky } from "../../numerics/linalg/toeplitz.js";
import { RandomStream } from "../../numerics/random.js";
import { sum, variance } from "../../numerics/summaries.js";
import { UndefinedResult } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";

const random = new RandomStream(11);
const SIZES = [1, 2, 3, 4, 7, 20];
const vector = (length) => tabulate(length, () => random.normal());
const matrix = (rows, columns) => new Matrix(rows, columns, vector(rows * columns));
const columnsOf = (rows, count) => Array.from({ length: count }, () => vector(rows));

function assertClose(actual, expected, tolerance = 1e-9) {
  assert.equal(actual.length, expected.length);
  for (let i = 0; i < actual.length; i++) {
    assert.ok(
      Math.abs(actual[i] - expected[i]) <= tolerance * (1 + Math.abs(expected[i])),
      `${actual[i]} ≠ ${expected[i]}`,
    );
  }
}

test("Cholesky and elimination solve and invert", () => {
  for (const size of SIZES) {
    const products = crossProducts(columnsOf(size + 5, size));
    const truth = vector(size);
    assertClose(choleskySolve(cholesky(products), products.timesVector(truth)), truth);
    assertClose(choleskyInverse(cholesky(products)).times(products).data, Matrix.identity(size).data);
    assertClose(guardedInverse(products).times(products).data, Matrix.identity(size).data);
    const general = matrix(size, size);
    assertClose(solve(general, general.timesVector(truth)), truth);
  }
});

test("singular systems are undefined", () => {
  const singular = Matrix.tabulate(2, 2, () => 1);
  assert.throws(() => cholesky(singular), UndefinedResult);
  assert.throws(() => solve(singular, vector(2)), UndefinedResult);
  assert.ok(guardedInverse(singular).data.every(Number.isNaN));
});

test("least-squares residuals are orthogonal to the columns", () => {
  for (const rows of [6, 512, 1300]) {
    const columns = columnsOf(rows, 5);
    const target = vector(rows);
    const fitted = Matrix.fromRows(columns).transposed().timesVector(leastSquares(columns, target));
    const residuals = target.map((value, t) => value - fitted[t]);
    for (const column of columns) assertClose([dot(column, residuals)], [0]);
  }
});

test("least squares gives the shortest of many solutions", () => {
  const column = vector(30);
  assertClose(leastSquares([column, new Float64Array(30), column], column), [0.5, 0, 0.5]);
  assertClose(leastSquares([Float64Array.of(3), Float64Array.of(4)], Float64Array.of(25)), [3, 4]);
});

test("singular triplets rebuild the matrix", () => {
  for (const size of SIZES) {
    const original = matrix(9, size);
    const { values, left, right } = singularValueDecomposition(original);
    const rebuilt = Matrix.tabulate(9, size, (i, j) => sum(values.map((value, k) => value * left[k][i] * right[k][j])));
    assertClose(rebuilt.data, original.data);
    assertClose(
      values.map((value) => value ** 2),
      symmetricEigenvalues(original.transposed().times(original)),
    );
  }
});

test("symmetric eigenvectors are orthonormal and satisfy their equation, at any rank", () => {
  for (const size of SIZES) {
    for (const rank of [1, size]) {
      const products = crossProducts(columnsOf(rank, size));
      const { values, vectors } = symmetricEigen(products);
      assertClose(crossProducts(vectors).data, Matrix.identity(size).data);
      for (const [k, axis] of vectors.entries()) {
        assertClose(
          products.timesVector(axis),
          axis.map((entry) => entry * values[k]),
        );
      }
    }
  }
});

test("powers of the eigenvalues sum to the traces of the powers: dense, sparse and cyclic matrices", () => {
  for (let trial = 0; trial < 300; trial++) {
    const size = 1 + (trial % 13);
    const entries = [
      () => random.normal(),
      () => Number(random.uniform() < 0.2),
      (i, j) => Number(j === (i + 1) % size),
    ];
    const original = Matrix.tabulate(size, size, entries[trial % 3]);
    const { real, imaginary } = eigenvalues(original);
    for (let order = 1, power = original; order <= 4; order++, power = power.times(original)) {
      const powers = real.map(
        (x, k) => Math.hypot(x, imaginary[k]) ** order * Math.cos(order * Math.atan2(imaginary[k], x)),
      );
      assertClose([sum(powers)], [sum(power.diagonal())]);
    }
  }
});

test("real roots are exactly real", () => {
  const { real, imaginary } = polynomialRoots([2, -4, 2, -4]);
  assertClose(
    real.filter((_, k) => imaginary[k] === 0),
    [2],
  );
  assertClose(imaginary.slice().sort(), [-1, 0, 1]);
});

test("window products and covariances equal their plain sums", () => {
  const values = vector(40);
  const windows = [0, 1, 2, 3].map((start) => values.subarray(start, start + 37));
  assertClose(windowProducts(values, 4).data, crossProducts(windows).data);
  assertClose(covarianceMatrix(Matrix.fromRows(windows).transposed()).diagonal(), windows.map(variance));
});

test("the Toeplitz routines equal the dense ones", () => {
  for (const size of [...SIZES, 9, 18]) {
    const column = tabulate(size, (lag) => Math.cos(lag) / (1 + lag));
    const factor = cholesky(Matrix.tabulate(size, size, (i, j) => column[Math.abs(i - j)]));
    const inverse = choleskyInverse(factor);
    const target = vector(size);
    const weights = choleskySolve(factor, target);
    const solved = solveToeplitz(column, target);
    assertClose(solved.solution, weights);
    assertClose([solved.logDeterminant], [2 * sum(factor.diagonal().map(Math.log))]);
    assertClose(inverseDiagonal(solved), inverse.diagonal());
    assertClose(toeplitzCholesky(column).data, factor.data);
    const alongDiagonal = (k) => sum(tabulate(size - k, (i) => inverse.get(i, i + k) - weights[i] * weights[i + k]));
    assertClose(diagonalSums(solved), tabulate(size, alongDiagonal));
  }
  assert.equal(solveToeplitz(Float64Array.of(1, 2), vector(2)), undefined);
});

test("symmetric eigenvalues converge when equal ones are coupled by less than their rounding", () => {
  assert.deepEqual([...tridiagonalEigenvalues(Float64Array.of(0.7, 0.7), Float64Array.of(4.3e-17))], [0.7, 0.7]);
});
