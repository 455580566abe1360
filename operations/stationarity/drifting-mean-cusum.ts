import { defineOperation } from "../../core/operation.js";
import { CUMULATIVE_SUM_MEANINGS, CUMULATIVE_SUM_STANDINS, cumulativeSumStatistics } from "./cumulative-sums.js";

export const driftingMeanCusum = defineOperation({
  name: "SY_DriftingMeanCUSUM",
  description:
    "Whether, and where, the mean of the series drifts, judged from its cumulative sum with no window to choose.",
  keywords: ["stationarity"],
  reference: "direct",
  fieldReferences: { standin: CUMULATIVE_SUM_STANDINS },
  outputs: CUMULATIVE_SUM_MEANINGS,
  calls: [{ label: "SY_DriftingMeanCUSUM", fields: ["maxBridge", "posMaxBridge", ...CUMULATIVE_SUM_STANDINS] }],
  cost: { milliseconds: 1 },
  compute: ({ values }) => cumulativeSumStatistics(values),
});
