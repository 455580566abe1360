import type { Operation } from "../../core/operation.js";
import { addedNoise } from "./added-noise.js";
import { autocorrelationShape } from "./autocorrelation-shape.js";
import { fallingSticks } from "./falling-sticks.js";
import { firstCrossing } from "./first-crossing.js";
import { firstExtremumLag } from "./first-extremum.js";
import { firstMinimumByBins } from "./first-minimum-by-bins.js";
import { histogramInformation } from "./histogram-information.js";
import { jointNonGaussianity } from "./joint-non-gaussianity.js";
import { leverageShape } from "./leverage-shape.js";
import { linearAutocorrelation } from "./linear-autocorrelation.js";
import { magnitudeCorrelation } from "./magnitude-correlation.js";
import { magnitudeCorrelationTime } from "./magnitude-correlation-time.js";
import { nonlinearAutocorrelation } from "./nonlinear-autocorrelation.js";
import { oversampling } from "./oversampling.js";
import { partialAutocorrelation } from "./partial-autocorrelation.js";
import { planeAnglesByDelay } from "./plane-angles-by-delay.js";
import { planeDensity } from "./plane-density.js";
import { planeGeometry } from "./plane-geometry.js";
import { planeRegions } from "./plane-regions.js";
import { planeStepLengths } from "./plane-step-lengths.js";
import { reversalDivergence } from "./reversal-divergence.js";
import { signAsymmetry } from "./sign-asymmetry.js";
import { slidingShape } from "./sliding-shape.js";
import { stickAngles } from "./stick-angles.js";
import { threePointCorrelation } from "./three-point-correlation.js";
import { timeReversal } from "./time-reversal.js";

export const operations: readonly Operation[] = [
  addedNoise,
  linearAutocorrelation,
  autocorrelationShape,
  leverageShape,
  firstMinimumByBins,
  planeGeometry,
  planeAnglesByDelay,
  planeRegions,
  planeStepLengths,
  planeDensity,
  magnitudeCorrelationTime,
  fallingSticks,
  firstCrossing,
  firstExtremumLag,
  magnitudeCorrelation,
  histogramInformation,
  jointNonGaussianity,
  nonlinearAutocorrelation,
  oversampling,
  partialAutocorrelation,
  signAsymmetry,
  stickAngles,
  threePointCorrelation,
  reversalDivergence,
  slidingShape,
  timeReversal,
];
