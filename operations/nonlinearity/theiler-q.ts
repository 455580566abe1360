import { defineOperation } from "../../core/operation.js";
import { dot } from "../../numerics/linalg/matrix.js";
import { rootMeanSquare } from "../../numerics/summaries.js";
import { squares, tabulate } from "../../numerics/vectors.js";

export const theilerQ = defineOperation({
  name: "DK_theilerQ",
  description:
    "Theiler's Q statistic: a normalised third moment of the sums of neighbouring values, sensitive to asymmetry between high and low excursions.",
  keywords: ["nonlinearity", "nonlinear"],
  reference: "direct",
  outputs: "mean of (y(t) + y(t + 1))³ over the cubed root mean square of y; 0 if y is all zero",
  calls: [{ label: "DK_TheilerQ" }],
  compute({ values }) {
    const scale = rootMeanSquare(values);
    if (scale === 0) return 0;
    const sums = tabulate(values.length - 1, (t) => (values[t] + values[t + 1]) / scale);
    return dot(squares(sums), sums) / sums.length;
  },
});
