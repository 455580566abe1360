import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { zScored } from "../../core/series.js";
import { pow } from "../../numerics/powers.js";
import { centralMoment, std } from "../../numerics/summaries.js";
import { integers } from "../shared/declare.js";
import { flag } from "../shared/parameters.js";

export const moments = defineOperation({
  name: "DN_Moments",
  description:
    "A central moment of the values: asymmetry for an odd order, weight of the tails for an even one. The moment " +
    "divides by N and the std by N − 1, so orders 3 and 4 are not exactly the skewness and kurtosis.",
  keywords: ["distribution", "moment"],
  reference: "standin",
  parameters: z.tuple([z.int().min(1).max(100), flag.default(true)]),
  outputs: (order, standardise) => `the mean of (x − mean)^${order}${standardise ? `, over std^${order}` : ""}`,
  calls: integers(3, 11).flatMap((order) => [
    { label: `DN_Moments_${order}`, args: [order, true] },
    {
      label: `DN_Moments_raw_${order}`,
      input: "x",
      args: [order, false],
      keywords: ["distribution", "moment", "raw", "spreadDependent"],
    },
  ]),
  compute(series, order, standardise) {
    if (!standardise) return centralMoment(series.values, order);
    const { values } = zScored(series);
    return centralMoment(values, order) / pow(std(values), order);
  },
});
