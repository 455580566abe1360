/** Mutual information between a sequence and its later self, from a two-way table of counts. */
import { Kernel } from "../wasm/kernel.js";

const kernel = new Kernel<{
  assignBin(bins: number, order: number, start: number, end: number, bin: number): void;
  fillTable(early: number, late: number, count: number, width: number, table: number, steps: number): number;
  listChanges(bins: number, length: number, most: number, times: number): number;
  advanceLag(...pointersAndSizes: number[]): number;
}>("joint-counts");

/** For each bin, the number of samples in it and in the bins below it. The last entry is the length. */
export type BinEnds = readonly number[];

/** What a count adds to n times a negative entropy, its share of the Miller–Madow correction included. */
function weightOf(count: number): number {
  return count === 0 ? 0 : count * Math.log(count) - 0.5;
}

type Workspace = Record<"order" | "early" | "late" | "changes" | "rows" | "columns" | "table", Int32Array> &
  Record<"weights" | "steps", Float64Array>;

const USUAL_BINS = 100;
let workspace: Workspace | undefined;

/** Kept between tables, because the weights cost more to compute than a table does to fill. */
function workspaceFor(length: number, binCount: number): Workspace {
  if (workspace && workspace.order.length >= length && workspace.rows.length >= binCount) return workspace;
  const longest = Math.max(Math.ceil(1.25 * length), workspace?.order.length ?? 0);
  const widest = Math.max(2 * binCount, workspace?.rows.length ?? USUAL_BINS);
  const [samples, bins] = [[Int32Array, longest] as const, [Int32Array, widest] as const];
  workspace = kernel.allocate({
    ...{ order: samples, early: samples, late: samples, changes: samples, rows: bins, columns: bins },
    table: [Int32Array, widest * widest],
    weights: [Float64Array, longest + 1],
    steps: [Float64Array, longest],
  });
  for (let count = 1; count <= longest; count++) {
    workspace.weights[count] = weightOf(count);
    workspace.steps[count - 1] = workspace.weights[count] - workspace.weights[count - 1];
  }
  return workspace;
}

/**
 * The table of the pairs (y(t), y(t + lag)), each side in bins of its own; it is valid until the next one is made.
 * On a smooth sequence, going through the lags in order costs far less than N a lag.
 */
export class LaggedTable {
  readonly #space: Workspace;
  readonly #length: number;
  #earlyEnds: BinEnds = [];
  #lateEnds: BinEnds = [];
  /** The lag that the cells and margins hold, and the weight of the cells. */
  #lag = NaN;
  #cellWeight = 0;
  /** How often the later side changes bin; NaN until that is needed. */
  #changeCount = NaN;

  /** `order` holds the positions of the samples in ascending order. Both sides have the same number of bins. */
  constructor(order: Int32Array, earlyEnds: BinEnds, lateEnds = earlyEnds) {
    this.#length = order.length;
    this.#space = workspaceFor(order.length, earlyEnds.length);
    this.#space.order.set(order);
    this.rebin(earlyEnds, lateEnds);
  }

  /** Moves the edges between the bins, at a cost that follows the number of samples that they pass. */
  rebin(earlyEnds: BinEnds, lateEnds: BinEnds): void {
    const { early, late } = this.#space;
    let moved = this.#moveEdges(early, this.#earlyEnds, earlyEnds);
    if (lateEnds === earlyEnds && this.#lateEnds === this.#earlyEnds) late.set(early.subarray(0, this.#length));
    else moved = this.#moveEdges(late, this.#lateEnds, lateEnds) || moved;
    this.#earlyEnds = earlyEnds;
    this.#lateEnds = lateEnds;
    if (moved) this.#lag = this.#changeCount = NaN;
  }

  /** In nats; NaN from lag N on. It has the Miller–Madow correction, so it can be negative. */
  informationAt(lag: number): number {
    const pairs = this.#length - lag;
    if (pairs < 1) return NaN;
    if (lag === this.#lag + 1 && this.#isSmooth()) this.#advance();
    else this.#fill(lag);
    const { rows, columns, weights } = this.#space;
    let rowWeight = 0;
    let columnWeight = 0;
    for (let bin = 0; bin < this.#earlyEnds.length; bin++) {
      // A side that lies in one bin tells exactly nothing; rounding would hide that.
      if (rows[bin] === pairs || columns[bin] === pairs) return 0;
      rowWeight += weights[rows[bin]];
      columnWeight += weights[columns[bin]];
    }
    return (this.#cellWeight - rowWeight - columnWeight + weights[pairs]) / pairs;
  }

  #moveEdges(bins: Int32Array, before: BinEnds, after: BinEnds): boolean {
    const { assignBin } = kernel.functions;
    const [binsAt, orderAt] = [bins.byteOffset, this.#space.order.byteOffset];
    let moved = false;
    for (let bin = 0, oldStart = 0, start = 0; bin < after.length; bin++) {
      const oldEnd = bin < before.length ? before[bin] : 0;
      const end = after[bin];
      if (start < oldStart) assignBin(binsAt, orderAt, start, Math.min(end, oldStart), bin);
      if (end > oldEnd) assignBin(binsAt, orderAt, Math.max(start, oldEnd), end, bin);
      moved ||= end !== oldEnd;
      oldStart = oldEnd;
      start = end;
    }
    return moved;
  }

  #isSmooth(): boolean {
    const most = Math.floor(this.#length / 3);
    if (Number.isNaN(this.#changeCount)) {
      const { late, changes } = this.#space;
      this.#changeCount = kernel.functions.listChanges(late.byteOffset, this.#length, most, changes.byteOffset);
    }
    return this.#changeCount <= most;
  }

  #fill(lag: number): void {
    const { early, late, rows, columns, table, steps } = this.#space;
    const [earlyEnds, lateEnds, pairs] = [this.#earlyEnds, this.#lateEnds, this.#length - lag];
    const width = earlyEnds.length;
    const { fillTable } = kernel.functions;
    const lateAt = late.byteOffset + lag * late.BYTES_PER_ELEMENT;
    this.#cellWeight = fillTable(early.byteOffset, lateAt, pairs, width, table.byteOffset, steps.byteOffset);
    for (let bin = 0; bin < width; bin++) {
      rows[bin] = earlyEnds[bin] - (bin > 0 ? earlyEnds[bin - 1] : 0);
      columns[bin] = lateEnds[bin] - (bin > 0 ? lateEnds[bin - 1] : 0);
    }
    for (let t = 0; t < lag; t++) {
      rows[early[pairs + t]]--;
      columns[late[t]]--;
    }
    this.#lag = lag;
  }

  #advance(): void {
    const { early, late, changes, rows, columns, table, steps } = this.#space;
    const lag = this.#lag++;
    this.#cellWeight += kernel.functions.advanceLag(
      early.byteOffset,
      late.byteOffset,
      this.#length,
      lag,
      changes.byteOffset,
      this.#changeCount,
      this.#earlyEnds.length,
      table.byteOffset,
      steps.byteOffset,
    );
    rows[early[this.#length - 1 - lag]]--;
    columns[late[lag]]--;
  }
}
