import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { countBelow, median } from "../../numerics/order.js";
import { max, mean, min, std } from "../../numerics/summaries.js";
import { largestUsefulPenalty, staircases } from "./staircase.js";

const SHORT_INTERVAL = 3;
const MOST_UPDATES_IF_CONVERGED = 59;

const OUTPUTS = {
  E: "half the squared error of the staircase plus the penalty on its steps",
  s: "1 if the solver converged, 0 if it ran out of updates",
  lambdamax: "the least penalty that leaves no step",
  nsegments: "number of levels per sample",
  rmsoff: "standard deviation of the series minus that of what the staircase leaves",
  rmsoffpstep: "that reduction of the standard deviation, per level",
  ratn12: "the smaller over the larger of the numbers of steps in the two halves",
  diffn12: "difference between the numbers of steps in the two halves, per level",
  pshort_3: "number of levels that last at most 3 samples, per sample",
  meanstepint: "mean duration of a level, as a share of the length",
  meanstepintgt3: "mean duration of the levels that last over 3 samples, as a share of the length",
  meanerrstepint: "standard error of the mean duration of a level, in samples",
  maxstepint: "longest duration of a level, as a share of the length",
  minstepint: "shortest duration of a level, as a share of the length",
  medianstepint: "median duration of a level, as a share of the length",
};
const STAIRCASE_FIELDS = Object.keys(OUTPUTS).filter((field) => field !== "s" && field !== "lambdamax");
const stationarity = ["ratn12", "diffn12"];

export const stepDetection = defineOperation({
  name: "CP_ML_StepDetect",
  description:
    "Fits a staircase by total-variation denoising (Little and Jones 2010), and describes how many steps it has, how " +
    "long its levels last and how much it explains. A penalty below 1 is a share of the one that leaves no step. As " +
    "in hctsa, the small ramps that the solver leaves count as steps, and the last level is one sample short.",
  keywords: ["stepDetection"],
  fieldKeywords: { stationarity },
  reference: "direct",
  parameters: z.tuple([z.literal("l1pwc"), z.number().min(0)]),
  outputs: OUTPUTS,
  calls: [
    {
      label: "CP_ML_StepDetect_l1pwc_005",
      args: ["l1pwc", 0.05],
      fields: STAIRCASE_FIELDS,
      fieldKeywords: { stationarity, lengthDependent: ["minstepint"] },
    },
    {
      label: "CP_ML_StepDetect_l1pwc_02",
      args: ["l1pwc", 0.2],
      fields: STAIRCASE_FIELDS,
      fieldKeywords: { stationarity, lengthDependent: ["E"] },
    },
    { label: "CP_ML_StepDetect_l1pwc_10", args: ["l1pwc", 10] },
  ],
  cost: { milliseconds: 0.3 },
  shares: "staircases",
  compute(series, _method, strength) {
    const [{ objective, updates, starts, spreadRemoved }] = staircases(series, [strength]);
    const n = series.length;
    const levels = starts.length;
    const intervals = starts.map((start, i) => (i + 1 < levels ? starts[i + 1] : n) - start);
    const lasting = intervals.filter((interval) => interval > SHORT_INTERVAL);
    const early = countBelow(starts, n / 2) - 1;
    const late = levels - 1 - early;
    return {
      E: objective,
      s: updates <= MOST_UPDATES_IF_CONVERGED,
      lambdamax: largestUsefulPenalty(series),
      nsegments: levels / n,
      rmsoff: spreadRemoved,
      rmsoffpstep: spreadRemoved / levels,
      ratn12: early > 0 && late > 0 ? Math.min(early, late) / Math.max(early, late) : 0,
      diffn12: Math.abs(early - late) / levels,
      pshort_3: (levels - lasting.length) / n,
      meanstepint: mean(intervals) / n,
      meanstepintgt3: mean(lasting) / n,
      meanerrstepint: std(intervals) / Math.sqrt(levels),
      maxstepint: max(intervals) / n,
      minstepint: min(intervals) / n,
      medianstepint: median(intervals) / n,
    };
  },
});
