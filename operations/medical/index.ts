import type { Operation } from "../../core/operation.js";
import { classicVariability } from "./classic-variability.js";
import { intervalGeometry } from "./interval-geometry.js";
import { largeSteps } from "./large-steps.js";
import { portaPatterns } from "./porta-patterns.js";
import { stepSizeWords } from "./step-size-words.js";

export const operations: readonly Operation[] = [
  classicVariability,
  intervalGeometry,
  largeSteps,
  portaPatterns,
  stepSizeWords,
];
