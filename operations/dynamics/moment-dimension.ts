/** The dimension that best explains how a moment of the distance to the k-th neighbour grows with k. */
import { minimiseBrent } from "../../numerics/optimise/brent.js";
import { Powers } from "../../numerics/powers.js";

const LARGEST_SCALE = 1e6;
const SCALE_TOLERANCE = 1e-5;
const NEWTON_STEPS = 8;

/** Σ ln(1 + ½·residual²), with one logarithm for many terms. */
function misfit(moments: Float64Array, shape: Float64Array, scale: number): number {
  let total = 0;
  let product = 1;
  for (let k = 0; k < moments.length; k++) {
    const residual = moments[k] - scale * shape[k];
    product *= 1 + 0.5 * residual * residual;
    if (product < 1e100) continue;
    total += Math.log(product);
    product = 1;
  }
  return total + Math.log(product);
}

/**
 * The scale with the least misfit by Newton's steps from the least-squares one, or NaN where they cannot be trusted.
 * Every minimum lies between the least and the greatest ratio of moment to shape; if no residual reaches √2 there,
 * the misfit is convex and has only one.
 */
function convexScale(moments: Float64Array, shape: Float64Array): number {
  let least = Infinity;
  let greatest = 0;
  let products = 0;
  let squares = 0;
  for (let k = 0; k < moments.length; k++) {
    const ratio = moments[k] / shape[k];
    if (ratio < least) least = ratio;
    if (ratio > greatest) greatest = ratio;
    products += moments[k] * shape[k];
    squares += shape[k] * shape[k];
  }
  if (!(least > SCALE_TOLERANCE && (greatest - least) * shape[shape.length - 1] < Math.SQRT2)) return NaN;
  let scale = products / squares;
  for (let steps = 0; steps < NEWTON_STEPS; steps++) {
    let descent = 0;
    let curvature = 0;
    for (let k = 0; k < moments.length; k++) {
      const residual = moments[k] - scale * shape[k];
      const weight = 1 / (1 + 0.5 * residual * residual);
      descent += shape[k] * residual * weight;
      curvature += shape[k] * shape[k] * weight * (2 * weight - 1);
    }
    scale += descent / curvature;
    if (Math.abs(descent / curvature) < SCALE_TOLERANCE * scale) return scale;
  }
  return NaN;
}

/** The dimension whose law for the moments, at its best scale, fits them best. */
function fitDimension(moments: Float64Array, firstRank: number, exponent: number, law: Powers): number {
  const leastMisfit = (dimension: number): number => {
    const { bases } = law;
    for (let k = 0, product = 1; k < bases.length; k++) {
      bases[k] = product;
      product *= 1 + exponent / (dimension * (firstRank + k));
    }
    const shape = law.raise(1 / exponent);
    const scale = convexScale(moments, shape);
    if (scale < LARGEST_SCALE) return misfit(moments, shape, scale);
    return minimiseBrent((trial) => misfit(moments, shape, trial), 0, LARGEST_SCALE, SCALE_TOLERANCE).value;
  };
  return minimiseBrent(leastMisfit, 0.05, 128, 1e-4).point;
}

/** The dimension for each exponent, from its moments at the ranks from `firstRank`. */
export function fitDimensions(moments: Float64Array[], firstRank: number, exponents: Float64Array): Float64Array {
  const law = new Powers(moments[0].length);
  return exponents.map((exponent, step) => fitDimension(moments[step], firstRank, exponent, law));
}
