import type { Operation } from "../../core/operation.js";
import { length } from "./length.js";
import { levelCrossings } from "./level-crossings.js";
import { localExtrema } from "./local-extrema.js";
import { momentCorrelation } from "./moment-correlation.js";
import { polynomialTrend } from "./polynomial-trend.js";

export const operations: readonly Operation[] = [
  length,
  levelCrossings,
  localExtrema,
  momentCorrelation,
  polynomialTrend,
];
