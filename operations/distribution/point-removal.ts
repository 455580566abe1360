import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate, magnitudes, Series } from "../../core/series.js";
import { countAtMost, countBelow, median } from "../../numerics/order.js";
import { kurtosis, max, mean, min, skewness, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { round } from "../../numerics/vectors.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";
import { inLabel } from "../shared/declare.js";
import { fraction } from "../shared/parameters.js";
import { sortedValues } from "../shared/sorted.js";

const target = z.enum(["absclose", "absfar", "min", "max"]);
type Target = z.infer<typeof target>;

const OUTPUTS = {
  fzcacrat: "first zero crossing of the autocorrelation after the change, over that before",
  ac1rat: "lag-1 autocorrelation after the change, over that before",
  ac1diff: "absolute change in the lag-1 autocorrelation",
  ac2rat: "lag-2 autocorrelation after the change, over that before",
  ac2diff: "absolute change in the lag-2 autocorrelation",
  ac3rat: "lag-3 autocorrelation after the change, over that before",
  ac3diff: "absolute change in the lag-3 autocorrelation",
  sumabsacfdiff: "sum of the absolute changes in the autocorrelation at lags 1 to 8",
  mean: "mean of the changed series",
  median: "median of the changed series",
  std: "std of the changed series",
  skewnessrat: "skewness after the change, over that before",
  kurtosisrat: "kurtosis after the change, over that before",
};

const REGISTERED: readonly (readonly [Target, "remove" | "saturate", readonly number[]])[] = [
  ["absclose", "remove", [0.1, 0.5, 0.8]],
  ["absfar", "remove", [0.1, 0.8]],
  ["absfar", "saturate", [0.1, 0.8]],
  ["max", "saturate", [0.1, 0.8]],
  ["min", "saturate", [0.1, 0.5, 0.8]],
];

const shapeOf = intermediate(({ values }) => ({ skewness: skewness(values), kurtosis: kurtosis(values) }));

/** The `count` values that are not targeted, in order of time. Of equal candidates the earlier are kept. */
function keptValues(series: Series, targeted: Target, count: number): Float64Array {
  const keys = targeted === "min" || targeted === "max" ? series : magnitudes(series);
  const keepsLargest = targeted === "absclose" || targeted === "min";
  const ascending = sortedValues(keys);
  const cut = ascending[keepsLargest ? series.length - count : count - 1];
  let tiesLeft = count - (keepsLargest ? series.length - countAtMost(ascending, cut) : countBelow(ascending, cut));
  const kept = new Float64Array(count);
  for (let t = 0, filled = 0; filled < count && t < series.length; t++) {
    const key = keys.values[t];
    if (key === cut ? tiesLeft-- > 0 : key > cut === keepsLargest) kept[filled++] = series.values[t];
  }
  return kept;
}

function clipped(values: Float64Array, low: number, high: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) result[t] = Math.min(high, Math.max(low, values[t]));
  return result;
}

function compare(before: Series, after: Series): Record<string, number> {
  const fields: Record<string, number> = {
    fzcacrat: autocorrelationOf(after).crossingPoint() / autocorrelationOf(before).crossingPoint(),
    sumabsacfdiff: 0,
    mean: mean(after.values),
    median: median(after.values),
    std: std(after.values),
    skewnessrat: shapeOf(after).skewness / shapeOf(before).skewness,
    kurtosisrat: shapeOf(after).kurtosis / shapeOf(before).kurtosis,
  };
  for (let lag = 1; lag <= 8; lag++) {
    const changed = autocorrelationOf(after).at(lag);
    const original = autocorrelationOf(before).at(lag);
    fields.sumabsacfdiff += Math.abs(changed - original);
    if (lag > 3) continue;
    fields[`ac${lag}rat`] = changed / original;
    fields[`ac${lag}diff`] = Math.abs(changed - original);
  }
  return fields;
}

export const pointRemoval = defineOperation({
  name: "DN_RemovePoints",
  description:
    "How the autocorrelation and distribution of the z-scored series change when a share of its values is removed, " +
    "or clipped to the range of the rest: those closest to zero, furthest from it, lowest or highest.",
  keywords: ["correlation", "outliers"],
  fieldKeywords: { distribution: ["skewnessrat", "kurtosisrat"] },
  reference: "direct",
  parameters: z
    .tuple([target, fraction, z.enum(["remove", "saturate"])])
    .refine(
      ([targeted, , action]) => targeted !== "absclose" || action === "remove",
      "'absclose' accepts only 'remove'",
    ),
  outputs: OUTPUTS,
  calls: REGISTERED.flatMap(([targeted, action, shares]) =>
    shares.map((share) => {
      const hasMedian = action === "remove" || (targeted === "absfar" && share > 0.5);
      return {
        label: `DN_RemovePoints_${targeted}_${inLabel(share)}_${action}`,
        args: [targeted, share, action],
        fields: Object.keys(OUTPUTS).filter((field) => hasMedian || field !== "median"),
      };
    }),
  ),
  compute(series, targeted, share, action) {
    const count = round(series.length * (1 - share));
    definedIf(count > 0, "no value is kept");
    const kept = keptValues(series, targeted, count);
    return compare(series, new Series(action === "remove" ? kept : clipped(series.values, min(kept), max(kept))));
  },
});
