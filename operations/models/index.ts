import type { Operation } from "../../core/operation.js";
import { arCovariance } from "./ar-covariance.js";
import { arModes } from "./ar-modes.js";
import { arOrders } from "./ar-orders.js";
import { armaModel } from "./arma-model.js";
import { exponentialSmoothing } from "./exponential-smoothing.js";
import { garchModel } from "./garch-model.js";
import { garchOrders } from "./garch-orders.js";
import { gaussianProcessAcross } from "./gaussian-process-across.js";
import { gaussianProcessHyperparameters } from "./gaussian-process-hyperparameters.js";
import { gaussianProcessLocal } from "./gaussian-process-local.js";
import { hiddenMarkovFit } from "./hidden-markov-fit.js";
import { hiddenMarkovStates } from "./hidden-markov-states.js";
import { segmentFits } from "./segment-fits.js";
import { segmentPredictions } from "./segment-predictions.js";
import { stateSpaceMatrices } from "./state-space-model.js";
import { stateSpaceOrders } from "./state-space-orders.js";
import { stepsAhead } from "./steps-ahead.js";

export const operations: readonly Operation[] = [
  arCovariance,
  arModes,
  armaModel,
  arOrders,
  segmentPredictions,
  exponentialSmoothing,
  segmentFits,
  garchOrders,
  garchModel,
  gaussianProcessAcross,
  gaussianProcessHyperparameters,
  gaussianProcessLocal,
  hiddenMarkovStates,
  hiddenMarkovFit,
  stateSpaceMatrices,
  stateSpaceOrders,
  stepsAhead,
];
