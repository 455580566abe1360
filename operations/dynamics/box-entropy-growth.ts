import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { median } from "../../numerics/order.js";
import { mean, std } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { integers } from "../shared/declare.js";
import { delayRule, fixedDimension, resolveEmbedding } from "../shared/embedding.js";
import { sevenDigits } from "../shared/rounded.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { boxEntropies, SCALE_COUNT } from "./box-entropies.js";

const REPORTED_SCALES = integers(2, 18);
const BY_SCALE = ["mean", "median", "min"] as const;
const OVERALL = ["median", "min", "iqr"] as const;
const byDimension = (m: number, largest: number): (typeof BY_SCALE)[number][] =>
  m < largest ? [...BY_SCALE] : ["mean", "median"];

function outputs(dimensions: number): Record<string, string> {
  return Object.assign(
    {},
    ...integers(2, dimensions).map((m) =>
      summaryMeanings(
        byDimension(m, dimensions),
        `*d${m}`,
        `the entropy that coordinate ${m} adds, over the box sizes`,
      ),
    ),
    ...REPORTED_SCALES.map((i) => ({
      ...summaryMeanings(
        BY_SCALE,
        `*r${i}`,
        `the entropy that each coordinate adds, at box size ${i} from the coarsest`,
      ),
      [`meanchr${i}`]: `mean change in the added entropy from one coordinate to the next, at box size ${i}`,
    })),
    {
      stdmean: "standard deviation, over the coordinates, of the mean entropy that each adds",
      stdmedian: "standard deviation, over the coordinates, of the median entropy that each adds",
    },
    summaryMeanings(OVERALL, "*stretch", "the added entropy over all coordinates and box sizes"),
  );
}

export const boxEntropyGrowth = defineOperation({
  name: "NL_BoxCorrDim",
  description:
    "How much the order-2 box entropy of the delay vectors grows with each added coordinate, at 50 box sizes. " +
    "Little growth means that earlier samples determine the next. Despite the name, the values are not dimensions.",
  keywords: ["nonlinear", "correlation", "dimension"],
  reference: "direct",
  parameters: z.tuple([z.literal(SCALE_COUNT), z.tuple([delayRule, fixedDimension.min(2)])]),
  outputs: (_scales, [, dimensions]) => outputs(dimensions),
  calls: [{ label: "NL_BoxCorrDim_50_ac_5", args: [50, ["ac", 5]] }],
  cost: { milliseconds: 4, growth: 1.1 },
  compute(series, _scales, [delay, dimensions]) {
    const entropies = boxEntropies(series, resolveEmbedding(series, delay, dimensions), 2);
    const growth = entropies.map((curve, m) =>
      curve.map((entropy, i) => sevenDigits(m === 0 ? entropy : entropy - entropies[m - 1][i])),
    );
    const result = {
      stdmean: std(Float64Array.from(growth, mean)),
      stdmedian: std(Float64Array.from(growth, median)),
      ...summaries(OVERALL, "*stretch", Float64Array.from(growth.flatMap((curve) => [...curve]))),
    };
    for (const m of integers(2, dimensions)) {
      Object.assign(result, summaries(byDimension(m, dimensions), `*d${m}`, growth[m - 1]));
    }
    for (const i of REPORTED_SCALES) {
      const atScale = tabulate(dimensions, (m) => growth[m][i - 1]);
      Object.assign(result, summaries(BY_SCALE, `*r${i}`, atScale), {
        [`meanchr${i}`]: (atScale[dimensions - 1] - atScale[0]) / (dimensions - 1),
      });
    }
    return result;
  },
});
