import { defineOperation } from "../../core/operation.js";
import { pearson } from "../../numerics/correlation.js";
import { nextPowerOfTwo, realFft } from "../../numerics/fft.js";
import { entropy, isConstant, mean, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, shifted, tabulate } from "../../numerics/vectors.js";
import { moduli, phaseBins, phases, totalsByBin, unwrap } from "./phases.js";

const PHASE_BINS = 20;

/** Over as many leading values as there are weights. */
function weightedMean(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * values[i];
  return total / sum(weights);
}

function weightedCovariance(x: Float64Array, y: Float64Array, weights: Float64Array): number {
  const xMean = weightedMean(x, weights);
  const yMean = weightedMean(y, weights);
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * (x[i] - xMean) * (y[i] - yMean);
  return total / sum(weights);
}

function stepCorrelation(unwrapped: Float64Array, weights: Float64Array): number {
  if (weights.length < 4) return NaN;
  const early = difference(unwrapped);
  const late = early.subarray(1);
  const pairWeights = weights.subarray(0, -2);
  const variances = weightedCovariance(early, early, pairWeights) * weightedCovariance(late, late, pairWeights);
  return weightedCovariance(early, late, pairWeights) / Math.sqrt(variances);
}

export const phaseSummaries = defineOperation({
  name: "SP_SummariesPhase",
  description:
    "Structure in the Fourier phases, each weighted by its modulus. They are independent and uniform for a linear " +
    "Gaussian process; transients, delays and chirps order them.",
  keywords: ["fourierSpectrum", "phase"],
  reference: "direct",
  outputs: {
    R: "length of the mean phase vector: 0 for uniform phases, 1 for equal ones",
    phEnt: "normalised entropy of the phases in 20 bins",
    groupDelay: "minus the slope of the unwrapped phase against angular frequency, in samples",
    phaseLinearity: "root mean square departure of the unwrapped phase from that line",
    magPhaseCorr: "correlation of the Fourier moduli with the phases",
    phaseUnwrapAC1: "correlation of successive steps of the unwrapped phase",
  },
  calls: [{ label: "SP_SummariesPhase" }],
  compute({ values }) {
    const n = nextPowerOfTwo(values.length);
    const { re, im } = realFft(shifted(values, mean(values)), n);
    const inner = { re: re.subarray(1, -1), im: im.subarray(1, -1) };
    const weights = moduli(inner);
    const total = sum(weights);
    definedIf(total > 0 && !isConstant(values), "no frequency has a phase");
    const angles = phases(inner);
    const unwrapped = unwrap(angles);
    const frequencies = tabulate(angles.length, (i) => (2 * Math.PI * (i + 1)) / n);
    const frequencyVariance = angles.length > 1 ? weightedCovariance(frequencies, frequencies, weights) : NaN;
    const slope = weightedCovariance(frequencies, unwrapped, weights) / frequencyVariance;
    const levelled = unwrapped.map((angle, i) => angle - slope * frequencies[i]);
    return {
      R: Math.hypot(sum(inner.re), sum(inner.im)) / total,
      phEnt: entropy(totalsByBin(phaseBins(angles, PHASE_BINS), weights, PHASE_BINS), total) / Math.log(PHASE_BINS),
      groupDelay: -slope,
      phaseLinearity: Math.sqrt(weightedCovariance(levelled, levelled, weights)),
      magPhaseCorr: pearson(weights, angles),
      phaseUnwrapAC1: stepCorrelation(unwrapped, weights),
    };
  },
});
