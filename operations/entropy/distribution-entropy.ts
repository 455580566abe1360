import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { intermediate } from "../../core/series.js";
import { BIN_RULES } from "../../numerics/histogram.js";
import { countAtMost, countBelow, quantileOfSorted } from "../../numerics/order.js";
import { definedIf } from "../../numerics/undefined.js";
import { inLabel } from "../shared/declare.js";
import { empty, positiveInteger } from "../shared/parameters.js";
import { sortedValues } from "../shared/sorted.js";
import { histogramEntropy, kernelEntropy } from "./differential-entropy.js";

const TRIMS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3];
const binning = z.union([empty, positiveInteger.max(1e6), z.enum(BIN_RULES)]);
type Binning = z.infer<typeof binning>;

function entropyOf(ascending: Float64Array, bins: Binning): number {
  definedIf(ascending.length > 0, "no value is left");
  return bins === undefined ? kernelEntropy(ascending) : histogramEntropy(ascending, bins);
}

const untrimmedEntropy = intermediate((series, bins: Binning) => entropyOf(sortedValues(series), bins));

function call(bins: number | string | undefined, trim: number): CallDeclaration {
  const method = bins === undefined ? "ks" : "hist";
  return { label: `EN_DistributionEntropy_${method}_${bins ?? ""}_${inLabel(trim)}`, args: [method, bins ?? [], trim] };
}

export const distributionEntropy = defineOperation({
  name: "EN_DistributionEntropy",
  description:
    "The differential entropy of the distribution of values, from a histogram ('hist') or a kernel density ('ks'), " +
    "or how much it falls when a share of each tail is trimmed. The order in time plays no part.",
  keywords: ["entropy"],
  reference: "standin",
  parameters: z
    .tuple([z.enum(["hist", "ks"]), binning, z.number().min(0).lt(0.5).default(0)])
    .refine(([method, bins]) => (method === "ks") === (bins === undefined), "'hist' takes bins, and 'ks' takes []"),
  outputs: (_method, _bins, trim) =>
    trim === 0
      ? "entropy of the distribution, in nats"
      : `fall in entropy, in nats, when a share of ${trim} is trimmed from each tail`,
  calls: [
    ...[5, 10, 20, 50, "auto", "fd", "sqrt", "sturges"].map((bins) => call(bins, 0)),
    ...[10, "auto", undefined].flatMap((bins) => TRIMS.map((trim) => call(bins, trim))),
  ],
  compute(series, _method, bins, trim) {
    const whole = untrimmedEntropy(series, bins);
    if (trim === 0) return whole;
    const ascending = sortedValues(series);
    const first = countBelow(ascending, quantileOfSorted(ascending, trim));
    const end = countAtMost(ascending, quantileOfSorted(ascending, 1 - trim));
    return whole - entropyOf(ascending.subarray(first, end), bins);
  },
});
