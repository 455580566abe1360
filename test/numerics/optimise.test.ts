import assert from "node:assert/strict";
import { test } from "node:test";
import { crossProducts } from "../../numerics/linalg/covariance.js";
import { dot } from "../../numerics/linalg/matrix.js";
import { minimiseBrent } from "../../numerics/optimise/brent.js";
import { minimiseConjugateGradient } from "../../numerics/optimise/conjugate-gradient.js";
import { maximiseQuadratic } from "../../numerics/optimise/quadratic-programme.js";
import { studentCriticalValue } from "../../numerics/student-quantile.js";
import { seeded } from "../support/random.js";

test("Brent's search finds an inner minimum and one at an end", () => {
  assert.ok(Math.abs(minimiseBrent(Math.cos, 0, 6, 1e-7).point - Math.PI) < 1e-6);
  assert.ok(minimiseBrent(Math.exp, 0, 6, 1e-7).point < 1e-6);
});

test("conjugate gradients descend Rosenbrock's valley and keep to their budget", () => {
  let evaluations = 0;
  const valley = ([x, y], gradient) => {
    evaluations++;
    gradient.set([2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)]);
    return (x - 1) ** 2 + 100 * (y - x * x) ** 2;
  };
  minimiseConjugateGradient(valley, Float64Array.of(-1.2, 1), 15);
  assert.equal(evaluations, 15);
  const end = minimiseConjugateGradient(valley, Float64Array.of(-1.2, 1), 500);
  assert.ok(end.every((coordinate) => Math.abs(coordinate - 1) < 1e-4));
});

test("a constrained maximum is feasible, and no feasible point lies uphill from it", () => {
  const random = seeded(3);
  for (let trial = 0; trial < 100; trial++) {
    const curvature = crossProducts([0, 1, 2].map(() => random.normals(5)));
    const gradient = random.normals(3).map((entry) => 5 * entry);
    const constraints = [0, 0, -0.5, -1].map((bound) => ({ normal: random.normals(3), bound }));
    const isFeasible = (point, slack) => constraints.every(({ normal, bound }) => dot(normal, point) >= bound - slack);
    const { point } = maximiseQuadratic(gradient, curvature, constraints);
    assert.ok(isFeasible(point, 1e-9));
    const slope = curvature.timesVector(point).map((entry, i) => gradient[i] - entry);
    for (let probe = 0; probe < 100; probe++) {
      const other = random.normals(3);
      if (isFeasible(other, 0)) assert.ok(dot(slope, other) <= dot(slope, point) + 1e-8);
    }
  }
});

test("Student's critical values match their closed forms", () => {
  assert.ok(Math.abs(studentCriticalValue(0.05, 1) - Math.tan(0.475 * Math.PI)) < 1e-9);
  assert.ok(Math.abs(studentCriticalValue(0.05, 2) - 0.95 * Math.sqrt(2 / (1 - 0.95 ** 2))) < 1e-9);
});
