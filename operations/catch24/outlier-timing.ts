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
  const order = ascendingOrder(series);
  const outermost = sign > 0 ? length - 1 : 0;
  if (sign * values[order[outermost]] < THRESHOLD_STEP) return 0;
  const remaining = new ShrinkingTimes(values, sign);
  const initial = remaining.count;
  const timings: number[] = [];
  let rank = outermost - sign * (initial - 1);
  do {
    timings.push((remaining.median + 1) / (length / 2) - 1);
    const threshold = timings.length * THRESHOLD_STEP;
    for (; remaining.count > 0 && sign * values[order[rank]] < threshold; rank += sign) remaining.drop(order[rank]);
  } while ((100 * (remaining.count - 1)) / initial > 2);
  return medianInPlace(new Float64Array(timings));
}

/** The times (from 0) at which sign·value ≥ 0, as a linked list whose median follows each removal in constant time. */
class ShrinkingTimes {
  count = 0;
  /** Node t + 1 is time t; its neighbours are at 2·node (before) and 2·node + 1 (after). Node 0 closes the ring. */
  readonly #links: Int32Array;
  /** The middle node, or the earlier of the middle two. */
  #middle = 0;

  constructor(values: Float64Array, sign: number) {
    const links = new Int32Array(2 * values.length + 2);
    let last = 0;
    for (let node = 1; node <= values.length; node++) {
      const isKept = +(sign * values[node - 1] >= 0);
      links[2 * node] = last;
      links[2 * last + 1] = node;
      last += isKept * (node - last);
      this.count += isKept;
    }
    links[2 * last + 1] = 0;
    for (let rank = 0; 2 * rank < this.count; rank++) this.#middle = links[2 * this.#middle + 1];
    this.#links = links;
  }

  get median(): number {
    return (this.count % 2 === 1 ? this.#middle : (this.#middle + this.#links[2 * this.#middle + 1]) / 2) - 1;
  }

  drop(time: number): void {
    const links = this.#links;
    const node = time + 1;
    const middle = this.#middle;
    const isEven = ~this.count & 1;
    const moves = +(isEven ? node <= middle : node >= middle);
    this.#middle = middle + moves * (links[2 * middle + isEven] - middle);
    links[2 * links[2 * node] + 1] = links[2 * node + 1];
    links[2 * links[2 * node + 1]] = links[2 * node];
    this.count--;
  }
}
