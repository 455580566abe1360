/** Rényi entropies of the delay vectors on ever finer grids. */

import type { Series } from "../../core/series.js";
import { sortOrder } from "../../numerics/order.js";
import { pow } from "../../numerics/powers.js";
import { tabulate } from "../../numerics/vectors.js";
import { type Embedding, vectorCount } from "../shared/embedding.js";
import { unitSeries } from "../shared/rounded.js";

export const SCALE_COUNT = 50;

/** The steps of a geometric descent from 1, through 1/1000 at step 49, at which the number of cells grows. */
function scaleSteps(): number[] {
  const steps = [0];
  for (let step = 1; steps.length < SCALE_COUNT; step++) {
    if (cellsAt(step) > cellsAt(step - 1)) steps.push(step);
  }
  return steps;
}

function cellsAt(step: number): number {
  return Math.floor(pow(1000, step / 49));
}

/** The nominal width of a box at each scale, from coarse to fine, as a share of the range. */
export function boxWidths(): Float64Array {
  return Float64Array.from(scaleSteps(), (step) => pow(1000, -step / 49));
}

/** The vectors in ascending order of one coordinate. */
interface SortedAxis {
  readonly vectors: Int32Array;
  readonly coordinates: Float64Array;
}

/** For each dimension from 1 to the embedding's, the entropy of order 0 or 2 at each scale, from coarse to fine. */
export function boxEntropies(series: Series, embedding: Embedding, order: 0 | 2): Float64Array[] {
  const count = vectorCount(series.length, embedding);
  const values = unitSeries(series).values.map((value) => (value === 1 ? 0.9995 : value));
  const ascending = sortOrder(values);
  const axes = Array.from({ length: embedding.dimension }, (_, axis) =>
    sortedAxis(values, ascending, axis * embedding.delay, count),
  );
  const entropies = axes.map(() => new Float64Array(SCALE_COUNT));
  const boxes = new Boxes(count);
  for (const [scale, step] of scaleSteps().entries()) {
    boxes.reset();
    for (const [m, axis] of axes.entries()) {
      if (boxes.occupied < count) boxes.refine(axis, cellsAt(step));
      entropies[m][scale] = Math.log(order === 0 ? boxes.occupied : (count * count) / boxes.sharedPairs());
    }
  }
  return entropies;
}

function sortedAxis(values: Float64Array, ascending: Int32Array, shift: number, count: number): SortedAxis {
  const vectors = new Int32Array(count);
  for (let rank = 0, kept = 0; kept < count; rank++) {
    const vector = ascending[rank] - shift;
    if (vector >= 0 && vector < count) vectors[kept++] = vector;
  }
  return { vectors, coordinates: tabulate(count, (rank) => values[vectors[rank] + shift]) };
}

/** The box that each vector lies in. */
class Boxes {
  occupied = 1;
  private readonly boxOf: Int32Array;
  private readonly sizes: Int32Array;
  private readonly latestCell: Int32Array;
  private readonly latestPart: Int32Array;

  constructor(count: number) {
    this.boxOf = new Int32Array(count);
    this.sizes = new Int32Array(count).fill(1);
    this.latestCell = new Int32Array(count);
    this.latestPart = new Int32Array(count);
  }

  reset(): void {
    this.boxOf.fill(0);
    this.occupied = 1;
  }

  /** Cuts the boxes along one more axis. Walking up that axis, a box starts a new part whenever its cell changes. */
  refine({ vectors, coordinates }: SortedAxis, cells: number): void {
    const { boxOf, sizes, latestCell, latestPart } = this;
    latestCell.fill(-1, 0, this.occupied);
    sizes.fill(0);
    let parts = 0;
    for (let rank = 0; rank < vectors.length; rank++) {
      const cell = (cells * coordinates[rank]) | 0;
      const box = boxOf[vectors[rank]];
      const isNew = +(latestCell[box] !== cell);
      const part = latestPart[box] + ((parts - latestPart[box]) & -isNew);
      parts += isNew;
      latestCell[box] = cell;
      latestPart[box] = part;
      boxOf[vectors[rank]] = part;
      sizes[part]++;
    }
    this.occupied = parts;
  }

  /** The number of ordered pairs of vectors in one box, each vector pairing with itself too. */
  sharedPairs(): number {
    let pairs = 0;
    for (let box = 0; box < this.occupied; box++) pairs += this.sizes[box] * this.sizes[box];
    return pairs;
  }
}
