import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { countPhrases } from "../../numerics/lempel-ziv.js";
import { quantileOfSorted } from "../../numerics/order.js";
import { mean, std } from "../../numerics/summaries.js";
import { difference } from "../../numerics/vectors.js";
import { inLabel } from "../shared/declare.js";
import { sortedValues } from "../shared/sorted.js";

/** The times of the events, of each kind (Pos, Neg), and of each switch from one kind to the other (PN, NP). */
type EventTimes = Record<"" | "Pos" | "Neg" | "PN" | "NP", number[]>;

function findEvents(series: Series, tail: number): { times: EventTimes; kinds: Uint8Array } {
  const low = quantileOfSorted(sortedValues(series), tail);
  const high = quantileOfSorted(sortedValues(series), 1 - tail);
  const times: EventTimes = { "": [], Pos: [], Neg: [], PN: [], NP: [] };
  const kinds: number[] = [];
  for (let t = 0; t < series.length; t++) {
    const isHigh = series.values[t] > high;
    if (!isHigh && !(series.values[t] < low)) continue;
    times[""].push(t);
    (isHigh ? times.Pos : times.Neg).push(t);
    if (kinds.length > 0 && kinds[kinds.length - 1] !== +isHigh) (isHigh ? times.NP : times.PN).push(t);
    kinds.push(+isHigh);
  }
  return { times, kinds: Uint8Array.from(kinds) };
}

function gapMeanings(suffix: keyof EventTimes, events: string): Record<string, string> {
  return {
    [`meanInterval${suffix}`]: `mean gap between ${events}`,
    [`cvInterval${suffix}`]: `coefficient of variation of the gaps between ${events}`,
  };
}

export const eventOrder = defineOperation({
  name: "EX_ExtremeEventOrder",
  description:
    "How the samples in the upper and lower tails of the distribution are arranged in time: whether they come in " +
    "bursts, and whether highs and lows alternate or cluster.",
  keywords: ["outliers"],
  fieldKeywords: {
    distribution: ["propPosEvents"],
    posNegAsymmetry: /^(?!(mean|cv)Interval$)/,
    entropy: ["lzComplexity"],
  },
  reference: "standin",
  parameters: z.tuple([z.number().gt(0).lt(0.5)]),
  outputs: {
    propPosEvents: "share of the extreme events that are highs",
    ...gapMeanings("", "extreme events"),
    ...gapMeanings("Pos", "highs"),
    ...gapMeanings("Neg", "lows"),
    alternationRate: "share of successive events that differ in kind",
    propPN: "share of successive events that go from high to low",
    propNP: "share of successive events that go from low to high",
    ...gapMeanings("PN", "switches from high to low"),
    ...gapMeanings("NP", "switches from low to high"),
    lzComplexity: "normalised Lempel–Ziv complexity of the sequence of highs and lows",
  },
  calls: [0.05, 0.1].map((tail) => ({ label: `EX_ExtremeEventOrder_${inLabel(tail)}`, args: [tail] })),
  compute(series, tail) {
    const { times, kinds } = findEvents(series, tail);
    const count = kinds.length;
    const pairs = count < 2 ? NaN : count - 1;
    const hasComplexity = count >= 10 && times.Pos.length > 0 && times.Neg.length > 0;
    const fields: Record<string, number> = {
      propPosEvents: times.Pos.length / count,
      alternationRate: (times.PN.length + times.NP.length) / pairs,
      propPN: times.PN.length / pairs,
      propNP: times.NP.length / pairs,
      lzComplexity: hasComplexity ? (countPhrases(kinds.subarray(0, -1), 2) * Math.log2(count)) / count : NaN,
    };
    for (const [suffix, list] of Object.entries(times)) {
      const gaps = difference(new Float64Array(list));
      fields[`meanInterval${suffix}`] = mean(gaps);
      fields[`cvInterval${suffix}`] = std(gaps) / mean(gaps);
    }
    return fields;
  },
});
