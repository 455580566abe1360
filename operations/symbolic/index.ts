import type { Operation } from "../../core/operation.js";
import { binaryRunsAgainstAr1 } from "./binary-runs-against-ar1.js";
import { binaryStatistics } from "./binary-statistics.js";
import { binaryStretch } from "./binary-stretch.js";
import { threeLetterMotifs } from "./three-letter-motifs.js";
import { transitionMatrix } from "./transition-matrix.js";
import { transitionsByAlphabet } from "./transitions-by-alphabet.js";
import { twoLetterMotifs } from "./two-letter-motifs.js";

export const operations: readonly Operation[] = [
  binaryRunsAgainstAr1,
  binaryStatistics,
  binaryStretch,
  threeLetterMotifs,
  transitionMatrix,
  transitionsByAlphabet,
  twoLetterMotifs,
];
