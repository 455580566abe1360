/** The measures of stationarity and of distribution shape whose change under a transformation is reported. */
import { intermediate, type Series } from "../../core/series.js";
import { mean, std } from "../../numerics/summaries.js";
import { compareWithLaw } from "../shared/law-comparison.js";
import { withoutOutliers } from "../shared/value-distribution.js";
import { slidingSpread, statAv } from "../shared/windows.js";

export interface Statistic {
  readonly meaning: string;
  /** Of a z-scored series. */
  of(series: Series): number;
}

export const normalComparison = intermediate((series) => compareWithLaw(series, "norm"));
export const trimmed = intermediate((series, percent: number) => withoutOutliers(series, percent));

export function segmentMeans(count: number): Statistic {
  return { meaning: `the spread of the means of ${count} segments`, of: ({ values }) => statAv(values, count) };
}

export function sliding(name: "mean" | "std", windows: number, stepsPerWindow: number): Statistic {
  const window = `${stepsPerWindow > 1 ? "overlapping " : ""}windows of 1/${windows} of the length`;
  return {
    meaning: `the spread of the ${name === "mean" ? "means" : "standard deviations"} of ${window}`,
    of: ({ values }) => slidingSpread(values, name === "mean" ? mean : std, windows, stepsPerWindow),
  };
}

export function trimmedMean(percent: number): Statistic {
  return {
    meaning: `the mean without the outer ${percent}% at each end`,
    of: (series) => trimmed(series, percent).mean,
  };
}
