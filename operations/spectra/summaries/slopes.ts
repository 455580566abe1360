/** Robust lines through the log spectrum. */
import { fitRobustLine, type RobustLine } from "../../../numerics/fit/robust-line.js";
import { definedIf, whenDefined } from "../../../numerics/undefined.js";
import { fieldsFor } from "../../shared/declare.js";
import type { SummaryGroup } from "./spectrum.js";

const MEASURES = {
  a1: { meaning: "intercept", of: (line) => line.intercept },
  a2: { meaning: "slope", of: (line) => line.slope },
  sigrat: { meaning: "ordinary over robust residual spread", of: (line) => line.ordinarySigma / line.robustSigma },
  sigma: { meaning: "residual spread", of: (line) => line.sigma },
  sea1: { meaning: "standard error of the intercept", of: (line) => line.interceptError },
} satisfies Record<string, { meaning: string; of(line: RobustLine): number }>;

type Measure = keyof typeof MEASURES;
const EVERY_MEASURE = Object.keys(MEASURES) as Measure[];

function robustLine(
  axes: "loglog" | "semilog",
  band: { name: string; meaning: string; bins(count: number): [start: number, end: number] },
  measures: Measure[],
): SummaryGroup {
  const field = (measure: Measure): string => `linfit${axes}_${band.name}_${measure}`;
  const subject = `the robust line of log power on ${axes === "loglog" ? "log " : ""}frequency, ${band.meaning}`;
  return {
    outputs: fieldsFor(measures, (measure) => [field(measure), `${MEASURES[measure].meaning} of ${subject}`]),
    compute({ frequencies, logPower }) {
      const [start, end] = band.bins(logPower.length);
      const inBand = frequencies.subarray(start, end);
      definedIf(inBand.length > 2, "a band has too few frequencies for a line");
      const x = axes === "loglog" ? inBand.map(Math.log) : inBand;
      // A frequency without any power spoils only the lines through it.
      const line = whenDefined(() => fitRobustLine(x, logPower.subarray(start, end)), undefined);
      return fieldsFor(measures, (measure) => [field(measure), line ? MEASURES[measure].of(line) : NaN]);
    },
  };
}

const half = (count: number): number => Math.floor(count / 2);
const middleHalf = (count: number): [number, number] => [Math.round(count / 4) - 1, Math.round((3 * count) / 4)];

export const slopes: SummaryGroup[] = [
  robustLine("loglog", { name: "all", meaning: "above zero frequency", bins: (count) => [1, count] }, EVERY_MEASURE),
  robustLine("loglog", { name: "lf", meaning: "in the lower half", bins: (count) => [1, half(count)] }, ["a2"]),
  robustLine("loglog", { name: "mf", meaning: "in the middle half", bins: middleHalf }, ["a2"]),
  robustLine(
    "loglog",
    { name: "hf", meaning: "in the upper half", bins: (count) => [half(count), count] },
    EVERY_MEASURE,
  ),
  robustLine(
    "semilog",
    { name: "all", meaning: "over the whole spectrum", bins: (count) => [0, count] },
    EVERY_MEASURE.filter((measure) => measure !== "a2"),
  ),
];
