import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { increments, type Series, zScored } from "../../core/series.js";
import { fitRobustLine } from "../../numerics/fit/robust-line.js";
import { sampleEntropy } from "../../numerics/sample-entropy.js";
import { argMax, argMin, mean, min, std, zScore } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { tabulate, withoutNaN } from "../../numerics/vectors.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { resolveLag } from "../shared/lag.js";
import { listOf, positiveInteger, positiveNumber } from "../shared/parameters.js";
import { blockMeans } from "../shared/windows.js";

const FEWEST_MEANS = 20;
const preprocessing = z.enum(["diff1", "rescale_tau"]).optional();

function prepare(series: Series, how: z.infer<typeof preprocessing>): Float64Array {
  if (how === undefined) return series.values;
  if (how === "diff1") return zScored(increments(series)).values;
  return zScore(blockMeans(series.values, resolveLag(series, "ac")));
}

/** The mean sample entropy of the block means, over the offsets at which the blocks can start. */
function entropyAtScale(values: Float64Array, scale: number, order: number, tolerance: number): number {
  const byOffset = tabulate(scale, (offset) => {
    const means = blockMeans(values.subarray(offset), scale);
    return means.length < FEWEST_MEANS ? NaN : sampleEntropy(means, tolerance, order);
  });
  return mean(withoutNaN(byOffset));
}

function meanings(scales: number[]): Record<string, string> {
  return {
    ...fieldsFor(scales, (scale) => [`sampen_s${scale}`, `sample entropy of the means of blocks of ${scale}`]),
    maxScale: "scale with the largest sample entropy",
    minSampEn: "smallest sample entropy over the scales",
    minScale: "scale with the smallest sample entropy",
    meanSampEn: "mean sample entropy over the scales",
    stdSampEn: "standard deviation of the sample entropy over the scales",
    cvSampEn: "coefficient of variation of the sample entropy over the scales",
    slope: "robust slope of sample entropy against scale",
    slopeSE: "standard error of the robust slope of sample entropy against scale",
  };
}

const args = [written("1:10"), 2, 0.15];

export const multiscaleEntropy = defineOperation({
  name: "EN_MSE",
  description:
    "Composite multiscale entropy (Costa, Goldberger and Peng 2005; Wu et al. 2013): the sample entropy, at one " +
    "absolute tolerance, of the series averaged over ever longer blocks. The series may first be differenced " +
    "('diff1') or averaged over its correlation time ('rescale_tau'). As in hctsa, matches that never extend count " +
    "as entropy 0, which lowers the long scales of short series.",
  keywords: ["entropy"],
  reference: "direct",
  fieldReferences: { standin: /^slope/ },
  parameters: z.tuple([listOf(positiveInteger.max(1000)), positiveInteger.max(20), positiveNumber, preprocessing]),
  outputs: meanings,
  calls: [
    // Scale 1 of the plain series is a feature of EN_SampEn.
    { label: "EN_MSE_1-10_2_015", args, fields: Object.keys(meanings(integers(2, 10))) },
    ...["diff1", "rescale_tau"].map((how) => ({ label: `EN_MSE_1-10_2_015_${how}`, args: [...args, how] })),
  ],
  cost: { milliseconds: 0.9, growth: 1.4 },
  compute(series, scales, order, tolerance, how) {
    const values = prepare(series, how);
    const entropies = Float64Array.from(scales, (scale) => entropyAtScale(values, scale, order, tolerance));
    const known = withoutNaN(entropies);
    definedIf(known.length > 0, "no scale has a sample entropy");
    const line =
      known.length < 4 ? undefined : whenDefined(() => fitRobustLine(Float64Array.from(scales), entropies), undefined);
    return {
      ...fieldsFor(scales, (scale, i) => [`sampen_s${scale}`, entropies[i]]),
      maxScale: scales[argMax(entropies)],
      minSampEn: min(known),
      minScale: scales[argMin(entropies)],
      meanSampEn: mean(known),
      stdSampEn: std(known),
      cvSampEn: std(known) / mean(known),
      slope: line?.slope ?? NaN,
      slopeSE: line?.slopeError ?? NaN,
    };
  },
});
