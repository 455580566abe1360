import assert from "node:assert/strict";
import { test } from "node:test";
import { averageLinkage, leafOrder } from "../../numerics/average-linkage.js";
import { innerProducts, innerProductTriangle } from "../../numerics/linalg/inner-products.js";
import { dot, Matrix } from "../../numerics/linalg/matrix.js";
import { principalComponents } from "../../numerics/linalg/principal-components.js";
import { symmetricEigenvalues } from "../../numerics/linalg/symmetric-eigen.js";
import { mean, sum } from "../../numerics/summaries.js";
import { decisionValue, trainSupportVectorMachine } from "../../numerics/support-vector-machine.js";
import { shifted } from "../../numerics/vectors.js";
import { seeded } from "../support/random.js";
import { assertClose, range } from "./support.js";

test("inner products are right at every padding, and across strips and batches", () => {
  for (const [size, dimension] of [
    [1, 1],
    [3, 300],
    [66, 7],
    [130, 257],
    [66, 62_000],
  ]) {
    const pool = seeded(size).normals(size + dimension);
    const axes = range(dimension, (k) => pool.subarray(k, k + size));
    const direct = (i, j) => dot(pool.subarray(i, i + dimension), pool.subarray(j, j + dimension));
    assertClose([...innerProducts(axes, size).data], [...Matrix.tabulate(size, size, direct).data], 1e-9);
    if (size > 1)
      assertClose(
        [...innerProductTriangle(axes, size)],
        range(size, (i) => range(i, (j) => direct(i, j))),
        1e-9,
      );
  }
});

test("principal components of noise, whose eigenvalues crowd, match the full decomposition", () => {
  const axes = range(400, (k) => seeded(k).normals(200)).map((axis) => shifted(axis, mean(axis)));
  const products = innerProducts(axes, 200);
  const eigenvalues = symmetricEigenvalues(products);
  const explained = principalComponents(products, 3).map((component) => component.explained);
  assertClose(
    explained,
    [...eigenvalues.subarray(0, 3)].map((value) => value / sum(eigenvalues)),
  );
});

test("points on a circle have two equal components and no third", () => {
  const angles = Float64Array.from(range(150, (i) => (2 * Math.PI * i) / 150));
  const components = principalComponents(innerProducts([angles.map(Math.cos), angles.map(Math.sin)], 150), 3);
  assertClose(
    components.map(({ explained }) => explained),
    [0.5, 0.5, 0],
  );
});

test("clustering ends, with every point once, when all distances tie", () => {
  for (const size of [1, 2, 40]) {
    const merges = averageLinkage(new Float64Array((size * (size - 1)) / 2).fill(1), size);
    assert.deepEqual(
      leafOrder(merges, new Float64Array(size)).sort((a, b) => a - b),
      range(size, (i) => i),
    );
  }
});

test("a trained machine meets the optimality conditions, also on coinciding points", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = seeded(seed);
    const size = random.integer(2, 40);
    const axes = range(random.integer(1, 50), () =>
      random.normals(size).map((value) => (seed % 2 ? Math.round(value / 2) : value)),
    );
    const products = innerProducts(axes, size);
    const limits = Float64Array.from(range(size, (i) => (i % 2 ? -1 : 1) * random.pick([0.01, 1, 10])));
    const machine = trainSupportVectorMachine(products, Int32Array.from(limits.keys()), limits);
    assert.ok(machine.converged);
    assertClose(sum(machine.coefficients), 0);
    limits.forEach((limit, i) => {
      const share = machine.coefficients[i] / limit;
      const margin = Math.sign(limit) * decisionValue(machine, products, i);
      assert.ok(share >= 0 && share <= 1);
      assert.ok((share === 1 || margin > 0.998) && (share === 0 || margin < 1.002), `seed ${seed}, point ${i}`);
    });
  }
});
