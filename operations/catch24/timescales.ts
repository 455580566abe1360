import { increments, type Series } from "../../core/series.js";
import { selfCorrelation } from "../../numerics/lagged-products.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";
import { gaussianInformation } from "../shared/gaussian-information.js";
import { firstExtremum } from "../shared/lag.js";
import { defineShapeFeature } from "./define.js";

/** The first lag whose autocorrelation is zero or less (the large library asks for less); 0 for a constant series. */
export function decorrelationLag(series: Series): number {
  const autocorrelation = autocorrelationOf(series);
  if (!autocorrelation.isDefined) return 0;
  let lag = 1;
  while (autocorrelation.at(lag) > 0) lag++;
  return lag;
}

export const decayTime = defineShapeFeature({
  feature: "acf_timescale",
  name: "CO_f1ecac",
  keywords: ["correlation", "timescale"],
  meaning: "lag at which the autocorrelation first falls below 1/e",
  description:
    "How long the series stays correlated with itself, interpolated between lags; N if it never falls so far.",
  ifConstant: 0,
  compute(series) {
    const autocorrelation = autocorrelationOf(series);
    const isReached = autocorrelation.firstBelow(1 / Math.E) <= series.length - 2;
    return isReached ? autocorrelation.crossingPoint(1 / Math.E) : series.length;
  },
});

export const firstAutocorrelationMinimum = defineShapeFeature({
  feature: "acf_first_min",
  name: "CO_FirstMin_ac",
  keywords: ["correlation", "timescale"],
  meaning: "lag of the first minimum of the autocorrelation",
  description: "About half the period of the fastest clear oscillation; N if the autocorrelation has no minimum.",
  ifConstant: 0,
  compute(series) {
    const autocorrelation = autocorrelationOf(series);
    return firstExtremum((lag) => autocorrelation.at(lag), series.length, "minimum");
  },
});

export const whiteningRatio = defineShapeFeature({
  feature: "whiten_timescale",
  name: "FC_LocalSimple_mean1_tauresrat",
  keywords: ["forecasting"],
  meaning: "first zero of the increments' autocorrelation over that of the series",
  description: "How much of the correlation time is left in the errors of forecasting each value by the one before.",
  compute: (series) => decorrelationLag(increments(series)) / decorrelationLag(series),
});

export const informationTime = defineShapeFeature({
  feature: "ami_timescale",
  name: "IN_AutoMutualInfoStats_40_gaussian_fmmi",
  keywords: ["information", "correlation", "AMI"],
  meaning: "one less than the lag of the first minimum of the Gaussian automutual information",
  description:
    "A correlation time that ignores the correlation's sign. With no minimum it is the last lag searched, at most 40.",
  compute({ values, length }) {
    const correlation = selfCorrelation(values);
    const information = (lag: number): number => gaussianInformation(correlation.at(lag));
    const lastLag = Math.min(40, Math.ceil(length / 2));
    for (let lag = 2; lag < lastLag; lag++) {
      if (information(lag) < Math.min(information(lag - 1), information(lag + 1))) return lag - 1;
    }
    return lastLag;
  },
});
