import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { countAtMost, countBelow } from "../../numerics/order.js";
import { sortedValues } from "../shared/sorted.js";

const CONDITIONS = { zeros: "exactly 0", positive: "above 0", geq0: "at least 0" };

export const signProportion = defineOperation({
  name: "DN_ProportionValues",
  description: "The share of the values that are zero, positive or not negative.",
  reference: "direct",
  parameters: z.tuple([z.enum(["zeros", "positive", "geq0"])]),
  outputs: (condition) => `share of the values that are ${CONDITIONS[condition]}`,
  calls: Object.keys(CONDITIONS).map((condition) => ({
    label: `DN_ProportionValues_${condition}`,
    input: "x",
    args: [condition],
    keywords: ["distribution", "raw", ...(condition === "zeros" ? [] : ["locationDependent"])],
  })),
  compute(series, condition) {
    const positive = series.length - countAtMost(sortedValues(series), 0);
    const geq0 = series.length - countBelow(sortedValues(series), 0);
    return { positive, geq0, zeros: geq0 - positive }[condition] / series.length;
  },
});
