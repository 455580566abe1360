import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import { fitLine } from "../../numerics/fit/line.js";
import { exponential } from "../../numerics/fit/named-models.js";
import { fitPolynomial } from "../../numerics/fit/polynomial.js";
import { argMax, isConstant, max, mean, min, sum, variance } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { resolveLag } from "../shared/lag.js";
import { alphabetSize, symbolDelay } from "../shared/symbols.js";
import { thinned } from "./thinning.js";
import { quantileTransitions, type TransitionTable } from "./transition-table.js";

interface Curve {
  readonly prefix: string;
  readonly subject: string;
  readonly of: (table: TransitionTable) => number;
}

const COLUMN_VARIANCE: Curve = {
  prefix: "trcovfexp_",
  subject: "summed variance of the table's columns",
  of: (table) => table.columnVariance,
};

const CURVES: readonly Curve[] = [
  { prefix: "meandiagfexp_", subject: "mean of the table's diagonal", of: (table) => mean(table.diagonal) },
  { prefix: "maxdiagfexp_", subject: "maximum of the table's diagonal", of: (table) => max(table.diagonal) },
  { prefix: "trfexp_", subject: "trace of the table", of: (table) => sum(table.diagonal) },
  COLUMN_VARIANCE,
  { prefix: "stdeigfexp_", subject: "spread of the eigenvalues", of: (table) => table.eigenvalueSpread },
  { prefix: "maxeig_fexp", subject: "largest real part of an eigenvalue", of: (table) => max(table.realParts) },
  { prefix: "mineigfexp_", subject: "smallest real part of an eigenvalue", of: (table) => min(table.realParts) },
];

function decayMeanings({ prefix, subject }: Curve): [string, string][] {
  const fit = `a·exp(b·k) fitted to the ${subject} over alphabet sizes k`;
  return [
    [`${prefix}a`, `a of ${fit}`],
    [`${prefix}b`, `b of ${fit}`],
    [`${prefix}r2`, `r² of ${fit}`],
    [`${prefix}rmse`, `root mean square error of ${fit}`],
  ];
}

function decayFields(curve: Curve, sizes: Float64Array, tables: TransitionTable[]): [string, number][] {
  const values = Float64Array.from(tables, curve.of);
  const first = curve === COLUMN_VARIANCE && values[1] > values[0] ? 1 : 0;
  const start = [1, curve === COLUMN_VARIANCE ? -0.5 : -0.2];
  const { coefficients, r2, rmse } = fitCurve(exponential, sizes.subarray(first), values.subarray(first), start);
  return [
    [`${curve.prefix}a`, coefficients[0]],
    [`${curve.prefix}b`, coefficients[1]],
    [`${curve.prefix}r2`, r2],
    [`${curve.prefix}rmse`, rmse],
  ];
}

/** How straight the trace is while it stays above its first value over `divisor`. Whole counts keep ties exact. */
function traceLinearity(sizes: Float64Array, tables: TransitionTable[], divisor: number): number {
  const repeats = Float64Array.from(tables, (table) => table.repeats);
  const isHigh = (_: number, i: number): boolean => repeats[i] * divisor > repeats[0];
  const kept = repeats.filter(isHigh);
  return kept.length < 3 ? NaN : fitPolynomial(sizes.filter(isHigh), kept, 1).adjustedR2;
}

/** The position (from 1) that best parts the values before it from those after it, by a t-statistic. */
function clearestStep(values: Float64Array): number {
  if (isConstant(values)) return NaN;
  const contrasts = tabulate(values.length - 3, (i) => {
    const before = values.subarray(0, i + 2);
    const after = values.subarray(i + 3);
    // As in hctsa, the later variance is divided by one more than its count.
    const error = Math.sqrt(variance(before) / before.length + variance(after) / (after.length + 1));
    return Math.abs(mean(before) - mean(after)) / error;
  });
  const best = argMax(contrasts);
  return best < 0 ? NaN : best + 3;
}

export const transitionsByAlphabet = defineOperation({
  name: "SB_TransitionPAlphabet",
  description:
    "How the table of transitions between k equally frequent states changes as k grows. Slow decay means that the " +
    "next value is tightly tied to the present one. With a delay above 1 (at most N/50 for 'ac'), the series is first " +
    "low-pass filtered and thinned by that factor.",
  keywords: ["symbolic", "transitionMatrix"],
  reference: "standin",
  parameters: z.tuple([
    z
      .array(alphabetSize)
      .refine((sizes) => sizes.length >= 4 && sizes.every((size, i) => size === i + 2), "accepted: 2:K with K ≥ 5"),
    symbolDelay.default(1),
  ]),
  outputs: {
    ...Object.fromEntries(CURVES.flatMap(decayMeanings)),
    trflin5_adjr2: "adjusted r² of a line through the traces that exceed a fifth of the two-state trace",
    trflin10adjr2: "adjusted r² of a line through the traces that exceed a tenth of the two-state trace",
    symd_a: "slope of the table's asymmetry against alphabet size",
    symd_risept: "position (alphabet size minus 1) at which the asymmetry steps most clearly",
    trcov_jump: "change in the summed variance of the columns from two states to three",
  },
  calls: [
    { label: "SB_TransitionPAlphabet_20_ac", args: [written("2:20"), "ac"] },
    { label: "SB_TransitionPAlphabet_40_1", args: [written("2:40"), 1] },
  ],
  cost: { milliseconds: 6, growth: 0.35 },
  compute(series, alphabetSizes, delay) {
    const factor = delay === "ac" ? Math.min(resolveLag(series, delay), Math.floor(series.length / 50)) : delay;
    const tables = alphabetSizes.map((size) => quantileTransitions(thinned(series, factor), size));
    const sizes = Float64Array.from(alphabetSizes);
    const asymmetries = Float64Array.from(tables, (table) => table.asymmetry);
    return {
      ...Object.fromEntries(CURVES.flatMap((curve) => decayFields(curve, sizes, tables))),
      trflin5_adjr2: traceLinearity(sizes, tables, 5),
      trflin10adjr2: traceLinearity(sizes, tables, 10),
      symd_a: fitLine(sizes, asymmetries).slope,
      symd_risept: clearestStep(asymmetries),
      trcov_jump: tables[1].columnVariance - tables[0].columnVariance,
    };
  },
});
