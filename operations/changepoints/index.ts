import type { Operation } from "../../core/operation.js";
import { penaltySweep } from "./penalty-sweep.js";
import { stepDetection } from "./step-detection.js";
import { waveletVarianceChanges } from "./wavelet-variance-changes.js";

export const operations: readonly Operation[] = [penaltySweep, stepDetection, waveletVarianceChanges];
