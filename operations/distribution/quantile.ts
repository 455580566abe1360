import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { quantileOfSorted } from "../../numerics/order.js";
import { integers } from "../shared/declare.js";
import { sortedValues } from "../shared/sorted.js";

const PERCENTS = [...integers(1, 5), ...integers(1, 9).map((tens) => 10 * tens), ...integers(91, 99)];

export const quantile = defineOperation({
  name: "DN_Quantile",
  description:
    "A quantile of the values, which stand in order at the probabilities (i − ½)/N, joined by straight lines.",
  keywords: ["distribution"],
  reference: "standin",
  parameters: z.tuple([z.number().min(0).max(1)]),
  outputs: (share) => `the level below which a share ${share} of the values lies`,
  calls: PERCENTS.map((percent) => ({
    label: `DN_Quantile_${percent}`,
    args: [written((percent / 100).toFixed(2))],
    name: `quantile_${percent}`,
  })),
  compute: (series, share) => quantileOfSorted(sortedValues(series), share),
});
