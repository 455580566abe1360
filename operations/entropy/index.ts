import type { Operation } from "../../core/operation.js";
import { approximateEntropy } from "./approximate-entropy.js";
import { complexityEstimate } from "./complexity-estimate.js";
import { distributionEntropy } from "./distribution-entropy.js";
import { lempelZivComplexity } from "./lempel-ziv-complexity.js";
import { multiscaleEntropy } from "./multiscale-entropy.js";
import { permutationComplexity } from "./permutation-complexity.js";
import { permutationEntropy } from "./permutation-entropy.js";
import { randomisationDecay } from "./randomisation-decay.js";
import { recurrencePeriodEntropy } from "./recurrence-period-entropy.js";
import { sampleEntropyByOrder } from "./sample-entropy.js";
import { waveletEntropy } from "./wavelet-entropy.js";
import { wordEntropy } from "./word-entropy.js";

export const operations: readonly Operation[] = [
  approximateEntropy,
  complexityEstimate,
  distributionEntropy,
  lempelZivComplexity,
  multiscaleEntropy,
  permutationComplexity,
  permutationEntropy,
  randomisationDecay,
  recurrencePeriodEntropy,
  sampleEntropyByOrder,
  waveletEntropy,
  wordEntropy,
];
