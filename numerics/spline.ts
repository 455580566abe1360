import { detrendPolynomial } from "./fit/polynomial.js";
import { sumOfSquares } from "./summaries.js";
import { definedIf } from "./undefined.js";
import { tabulate } from "./vectors.js";

function meanQuartileTime(n: number): number {
  const quartileTime = (i: number): number => Math.round(1 + (i * (n - 1)) / 4);
  return (quartileTime(1) + quartileTime(2) + quartileTime(3)) / 3;
}

/** The values minus their least-squares cubic spline of two pieces, which meet at the time `knot` (from 1). */
export function detrendSpline(values: Float64Array, knot = meanQuartileTime(values.length)): Float64Array {
  const n = values.length;
  definedIf(n >= 5, "a two-piece cubic spline needs five points");
  // The spline adds one direction to the cubics: the part of the truncated cube that no cubic explains.
  const truncatedCube = tabulate(n, (i) => {
    const beyond = Math.max(0, i + 1 - knot) / n;
    return beyond * beyond * beyond;
  });
  const bend = detrendPolynomial(truncatedCube, 3);
  const residuals = detrendPolynomial(values, 3);
  let projection = 0;
  for (let i = 0; i < n; i++) projection += bend[i] * residuals[i];
  const weight = projection / sumOfSquares(bend);
  for (let i = 0; i < n; i++) residuals[i] -= weight * bend[i];
  return residuals;
}
