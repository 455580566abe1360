/** What the two multifractal analyses share: fluctuation functions of many orders q. */
import { z } from "zod";
import { mean } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";

const ORDER_STEP = 0.5;
const order = z.number().min(-20).max(20).multipleOf(ORDER_STEP);

/** The lowest and the highest order. */
export const orderRange = z
  .tuple([order, order])
  .refine(([lowest, highest]) => lowest < highest, "accepted: low, high");

export function ordersIn([lowest, highest]: [number, number]): Float64Array {
  return tabulate((highest - lowest) / ORDER_STEP + 1, (i) => lowest + i * ORDER_STEP);
}

/** For each order q, ln F = ln(mean of v^(q/2))/q at each scale, from the blocks' mean squared residuals v. */
export function logFluctuationCurves(variancesByScale: Float64Array[], orders: Float64Array): Float64Array[] {
  const logsByScale = variancesByScale.map((variances) => variances.map(Math.log));
  return Array.from(orders, (q) => tabulate(logsByScale.length, (scale) => logFluctuation(logsByScale[scale], q)));
}

function logFluctuation(logVariances: Float64Array, q: number): number {
  if (q === 0) return mean(logVariances) / 2;
  let total = 0;
  for (let i = 0; i < logVariances.length; i++) total += Math.exp((q / 2) * logVariances[i]);
  return Math.log(total / logVariances.length) / q;
}
