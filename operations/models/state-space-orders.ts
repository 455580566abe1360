import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { argMin, min } from "../../numerics/summaries.js";
import { difference, tabulate } from "../../numerics/vectors.js";
import { summaryFields } from "../shared/summary-fields.js";
import { modelOrder } from "./linear/model-choice.js";
import { stateSpaceFit } from "./linear/state-space.js";

const CHANGES = summaryFields(
  "*diffaic",
  ["mean", "max", "min"],
  "the changes in Akaike's criterion from one order to the next",
);

export const stateSpaceOrders = defineOperation({
  name: "MF_StateSpaceCompOrder",
  description:
    "How the fit of a linear state-space model improves with its number of states. The models are estimated by " +
    "canonical variate analysis, so the values agree with those of MATLAB's estimator only statistically.",
  keywords: ["model"],
  reference: "own",
  parameters: z.tuple([modelOrder.min(2)]),
  outputs: {
    minaic: "smallest value of Akaike's information criterion, per sample",
    aicopt: "order with the smallest Akaike criterion",
    minlossfn: "smallest mean squared one-step error",
    lossfnopt: "order with the smallest mean squared one-step error",
    ...CHANGES.outputs,
    ndownaic: "number of times that one more state lowers Akaike's criterion",
  },
  calls: [{ label: "MF_StateSpaceCompOrder_8", args: [8] }],
  cost: { milliseconds: 2 },
  shares: "state-space",
  compute(series, maxOrder) {
    const losses = tabulate(maxOrder, (i) => stateSpaceFit(series, i + 1).loss);
    const criteria = losses.map((loss, i) => Math.log(loss) + (6 * (i + 1)) / series.length);
    const changes = difference(criteria);
    return {
      minaic: min(criteria),
      aicopt: argMin(criteria) + 1,
      minlossfn: min(losses),
      lossfnopt: argMin(losses) + 1,
      ...CHANGES.of(changes),
      ndownaic: changes.filter((change) => change < 0).length,
    };
  },
});
