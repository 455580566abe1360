import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitCurve } from "../../numerics/fit/curve-fit.js";
import type { Fit } from "../../numerics/fit/goodness.js";
import { exponential } from "../../numerics/fit/named-models.js";
import { isConstant } from "../../numerics/summaries.js";
import { definedIf, whenDefined } from "../../numerics/undefined.js";
import { sequence } from "../../numerics/vectors.js";
import { defaultSeed } from "../shared/parameters.js";
import { type Checkpoint, randomisation, randomisationCourse } from "./randomisation-course.js";

interface Statistic {
  readonly name: keyof Checkpoint;
  readonly subject: string;
  /** Where the fit of b starts. */
  readonly rate: number;
  /** Whether it levels off at a constant c rather than at zero. */
  readonly hasPlateau?: boolean;
}

const STATISTICS: readonly Statistic[] = [
  { name: "xcn1", subject: "correlation of the series with the copy one step later", rate: -0.1 },
  { name: "xc1", subject: "correlation of the series with the copy one step earlier", rate: -0.1 },
  { name: "d1", subject: "distance of the copy from the series, over N", rate: -0.2, hasPlateau: true },
  { name: "ac1", subject: "copy's lag-1 autocorrelation", rate: -0.2 },
  { name: "ac2", subject: "copy's lag-2 autocorrelation", rate: -0.2 },
  { name: "ac3", subject: "copy's lag-3 autocorrelation", rate: -0.2 },
  { name: "ac4", subject: "copy's lag-4 autocorrelation", rate: -0.4 },
  { name: "sampen2_015", subject: "copy's quadratic sample entropy", rate: -0.2, hasPlateau: true },
  { name: "statav5", subject: "relative spread of the means of the copy's fifths", rate: -0.1, hasPlateau: true },
  { name: "swss5_1", subject: "relative spread of the stds of the copy's fifths", rate: -0.1, hasPlateau: true },
];

/** The plateau exists only in some fits; the distance starts at 0, so it has no relative change. */
function named<Value>({ name, hasPlateau }: Statistic, bySuffix: Record<string, Value>): [string, Value][] {
  return Object.entries(bySuffix)
    .filter(([suffix]) => (suffix !== "fexpc" || hasPlateau) && (suffix !== "diff" || name !== "d1"))
    .map(([suffix, value]) => [name + suffix, value]);
}

function meanings(statistic: Statistic): [string, string][] {
  const { subject, hasPlateau } = statistic;
  const fit = `a·exp(b·x)${hasPlateau ? " + c" : ""} fitted over checkpoints x to the ${subject}`;
  return named(statistic, {
    fexpa: `a of ${fit}`,
    fexpb: `b of ${fit}`,
    fexpc: `c of ${fit}`,
    fexpr2: `r² of ${fit}`,
    fexprmse: `root mean square error of ${fit}`,
    diff: `relative change from first to last checkpoint in the ${subject}`,
    hp: `first checkpoint past half of the change in the ${subject}`,
  });
}

function describeCourse(statistic: Statistic, checkpoints: Checkpoint[]): [string, number][] {
  const course = Float64Array.from(checkpoints, (checkpoint) => checkpoint[statistic.name]);
  const first = course[0];
  const last = course[course.length - 1];
  const fitFrom = (...start: number[]): Fit => fitCurve(exponential, sequence(1, course.length), course, start);
  const fit = statistic.hasPlateau
    ? whenDefined(() => fitFrom(-last, statistic.rate, last), undefined)
    : fitFrom(first, statistic.rate);
  const halfway = (first + last) / 2;
  const passed = course.findIndex((value) => (last > first ? value > halfway : value < halfway));
  return named(statistic, {
    fexpa: fit?.coefficients[0] ?? NaN,
    fexpb: fit?.coefficients[1] ?? NaN,
    fexpc: fit?.coefficients.at(2) ?? NaN,
    fexpr2: fit?.r2 ?? NaN,
    fexprmse: fit?.rmse ?? NaN,
    diff: Math.abs((last - first) / first),
    hp: passed < 0 ? NaN : passed + 1,
  });
}

export const randomisationDecay = defineOperation({
  name: "EN_Randomize",
  description:
    "How quickly correlation, predictability and stationarity decay as a copy of the series goes through 2N random " +
    "steps, measured at about 21 checkpoints. A step overwrites a sample with one of the original ('statdist') or " +
    "of the copy ('dyndist'), or swaps two ('permute'). Where a course has no trend, its coefficients are only where " +
    "the fit stops.",
  keywords: ["entropy", "slow"],
  fieldKeywords: { lengthDependent: ["d1fexpa", "d1fexpc", "d1fexprmse"], stationarity: /^(statav|swss)/ },
  reference: "standin",
  parameters: z.tuple([randomisation, defaultSeed.optional()]),
  outputs: Object.fromEntries(STATISTICS.flatMap(meanings)),
  calls: randomisation.options.map((how) => ({ label: `EN_Randomize_${how}`, args: [how, "default"] })),
  cost: { milliseconds: 3.5, growth: 1.5 },
  compute(series, how) {
    definedIf(series.length >= 5 && !isConstant(series.values), "the series is constant or too short");
    const checkpoints = randomisationCourse(series, how);
    return Object.fromEntries(STATISTICS.flatMap((statistic) => describeCourse(statistic, checkpoints)));
  },
});
