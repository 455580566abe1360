import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { RandomStream } from "../../numerics/random.js";
import { kurtosis, mean, skewness, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate, withoutNaN } from "../../numerics/vectors.js";
import { Autocorrelation } from "../shared/autocorrelation.js";
import { fieldsFor } from "../shared/declare.js";
import { resolveLag } from "../shared/lag.js";
import { defaultSeed } from "../shared/parameters.js";
import { tripletEntropy } from "./window-statistics.js";

const CORRELATION_TIMES = { ac2: 2, ac5: 5 };

interface Statistic {
  readonly field: string;
  readonly meaning: string;
  readonly of: (segment: Float64Array, correlation: Autocorrelation) => number;
}

const STATISTICS: readonly Statistic[] = [
  { field: "stdmean", meaning: "mean", of: mean },
  { field: "stdstd", meaning: "standard deviation", of: std },
  { field: "stdskew", meaning: "skewness", of: skewness },
  { field: "stdkurt", meaning: "kurtosis", of: kurtosis },
  { field: "stdpermen", meaning: "permutation entropy", of: tripletEntropy },
  { field: "stdac1", meaning: "lag-1 autocorrelation", of: (_, correlation) => correlation.at(1) },
  { field: "stdac2", meaning: "lag-2 autocorrelation", of: (_, correlation) => correlation.at(2) },
  {
    field: "stdtaul",
    meaning: "first zero crossing of the autocorrelation",
    of: (_, correlation) => correlation.crossingPoint(),
  },
];

function measure(segment: Float64Array): number[] {
  const correlation = new Autocorrelation(segment);
  return STATISTICS.map(({ of }) => of(segment, correlation));
}

export const randomLocalSpread = defineOperation({
  name: "SY_SpreadRandomLocal",
  description:
    "How much local statistics vary between randomly placed segments. Their length is given, or is two ('ac2') or " +
    "five ('ac5') times the first zero crossing of the series' autocorrelation.",
  keywords: ["stationarity"],
  reference: "standin",
  parameters: z.tuple([
    z.union([z.int().min(2), z.enum(["ac2", "ac5"])]),
    z.int().min(2).max(100_000).default(100),
    defaultSeed.optional(),
  ]),
  outputs: fieldsFor(STATISTICS, ({ field, meaning }) => [field, `standard deviation of the segments' ${meaning}`]),
  calls: [100, "ac2", "ac5"].map((size) => ({
    label: `SY_SpreadRandomLocal_${size}_100`,
    args: [size, 100, "default"],
  })),
  cost: { milliseconds: 1.3, growth: 0.3 },
  compute(series, sizeRule, count) {
    const size = typeof sizeRule === "number" ? sizeRule : CORRELATION_TIMES[sizeRule] * resolveLag(series, "ac");
    const possibleStarts = series.length - size - 1;
    definedIf(size <= 0.9 * series.length && possibleStarts >= 1, "the segments are nearly the whole series");
    const stream = new RandomStream();
    const starts = Array.from({ length: count }, () => stream.index(possibleStarts));
    const rows = starts.map((start) => measure(series.values.subarray(start, start + size)));
    return fieldsFor(STATISTICS, ({ field }, i) => [field, std(withoutNaN(tabulate(count, (row) => rows[row][i])))]);
  },
});
