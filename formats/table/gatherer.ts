import { InputError } from "../../core/errors.js";
import { MAX_SERIES_LENGTH } from "../../core/time-series.js";
import { settleGaps } from "../input/gaps.js";
import { TOO_LONG } from "../input/reading.js";
import { type Cell, isPadding, parseNumber } from "./cells.js";
import { notASample, type Plan } from "./plan.js";
import { SampleStore, type StoredSeries } from "./sample-store.js";

/** Infinite samples are refused before they are stored, which frees this value to mark a blank cell. */
const BLANK = Infinity;

/** Collects the cells of many series that are spread over a table's rows, and the first fault of each. */
export class Gatherer {
  private readonly store = new SampleStore();
  private readonly faults = new Map<number, string>();
  private readonly filled: boolean[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly originOf: (series: number) => string,
  ) {}

  get faultCount(): number {
    return this.faults.size;
  }

  add(series: number, time: number, cell: Cell | undefined, row: number): void {
    if (this.faults.size > 0 && this.faults.has(series)) return;
    let value = parseNumber(cell, this.plan.table.decimal);
    if (value === undefined || Math.abs(value) === Infinity) {
      this.refuse(series, row, notASample(cell ?? "", this.plan, row));
      return;
    }
    if (Number.isNaN(value) && this.plan.width > 1 && isPadding(cell)) value = BLANK;
    else this.filled[series] = true;
    // Blanks under a short column do not count against it, and past the limit none can be a gap that matters.
    if (value === BLANK && this.store.countOf(series) >= MAX_SERIES_LENGTH) return;
    if (this.store.add(series, time, value, row) > MAX_SERIES_LENGTH)
      this.fail(series, `${this.originOf(series)} ${TOO_LONG}`);
  }

  isBlank(series: number): boolean {
    return !this.filled[series] && !this.faults.has(series);
  }

  refuse(series: number, row: number, reason: string): void {
    if (!this.faults.has(series))
      this.fail(series, `${this.originOf(series)}, ${this.plan.table.unit} ${row}: ${reason}`);
  }

  /** The finished samples. Call it for each series in turn; `arrange` puts them in order of time. */
  take(series: number, arrange: (stored: StoredSeries) => StoredSeries): Float64Array {
    const stored = this.store.take(series);
    const fault = this.faults.get(series);
    if (fault) throw new InputError(fault);
    const { values, rows } = arrange(stored);
    const raw = {
      origin: this.originOf(series),
      values: values.includes(BLANK) ? values.map((value) => (value === BLANK ? NaN : value)) : values,
      placeOf: (i: number) => `${this.plan.table.unit} ${rows[i]}`,
      isPadding: (i: number) => values[i] === BLANK,
    };
    return settleGaps(raw, this.plan.reading);
  }

  close(): void {
    this.store.close();
  }

  private fail(series: number, message: string): void {
    // Nothing will be skipped, so the rest of a large file need not be read.
    if (!this.plan.reading.options.onInvalid) throw new InputError(message);
    this.faults.set(series, message);
  }
}

/** Sorts by time, keeping equal times in order. */
export function sortedByTime(stored: StoredSeries): StoredSeries {
  const { times, values, rows } = stored;
  if (times.every((time, i) => i === 0 || time >= times[i - 1])) return stored;
  const order: number[] = [];
  for (let i = 0; i < times.length; i++) order.push(i);
  order.sort((a, b) => times[a] - times[b]);
  const sorted = { times: times.slice(), values: values.slice(), rows: rows.slice() };
  for (let i = 0; i < order.length; i++) {
    sorted.times[i] = times[order[i]];
    sorted.values[i] = values[order[i]];
    sorted.rows[i] = rows[order[i]];
  }
  return sorted;
}

/** The rows of the first two samples that share a time, in a sorted series. */
export function repeatedTime({ times, rows }: StoredSeries): string | undefined {
  const index = times.findIndex((time, i) => time === times[i - 1]);
  return index < 0 ? undefined : `${rows[index - 1]} and ${rows[index]}`;
}
