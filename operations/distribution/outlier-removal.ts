import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { withoutOutliers } from "../shared/value-distribution.js";

export const outlierRemoval = defineOperation({
  name: "DN_OutlierTest",
  description: "How the mean and spread change when a percentage of the highest and of the lowest values is left out.",
  keywords: ["spread", "distribution", "outliers"],
  reference: "standin",
  parameters: z.tuple([z.number().min(0).lt(50).default(2), z.enum(["mean", "std"]).optional()]),
  outputs(percent, only) {
    const middle = `the values strictly between percentiles ${percent} and ${100 - percent}`;
    const meanings = { mean: `mean of ${middle}`, std: `std of ${middle}, over the std of all` };
    return only ? meanings[only] : meanings;
  },
  calls: [2, 5, 10].map((percent) => ({ label: `DN_OutlierTest${percent}`, args: [percent] })),
  compute(series, percent, only) {
    const middle = withoutOutliers(series, percent);
    return only ? middle[only] : middle;
  },
});
