/** The linear model that a call names by its kind and order. */
import { z } from "zod";
import { intermediate, Series } from "../../../core/series.js";
import { fitForwardBackwardAr, selectArOrder } from "../../shared/autoregression.js";
import { positiveInteger } from "../../shared/parameters.js";
import { armaFit } from "./arma.js";
import { type InnovationsModel, innovationsForm, predict } from "./prediction.js";
import { bestStateSpaceOrder, stateSpaceFit } from "./state-space.js";

export const modelOrder = positiveInteger.max(50);
export const armaOrders = z.tuple([modelOrder, z.literal([1, 2])]);
export const modelKind = z.enum(["ar", "arma", "ss"]);
export const anyOrder = z.union([modelOrder, z.literal("best"), armaOrders]);

type Kind = z.infer<typeof modelKind>;
type Order = z.infer<typeof anyOrder>;

export const ORDER_RULE = "'arma' takes the orders [p,q], and 'ar' and 'ss' take one order or 'best'";

export function orderSuitsKind([kind, order]: readonly [Kind, Order, ...unknown[]]): boolean {
  return (kind === "arma") === Array.isArray(order);
}

export function fitLinearModel(series: Series, kind: Kind, order: Order): InnovationsModel {
  if (Array.isArray(order)) return armaFit(series, ...order).model;
  if (kind === "ss") return stateSpaceFit(series, order === "best" ? bestStateSpaceOrder(series) : order).model;
  const { values } = series;
  return innovationsForm(fitForwardBackwardAr(values, order === "best" ? selectArOrder(values, 10).order : order));
}

const splitAt = intermediate(({ values }: Series, length: number) => ({
  training: new Series(values.subarray(0, length)),
  test: new Series(values.subarray(Math.max(0, length - 1))),
}));

/** Fits the first part of the series and predicts the rest. As in hctsa, the two parts share one sample. */
export function heldOutErrors(
  series: Series,
  trainingShare: number,
  fit: (training: Series) => InnovationsModel,
): { errors: Float64Array; test: Series } {
  const { training, test } = splitAt(series, Math.floor(trainingShare * series.length));
  return { errors: predict(fit(training), test.values).errors, test };
}
