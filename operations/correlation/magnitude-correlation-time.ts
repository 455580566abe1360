import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { integers } from "../shared/declare.js";
import { positiveNumber } from "../shared/parameters.js";
import { correlationOfPowers } from "./magnitude-correlation.js";

const POWERS = [
  ...integers(1, 10).map((late) => [1, late]),
  ...[2, 5, 10].flatMap((early, i, powers) => powers.slice(i).map((late) => [early, late])),
];

export const magnitudeCorrelationTime = defineOperation({
  name: "CO_FZCGLSCF",
  description:
    "How long powers of the magnitudes stay correlated: the lag at which the generalised self-correlation first changes sign. As in hctsa, the fraction of a lag is measured from the later lag.",
  keywords: ["correlation", "GLSCF", "tau"],
  reference: "direct",
  parameters: z.tuple([positiveNumber, positiveNumber]),
  outputs: (early, late) =>
    `first lag k at which the correlation of |y(t)|^${early} with |y(t + k)|^${late} changes sign; N if none`,
  calls: POWERS.map(([early, late]) => ({ label: `CO_FZCGLSCF_${early}_${late}`, args: [early, late] })),
  compute(series, early, late) {
    const correlation = correlationOfPowers(series, early, late);
    let before = correlation.at(1);
    for (let lag = 2; lag <= series.length - 2; lag++) {
      const current = correlation.at(lag);
      if (before * current < 0) return lag - 1 + current / (current - before);
      before = current;
    }
    return series.length;
  },
});
