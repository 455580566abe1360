/** catch22 (Lubba et al. 2019) with the mean and spread. Its definitions differ in detail from the large library's. */
import type { Operation } from "../../core/operation.js";
import { level, modes, spread } from "./distribution.js";
import { embeddingSteps, forecastError, largeSteps, timeReversal } from "./increments.js";
import { outlierTimings } from "./outlier-timing.js";
import { periodicity } from "./periodicity.js";
import { detrendedScaling, rangeScaling } from "./scaling.js";
import { lowFrequencyPower, medianFrequency } from "./spectrum.js";
import { binnedInformation, fallingStretch, highStretch, pairEntropy, transitionVariance } from "./symbols.js";
import { decayTime, firstAutocorrelationMinimum, informationTime, whiteningRatio } from "./timescales.js";

export const operations: readonly Operation[] = [
  ...modes,
  decayTime,
  firstAutocorrelationMinimum,
  binnedInformation,
  timeReversal,
  largeSteps,
  highStretch,
  transitionVariance,
  periodicity,
  embeddingSteps,
  informationTime,
  whiteningRatio,
  ...outlierTimings,
  lowFrequencyPower,
  fallingStretch,
  pairEntropy,
  rangeScaling,
  detrendedScaling,
  medianFrequency,
  forecastError,
  level,
  spread,
];
