import type { Operation } from "../../core/operation.js";
import { firstClearPeak } from "./first-clear-peak.js";

export const operations: readonly Operation[] = [firstClearPeak];
