import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate } from "../../core/series.js";
import { quantileOfSorted, sorted } from "../../numerics/order.js";
import { isConstant, mean, std } from "../../numerics/summaries.js";
import { absolute, shifted } from "../../numerics/vectors.js";
import { inLabel } from "../shared/declare.js";
import { fraction } from "../shared/parameters.js";

const sortedDeviations = intermediate(({ values }) => sorted(absolute(shifted(values, mean(values)))));

export const deviationQuantile = defineOperation({
  name: "DN_PLeft",
  description: "How far from the mean one must go for only a given share of the values to lie further out.",
  keywords: ["distribution", "spread"],
  reference: "standin",
  parameters: z.tuple([fraction]),
  outputs: (share) => `distance from the mean, in stds, that a share ${share} of the values exceeds`,
  calls: [0.05, 0.1, 0.2, 0.3, 0.4, 0.5].map((share) => ({
    label: `DN_PLeft_${inLabel(share)}`,
    args: [share],
    name: `DN_PLeft${inLabel(share)}`,
  })),
  compute: (series, share) =>
    isConstant(series.values) ? NaN : quantileOfSorted(sortedDeviations(series), 1 - share) / std(series.values),
});
