import { defineOperation } from "../../core/operation.js";
import { increments } from "../../core/series.js";
import { pearson } from "../../numerics/correlation.js";
import { std } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";

interface StepSummary {
  readonly share: number;
  readonly volatility: number;
  readonly persistence: number;
}

function summariseSteps(values: Float64Array, belongs: (from: number, to: number) => boolean): StepSummary {
  const [starts, ends] = [new Float64Array(values.length), new Float64Array(values.length)];
  let count = 0;
  for (let t = 0; t + 1 < values.length; t++) {
    starts[count] = values[t];
    ends[count] = values[t + 1];
    if (belongs(values[t], values[t + 1])) count++;
  }
  return {
    share: count / (values.length - 1),
    volatility: count < 2 ? NaN : std(tabulate(count, (i) => ends[i] - starts[i])),
    persistence: pearson(starts.subarray(0, count), ends.subarray(0, count)),
  };
}

export const signAsymmetry = defineOperation({
  name: "CO_PosNegAsymmetry",
  description:
    "Whether the one-step dynamics differ above and below zero: the volatility and persistence of the steps that start on each side, and of those that cross it each way.",
  keywords: ["posNegAsymmetry"],
  fieldKeywords: { distribution: /^prop/, correlation: /^(vol|ac1)/ },
  reference: "direct",
  outputs: {
    propPos: "share of the steps that start at or above zero",
    volPos: "std of the steps that start at or above zero",
    volNeg: "std of the steps that start below zero",
    volAsym: "volPos minus volNeg, over the std of all the steps",
    ac1Pos: "correlation of start with end, for steps that start at or above zero",
    ac1Neg: "correlation of start with end, for steps that start below zero",
    ac1Asym: "ac1Pos minus ac1Neg",
    propPN: "share of the steps that cross zero downwards",
    propNP: "share of the steps that cross zero upwards",
    volPN: "std of the steps that cross zero downwards",
    volNP: "std of the steps that cross zero upwards",
    volAsymCross: "volPN minus volNP, over the std of all the steps",
    ac1PN: "correlation of start with end, for downward crossings",
    ac1NP: "correlation of start with end, for upward crossings",
    ac1AsymCross: "ac1PN minus ac1NP",
  },
  calls: [{ label: "CO_PosNegAsymmetry_y" }],
  compute(series) {
    const above = summariseSteps(series.values, (from) => from >= 0);
    const below = summariseSteps(series.values, (from) => from < 0);
    const down = summariseSteps(series.values, (from, to) => from >= 0 && to < 0);
    const up = summariseSteps(series.values, (from, to) => from < 0 && to >= 0);
    const volatility = std(increments(series).values) || NaN;
    return {
      propPos: above.share,
      volPos: above.volatility,
      volNeg: below.volatility,
      volAsym: (above.volatility - below.volatility) / volatility,
      ac1Pos: above.persistence,
      ac1Neg: below.persistence,
      ac1Asym: above.persistence - below.persistence,
      propPN: down.share,
      propNP: up.share,
      volPN: down.volatility,
      volNP: up.volatility,
      volAsymCross: (down.volatility - up.volatility) / volatility,
      ac1PN: down.persistence,
      ac1NP: up.persistence,
      ac1AsymCross: down.persistence - up.persistence,
    };
  },
});
