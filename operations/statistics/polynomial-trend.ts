import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { detrendPolynomial } from "../../numerics/fit/polynomial.js";
import { rootMeanSquare } from "../../numerics/summaries.js";
import { integers } from "../shared/declare.js";

export const polynomialTrend = defineOperation({
  name: "ST_FitPolynomial",
  description:
    "How much is left after a polynomial trend is removed: for a z-scored series, below 1 as far as it has one.",
  keywords: ["trend", "stationarity"],
  reference: "direct",
  parameters: z.tuple([z.int().min(1).max(10)]),
  outputs: (degree) => `root mean square residual of the least-squares polynomial of degree ${degree} in time`,
  calls: integers(1, 4).map((degree) => ({ label: `ST_FitPolynomial_${degree}`, args: [degree] })),
  compute: ({ values }, degree) => rootMeanSquare(detrendPolynomial(values, degree)),
});
