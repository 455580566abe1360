import { increments } from "../../core/series.js";
import { binCentres } from "../../numerics/histogram.js";
import { mean, range, std } from "../../numerics/summaries.js";
import { defineShapeFeature } from "./define.js";
import { quotientHistogram } from "./quotient-histogram.js";
import { decorrelationLag } from "./timescales.js";

export const forecastError = defineShapeFeature({
  feature: "forecast_error",
  name: "FC_LocalSimple_mean3_stderr",
  keywords: ["forecasting"],
  meaning: "standard deviation of the errors of forecasting by the mean of the last three values",
  description: "How unpredictable the z-scored series is from its recent level.",
  compute({ values, length }) {
    if (length <= 4) return NaN;
    const errors = new Float64Array(length - 3);
    for (let t = 3; t < length; t++) errors[t - 3] = values[t] - (values[t - 3] + values[t - 2] + values[t - 1]) / 3;
    return std(errors);
  },
});

export const largeSteps = defineShapeFeature({
  feature: "high_fluctuation",
  name: "MD_hrv_classic_pnn40",
  keywords: ["medical"],
  meaning: "share of the increments that exceed 0.04 standard deviations",
  description: "The pNN40 measure of heart-rate variability, on the z-scores: low for a series with flat stretches.",
  compute(series) {
    const steps = increments(series).values;
    let count = 0;
    for (let t = 0; t < steps.length; t++) count += +(1000 * Math.abs(steps[t]) > 40);
    return count / steps.length;
  },
});

export const timeReversal = defineShapeFeature({
  feature: "trev",
  name: "CO_trev_1_num",
  keywords: ["correlation", "nonlinear"],
  meaning: "mean cube of the increments of the z-scores",
  description: "Time-reversal asymmetry: positive when rises are sudden and falls gradual, negative for the opposite.",
  compute(series) {
    const steps = increments(series).values;
    let total = 0;
    for (let t = 0; t < steps.length; t++) total += steps[t] * steps[t] * steps[t];
    return total / steps.length;
  },
});

export const embeddingSteps = defineShapeFeature({
  feature: "embedding_dist",
  name: "CO_Embed2_Dist_tau_d_expfit_meandiff",
  keywords: ["correlation", "embedding"],
  meaning: "misfit of an exponential law to the step lengths in the delay plane",
  description:
    "The mean gap between the histogram of the distances between successive points of a two-dimensional embedding " +
    "and an exponential density of the same mean. As published, it compares a probability with a density.",
  compute(series) {
    const delay = Math.min(decorrelationLag(series), Math.floor(series.length / 10));
    const steps = increments(series).values;
    const n = steps.length - delay;
    if (n < 2) return NaN;
    const lengths = new Float64Array(n);
    for (let t = 0; t < n; t++) lengths[t] = Math.sqrt(steps[t] * steps[t] + steps[t + delay] * steps[t + delay]);
    const [typical, spread] = [mean(lengths), std(lengths)];
    if (spread < 0.001) return 0;
    const histogram = quotientHistogram(lengths, Math.ceil(range(lengths) / ((3.5 * spread) / Math.cbrt(n))));
    return mean(
      binCentres(histogram).map((centre, bin) =>
        Math.abs(histogram.counts[bin] / n - Math.exp(-centre / typical) / typical),
      ),
    );
  },
});
