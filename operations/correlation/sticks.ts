import { intermediate } from "../../core/series.js";
import { Autocorrelation } from "../shared/autocorrelation.js";

/** The samples on one side of zero, with their times. */
export interface Side {
  readonly times: Int32Array;
  readonly samples: Float64Array;
}

function sideOf(values: Float64Array, isNegative: boolean): Side {
  const times = new Int32Array(values.length);
  const samples = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) {
    times[count] = t;
    samples[count] = values[t];
    count += +(values[t] < 0 === isNegative);
  }
  return { times: times.subarray(0, count), samples: samples.subarray(0, count) };
}

/** The samples that are at least 0, then those below it. */
export const sidesOfZero = intermediate(({ values }) => [sideOf(values, false), sideOf(values, true)]);

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function describePersistence(side: string, angles: Float64Array): Record<string, number> {
  const correlation = new Autocorrelation(angles);
  return { [`tau_${side}`]: correlation.crossingPoint(), [`ac1_${side}`]: correlation.at(1) };
}

export function persistenceMeanings(side: string, angles: string): Record<string, string> {
  return {
    [`tau_${side}`]: `interpolated first zero crossing of the autocorrelation of ${angles}`,
    [`ac1_${side}`]: `lag-1 autocorrelation of ${angles}`,
  };
}
