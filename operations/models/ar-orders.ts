import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { median } from "../../numerics/order.js";
import { argMin, max, mean, min, std, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, difference } from "../../numerics/vectors.js";
import { arResiduals, lagFactor, nestedArCoefficients } from "../shared/autoregression.js";
import { fraction } from "../shared/parameters.js";
import { summaryFields } from "../shared/summary-fields.js";
import { consecutiveOrders } from "./parameters.js";

const LOSSES = summaryFields(
  "*v",
  ["max", "min", "mean", "median"],
  "the loss (mean squared test error) over the orders",
);

function firstPosition(values: Float64Array, test: (value: number) => boolean): number {
  return values.findIndex(test) + 1 || NaN;
}

export const arOrders = defineOperation({
  name: "MF_CompareAR",
  description:
    "How the one-step error of a least-squares autoregression changes with its order, on the fitted series ('all') " +
    "or on the part that follows a given training share.",
  keywords: ["model"],
  reference: "standin",
  parameters: z.tuple([consecutiveOrders(1, 50), z.union([fraction, z.literal("all")])]),
  outputs: {
    ...LOSSES.outputs,
    firstonmin: "loss of the first order over the smallest loss",
    maxonmed: "largest loss over the median loss",
    meandiff: "mean change in loss from one order to the next",
    stddiff: "standard deviation of the changes in loss from one order to the next",
    maxdiff: "largest absolute change in loss from one order to the next",
    meddiff: "median change in loss from one order to the next",
    minstdfromi: "smallest positive standard error of the losses from some order on",
    where01max: "first order from which the losses' standard error is below a tenth of its largest value",
    whereen4: "first order from which the losses' standard error is below 0.0001",
    best_n: "order with the smallest loss",
    aic_n: "order with the smallest Akaike criterion",
    bestaic: "smallest value of Akaike's criterion",
  },
  calls: [
    { label: "MF_CompareAR_1_10_05", args: [written("1:10"), 0.5] },
    { label: "MF_CompareAR_1_10_all", args: [written("1:10"), "all"] },
  ],
  compute({ values }, orders, trainingShare) {
    const maxOrder = orders.length;
    const training = trainingShare === "all" ? values : values.subarray(0, Math.floor(trainingShare * values.length));
    const test = trainingShare === "all" ? values : values.subarray(training.length);
    definedIf(Math.min(training.length, test.length) > 2 * maxOrder, "too few samples for the largest order");
    const factor = lagFactor(training, maxOrder);
    const losses = Float64Array.from(
      orders,
      (order) => sumOfSquares(arResiduals(test, nestedArCoefficients(factor, order)).subarray(maxOrder)) / test.length,
    );
    const changes = difference(losses);
    const tailErrors = losses.map((_, i) => std(losses.subarray(i)) / Math.sqrt(maxOrder - i));
    const criteria = losses.map((loss, i) => Math.log(loss * (1 + (2 * orders[i]) / training.length)));
    return {
      ...LOSSES.of(losses),
      firstonmin: losses[0] / min(losses),
      maxonmed: max(losses) / median(losses),
      meandiff: mean(changes),
      stddiff: std(changes),
      maxdiff: max(absolute(changes)),
      meddiff: median(changes),
      minstdfromi: min(tailErrors.filter((error) => error > 0)),
      where01max: firstPosition(tailErrors, (error) => error < 0.1 * max(tailErrors)),
      whereen4: firstPosition(tailErrors, (error) => error < 1e-4),
      best_n: argMin(losses) + 1 || NaN,
      aic_n: argMin(criteria) + 1 || NaN,
      bestaic: min(criteria),
    };
  },
});
