import { readInto, ScratchFile } from "../input/scratch-file.js";

/** The samples of one series, in the order in which they were added. */
export interface StoredSeries {
  readonly times: Float64Array;
  readonly values: Float64Array;
  readonly rows: Uint32Array;
}

const RECORD_BYTES = 24;
const READ_BUDGET_RECORDS = 1 << 20;

/** Records of a time, a value, a series and a row number, laid out as they are on disk. */
class Records {
  readonly bytes: Uint8Array;
  readonly doubles: Float64Array;
  readonly integers: Uint32Array;

  constructor(readonly capacity: number) {
    this.bytes = new Uint8Array(capacity * RECORD_BYTES);
    this.doubles = new Float64Array(this.bytes.buffer);
    this.integers = new Uint32Array(this.bytes.buffer);
  }
}

/** A stretch of records sorted by series, part of which is in `records`. */
interface Run {
  records: Records;
  next: number;
  held: number;
  filePosition: number;
  onDisk: number;
}

/**
 * Gathers samples that arrive in any order and hands them back a series at a time, in bounded memory. Each full
 * buffer is sorted by series and written out as a run, so reading the series in order reads every run once.
 */
export class SampleStore {
  private readonly counts: number[] = [];
  private readonly runs: Run[] = [];
  private buffer = new Records(1024);
  private sorted: Records | undefined;
  private held = 0;
  private scratch: ScratchFile | undefined;

  constructor(private readonly runLength = 1 << 20) {}

  /** Returns how many samples the series now has. Series are numbered from 0. */
  add(series: number, time: number, value: number, row: number): number {
    if (this.held >= this.runLength) this.spill();
    else if (this.held === this.buffer.capacity) this.grow();
    const at = this.held++;
    const { doubles, integers } = this.buffer;
    doubles[3 * at] = time;
    doubles[3 * at + 1] = value;
    integers[6 * at + 4] = series;
    integers[6 * at + 5] = row;
    while (this.counts.length <= series) this.counts.push(0);
    return ++this.counts[series];
  }

  countOf(series: number): number {
    return this.counts[series] ?? 0;
  }

  /** Call it after the last `add`, for each series in turn. */
  take(series: number): StoredSeries {
    if (this.held > 0) this.finish();
    const length = this.countOf(series);
    const taken = { times: new Float64Array(length), values: new Float64Array(length), rows: new Uint32Array(length) };
    let count = 0;
    for (const run of this.runs) {
      while ((run.next < run.held || this.refill(run)) && run.records.integers[6 * run.next + 4] === series) {
        taken.times[count] = run.records.doubles[3 * run.next];
        taken.values[count] = run.records.doubles[3 * run.next + 1];
        taken.rows[count++] = run.records.integers[6 * run.next++ + 5];
      }
    }
    return taken;
  }

  close(): void {
    this.scratch?.close();
  }

  private grow(): void {
    const larger = new Records(2 * this.buffer.capacity);
    larger.bytes.set(this.buffer.bytes);
    this.buffer = larger;
  }

  private spill(): void {
    const records = this.sortBuffer();
    this.scratch ??= new ScratchFile();
    this.runs.push({ records, next: 0, held: 0, filePosition: this.scratch.size, onDisk: this.held });
    this.scratch.append(records.bytes.subarray(0, this.held * RECORD_BYTES));
    this.held = 0;
  }

  private finish(): void {
    const capacity = Math.min(this.runLength, Math.ceil(READ_BUDGET_RECORDS / this.runs.length));
    for (const run of this.runs) run.records = new Records(capacity);
    this.runs.push({ records: this.sortBuffer(), next: 0, held: this.held, filePosition: 0, onDisk: 0 });
    this.buffer = new Records(0);
    this.held = 0;
  }

  private refill(run: Run): boolean {
    if (run.onDisk === 0 || !this.scratch) return false;
    run.held = Math.min(run.onDisk, run.records.capacity);
    run.next = 0;
    run.onDisk -= run.held;
    const target = run.records.bytes.subarray(0, run.held * RECORD_BYTES);
    run.filePosition += readInto(this.scratch.descriptor, target, run.filePosition);
    return true;
  }

  /** A counting sort, which keeps each series in order. */
  private sortBuffer(): Records {
    this.sorted ??= new Records(this.held);
    const from = this.buffer.integers;
    const to = this.sorted.integers;
    const starts = new Uint32Array(this.counts.length + 1);
    for (let i = 0; i < this.held; i++) starts[from[6 * i + 4] + 1]++;
    for (let series = 1; series < starts.length; series++) starts[series] += starts[series - 1];
    for (let i = 0; i < this.held; i++) {
      const target = 6 * starts[from[6 * i + 4]]++;
      for (let word = 0; word < 6; word++) to[target + word] = from[6 * i + word];
    }
    return this.sorted;
  }
}
