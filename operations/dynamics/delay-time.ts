import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { RandomStream } from "../../numerics/random.js";
import { definedIf } from "../../numerics/undefined.js";
import { defaultSeed, nonNegativeInteger } from "../shared/parameters.js";
import { ascendingOrder } from "../shared/sorted.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";

const ANCHORS = 64;
const SUMMARIES = ["mean", "std", "min", "max"] as const;

/** The time nearest in rank, on one side, that is more than `window` from the anchor; −1 if there is none. */
function partner(times: Int32Array, rank: number, step: number, window: number): number {
  for (let other = rank + step; other >= 0 && other < times.length; other += step) {
    if (Math.abs(times[other] - times[rank]) > window) return times[other];
  }
  return -1;
}

function separationCurve(values: Float64Array, times: Int32Array, lags: number, window: number): Float64Array {
  const hasBoth = (rank: number): boolean =>
    partner(times, rank, -1, window) >= 0 && partner(times, rank, 1, window) >= 0;
  definedIf(
    times.some((_, rank) => hasBoth(rank)),
    "no sample has partners outside its window",
  );
  const random = new RandomStream();
  const curve = new Float64Array(lags + 1);
  for (let anchors = 0; anchors < ANCHORS; ) {
    const rank = Math.ceil(random.uniform() * times.length) - 1;
    if (!hasBoth(rank)) continue;
    anchors++;
    const anchor = times[rank];
    const lower = partner(times, rank, -1, window);
    const upper = partner(times, rank, 1, window);
    for (let lag = 0; lag <= lags; lag++) {
      const own = values[anchor + lag];
      curve[lag] += (Math.abs(values[lower + lag] - own) + Math.abs(values[upper + lag] - own)) / ANCHORS;
    }
  }
  return curve;
}

export const delayTime = defineOperation({
  name: "NL_DelayTime",
  description:
    "How fast stretches that start at nearly the same value move apart (Parlitz and Wichard's delay-time curve): " +
    "the mean, over 64 random anchors, of the summed gaps to the stretches that start just below and just above.",
  keywords: ["nonlinear", "correlation", "tau"],
  reference: "standin",
  parameters: z.tuple([z.number().gt(0).lt(0.5), nonNegativeInteger, defaultSeed.optional()]),
  outputs: {
    tau1: "separation at the start",
    tau2: "separation after one sample",
    tau3: "separation after two samples",
    difftau12: "growth of the separation over the first sample",
    difftau13: "growth of the separation over the first two samples",
    ...summaryMeanings(SUMMARIES, "*tau", "the separation over all the lags"),
  },
  calls: [{ label: "NL_DelayTime_01_1", args: [0.1, 1, "default"] }],
  compute(series, longestShare, window) {
    const lags = Math.max(10, Math.round(longestShare * series.length));
    definedIf(lags < series.length / 2, "the lags span half the series");
    const times = ascendingOrder(series).filter((time) => time < series.length - lags);
    const curve = separationCurve(series.values, times, lags, window);
    const [tau1, tau2, tau3] = curve;
    return { tau1, tau2, tau3, difftau12: tau2 - tau1, difftau13: tau3 - tau1, ...summaries(SUMMARIES, "*tau", curve) };
  },
});
