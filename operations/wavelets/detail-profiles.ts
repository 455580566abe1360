import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { pearson } from "../../numerics/correlation.js";
import { median, sorted } from "../../numerics/order.js";
import { argMax, argMin, max, mean, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, tabulate } from "../../numerics/vectors.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { detailSignal, levelOrDeepest, resolveLevel, waveletName } from "../shared/wavelets.js";

/** The inner level that best balances the profile's total before it against that after it. */
function balancingLevel(profile: Float64Array): number {
  const imbalances = tabulate(profile.length - 2, (i) =>
    Math.abs(sum(profile.subarray(0, i + 1)) / sum(profile.subarray(i + 2)) - 1),
  );
  const best = argMin(imbalances);
  return best < 0 ? NaN : best + 2;
}

function leadOverRunnerUp(profile: Float64Array): number {
  const [second, first] = sorted(profile).subarray(-2);
  return first / second;
}

const SUMMARIES = [
  { prefix: "max", meaning: "its largest value over the levels", of: max },
  { prefix: "std", meaning: "its standard deviation over the levels", of: std },
  { prefix: "wheremax", meaning: "the level where it is largest", of: (profile: Float64Array) => argMax(profile) + 1 },
  { prefix: "max1on2", meaning: "its largest value over its second largest", of: leadOverRunnerUp },
  { prefix: "wslesr", meaning: "the level that best balances its finer and coarser totals", of: balancingLevel },
];
const PROFILES = ["mean", "median", "max"] as const;
const FIELDS = SUMMARIES.flatMap((summary) =>
  PROFILES.map((profile) => ({ ...summary, profile, field: `${summary.prefix}_${profile}` })),
);

export const detailProfiles = defineOperation({
  name: "WL_DetailCoeffs",
  description:
    "Which wavelet level carries the largest fluctuations, and how unevenly they are spread: profiles, over the " +
    "levels, of the mean, median and maximum magnitude of the detail signals.",
  keywords: ["wavelet"],
  reference: "standin",
  parameters: z.tuple([waveletName, levelOrDeepest]),
  outputs: {
    ...fieldsFor(FIELDS, ({ field, profile, meaning }) => [field, `for the ${profile} detail magnitude: ${meaning}`]),
    corrcoef_max_medians: "correlation, over the levels, of the maximum and the median detail magnitude",
  },
  calls: [{ label: "WL_DetailCoeffs_db3_max", args: ["db3", "max"] }],
  compute(series, name, deepest) {
    const depth = resolveLevel(series, name, deepest);
    definedIf(depth >= 2, "a profile needs two levels");
    const magnitudes = integers(1, depth).map((level) => absolute(detailSignal(series, name, level)));
    const profiles = {
      mean: Float64Array.from(magnitudes, mean),
      median: Float64Array.from(magnitudes, median),
      max: Float64Array.from(magnitudes, max),
    };
    return {
      ...fieldsFor(FIELDS, ({ field, profile, of }) => [field, of(profiles[profile])]),
      corrcoef_max_medians: pearson(profiles.max, profiles.median),
    };
  },
});
