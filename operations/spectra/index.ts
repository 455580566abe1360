import type { Operation } from "../../core/operation.js";
import { bicoherence } from "./bicoherence.js";
import { cepstrum } from "./cepstrum.js";
import { phaseAmplitudeCoupling } from "./phase-amplitude-coupling.js";
import { phaseFluctuation } from "./phase-fluctuation.js";
import { phaseSummaries } from "./phase-summaries.js";
import { spectralParameters } from "./spectral-parameters.js";
import { spectrumSummaries } from "./summaries/index.js";
import { timeFrequency } from "./time-frequency.js";

export const operations: readonly Operation[] = [
  bicoherence,
  cepstrum,
  phaseAmplitudeCoupling,
  phaseFluctuation,
  phaseSummaries,
  spectralParameters,
  spectrumSummaries,
  timeFrequency,
];
