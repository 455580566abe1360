import { defineOperation } from "../../core/operation.js";
import { zScored } from "../../core/series.js";
import { centralMoment, isConstant, sumOfSquares } from "../../numerics/summaries.js";
import { difference, squares } from "../../numerics/vectors.js";

export const crinkle = defineOperation({
  name: "DK_crinkle",
  description: "Theiler's crinkle statistic: the fourth moment of the second differences, large for a jagged series.",
  keywords: ["nonlinearity", "nonlinear"],
  reference: "direct",
  outputs: "mean fourth power of the second differences, over the squared variance; 0 for a constant series",
  calls: [{ label: "DK_crinkle_statistic" }],
  compute(series) {
    if (isConstant(series.values)) return 0;
    const { values } = zScored(series);
    const bends = difference(difference(values));
    return sumOfSquares(squares(bends)) / bends.length / centralMoment(values, 2) ** 2;
  },
});
