import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { intermediate, magnitudes, Series, zScored } from "../../core/series.js";
import { LaggedCorrelation, Stretches } from "../../numerics/lagged-products.js";
import { pow } from "../../numerics/powers.js";
import { tabulate } from "../../numerics/vectors.js";
import { integers } from "../shared/declare.js";
import { lagRule, resolveLag } from "../shared/lag.js";
import { positiveNumber } from "../shared/parameters.js";

const poweredMagnitudes = intermediate((series, power: number) => {
  const sizes = magnitudes(series);
  return power === 1 ? sizes : new Series(tabulate(series.length, (t) => pow(sizes.values[t], power)));
});

const stretchesOf = intermediate((series, power: number, end: "heads" | "tails") => {
  const powered = poweredMagnitudes(series, power);
  return new Stretches(powered.values, end, zScored(powered).values);
});

/** The correlation, by lag, of |y(t)|^earlyPower with |y(t + lag)|^latePower. */
export const correlationOfPowers = intermediate(
  (series, earlyPower: number, latePower: number) =>
    new LaggedCorrelation(stretchesOf(series, earlyPower, "heads"), stretchesOf(series, latePower, "tails")),
);

const POWERS = [...[1, 2, 5, 10].map((late) => [1, late]), [2, 2], [2, 5]];

export const magnitudeCorrelation = defineOperation({
  name: "CO_GLSCF",
  description:
    "The generalised linear self-correlation (Duarte Queirós and Moyano 2007): Pearson's correlation between powers of the magnitudes at one lag. High powers stress large excursions.",
  keywords: ["correlation", "GLSCF"],
  reference: "direct",
  parameters: z.tuple([positiveNumber, positiveNumber, lagRule.default("tau")]),
  outputs: (early, late) => `correlation of |y(t)|^${early} with |y(t + τ)|^${late}`,
  calls: POWERS.flatMap(([early, late]) =>
    [...integers(1, 5), "tau"].map((lag) => ({ label: `CO_GLSCF_${early}_${late}_${lag}`, args: [early, late, lag] })),
  ),
  compute: (series, early, late, rule) => correlationOfPowers(series, early, late).at(resolveLag(series, rule)),
});
