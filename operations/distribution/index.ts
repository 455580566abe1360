import type { Operation } from "../../core/operation.js";
import { burstiness } from "./burstiness.js";
import { centralShare } from "./central-share.js";
import { coefficientOfVariation } from "./coefficient-of-variation.js";
import { densityShape } from "./density-shape.js";
import { deviationQuantile } from "./deviation-quantile.js";
import { extremeValue } from "./extreme-value.js";
import { fittedDensity } from "./fitted-density.js";
import { geometricFit } from "./geometric-fit.js";
import { histogramAsymmetry } from "./histogram-asymmetry.js";
import { modalValue } from "./histogram-mode.js";
import { location } from "./location.js";
import { moments } from "./moments.js";
import { outlierRemoval } from "./outlier-removal.js";
import { outlierTiming } from "./outlier-timing.js";
import { pointRemoval } from "./point-removal.js";
import { quantile } from "./quantile.js";
import { robustSkewness } from "./robust-skewness.js";
import { signProportion } from "./sign-proportion.js";
import { simpleFit } from "./simple-fit.js";
import { skewnessKurtosis } from "./skewness-kurtosis.js";
import { spread } from "./spread.js";
import { trimmedMean } from "./trimmed-mean.js";
import { uniqueValues } from "./unique-values.js";

export const operations: readonly Operation[] = [
  burstiness,
  centralShare,
  coefficientOfVariation,
  densityShape,
  deviationQuantile,
  extremeValue,
  fittedDensity,
  geometricFit,
  histogramAsymmetry,
  modalValue,
  location,
  moments,
  outlierRemoval,
  outlierTiming,
  pointRemoval,
  quantile,
  robustSkewness,
  signProportion,
  simpleFit,
  skewnessKurtosis,
  spread,
  trimmedMean,
  uniqueValues,
];
