import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  follow(
    values: number,
    delay: number,
    dimension: number,
    i: number,
    j: number,
    steps: number,
    squares: number,
    mantissas: number,
    exponents: number,
    zeros: number,
  ): void;
}>("separations");

const EXPONENT_BIAS = 1023;

/**
 * Follows each delay vector i and its partner (none if negative) for `steps` steps. For each step it gives the number
 * of pairs that are apart, and the sum of the logarithms of their squared distances. Only one logarithm is taken a step.
 */
export function sumLogSeparations(
  series: Float64Array,
  delay: number,
  dimension: number,
  partners: Int32Array,
  steps: number,
): { logSums: Float64Array; pairs: Float64Array } {
  const { follow } = kernel.functions;
  const { values, squares, mantissas, exponents, zeros } = kernel.allocate({
    values: [Float64Array, series.length + 2],
    squares: [Float64Array, series.length + 2],
    mantissas: [Float64Array, steps],
    exponents: [Int32Array, 2 * steps],
    zeros: [Float64Array, steps],
  });
  values.set(series);
  mantissas.fill(1);
  const work = [squares.byteOffset, mantissas.byteOffset, exponents.byteOffset, zeros.byteOffset] as const;
  let followed = 0;
  for (let i = 0; i < partners.length; i++) {
    if (partners[i] < 0) continue;
    follow(values.byteOffset, Math.min(delay, series.length), dimension, i, partners[i], steps, ...work);
    followed++;
  }
  const exponentAt = (t: number): number =>
    (exponents[2 * t] >>> 0) + 2 ** 32 * exponents[2 * t + 1] - EXPONENT_BIAS * followed;
  return {
    logSums: mantissas.map((mantissa, t) => Math.log(mantissa) + Math.LN2 * exponentAt(t)),
    pairs: zeros.map((count) => followed - count),
  };
}
