import type { Series } from "../../core/series.js";
import { medianInPlace } from "../../numerics/order.js";
import { ascendingOrder } from "../shared/sorted.js";
import { defineShapeFeature } from "./define.js";

const THRESHOLD_STEP = 0.01;

export const outlierTimings = [
  { suffix: "pos", sign: 1, side: "above" },
  { suffix: "neg", sign: -1, side: "below" },
].map(({ suffix, sign, side }) =>
  defineShapeFeature({
    feature: `outlier_timing_${suffix}`,
    name: `DN_OutlierInclude_${suffix[0]}_001_mdrmd`,
    keywords: ["distribution", "outliers"],
    meaning: `whether extreme values ${side} the mean come early (−1) or late (1)`,
    description:
      "A threshold moves away from the mean in steps of 0.01 standard deviations while over 2% of the values on " +
      "that side pass it. The result is the median, over the thresholds, of the median time of those values.",
    compute: (series) => outlierTiming(series, sign),
  }),
);

function outlierTiming(series: Series, sign: number): number {
  const { values, length } = series;
  const order = sign > 0 ? ascendingOrder(series) : ascendingOrder(series).toReversed();
  if (sign * values[order[length - 1]] < THRESHOLD_STEP) return 0;
  const remaining = new ShrinkingTimes(length);
  const timings: number[] = [];
  for (let step = 0, dropped = 0, initial = 0; ; step++) {
    while (dropped < length && sign * values[order[dropped]] < step * THRESHOLD_STEP) remaining.drop(order[dropped++]);
    if (step === 0) initial = length - dropped;
    else if (!((100 * (length - dropped - 1)) / initial > 2)) return medianInPlace(Float64Array.from(timings));
    timings.push((remaining.median + 1) / (length / 2) - 1);
  }
}

/** The times 0 … n − 1 as a linked list, whose median follows each removal in constant time. */
class ShrinkingTimes {
  readonly #before: Int32Array;
  readonly #after: Int32Array;
  #count: number;
  /** The middle time, or the earlier of the middle two. */
  #middle: number;

  constructor(n: number) {
    this.#before = new Int32Array(n);
    this.#after = new Int32Array(n);
    for (let t = 0; t < n; t++) {
      this.#before[t] = t - 1;
      this.#after[t] = t + 1;
    }
    this.#count = n;
    this.#middle = (n - 1) >> 1;
  }

  get median(): number {
    return this.#count % 2 === 1 ? this.#middle : (this.#middle + this.#after[this.#middle]) / 2;
  }

  drop(time: number): void {
    const before = this.#before;
    const after = this.#after;
    if (this.#count % 2 === 1) {
      if (time >= this.#middle) this.#middle = before[this.#middle];
    } else if (time <= this.#middle) this.#middle = after[this.#middle];
    if (before[time] >= 0) after[before[time]] = after[time];
    if (after[time] < before.length) before[after[time]] = before[time];
    this.#count--;
  }
}
