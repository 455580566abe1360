import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max, min, std } from "../../numerics/summaries.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { detailCoefficients, noiseLevel, waveletLevel, waveletName } from "../shared/wavelets.js";

const STATISTICS = [
  { prefix: "maxd", meaning: "maximum", of: max },
  { prefix: "mind", meaning: "minimum", of: min },
  { prefix: "stdd", meaning: "standard deviation", of: std },
  { prefix: "noisestd", meaning: "noise level (median magnitude over 0.6745)", of: noiseLevel },
];

function byLevel<Value>(
  depth: number,
  entry: (statistic: (typeof STATISTICS)[number], level: number) => Value,
): Record<string, Value> {
  const pairs = integers(1, depth).flatMap((level) => STATISTICS.map((statistic) => ({ level, statistic })));
  return fieldsFor(pairs, ({ level, statistic }) => [`${statistic.prefix}_l${level}`, entry(statistic, level)]);
}

export const levelCoefficients = defineOperation({
  name: "WL_DWTCoeff",
  description: "The size of the discrete wavelet transform's detail coefficients at each of the finest levels.",
  keywords: ["wavelet", "DWT"],
  reference: "standin",
  parameters: z.tuple([waveletName, waveletLevel]),
  outputs: (_name, depth) => byLevel(depth, ({ meaning }, level) => `${meaning} of the level-${level} coefficients`),
  calls: ["db3", "sym2"].map((name) => ({ label: `WL_DWTCoeff_${name}_5`, args: [name, 5] })),
  compute(series, name, depth) {
    const details = detailCoefficients(series, name);
    return byLevel(depth, (statistic, level) => (level <= details.length ? statistic.of(details[level - 1]) : NaN));
  },
});
