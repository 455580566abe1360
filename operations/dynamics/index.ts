import type { Operation } from "../../core/operation.js";
import { boxEntropyGrowth } from "./box-entropy-growth.js";
import { correlationDimension } from "./correlation-dimension.js";
import { correlationSumScaling } from "./correlation-sum-scaling.js";
import { delayTime } from "./delay-time.js";
import { delayVectorVariance } from "./delay-vector-variance.js";
import { dimensionScaling } from "./dimension-scaling.js";
import { extremeValueDimension } from "./extreme-value-dimension.js";
import { falseNeighbours } from "./false-neighbours.js";
import { fractalDimensions } from "./fractal-dimensions.js";
import { operations as geometry } from "./geometry/index.js";
import { informationDimension } from "./information-dimension.js";
import { largestLyapunov } from "./largest-lyapunov.js";
import { localDensity } from "./local-density.js";
import { lyapunovSpectrum } from "./lyapunov-spectrum.js";
import { magnitudeDifference } from "./magnitude-difference.js";
import { poincareSection } from "./poincare-section.js";
import { predictionError } from "./prediction-error.js";
import { recurrenceQuantification } from "./recurrence-quantification.js";
import { recurrenceTimes } from "./recurrence-times.js";
import { returnTime } from "./return-time.js";
import { takensEstimator } from "./takens-estimator.js";
import { chaosTest } from "./zero-one-test.js";

export const operations: readonly Operation[] = [
  boxEntropyGrowth,
  correlationDimension,
  correlationSumScaling,
  delayTime,
  delayVectorVariance,
  dimensionScaling,
  extremeValueDimension,
  falseNeighbours,
  fractalDimensions,
  informationDimension,
  largestLyapunov,
  localDensity,
  lyapunovSpectrum,
  magnitudeDifference,
  poincareSection,
  predictionError,
  recurrenceQuantification,
  recurrenceTimes,
  returnTime,
  takensEstimator,
  chaosTest,
  ...geometry,
];
