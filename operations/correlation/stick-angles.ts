import { defineOperation } from "../../core/operation.js";
import { densityOnGrid, type KernelSample, kernelSample } from "../../numerics/kernel-density.js";
import { countAtMost, countBelow, median, medianOfSorted, quantileOfSorted, sorted } from "../../numerics/order.js";
import { kurtosis, max, mean, min, skewness, std, sum, zScore } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { fieldsFor } from "../shared/declare.js";
import { segments } from "../shared/windows.js";
import { blockVariation } from "./steadiness.js";
import { describePersistence, joined, persistenceMeanings, type Side, sidesOfZero } from "./sticks.js";

const BLOCK_COUNTS = [2, 3, 4, 5];
const PERCENTILES = [1, 10, 90, 99];

function tipToTipAngles({ times, samples }: Side): Float64Array {
  return tabulate(times.length - 1, (i) => Math.atan((samples[i + 1] - samples[i]) / (times[i + 1] - times[i])));
}

function describeSequence(set: string, angles: Float64Array): Record<string, number> {
  const result = { [`skewness_${set}`]: skewness(angles), [`kurtosis_${set}`]: kurtosis(angles) };
  for (const count of BLOCK_COUNTS) {
    const { means, stds } = blockVariation(angles, angles.length < 2 * count ? [] : segments(angles, count));
    result[`statav${count}_${set}_m`] = means;
    result[`statav${count}_${set}_s`] = stds;
  }
  const scores = sorted(zScore(angles));
  for (const percent of PERCENTILES) result[`q${percent}_${set}`] = quantileOfSorted(scores, percent / 100);
  return result;
}

function sequenceMeanings(set: string, angles: string): Record<string, string> {
  return {
    ...fieldsFor(BLOCK_COUNTS, (count) => [
      `statav${count}_${set}_m`,
      `std of the means of ${count} blocks of ${angles}, over their overall std`,
    ]),
    ...fieldsFor(BLOCK_COUNTS, (count) => [
      `statav${count}_${set}_s`,
      `std of the stds of ${count} blocks of ${angles}, over their overall std`,
    ]),
    ...fieldsFor(PERCENTILES, (percent) => [`q${percent}_${set}`, `percentile ${percent} of ${angles}, z-scored`]),
    [`skewness_${set}`]: `skewness of ${angles}`,
    [`kurtosis_${set}`]: `kurtosis of ${angles}`,
  };
}

function densityAsymmetry(sample: KernelSample): number {
  const widest = Math.max(max(sample.ascending), -min(sample.ascending));
  if (!(widest > 0)) return widest;
  const { density } = densityOnGrid(sample, -widest, widest, 201);
  return sum(tabulate(100, (i) => Math.abs(density[i] - density[200 - i])));
}

function signedMeanRatio(ascending: Float64Array): number {
  return mean(ascending.subarray(countAtMost(ascending, 0))) / mean(ascending.subarray(0, countBelow(ascending, 0)));
}

function describeSide(side: string, angles: Float64Array, sample: KernelSample): Record<string, number> {
  return {
    [`mean_${side}`]: mean(angles),
    [`median_${side}`]: medianOfSorted(sample.ascending),
    [`symks_${side}`]: densityAsymmetry(sample),
    [`ratmean_${side}`]: signedMeanRatio(sample.ascending),
    ...describePersistence(side, angles),
    ...describeSequence(side, angles),
  };
}

function sideMeanings(side: string, angles: string): Record<string, string> {
  return {
    [`mean_${side}`]: `mean of ${angles}`,
    [`median_${side}`]: `median of ${angles}`,
    [`symks_${side}`]: `asymmetry about 0 of the kernel density of ${angles}, summed over 100 pairs of points`,
    [`ratmean_${side}`]: `mean of the rising over mean of the falling ones among ${angles}`,
    ...persistenceMeanings(side, angles),
    ...sequenceMeanings(side, angles),
  };
}

const OUTPUTS = {
  ...sideMeanings("p", "the angles between positive samples"),
  ...sideMeanings("n", "the angles between negative samples"),
  mean: "mean of all the angles",
  median: "median of all the angles",
  std: "std of all the angles",
  pnsumabsdiff: "gap between the two sides' kernel densities, summed over 200 points",
  ...sequenceMeanings("all", "all the angles"),
};

export const stickAngles = defineOperation({
  name: "CO_StickAngles",
  description:
    "The angles of the lines from each sample to the next one on the same side of zero. Their distribution and steadiness compare the dynamics above and below the mean.",
  keywords: ["correlation"],
  fieldKeywords: { stationarity: /^statav/ },
  reference: "direct",
  fieldReferences: { standin: /^(pnsumabsdiff|symks)/ },
  outputs: OUTPUTS,
  calls: [
    { label: "CO_StickAngles_y", fields: Object.keys(OUTPUTS).filter((field) => !/^statav[234]_all_s/.test(field)) },
  ],
  cost: { milliseconds: 1 },
  compute(series) {
    const [positive, negative] = sidesOfZero(series).map(tipToTipAngles);
    const all = joined(positive, negative);
    definedIf(all.length > 0, "neither side has two samples");
    const smoothed = [positive, negative].map((angles) => kernelSample(angles));
    const [above, below] = smoothed.map((sample) => densityOnGrid(sample, min(all), max(all), 200).density);
    return {
      ...describeSide("p", positive, smoothed[0]),
      ...describeSide("n", negative, smoothed[1]),
      mean: mean(all),
      median: median(all),
      std: std(all),
      pnsumabsdiff: sum(above.map((density, i) => Math.abs(density - below[i]))),
      ...describeSequence("all", all),
    };
  },
});
