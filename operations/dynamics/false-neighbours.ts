import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max, mean } from "../../numerics/summaries.js";
import { absolute, difference } from "../../numerics/vectors.js";
import { fieldsFor, inLabel, integers } from "../shared/declare.js";
import { delayRule, fixedDimension } from "../shared/embedding.js";
import { falseNeighbourCurves, firstDimensionUnder } from "../shared/false-neighbours.js";
import { resolveLag } from "../shared/lag.js";
import { empty, flag, fraction } from "../shared/parameters.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { inSamples, samplesOrShare } from "./parameters.js";

const THRESHOLDS = [0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.05];
const SHARE_SUMMARIES = ["min", "mean", "std"] as const;
const DISTANCE_SUMMARIES = ["mean", "max"] as const;

function curveMeanings(dimensions: number[]): Record<string, string> {
  return {
    ...fieldsFor(dimensions, (m) => [`pfnn_${m}`, `share of the nearest neighbours in dimension ${m} that are false`]),
    ...fieldsFor(dimensions, (m) => [`nHood2_${m}`, `root mean square distance to the neighbour in dimension ${m}`]),
    ...summaryMeanings(SHARE_SUMMARIES, "*pfnn", "the share of false neighbours, over the dimensions"),
    ...summaryMeanings(DISTANCE_SUMMARIES, "*nHood2", "the neighbour distance, over the dimensions"),
    ...fieldsFor(THRESHOLDS, (share) => [
      `firstunder${inLabel(share)}`,
      `first dimension whose share of false neighbours is under ${share}`,
    ]),
    max1stepchange: "largest change in the share of false neighbours from one dimension to the next",
    mdrop: "mean change in the share of false neighbours from one dimension to the next",
    pdrop: "share of the steps in dimension at which false neighbours fall, less the share at which they rise",
  };
}

export const falseNeighbours = defineOperation({
  name: "NL_FNN",
  description:
    "The share of nearest neighbours that fly apart when one more sample is added, as the dimension grows (Kennel, " +
    "Brown and Abarbanel 1992). A quick fall suggests low-dimensional determinism. As in hctsa the coordinates are " +
    "consecutive samples: the delay only trims the end of the series.",
  keywords: ["nonlinear", "dimension"],
  reference: "direct",
  parameters: z.tuple([
    delayRule.default(1),
    fixedDimension.default(10),
    samplesOrShare.default(0.05),
    flag.default(true),
    z.union([fraction, empty]).optional(),
    z.number().min(1).default(2),
  ]),
  outputs: (_delay, dimensions, _window, justBest) =>
    justBest
      ? "first dimension whose share of false neighbours is under the threshold"
      : curveMeanings(integers(1, dimensions)),
  calls: [1, "ac", "mi"].map((delay) => ({ label: `NL_FNN_${delay}_10_005_f5`, args: [delay, 10, 0.05, 0, [], 5] })),
  cost: { milliseconds: 1, growth: 1.7 },
  shares: "falseNeighbours",
  compute(series, delayChoice, dimensions, window, justBest, threshold, escapeFactor) {
    const delay = resolveLag(series, delayChoice);
    const curves = falseNeighbourCurves(series, delay, dimensions, inSamples(window, series.length), escapeFactor);
    if (justBest) return firstDimensionUnder(curves, threshold ?? 0.4);
    const { falseShares, distances } = curves;
    const steps = difference(falseShares);
    return {
      ...fieldsFor(integers(1, dimensions), (m) => [`pfnn_${m}`, falseShares[m - 1] ?? NaN]),
      ...fieldsFor(integers(1, dimensions), (m) => [`nHood2_${m}`, distances[m - 1] ?? NaN]),
      ...summaries(SHARE_SUMMARIES, "*pfnn", falseShares),
      ...summaries(DISTANCE_SUMMARIES, "*nHood2", distances),
      ...fieldsFor(THRESHOLDS, (share) => [`firstunder${inLabel(share)}`, firstDimensionUnder(curves, share)]),
      max1stepchange: max(absolute(steps)),
      mdrop: mean(steps),
      pdrop: -mean(steps.map(Math.sign)),
    };
  },
});
