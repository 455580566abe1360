import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";
import { integers } from "../shared/declare.js";
import { nonNegativeInteger } from "../shared/parameters.js";

export const linearAutocorrelation = defineOperation({
  name: "CO_AutoCorr",
  description:
    "The autocorrelation at one lag: the sum of lagged products of the deviations from the mean, over their sum of squares.",
  keywords: ["correlation"],
  reference: "direct",
  parameters: z.tuple([nonNegativeInteger.default(1), z.literal("Fourier").default("Fourier")]),
  outputs: (lag) => `autocorrelation at lag ${lag}`,
  calls: integers(1, 40).map((lag) => ({ label: `AC_${lag}`, args: [lag, "Fourier"] })),
  compute: (series, lag) => autocorrelationOf(series).at(lag),
});
