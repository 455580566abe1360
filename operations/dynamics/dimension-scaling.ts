import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { fitLine, lineResiduals } from "../../numerics/fit/line.js";
import { roundToSignificant } from "../../numerics/significant.js";
import { argMin, mean, meanAbsolute, min, std, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { type Embedding, embeddingRule, resolveEmbedding } from "../shared/embedding.js";
import { sevenDigits, unitSeries } from "../shared/rounded.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { straddling, straightestWindow } from "./best-window.js";
import { boxEntropies, boxWidths, SCALE_COUNT } from "./box-entropies.js";
import { correlationSum, correlationSums, geometricRadii } from "./correlation-sum.js";

const LENGTH_REWARD = 0.02;
const SLOPE_SUMMARIES = ["min", "mean", "max"] as const;

/** A log–log curve for each dimension from 1, from the largest length to the smallest. */
interface Curves {
  readonly logLengths: Float64Array;
  readonly heights: readonly Float64Array[];
}

function meanings(prefix: string, height: string): Record<string, string> {
  const fields: Record<string, string> = {
    [`${prefix}_mindiff`]: `half the rise of the least ${height} from dimension 1 to 3`,
    [`${prefix}_meandiff`]: `half the rise of the mean ${height} from dimension 1 to 3`,
    [`${prefix}_mbestfit`]: `dimension whose ${height} is straightest in its scaling range`,
    ...summaryMeanings(
      SLOPE_SUMMARIES,
      `${prefix}_*scalingexp`,
      `the scaling slope of the ${height}, over the dimensions`,
    ),
  };
  for (const m of [1, 2, 3, "max"]) {
    const curve = `${height} in ${m === "max" ? "the largest dimension" : `dimension ${m}`}`;
    fields[`${prefix}_meanm${m}`] = `mean ${curve}`;
    fields[`${prefix}_minm${m}`] = `least ${curve}`;
    fields[`${prefix}_lfitm${m}`] = `slope on log length, over all lengths, of the ${curve}`;
    fields[`${prefix}_lfitb${m}`] = `intercept on log length, over all lengths, of the ${curve}`;
    fields[`${prefix}_lfitmeansqdev${m}`] = `mean squared residual of one line through the whole ${curve}`;
  }
  for (const m of [1, 2, 3, "opt"]) {
    const range = `the scaling range of the ${height} in ${m === "opt" ? "the chosen dimension" : `dimension ${m}`}`;
    const stem = `scr_${prefix}_m${m}`;
    fields[`${stem}_minbad`] = `cost (mean absolute residual less 0.02 a point) of ${range}`;
    fields[`${stem}_logrmin`] = `log of the largest length in ${range}`;
    fields[`${stem}_logrmax`] = `log of the smallest length in ${range}`;
    fields[`${stem}_logrrange`] = `log of the smallest length over the largest in ${range}`;
    fields[`${stem}_pgone`] = `share of the lengths outside ${range}`;
    fields[`${stem}_meanabsres`] = `mean absolute residual of the line in ${range}`;
    fields[`${stem}_meansqres`] = `mean squared residual of the line in ${range}`;
    fields[`${stem}_scaling_exp`] = `slope of the line in ${range}`;
    fields[`${stem}_scaling_int`] = `intercept of the line in ${range}`;
  }
  return fields;
}

function meanSquare(values: Float64Array): number {
  return sumOfSquares(values) / values.length;
}

function describe(prefix: string, { logLengths, heights }: Curves, chosen: number): Record<string, number> {
  const windows = heights.map((curve) => straightestWindow(logLengths, curve, straddling(SCALE_COUNT), LENGTH_REWARD));
  const fields: Record<string, number> = {
    [`${prefix}_mindiff`]: (min(heights[2]) - min(heights[0])) / 2,
    [`${prefix}_meandiff`]: (mean(heights[2]) - mean(heights[0])) / 2,
    [`${prefix}_mbestfit`]: 1 + argMin(Float64Array.from(windows, ({ residuals }) => meanSquare(residuals))),
    ...summaries(
      SLOPE_SUMMARIES,
      `${prefix}_*scalingexp`,
      Float64Array.from(windows, ({ slope }) => slope),
    ),
  };
  for (const m of [1, 2, 3, "max"] as const) {
    const curve = heights[(m === "max" ? heights.length : m) - 1];
    const line = fitLine(logLengths, curve);
    fields[`${prefix}_meanm${m}`] = mean(curve);
    fields[`${prefix}_minm${m}`] = min(curve);
    fields[`${prefix}_lfitm${m}`] = line.slope;
    fields[`${prefix}_lfitb${m}`] = line.intercept;
    fields[`${prefix}_lfitmeansqdev${m}`] = meanSquare(lineResiduals(logLengths, curve, line));
  }
  for (const m of [1, 2, 3, "opt"] as const) {
    const { start, end, cost, slope, intercept, residuals } = windows[(m === "opt" ? chosen : m) - 1];
    const stem = `scr_${prefix}_m${m}`;
    fields[`${stem}_minbad`] = cost;
    fields[`${stem}_logrmin`] = logLengths[start];
    fields[`${stem}_logrmax`] = logLengths[end - 1];
    fields[`${stem}_logrrange`] = logLengths[end - 1] - logLengths[start];
    fields[`${stem}_pgone`] = (SCALE_COUNT - (end - start)) / SCALE_COUNT;
    fields[`${stem}_meanabsres`] = meanAbsolute(residuals);
    fields[`${stem}_meansqres`] = meanSquare(residuals);
    fields[`${stem}_scaling_exp`] = slope;
    fields[`${stem}_scaling_int`] = intercept;
  }
  return fields;
}

function roundedLogs(values: Float64Array): Float64Array {
  return values.map((value) => Math.log(sevenDigits(value)));
}

function correlationCurves(series: Series, embedding: Embedding): Curves {
  const largest = std(series.values) * Math.sqrt(embedding.dimension);
  const radii = geometricRadii(
    series,
    SCALE_COUNT,
    roundToSignificant(largest, 6),
    roundToSignificant(largest / 10, 6),
  );
  // The smallest radius costs little to count, and decides whether the rest are needed.
  definedIf(correlationSum(series, radii.subarray(-1), embedding, 0)[0] > 0, "the smallest radius holds no pair");
  const sums = correlationSums(series, radii, { ...embedding, firstCounted: 1, window: 0 });
  return { logLengths: roundedLogs(radii), heights: sums.map(roundedLogs) };
}

function boxCurves(series: Series, embedding: Embedding): Curves {
  const { range } = unitSeries(series);
  return {
    logLengths: roundedLogs(boxWidths().map((width) => range * width)),
    heights: boxEntropies(series, embedding, 0).map((curve) => curve.map(sevenDigits)),
  };
}

export const dimensionScaling = defineOperation({
  name: "NL_Dimensions",
  description:
    "How the number of occupied boxes (bc) and the correlation sum (co) of the delay vectors scale with length, in " +
    "each dimension up to the chosen one (at least 3). The slopes estimate minus the box-counting dimension, and the " +
    "correlation dimension.",
  keywords: ["nonlinear", "scaling", "dimension"],
  reference: "direct",
  parameters: z.tuple([z.literal(SCALE_COUNT), embeddingRule]),
  outputs: () => ({ ...meanings("bc", "log box count"), ...meanings("co", "log correlation sum") }),
  calls: [{ label: "NL_Dimensions_50_ac_fnn", args: [50, ["ac", "fnn"]] }],
  cost: { milliseconds: 7, growth: 1.85 },
  shares: "falseNeighbours",
  compute(series, _scales, rule) {
    const { delay, dimension } = resolveEmbedding(series, ...rule);
    const widest = { delay, dimension: Math.max(dimension, 3) };
    return {
      ...describe("co", correlationCurves(series, widest), dimension),
      ...describe("bc", boxCurves(series, widest), dimension),
    };
  },
});
