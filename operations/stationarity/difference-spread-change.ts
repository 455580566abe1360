import { defineOperation } from "../../core/operation.js";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import { exponential } from "../../numerics/fit/named-models.js";
import { argMin } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { fieldsFor } from "../shared/declare.js";
import { differenceSpreads } from "./difference-spread.js";

const ORDERS = 10;

/** How far the lowest point of the parabola through three evenly spaced values lies from the middle one. */
function vertexOffset(before: number, middle: number, after: number): number {
  const curvature = before - 2 * middle + after;
  return curvature === 0 ? 0 : (0.5 * (before - after)) / curvature;
}

export const differenceSpreadChange = defineOperation({
  name: "SY_StdNthDerChange",
  description:
    "How the standard deviation changes as the series is differenced k = 1 to 10 times: it shrinks while " +
    "differencing removes smooth structure, and grows once noise dominates.",
  keywords: ["stationarity"],
  reference: "direct",
  fieldReferences: { standin: /^fexp/ },
  outputs: {
    fexp_a: "a of a·exp(b·k) fitted to the spread of the k-th differences",
    fexp_b: "b of a·exp(b·k) fitted to the spread of the k-th differences",
    fexp_r2: "r² of the exponential fit to the spreads",
    fexp_rmse: "root mean square error of the exponential fit to the spreads",
    minOrder: "order of differencing with the smallest spread",
    minOrderInterp: "order with the smallest spread, refined by a parabola",
    minRatio: "smallest spread over that of the first differences",
    overDiffRatio: "spread of the tenth differences over the smallest spread",
    isInterior: "1 if the smallest spread is at neither the first nor the tenth order",
  },
  calls: [
    {
      label: "SY_StdNthDerChange",
      names: fieldsFor(["a", "b", "r2", "rmse"], (part) => [`fexp_${part}`, `SY_StdNthDerChange_${part}`]),
    },
  ],
  compute({ values, length }) {
    definedIf(length > ORDERS, "the series cannot be differenced ten times");
    const spreads = differenceSpreads(values, ORDERS);
    const last = spreads[ORDERS - 1];
    const fit = fitCurve(exponential, sequence(1, ORDERS), spreads, [1, 0.5 * Math.sign(last - spreads[0])]);
    const lowest = argMin(spreads);
    const isInterior = lowest > 0 && lowest < ORDERS - 1;
    const offset = isInterior ? vertexOffset(spreads[lowest - 1], spreads[lowest], spreads[lowest + 1]) : 0;
    return {
      fexp_a: fit.coefficients[0],
      fexp_b: fit.coefficients[1],
      fexp_r2: fit.r2,
      fexp_rmse: fit.rmse,
      minOrder: lowest + 1,
      minOrderInterp: lowest + 1 + offset,
      minRatio: spreads[lowest] / spreads[0],
      overDiffRatio: last / spreads[lowest],
      isInterior,
    };
  },
});
