import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate } from "../../core/series.js";
import { pearson } from "../../numerics/correlation.js";
import type { KraskovVariant } from "../../numerics/information/kraskov.js";
import { definedIf } from "../../numerics/undefined.js";
import { gaussianInformation } from "../shared/gaussian-information.js";
import { DEFAULT_NEIGHBOURS, ESTIMATORS, stretchInformation } from "../shared/information.js";
import { lagRule, resolveLag } from "../shared/lag.js";

/** What the two earlier values tell about the present one: together, the older alone, and the newer alone. */
type Informations = readonly number[];

function gaussianInformations(values: Float64Array, delay: number, count: number): Informations {
  const [older, newer, present] = [0, delay, 2 * delay].map((start) => values.subarray(start, start + count));
  const [between, far, near] = [pearson(older, newer), pearson(older, present), pearson(newer, present)];
  const explained = (far * far + near * near - 2 * between * far * near) / (1 - between * between);
  const clipped = explained > 0 ? Math.min(explained, 1 - Number.EPSILON) : 0;
  return [-0.5 * Math.log(1 - clipped), gaussianInformation(far), gaussianInformation(near)];
}

const kraskovInformations = intermediate(
  (series, delay: number, count: number, variant: KraskovVariant): Informations =>
    [[0, delay], [0], [delay]].map((starts) =>
      stretchInformation(series, [...starts, 2 * delay], count, variant, DEFAULT_NEIGHBOURS),
    ),
);

export const synergy = defineOperation({
  name: "IN_MultivariateAMI",
  description:
    "How much the values one and two delays back tell together about the present one, and whether that is more (synergy) or less (redundancy) than the sum of what each tells alone.",
  keywords: ["information", "correlation", "AMI", "synergy", "multivariate"],
  reference: "direct",
  parameters: z.tuple([lagRule, z.enum(ESTIMATORS)]),
  outputs: {
    multiAMI: "mutual information, in nats, between the pair of earlier values and the present one",
    synergy: "the pair's information minus that of each earlier value alone",
  },
  calls: ["ac", "mi"].flatMap((rule) =>
    ["gaussian", "kraskov2"].map((estimator) => ({
      label: `IN_MultivariateAMI_${rule}_${estimator}`,
      args: [rule, estimator],
    })),
  ),
  cost: { milliseconds: 1.1, growth: 1.2 },
  compute(series, rule, estimator) {
    const delay = resolveLag(series, rule);
    const count = series.length - 2 * delay;
    definedIf(count >= 20, "there are fewer than 20 triples");
    const [together, older, newer] =
      estimator === "gaussian"
        ? gaussianInformations(series.values, delay, count)
        : kraskovInformations(series, delay, count, estimator);
    return { multiAMI: together, synergy: together - older - newer };
  },
});
