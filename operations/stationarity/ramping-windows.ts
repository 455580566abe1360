import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { kendall, pearson, pearsonPValue } from "../../numerics/correlation.js";
import { kurtosis, mean, skewness, variance } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { segments } from "../shared/windows.js";
import { lagOneAutocorrelation, stepAsymmetry } from "./window-statistics.js";

const STATISTICS = [
  { name: "mean", meaning: "mean", of: mean },
  { name: "var", meaning: "variance", of: variance },
  { name: "skew", meaning: "skewness", of: skewness },
  { name: "kurt", meaning: "kurtosis", of: kurtosis },
  { name: "ac1", meaning: "lag-1 autocorrelation", of: lagOneAutocorrelation },
  { name: "asymac1", meaning: "lag-1 time asymmetry", of: stepAsymmetry },
];

export const rampingWindows = defineOperation({
  name: "SY_RampingWindows",
  description:
    "Whether local statistics rise or fall steadily along the series, rather than merely fluctuate: each is " +
    "measured in consecutive segments and correlated with the segment's number.",
  keywords: ["stationarity", "trend"],
  fieldKeywords: { correlation: /ac1_/, nonlinear: /^asymac1_/ },
  reference: "standin",
  parameters: z.tuple([z.int().min(3).default(10)]),
  outputs: Object.fromEntries(
    STATISTICS.flatMap(({ name, meaning }) => [
      [`${name}_tau`, `Kendall's tau between time and the segments' ${meaning}`],
      [`${name}_p`, `p-value of Kendall's tau between time and the segments' ${meaning}`],
      [`${name}_pearson_r`, `Pearson's r between time and the segments' ${meaning}`],
      [`${name}_pearson_p`, `p-value of Pearson's r between time and the segments' ${meaning}`],
    ]),
  ),
  calls: [{ label: "SY_RampingWindows_10", args: [10] }],
  compute({ values, length }, count) {
    definedIf(length >= 20 * count, "the segments have fewer than 20 samples");
    const parts = segments(values, count);
    const times = sequence(1, count);
    return Object.fromEntries(
      STATISTICS.flatMap(({ name, of }) => {
        const course = Float64Array.from(parts, of);
        const byRank = kendall(times, course);
        const linear = pearson(times, course);
        return [
          [`${name}_tau`, byRank.coefficient],
          [`${name}_p`, byRank.pValue],
          [`${name}_pearson_r`, linear],
          [`${name}_pearson_p`, pearsonPValue(linear, count)],
        ];
      }),
    );
  },
});
