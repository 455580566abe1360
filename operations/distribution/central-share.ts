import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { countAtMost, countBelow, iqrOfSorted, medianOfSorted } from "../../numerics/order.js";
import { mean, std } from "../../numerics/summaries.js";
import { positiveNumber } from "../shared/parameters.js";
import { sortedValues } from "../shared/sorted.js";

export const centralShare = defineOperation({
  name: "DN_WithinP",
  description:
    "The share of the values near the centre of their distribution. Around the median the unit is the " +
    "interquartile range times 1.35, as in hctsa, although dividing by 1.35 is what would match a Gaussian's std.",
  keywords: ["distribution", "spread"],
  reference: "direct",
  parameters: z.tuple([positiveNumber, z.enum(["mean", "median"])]),
  outputs: (units, centre) =>
    `share of the values within ${units} × ${centre === "mean" ? "std" : "1.35 × iqr"} of the ${centre}`,
  calls: [0.5, 1, 1.5, 2, 2.5, 3].flatMap((units) => {
    const tenths = String(10 * units).padStart(2, "0");
    return [
      { label: `DN_WithinP_${tenths}`, args: [units, "mean"] },
      { label: `DN_WithinP_median_${tenths}`, args: [units, "median"], reference: "standin" as const },
    ];
  }),
  compute(series, units, centreKind) {
    const ascending = sortedValues(series);
    const centre = centreKind === "mean" ? mean(series.values) : medianOfSorted(ascending);
    const reach = units * (centreKind === "mean" ? std(series.values) : 1.35 * iqrOfSorted(ascending));
    return (countAtMost(ascending, centre + reach) - countBelow(ascending, centre - reach)) / series.length;
  },
});
