import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { increments } from "../../core/series.js";
import { sampleEntropies } from "../../numerics/sample-entropy.js";
import { mean } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference } from "../../numerics/vectors.js";
import { fieldsFor, inLabel, integers } from "../shared/declare.js";
import { positiveInteger, positiveNumber } from "../shared/parameters.js";
import { ascendingOrder } from "../shared/sorted.js";

export const sampleEntropyByOrder = defineOperation({
  name: "EN_SampEn",
  description:
    "Sample entropy (Richman and Moorman 2000) of the series or of its increments: minus the log of the chance that " +
    "two stretches that agree for m samples, to within an absolute tolerance, also agree at the next. Low for " +
    "regular series. As in hctsa, an order from 1 whose matches never extend gives 0 rather than infinity.",
  keywords: ["entropy"],
  reference: "direct",
  parameters: z.tuple([positiveInteger.max(20), positiveNumber, z.literal("diff1").optional()]),
  outputs: (highest) => ({
    ...fieldsFor(integers(0, highest), (order) => [
      `sampen${order}`,
      order === 0 ? "minus the log of the chance that two samples agree" : `sample entropy of order ${order}`,
    ]),
    meanchsampen: "mean change in sample entropy from one order to the next",
  }),
  calls: [
    ...[0.05, 0.1, 0.15, 0.2, 0.3].map((tolerance) => ({
      label: `EN_SampEn_5_${inLabel(tolerance)}`,
      args: [5, tolerance],
      fieldKeywords: { distribution: ["sampen0"] },
    })),
    ...[0.1, 0.2].map((tolerance) => ({
      label: `EN_SampEn_5_${inLabel(tolerance)}_diff1`,
      args: [5, tolerance, "diff1"],
    })),
  ],
  cost: { milliseconds: 0.15, growth: 1.75 },
  compute(series, highest, tolerance, preprocessing) {
    const input = preprocessing === "diff1" ? increments(series) : series;
    definedIf(input.length >= 2, "there is no pair of samples");
    const entropies = sampleEntropies(input.values, tolerance, highest, ascendingOrder(input));
    return {
      ...fieldsFor([...entropies], (value, order) => [`sampen${order}`, value]),
      meanchsampen: mean(difference(entropies)),
    };
  },
});
