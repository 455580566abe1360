import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { isConstant, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { positiveInteger } from "../shared/parameters.js";
import { blockMeans, statAv } from "../shared/windows.js";

export const segmentMeanSpread = defineOperation({
  name: "SY_StatAv",
  description:
    "StatAv (Pincus et al. 1993), on n consecutive segments ('seg') or on segments of n samples ('len'). " +
    "It is near 0 when the mean is stationary.",
  keywords: ["stationarity", "statAv"],
  reference: "direct",
  parameters: z.tuple([z.enum(["seg", "len"]), positiveInteger.max(1e6)]),
  outputs: "standard deviation of the segment means over that of the series",
  calls: [50, 250].map((size) => ({ label: `StatAvl${size}`, args: ["len", size] })),
  compute({ values, length }, rule, amount) {
    definedIf(!isConstant(values), "the series is constant");
    if (rule === "seg") return statAv(values, amount);
    definedIf(length > 2 * amount, "the series is no longer than two segments");
    return std(blockMeans(values, amount)) / std(values);
  },
});
