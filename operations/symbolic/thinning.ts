import { intermediate, Series } from "../../core/series.js";
import { resample } from "../../numerics/resample.js";

/** The series low-pass filtered and cut to every `factor`-th sample; itself for a factor of 1 or less. */
export const thinned = intermediate((series, factor: number) =>
  factor <= 1 ? series : new Series(resample(series.values, 1, factor)),
);
