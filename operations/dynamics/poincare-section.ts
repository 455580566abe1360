import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { countAtMost, sorted } from "../../numerics/order.js";
import { entropy, mean, proportion, range, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, shifted, tabulate } from "../../numerics/vectors.js";
import { Autocorrelation } from "../shared/autocorrelation.js";
import { fieldsFor, inLabel } from "../shared/declare.js";
import { delayRule } from "../shared/embedding.js";
import { resolveLag } from "../shared/lag.js";
import { roundedValues, sevenDigits } from "../shared/rounded.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { inBraces } from "./parameters.js";

const SEQUENCE_SUMMARIES = ["max", "min", "std", "iqr", "mean"] as const;
const STEP_SUMMARIES = ["mean", "max", "min", "iqr"] as const;
const CELL_SUMMARIES = ["max", "min", "mean"] as const;
const STEP_LIMITS = [0.1, 0.2, 0.3, 0.5, 1, 2];

const withinField = (limit: number): string => `pwithin${limit === 0.1 ? "r" : ""}${inLabel(limit)}`;

/** The two earlier coordinates wherever the latest rises through the mean, but for the first time. */
function sectionPoints(values: Float64Array, delay: number): Float64Array[] {
  const level = mean(values);
  const crossings: number[] = [];
  for (let i = 2 * delay; i + 1 < values.length; i++)
    if (values[i] < level && level <= values[i + 1]) crossings.push(i);
  return [2 * delay, delay].map((back) =>
    Float64Array.from(crossings.slice(1), (i) => {
      const along = (values[i] - level) / (values[i] - values[i + 1]);
      return sevenDigits(values[i - back] + along * (values[i - back + 1] - values[i - back]));
    }),
  );
}

function lengths(across: Float64Array, up: Float64Array): Float64Array {
  return across.map((x, i) => Math.sqrt(x * x + up[i] * up[i]));
}

function sequenceMeanings(name: string, subject: string): Record<string, string> {
  return {
    ...summaryMeanings(SEQUENCE_SUMMARIES, `*${name}`, subject),
    [`ac1${name}`]: `lag-1 autocorrelation of ${subject}`,
    [`ac2${name}`]: `lag-2 autocorrelation of ${subject}`,
    [`tauac${name}`]: `first zero crossing, interpolated, of the autocorrelation of ${subject}`,
  };
}

function sequenceFields(name: string, values: Float64Array): Record<string, number> {
  const autocorrelation = new Autocorrelation(values);
  return {
    ...summaries(SEQUENCE_SUMMARIES, `*${name}`, values),
    [`ac1${name}`]: autocorrelation.at(1),
    [`ac2${name}`]: autocorrelation.at(2),
    [`tauac${name}`]: autocorrelation.crossingPoint(),
  };
}

/** Each value's cell among `size` that are cut at quantiles. Whole-number arithmetic puts a cut on a value exactly. */
function quantileCells(values: Float64Array, size: number): Float64Array {
  const ascending = sorted(values);
  const cuts = tabulate(size - 1, (cut) => {
    const position = (2 * values.length * (cut + 1) - size) / (2 * size);
    const lower = ascending[Math.max(0, Math.floor(position))];
    const upper = ascending[Math.min(values.length - 1, Math.max(0, Math.ceil(position)))];
    return lower + (position - Math.floor(position)) * (upper - lower);
  });
  return values.map((value) => countAtMost(cuts, value));
}

function gridMeanings(size: number): Record<string, string> {
  const grid = `a ${size} × ${size} grid cut at quantiles`;
  return {
    ...summaryMeanings(CELL_SUMMARIES, `*pbox${size}`, `the share of the section points in a cell of ${grid}`),
    [`zerospbox${size}`]: `number of empty cells in ${grid}`,
    [`hboxcounts${size}`]: `entropy, with the Miller–Madow correction, of the section points in ${grid}`,
    [`tracepbox${size}`]: `share of the section points on the diagonal of ${grid}`,
  };
}

function gridFields(size: number, x: Float64Array, y: Float64Array): Record<string, number> {
  const rows = quantileCells(x, size);
  const columns = quantileCells(y, size);
  const counts = new Float64Array(size * size);
  for (let i = 0; i < x.length; i++) counts[rows[i] * size + columns[i]]++;
  const shares = counts.map((count) => count / x.length);
  const occupied = counts.filter((count) => count > 0).length;
  return {
    ...summaries(CELL_SUMMARIES, `*pbox${size}`, shares),
    [`zerospbox${size}`]: counts.length - occupied,
    [`hboxcounts${size}`]: entropy(shares) + (occupied - 1) / (2 * x.length),
    [`tracepbox${size}`]: sum(tabulate(size, (cell) => shares[cell * (size + 1)])),
  };
}

export const poincareSection = defineOperation({
  name: "NL_PoincareSection",
  description:
    "The geometry of the points at which the trajectory in three-dimensional delay space rises through the plane of " +
    "the mean. A periodic series gives a few tight clusters, a chaotic one a thin curve, and noise a cloud.",
  keywords: ["nonlinear"],
  reference: "direct",
  parameters: z.tuple([z.literal("max"), z.tuple([delayRule, z.literal(3)])]),
  outputs: {
    pcross: "section points per sample",
    ...sequenceMeanings("x", "the section points' first coordinate"),
    ...sequenceMeanings("y", "the section points' second coordinate"),
    boxarea: "area of the rectangle that holds the section points",
    ...fieldsFor(STEP_LIMITS, (limit) => [
      withinField(limit),
      `share of the steps between section points that are shorter than ${limit}`,
    ]),
    ...summaryMeanings(STEP_SUMMARIES, "*ds", "the steps between successive section points"),
    ...sequenceMeanings("D", "the section points' distance from their mean"),
    ...gridMeanings(10),
    ...gridMeanings(5),
  },
  calls: [1, "ac", "mi"].map((delay) => ({
    label: `NL_PoincareSection_max_${delay}`,
    args: ["max", inBraces([delay, 3])],
  })),
  compute(series, _direction, [delayChoice]) {
    const [x, y] = sectionPoints(roundedValues(series), resolveLag(series, delayChoice));
    definedIf(x.length >= 2, "the section has fewer than two points");
    const steps = lengths(difference(x), difference(y));
    return {
      pcross: x.length / series.length,
      ...sequenceFields("x", x),
      ...sequenceFields("y", y),
      boxarea: range(x) * range(y),
      ...fieldsFor(STEP_LIMITS, (limit) => [withinField(limit), proportion(steps, (step) => step < limit)]),
      ...summaries(STEP_SUMMARIES, "*ds", steps),
      ...sequenceFields("D", lengths(shifted(x, mean(x)), shifted(y, mean(y)))),
      ...gridFields(10, x, y),
      ...gridFields(5, x, y),
    };
  },
});
