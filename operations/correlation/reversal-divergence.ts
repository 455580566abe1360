import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { Nearest } from "../../numerics/neighbours/collectors.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { allFinite } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { nonNegativeInteger, positiveInteger } from "../shared/parameters.js";

export const reversalDivergence = defineOperation({
  name: "CO_TimeRevKLD",
  description:
    "Time irreversibility of any form: the Kullback–Leibler divergence between the delay vectors and the same vectors read backwards, by the nearest-neighbour estimate of Wang, Kulkarni and Verdú (2009).",
  keywords: ["correlation", "nonlinear", "distribution"],
  reference: "direct",
  parameters: z.tuple([
    lagRule,
    z.int().min(2).max(20),
    positiveInteger.max(100),
    nonNegativeInteger,
    z.literal("full").default("full"),
  ]),
  outputs: {
    raw: "estimated divergence, in nats, of the reversed delay vectors from the forward ones; it can be negative",
    abs: "magnitude of the estimated divergence",
  },
  calls: [2, 3].map((dimension) => ({
    label: `CO_TimeRevKLD_ac_${dimension}_3_1_full`,
    args: ["ac", dimension, 3, 1, "full"],
  })),
  cost: { milliseconds: 2, growth: 1.1 },
  compute(series, rule, dimension, neighbours, window) {
    definedIf(allFinite(series.values), "the series is not finite");
    const delay = resolveLag(series, rule);
    const forward = delayVectors(series.values, delay, dimension);
    const { count } = forward;
    definedIf(count >= Math.max(50, 10 * (neighbours + window)), "there are too few delay vectors");
    const backward = delayVectors(series.values, -delay, dimension);
    const tree = new KdTree(forward, "squaredEuclidean");
    const nearest = new Nearest(neighbours);
    let total = 0;
    let kept = 0;
    for (const i of tree.order) {
      tree.search(forward, i, nearest, i - window, i + window);
      const toForward = nearest.distances[neighbours - 1];
      if (toForward === 0) continue;
      // Reversing both vectors keeps their distance, so one tree serves both searches.
      tree.search(backward, i, nearest, i - window, i + window);
      const toBackward = nearest.distances[neighbours - 1];
      if (toBackward === 0) continue;
      total += Math.log(toBackward / toForward) / 2;
      kept++;
    }
    definedIf(kept >= count / 2, "most of the delay vectors coincide with their neighbours");
    const raw = (dimension * total) / kept + Math.log(count / (count - 1));
    return { raw, abs: Math.abs(raw) };
  },
});
