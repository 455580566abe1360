import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { Series } from "../../core/series.js";
import { detrend, fitLine, fitTrend } from "../../numerics/fit/line.js";
import { pow } from "../../numerics/powers.js";
import { argMax } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { spectrumOf } from "../shared/fourier.js";
import { fraction, positiveInteger } from "../shared/parameters.js";
import { analyticSignal, moduli, phases, unwrap, usableBins } from "./phases.js";

function dominantPhase(series: Series, halfWidthShare: number): Float64Array {
  const usable = usableBins(series);
  const halfWidth = Math.max(2, Math.round(halfWidthShare * usable));
  definedIf(usable >= 4 * halfWidth, "too few frequencies to isolate a band");
  const peak = 1 + argMax(moduli(spectrumOf(series, series.length)).subarray(1, usable + 1));
  return unwrap(phases(analyticSignal(series, Math.max(1, peak - halfWidth), Math.min(usable, peak + halfWidth))));
}

function meanAbsoluteChange(values: Float64Array, span: number): number {
  let total = 0;
  for (let t = span; t < values.length; t++) total += Math.abs(values[t] - values[t - span]);
  return total / (values.length - span);
}

/** The log–log slopes of the mean change against the span, over the shorter and the longer half of the spans. */
function growthSlopes(wander: Float64Array, spanCount: number): [short: number, long: number] {
  const longest = Math.floor(wander.length / 4);
  if (longest <= 8) return [NaN, NaN];
  const spans = Float64Array.from(
    new Set(tabulate(spanCount, (i) => Math.round(2 * pow(longest / 2, i / (spanCount - 1))))),
  );
  const changes = spans.map((span) => meanAbsoluteChange(wander, span));
  const logSpans = spans.filter((_, i) => changes[i] > 0).map(Math.log);
  const logChanges = changes.filter((change) => change > 0).map(Math.log);
  if (logSpans.length < 6) return [NaN, NaN];
  const middle = Math.ceil(logSpans.length / 2);
  const slope = (start: number, end: number): number =>
    fitLine(logSpans.subarray(start, end), logChanges.subarray(start, end)).slope;
  return [slope(0, middle), slope(middle - 1, logSpans.length)];
}

export const phaseFluctuation = defineOperation({
  name: "SP_PhaseFluctuationScaling",
  description:
    "How the phase of a narrow band around the strongest frequency strays from steady rotation as the time span " +
    "grows. Growth that levels off suggests strange nonchaotic dynamics; continued growth, chaos or noise.",
  keywords: ["fourierSpectrum", "nonlinear"],
  reference: "direct",
  parameters: z.tuple([fraction, z.int().min(6).max(1000), positiveInteger]),
  outputs: {
    slope_short: "exponent of the phase fluctuation's growth over short spans",
    slope_long: "exponent of the phase fluctuation's growth over long spans",
    slope_diff: "the short-span exponent minus the long-span one",
    meanFreq: "mean frequency of the dominant oscillation, in cycles per sample",
  },
  calls: [{ label: "SP_PhaseFluctuationScaling_001_16_10000", args: [0.01, 16, 10000] }],
  compute(series, halfWidthShare, spanCount, longest) {
    const head = series.length > longest ? new Series(series.values.subarray(0, longest)) : series;
    const phase = dominantPhase(head, halfWidthShare);
    const [short, long] = growthSlopes(detrend(phase), spanCount);
    const meanFreq = fitTrend(phase).slope / (2 * Math.PI);
    return { slope_short: short, slope_long: long, slope_diff: short - long, meanFreq };
  },
});
