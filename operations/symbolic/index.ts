import type { Operation } from "../../core/operation.js";
import { binaryRunsAgainstAr1 } from "./binary-runs-against-ar1.js";
import { binaryStatistics } from "./binary-statistics.js";
import { binaryStretch } from "./binary-stretch.js";

export const operations: readonly Operation[] = [binaryRunsAgainstAr1, binaryStatistics, binaryStretch];
