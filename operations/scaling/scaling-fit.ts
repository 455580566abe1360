import { fitRobustLine, type RobustLine } from "../../numerics/fit/robust-line.js";
import { sumOfSquares } from "../../numerics/summaries.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";

/** A robust power law, with the mean square and the lag-1 autocorrelation of its unweighted log residuals. */
export function scalingFit(
  logScales: Float64Array,
  logSizes: Float64Array,
): { line: RobustLine; ssr: number; resac1: number } {
  const line = fitRobustLine(logScales, logSizes);
  return { line, ssr: sumOfSquares(line.residuals) / logSizes.length, resac1: autocorrelationAtLag(line.residuals, 1) };
}
