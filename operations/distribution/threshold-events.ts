/** The timing of the samples that reach a threshold, kept up to date as the threshold rises. */
import { magnitudes, type Series } from "../../core/series.js";
import { ascendingOrder } from "../shared/sorted.js";

export type Side = "abs" | "pos" | "neg";

export interface EventTiming {
  readonly meanDt: number;
  readonly seDt: number;
  readonly propIncluded: number;
  readonly medianRelTime: number;
  readonly meanRelTime: number;
  readonly stdRelTime: number;
}

/**
 * The events are a linked list in time, from which the weakest are dropped one by one, so a whole sweep is linear.
 * Positions count from 1, and all the running sums are of whole numbers, so they do not drift.
 */
export class ThresholdEvents {
  readonly #length: number;
  readonly #heights: Float64Array;
  readonly #order: Int32Array;
  readonly #direction: number;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  /** The number of events at the threshold 0. */
  readonly #candidates: number;
  #count: number;
  #positionSum = 0;
  /** Measured from the middle of the series, which keeps the sum exact up to 470,000 samples. */
  #squaredOffsets = 0;
  #squaredGaps: number;
  /** An event near the middle of the list (0 for its head), and how many events there are up to and including it. */
  #cursor = 0;
  #cursorRank = 0;

  constructor(series: Series, side: Side) {
    const source = side === "abs" ? magnitudes(series) : series;
    const n = series.length;
    this.#length = n;
    this.#heights = source.values;
    this.#order = ascendingOrder(source);
    this.#direction = side === "neg" ? -1 : 1;
    this.#next = new Int32Array(n + 2);
    this.#previous = new Int32Array(n + 2);
    for (let position = 0; position <= n; position++) {
      this.#next[position] = position + 1;
      this.#previous[position + 1] = position;
    }
    for (let position = 1; position <= n; position++) this.#squaredOffsets += (position - (n >> 1)) ** 2;
    this.#positionSum = (n * (n + 1)) / 2;
    this.#squaredGaps = n - 1;
    this.#count = n;
    this.raiseTo(0);
    this.#candidates = this.#count;
  }

  /** Drops the events below a threshold, which must not be lower than the last. */
  raiseTo(threshold: number): void {
    while (this.#count > 0) {
      const weakest = this.#order[this.#direction > 0 ? this.#length - this.#count : this.#count - 1];
      if (this.#direction * this.#heights[weakest] >= threshold) return;
      this.#drop(weakest + 1);
    }
  }

  timing(): EventTiming {
    const count = this.#count;
    const gaps = Math.max(0, count - 1);
    const span = this.#previous[this.#length + 1] - this.#next[0];
    const gapVariance = (this.#squaredGaps - (span * span) / gaps) / Math.max(1, gaps - 1);
    const offsetSum = this.#positionSum - count * (this.#length >> 1);
    const positionVariance = (this.#squaredOffsets - (offsetSum * offsetSum) / count) / gaps;
    return {
      meanDt: span / gaps,
      seDt: Math.sqrt(gapVariance / gaps),
      propIncluded: (gaps / this.#candidates) * 100,
      medianRelTime: this.#medianPosition() / (this.#length / 2) - 1,
      meanRelTime: this.#positionSum / count / (this.#length / 2) - 1,
      stdRelTime: Math.sqrt(positionVariance / count),
    };
  }

  #drop(position: number): void {
    const before = this.#previous[position];
    const after = this.#next[position];
    this.#next[before] = after;
    this.#previous[after] = before;
    const hasBefore = before > 0;
    const hasAfter = after <= this.#length;
    if (hasBefore) this.#squaredGaps -= (position - before) ** 2;
    if (hasAfter) this.#squaredGaps -= (after - position) ** 2;
    if (hasBefore && hasAfter) this.#squaredGaps += (after - before) ** 2;
    this.#positionSum -= position;
    this.#squaredOffsets -= (position - (this.#length >> 1)) ** 2;
    this.#count--;
    if (position <= this.#cursor) this.#cursorRank--;
    if (position === this.#cursor) this.#cursor = before;
  }

  #medianPosition(): number {
    const rank = (this.#count + 1) >> 1;
    for (; this.#cursorRank < rank; this.#cursorRank++) this.#cursor = this.#next[this.#cursor];
    for (; this.#cursorRank > rank; this.#cursorRank--) this.#cursor = this.#previous[this.#cursor];
    return this.#count % 2 === 1 ? this.#cursor : (this.#cursor + this.#next[this.#cursor]) / 2;
  }
}
