/** Nearest neighbours among stretches of 1, 2, … consecutive samples of a series on 0 … 1, in the maximum norm. */

export interface StretchSettings {
  /** The longest stretch. */
  readonly dimensions: number;
  /** Neighbours start more than this many samples apart. */
  readonly window: number;
  /** Neighbours are at most this far apart. */
  readonly radius: number;
}

/** The stretches in lexicographic order, so that those with near first samples, and identical ones, are together. */
interface SortedStretches {
  readonly order: Int32Array;
  /** The samples of each stretch, in that order. */
  readonly rows: Float64Array;
  /** For each place in the order, the first place and the last that hold the same stretch. */
  readonly firstCopy: Int32Array;
  readonly lastCopy: Int32Array;
}

export class StretchSearch {
  readonly #values: Float64Array;
  readonly #settings: StretchSettings;
  readonly #sorted: SortedStretches;
  readonly #places: Int32Array;
  readonly #distances: Float64Array;

  /** Indexes the stretches that start at 0 … count − 1. */
  constructor(values: Float64Array, count: number, settings: StretchSettings) {
    this.#values = values;
    this.#settings = settings;
    this.#sorted = sortStretches(values, count, settings.dimensions);
    this.#places = new Int32Array(count);
    for (let place = 0; place < count; place++) this.#places[this.#sorted.order[place]] = place;
    this.#distances = new Float64Array(settings.dimensions);
  }

  get order(): Int32Array {
    return this.#sorted.order;
  }

  /**
   * Fills row `position` of `neighbours` with, for each length, the nearest stretch at a distance above 0 that starts
   * before `limit`, or −1 if there is none within the radius.
   */
  find(position: number, limit: number, neighbours: Int32Array): void {
    const { dimensions, radius } = this.#settings;
    for (let m = 0; m < dimensions; m++) {
      this.#distances[m] = radius;
      neighbours[position * dimensions + m] = -1;
    }
    const place = this.#places[position];
    this.sweep(position, this.#sorted.lastCopy[place] + 1, 1, limit, neighbours);
    this.sweep(position, this.#sorted.firstCopy[place] - 1, -1, limit, neighbours);
  }

  private sweep(position: number, start: number, step: number, limit: number, neighbours: Int32Array): void {
    const values = this.#values;
    const distances = this.#distances;
    const { order, rows } = this.#sorted;
    const { dimensions, window } = this.#settings;
    let reach = largest(distances);
    for (let place = start; place >= 0 && place < order.length; place += step) {
      const row = place * dimensions;
      const gap = Math.abs(rows[row] - values[position]);
      if (gap > reach) return;
      const other = order[place];
      if (other >= limit || Math.abs(other - position) <= window) continue;
      let distance = gap;
      for (let m = 0; m < dimensions; m++) {
        distance = Math.max(distance, Math.abs(rows[row + m] - values[position + m]));
        if (distance > reach) break;
        if (distance > distances[m] || distance === 0) continue;
        const held = neighbours[position * dimensions + m];
        if (distance === distances[m] && held >= 0 && !winsTie(values, other, held, m, tieCell(distance))) continue;
        distances[m] = distance;
        neighbours[position * dimensions + m] = other;
        reach = largest(distances);
      }
    }
  }
}

function largest(distances: Float64Array): number {
  let reach = 0;
  for (let m = 0; m < distances.length; m++) if (distances[m] > reach) reach = distances[m];
  return reach;
}

function tieCell(distance: number): number {
  let cell = 1e-5;
  while (cell < distance) cell *= Math.SQRT2;
  return cell;
}

/**
 * The tie rule of a search through a grid of square cells over the first sample and the one `span` later:
 * the lowest cell wins, and within a cell the latest position.
 */
export function winsTie(values: Float64Array, position: number, rival: number, span: number, cell: number): boolean {
  const lead =
    Math.floor(values[rival] / cell) - Math.floor(values[position] / cell) ||
    Math.floor(values[rival + span] / cell) - Math.floor(values[position + span] / cell);
  return lead === 0 ? position > rival : lead > 0;
}

function sortStretches(values: Float64Array, count: number, dimensions: number): SortedStretches {
  const compare = (first: number, second: number): number => {
    for (let m = 0; m < dimensions; m++) {
      if (values[first + m] !== values[second + m]) return values[first + m] < values[second + m] ? -1 : 1;
    }
    return 0;
  };
  const order = Int32Array.from(Array.from({ length: count }, (_, i) => i).sort(compare));
  const rows = new Float64Array(count * dimensions);
  const firstCopy = new Int32Array(count);
  const lastCopy = new Int32Array(count);
  for (let place = 0; place < count; place++) {
    for (let m = 0; m < dimensions; m++) rows[place * dimensions + m] = values[order[place] + m];
    firstCopy[place] = place > 0 && compare(order[place - 1], order[place]) === 0 ? firstCopy[place - 1] : place;
  }
  for (let place = count - 1; place >= 0; place--) {
    lastCopy[place] = place + 1 < count && firstCopy[place + 1] === firstCopy[place] ? lastCopy[place + 1] : place;
  }
  return { order, rows, firstCopy, lastCopy };
}
