/** An autoregression as a sum of damped oscillators and relaxators (Neumaier and Schneider 2001). */

import { polynomialRoots } from "../../../numerics/linalg/eigenvalues.js";
import { dot, type Matrix } from "../../../numerics/linalg/matrix.js";
import { pow } from "../../../numerics/powers.js";
import { sum } from "../../../numerics/summaries.js";
import { tabulate } from "../../../numerics/vectors.js";

export interface Mode {
  readonly dampingTime: number;
  readonly dampingTimeError: number;
  /** Infinite for a relaxator. */
  readonly period: number;
  readonly periodError: number;
  /** The variance of the mode's coefficient, up to a factor common to all modes. */
  readonly excitation: number;
  /** Modulus and angle of the last component of the mode's unit eigenvector, turned so that its real part is longest. */
  readonly amplitude: number;
  readonly phase: number;
}

/** One mode for each characteristic root, from coefficients with polynomial signs and their covariance. */
export function autoregressiveModes(coefficients: Float64Array, covariance: Matrix): Mode[] {
  const polynomial = Float64Array.of(1, ...coefficients);
  const { real, imaginary } = polynomialRoots(polynomial);
  return Array.from(real, (part, k) => modeOfRoot(part, imaginary[k], polynomial, covariance));
}

function modeOfRoot(real: number, imaginary: number, polynomial: Float64Array, covariance: Matrix): Mode {
  const order = polynomial.length - 1;
  const radius = Math.hypot(real, imaginary);
  const angle = Math.atan2(imaginary, real);
  /** Σ weight(j)·λ^(stride·j) over j below the order, as modulus and angle. */
  const powerSum = (stride: number, weight: (j: number) => number): [number, number] => {
    const [x, y] = [Math.cos, Math.sin].map((part) =>
      sum(tabulate(order, (j) => weight(j) * pow(radius, stride * j) * part(stride * j * angle))),
    );
    return [Math.hypot(x, y), Math.atan2(y, x)];
  };
  const [slope, slopeAngle] = powerSum(1, (j) => (j + 1) * polynomial[order - 1 - j]);
  /** The standard error of one part of ln λ. */
  const logError = (part: (angle: number) => number): number => {
    const sensitivity = tabulate(
      order,
      (i) => (pow(radius, order - i - 2) / slope) * part((order - i - 2) * angle - slopeAngle),
    );
    return Math.sqrt(dot(sensitivity, covariance.timesVector(sensitivity)));
  };
  const squaredLength = sum(tabulate(order, (j) => pow(radius, 2 * j)));
  const dampingTime = -1 / Math.log(radius);
  const period = (2 * Math.PI) / Math.abs(angle);
  return {
    dampingTime,
    dampingTimeError: dampingTime ** 2 * logError(Math.cos),
    period,
    periodError: imaginary === 0 ? 0 : (period ** 2 / (2 * Math.PI)) * logError(Math.sin),
    excitation: squaredLength / (slope ** 2 * (1 - radius ** 2)),
    amplitude: 1 / Math.sqrt(squaredLength),
    phase: imaginary === 0 ? 0 : -powerSum(2, () => 1)[1] / 2,
  };
}
