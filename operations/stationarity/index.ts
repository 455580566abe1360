import type { Operation } from "../../core/operation.js";
import { crossPrediction } from "./cross-prediction.js";
import { differenceSpread } from "./difference-spread.js";
import { differenceSpreadChange } from "./difference-spread-change.js";
import { driftingAutocorrelation } from "./drifting-autocorrelation.js";
import { driftingMean } from "./drifting-mean.js";
import { driftingMeanCusum } from "./drifting-mean-cusum.js";
import { kpssTest } from "./kpss-test.js";
import { localDistributions } from "./local-distributions.js";
import { localGlobal } from "./local-global.js";
import { phillipsPerronTest } from "./phillips-perron-test.js";
import { rampingWindows } from "./ramping-windows.js";
import { randomLocalSpread } from "./random-local-spread.js";
import { rangeEvolution } from "./range-evolution.js";
import { slidingWindow } from "./sliding-window.js";
import { slowFeatures } from "./slow-features.js";
import { segmentMeanSpread } from "./stat-av.js";
import { trend } from "./trend.js";
import { varianceRatioTest } from "./variance-ratio-test.js";

export const operations: readonly Operation[] = [
  crossPrediction,
  differenceSpreadChange,
  differenceSpread,
  driftingAutocorrelation,
  driftingMeanCusum,
  driftingMean,
  kpssTest,
  localDistributions,
  localGlobal,
  phillipsPerronTest,
  rampingWindows,
  randomLocalSpread,
  rangeEvolution,
  slidingWindow,
  slowFeatures,
  segmentMeanSpread,
  trend,
  varianceRatioTest,
];
