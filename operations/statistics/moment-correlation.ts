import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { pearson } from "../../numerics/correlation.js";
import { iqr, median } from "../../numerics/order.js";
import { isConstant, mean, range, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { fraction } from "../shared/parameters.js";
import { overWindows } from "../shared/windows.js";

const STATISTICS = { mean, median, std, iqr };
const transform = z.enum(["none", "abs", "sqrt"]);

/** The transformed values after `padding` zeros. */
function padded(values: Float64Array, padding: number, kind: z.infer<typeof transform>): Float64Array {
  const result = new Float64Array(padding + values.length);
  result.set(values, padding);
  if (kind !== "none") for (let t = padding; t < result.length; t++) result[t] = Math.abs(result[t]);
  if (kind === "sqrt") for (let t = padding; t < result.length; t++) result[t] = Math.sqrt(result[t]);
  return result;
}

export const momentCorrelation = defineOperation({
  name: "ST_MomentCorr",
  description:
    "Whether the local spread rises and falls with the local level, in overlapping windows of the series, its " +
    "magnitudes or their square roots. As in hctsa, zeros fill the overlap before the first window.",
  keywords: ["statistics"],
  fieldKeywords: { stationarity: ["density"] },
  parameters: z.tuple([
    fraction,
    z.number().min(0).lt(1),
    z.enum(["mean", "median"]),
    z.enum(["std", "iqr"]),
    transform,
  ]),
  outputs: (_window, _overlap, level, spread) => ({
    R: `Pearson correlation of the windows' ${level} and ${spread}`,
    absR: `absolute correlation of the windows' ${level} and ${spread}`,
    density: `number of windows over the product of the ranges of their ${level} and ${spread}`,
    mi: `Gaussian mutual information of the windows' ${level} and ${spread}, in nats`,
  }),
  calls: transform.options.flatMap((kind) => [
    {
      label: `ST_MomentCorr_002_02_mean_std_${kind}`,
      args: [0.02, 0.2, "mean", "std", kind],
      reference: "direct" as const,
    },
    {
      label: `ST_MomentCorr_002_02_median_iqr_${kind}`,
      args: [0.02, 0.2, "median", "iqr", kind],
      reference: "standin" as const,
    },
  ]),
  compute({ values, length }, windowShare, overlapShare, level, spread, kind) {
    const size = Math.ceil(length * windowShare);
    definedIf(size > 1, "the windows hold one sample");
    const overlap = Math.floor(size * overlapShare);
    const source = padded(values, overlap, kind);
    const levels = overWindows(source, size, size - overlap, STATISTICS[level]);
    const spreads = overWindows(source, size, size - overlap, STATISTICS[spread]);
    definedIf(!isConstant(levels) && !isConstant(spreads), "a statistic is the same in every window");
    const correlation = pearson(levels, spreads);
    return {
      R: correlation,
      absR: Math.abs(correlation),
      density: levels.length / (range(levels) * range(spreads)),
      mi: -0.5 * Math.log1p(-correlation * correlation),
    };
  },
});
