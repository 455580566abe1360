import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";
import { fitGamma } from "../../numerics/fit/likelihood.js";
import { median, medianOfMany } from "../../numerics/order.js";
import { entropy, max, mean, min, std, sum, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { continuousTransform } from "../../numerics/wavelets/continuous.js";
import { fieldsFor } from "../shared/declare.js";

const TOP_PERCENTS = [99, 98, 95, 90, 80];
const TIME_BOXES = 10;

/** The per cent of the total energy at each scale and time. */
interface Scalogram {
  readonly shares: Float64Array;
  /** Views of the shares, one for each scale. */
  readonly rows: Float64Array[];
}

/** Leaves the magnitudes in place of the coefficients. */
function describeCoefficients(coefficients: Float64Array): Record<string, number> {
  const meanC = mean(coefficients);
  for (let i = 0; i < coefficients.length; i++) coefficients[i] = Math.abs(coefficients[i]);
  const meanabsC = mean(coefficients);
  const maxabsC = max(coefficients);
  return { meanC, meanabsC, medianabsC: medianOfMany(coefficients), maxabsC, maxonmeanC: maxabsC / meanabsC };
}

/** Reuses the coefficients' memory. */
function toScalogram(coefficients: Float64Array, scales: number): Scalogram {
  const factor = 100 / sumOfSquares(coefficients);
  for (let i = 0; i < coefficients.length; i++) coefficients[i] = coefficients[i] * coefficients[i] * factor;
  const length = coefficients.length / scales;
  const rows = Array.from({ length: scales }, (_, row) => coefficients.subarray(row * length, (row + 1) * length));
  return { shares: coefficients, rows };
}

/** As in hctsa, an exact zero among the weights makes it NaN. */
function strictEntropy(weights: Float64Array): number {
  return min(weights) > 0 ? entropy(weights, sum(weights)) : NaN;
}

function boxMaxima(rows: Float64Array[]): Float64Array {
  const edge = (box: number): number => Math.round((box * rows[0].length) / TIME_BOXES);
  const maxima = new Float64Array(rows.length * TIME_BOXES);
  rows.forEach((row, scale) => {
    for (let box = 0; box < TIME_BOXES; box++)
      maxima[scale * TIME_BOXES + box] = max(row.subarray(edge(box), edge(box + 1)));
  });
  return maxima;
}

function valuesAbove(values: Float64Array, bound: number): Float64Array {
  const kept: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] > bound) kept.push(values[i]);
  return new Float64Array(kept);
}

function describeShares({ shares, rows }: Scalogram): Record<string, number> {
  const maxima = boxMaxima(rows);
  const largest = max(maxima);
  const top = valuesAbove(shares, (Math.min(...TOP_PERCENTS) / 100) * largest);
  const gamma = whenDefined(() => fitGamma(shares), { shape: NaN, scale: NaN });
  return {
    maxonmeanSC: largest / mean(shares),
    ...fieldsFor(TOP_PERCENTS, (percent) => [
      `pover${percent}`,
      sum(valuesAbove(top, (percent / 100) * largest)) / shares.length,
    ]),
    gam1: gamma.shape,
    gam2: gamma.scale,
    SC_h: strictEntropy(shares),
    dd_SC_h: strictEntropy(maxima),
  };
}

function timeProfile(rows: Float64Array[]): Float64Array {
  const profile = new Float64Array(rows[0].length);
  for (const row of rows) for (let t = 0; t < profile.length; t++) profile[t] += row[t];
  return profile;
}

/** The mean and standard deviation of the shares at all scales and the times from `start` to before `end`. */
function periodMoments(rows: Float64Array[], profile: Float64Array, start: number, end: number): [number, number] {
  const count = rows.length * (end - start);
  const centre = sum(profile.subarray(start, end)) / count;
  const squares = rows.reduce((total, row) => total + sumOfSquares(row.subarray(start, end), centre), 0);
  return [centre, Math.sqrt(squares / (count - 1))];
}

function describeTimeCourse({ rows }: Scalogram): Record<string, number> {
  const profile = timeProfile(rows);
  const middle = Math.floor(profile.length / 2);
  const [wholeMean, wholeSpread] = periodMoments(rows, profile, 0, profile.length);
  const [earlyMean, earlySpread] = periodMoments(rows, profile, 0, middle);
  const [lateMean, lateSpread] = periodMoments(rows, profile, middle, profile.length);
  const highest = max(profile);
  return {
    max_ssc: highest,
    min_ssc: min(profile),
    std_ssc: std(profile),
    maxonmed_ssc: highest / median(profile),
    pcross_maxssc50: signChanges(profile, highest / 2).length / (profile.length - 1),
    stat_2_m_s: (earlySpread + lateSpread) / 2 / wholeMean,
    stat_2_s_m: Math.abs(earlyMean - lateMean) / Math.SQRT2 / wholeSpread,
    stat_2_s_s: Math.abs(earlySpread - lateSpread) / Math.SQRT2 / wholeSpread,
  };
}

export const scalogram = defineOperation({
  name: "WL_cwt",
  description:
    "How the energy of the continuous wavelet transform, at whole-number scales, is spread over time and scale: " +
    "evenly, or in a few bursts. A coefficient's share is its per cent of the total energy.",
  keywords: ["wavelet", "CWT"],
  reference: "standin",
  parameters: z.tuple([z.enum(["db3", "morl"]), z.int().min(1).max(128)]),
  outputs: {
    meanC: "mean coefficient",
    meanabsC: "mean magnitude of the coefficients",
    medianabsC: "median magnitude of the coefficients",
    maxabsC: "largest magnitude of a coefficient",
    maxonmeanC: "largest over mean magnitude of the coefficients",
    maxonmeanSC: "largest over mean energy share",
    ...fieldsFor(TOP_PERCENTS, (percent) => [
      `pover${percent}`,
      `total of the energy shares above ${percent}% of the largest, over the number of coefficients`,
    ]),
    gam1: "shape of a gamma law fitted to the energy shares",
    gam2: "scale of a gamma law fitted to the energy shares",
    SC_h: "entropy of the energy over time and scale",
    dd_SC_h: "entropy of the largest shares at each scale in ten stretches of time",
    max_ssc: "largest energy share of one time, summed over the scales",
    min_ssc: "smallest energy share of one time, summed over the scales",
    std_ssc: "standard deviation over time of the energy summed over the scales",
    maxonmed_ssc: "largest over median of the energy summed over the scales",
    pcross_maxssc50: "rate at which the energy summed over the scales crosses half its maximum",
    stat_2_m_s: "mean of the shares' standard deviations in the two halves of the series, over the mean share",
    stat_2_s_m: "spread of the two halves' mean shares, relative to that of all the shares",
    stat_2_s_s: "spread of the two halves' standard deviations, relative to that of all the shares",
  },
  calls: ["db3", "morl"].map((name) => ({
    label: `WL_cwt_${name}_32`,
    args: [name, 32],
    names: { maxonmeanSC: `WL_cwt_${name}_32_maxonmedSC` },
  })),
  cost: { milliseconds: 5 },
  compute({ values }, name, scales) {
    definedIf(values.length >= TIME_BOXES, "the scalogram needs ten samples");
    const coefficients = continuousTransform(values, name, scales);
    const sizes = describeCoefficients(coefficients);
    const energy = toScalogram(coefficients, scales);
    return { ...sizes, ...describeShares(energy), ...describeTimeCourse(energy) };
  },
});
