import { definedIf } from "./undefined.js";

/** In centred time t, the polynomials 1, t, t² − quadraticShift and t³ − cubicShift·t are orthogonal. */
function removeCubic(values: Float64Array): void {
  const n = values.length;
  const origin = values[0];
  const firstTime = (1 - n) / 2;
  const quadraticShift = (n * n - 1) / 12;
  const cubicShift = (3 * n * n - 7) / 20;
  let level = 0;
  let slope = 0;
  let quadratic = 0;
  let cubic = 0;
  for (let i = 0, time = firstTime; i < n; i++, time++) {
    const value = values[i] - origin;
    level += value;
    slope += value * time;
    quadratic += value * (time * time - quadraticShift);
    cubic += value * time * (time * time - cubicShift);
  }
  const linearNorm = n * quadraticShift;
  const quadraticNorm = (linearNorm * (n * n - 4)) / 15;
  cubic /= (quadraticNorm * 9 * (n * n - 9)) / 140;
  quadratic /= quadraticNorm;
  slope = slope / linearNorm - cubic * cubicShift;
  level = level / n - quadratic * quadraticShift;
  for (let i = 0, time = firstTime; i < n; i++, time++) {
    values[i] = values[i] - origin - (level + time * (slope + time * (quadratic + time * cubic)));
  }
}

function meanQuartileTime(n: number): number {
  const quartileTime = (i: number): number => Math.round(1 + (i * (n - 1)) / 4);
  return (quartileTime(1) + quartileTime(2) + quartileTime(3)) / 3;
}

/** The values minus their least-squares cubic spline of two pieces, which meet at the time `knot` (from 1). */
export function detrendSpline(values: Float64Array, knot = meanQuartileTime(values.length)): Float64Array {
  const n = values.length;
  definedIf(n >= 5, "a two-piece cubic spline needs five points");
  // The spline adds one direction to the cubics: the part of the truncated cube that no cubic explains.
  const bend = new Float64Array(n);
  for (let i = Math.floor(knot); i < n; i++) bend[i] = (i + 1 - knot) * (i + 1 - knot) * (i + 1 - knot);
  const residuals = values.slice();
  removeCubic(bend);
  removeCubic(residuals);
  let projection = 0;
  let norm = 0;
  for (let i = 0; i < n; i++) {
    projection += bend[i] * residuals[i];
    norm += bend[i] * bend[i];
  }
  const weight = projection / norm;
  for (let i = 0; i < n; i++) residuals[i] -= weight * bend[i];
  return residuals;
}
