import type { Operation } from "../../core/operation.js";
import { fastDfa } from "./fast-dfa.js";
import { fluctuationAnalysis } from "./fluctuation-analysis.js";
import { higuchiDimension } from "./higuchi-dimension.js";
import { hurstSurface } from "./hurst-surface.js";
import { multifractalDfa } from "./multifractal-dfa.js";

export const operations: readonly Operation[] = [
  fastDfa,
  fluctuationAnalysis,
  higuchiDimension,
  hurstSurface,
  multifractalDfa,
];
