import { defineOperation } from "../../core/operation.js";
import { WAVELETS } from "../../numerics/wavelets/filters.js";

const SECOND_DIFFERENCE = Float64Array.of(1, -2, 1);

/** The mean square of the filtered path, measured from its first value, with the taps `spacing` apart. */
function quadraticVariation(values: Float64Array, filter: Float64Array, spacing: number, start: number): number {
  const end = values.length - spacing * (filter.length - 1);
  let squares = 0;
  for (let t = start; t < end; t++) {
    let filtered = 0;
    for (let m = 0; m < filter.length; m++) filtered += filter[m] * (values[t + spacing * m] - values[0]);
    squares += filtered * filtered;
  }
  return squares / Math.max(0, end - start);
}

function hurstExponent(values: Float64Array, filter: Float64Array, dilatedStart: number): number {
  return (
    0.5 * Math.log2(quadraticVariation(values, filter, 2, dilatedStart) / quadraticVariation(values, filter, 1, 1))
  );
}

export const fractionalBrownian = defineOperation({
  name: "WL_fBM",
  description:
    "The Hurst exponent of the series read as a path of fractional Brownian motion, from how its quadratic variation " +
    "grows when the spacing doubles (Istas and Lang 1997): ½ for a random walk, 0 for white noise.",
  keywords: ["wavelet"],
  reference: "standin",
  outputs: {
    H_deriv2: "Hurst exponent from second differences",
    H_deriv2Wavelet: "Hurst exponent from the 'sym5' wavelet filter",
  },
  calls: [{ label: "WL_fBM" }],
  compute: ({ values }) => ({
    H_deriv2: hurstExponent(values, SECOND_DIFFERENCE, 1),
    H_deriv2Wavelet: hurstExponent(values, WAVELETS.sym5.wavelet, 2),
  }),
});
