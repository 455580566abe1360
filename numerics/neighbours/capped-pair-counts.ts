import { countBelow } from "../order.js";

export interface CappedSettings {
  readonly delay: number;
  /** The largest dimension. */
  readonly dimension: number;
  /** Pairs are more than this many samples apart. */
  readonly window: number;
  /** A radius is no longer counted once it holds this many pairs in the largest dimension. */
  readonly enough: number;
}

export interface CappedCounts {
  /** For each radius, the pairs examined while it was being counted. */
  readonly examined: Float64Array;
  /** For each dimension from 1 and each radius, those of them within the radius in the maximum norm. */
  readonly close: Float64Array[];
}

/**
 * Visits the delay vectors in the given order, pairing each with those visited before, and counts the close pairs
 * for each of the descending radii until it has enough. The largest radius must span the values.
 */
export function countPairsUntilEnough(
  values: Float64Array,
  visits: Int32Array,
  radii: Float64Array,
  settings: CappedSettings,
): CappedCounts {
  const { dimension, enough } = settings;
  const tally = new PairTally(values, radii.toReversed(), settings);
  const examined = new Float64Array(radii.length);
  const close = Array.from({ length: dimension }, () => new Float64Array(radii.length));
  let top = radii.length - 1;
  for (let visit = 0; visit < visits.length && top >= 0; visit++) {
    tally.visit(visits[visit], top);
    for (; top >= 0 && (visit === visits.length - 1 || tally.within(dimension, top) >= enough); top--) {
      examined[radii.length - 1 - top] = tally.examined;
      for (let m = 1; m <= dimension; m++) close[m - 1][radii.length - 1 - top] = tally.within(m, top);
    }
  }
  return { examined, close };
}

/** Pairs by dimension and level, the level of a pair being the first of the ascending radii that holds it. */
class PairTally {
  examined = 0;
  private visited = 0;
  private readonly values: Float64Array;
  private readonly radii: Float64Array;
  private readonly settings: CappedSettings;
  private readonly histogram: Float64Array;
  /** The level at the foot of each cell of distance. Cells are so narrow that none holds two radii. */
  private readonly cellLevels: Uint8Array;
  private readonly cellsPerUnit: number;
  /** The vectors visited so far, by their first coordinate. */
  private readonly firstCoordinates: Float64Array;
  private readonly visitedPositions: Int32Array;
  private readonly isVisited: Uint8Array;
  private readonly partners: Int32Array;
  private readonly partnerLevels: Int32Array;

  constructor(values: Float64Array, radii: Float64Array, settings: CappedSettings) {
    this.values = values;
    this.radii = Float64Array.of(...radii, Infinity);
    this.settings = settings;
    this.histogram = new Float64Array(settings.dimension * this.radii.length);
    this.cellsPerUnit = 1.01 / (radii[1] - radii[0]);
    this.cellLevels = new Uint8Array(Math.floor(radii[radii.length - 1] * this.cellsPerUnit) + 1);
    for (let level = 1; level < radii.length; level++) {
      const from = Math.floor(radii[level - 1] * this.cellsPerUnit) + 1;
      this.cellLevels.fill(level, from, Math.floor(radii[level] * this.cellsPerUnit) + 1);
    }
    this.firstCoordinates = new Float64Array(values.length);
    this.visitedPositions = new Int32Array(values.length);
    this.isVisited = new Uint8Array(values.length);
    this.partners = new Int32Array(values.length);
    this.partnerLevels = new Int32Array(values.length);
  }

  within(dimension: number, top: number): number {
    let count = 0;
    for (let level = 0; level <= top; level++) count += this.histogram[(dimension - 1) * this.radii.length + level];
    return count;
  }

  visit(position: number, top: number): void {
    const { firstCoordinates, visitedPositions, isVisited, visited } = this;
    const { dimension, window } = this.settings;
    const place = countBelow(firstCoordinates.subarray(0, visited), this.values[position]);
    let count = this.gather(position, place, 1, top, 0);
    count = this.gather(position, place - 1, -1, top, count);
    for (let axis = 1; axis < dimension && count > 0; axis++) count = this.extend(position, axis, top, count);

    let tooNear = 0;
    const last = Math.min(isVisited.length - 1, position + window);
    for (let j = Math.max(0, position - window); j <= last; j++) tooNear += isVisited[j];
    this.examined += visited - tooNear;
    isVisited[position] = 1;
    firstCoordinates.copyWithin(place + 1, place, visited);
    visitedPositions.copyWithin(place + 1, place, visited);
    firstCoordinates[place] = this.values[position];
    visitedPositions[place] = position;
    this.visited++;
  }

  /** Appends the partners on one side whose first coordinate is close enough; their levels rise along the way. */
  private gather(position: number, start: number, step: number, top: number, count: number): number {
    const { firstCoordinates, visitedPositions, partners, partnerLevels, visited } = this;
    const { window } = this.settings;
    const own = this.values[position];
    let place = start;
    let kept = count;
    for (let level = 0; level <= top; level++) {
      const radius = this.radii[level];
      const before = kept;
      for (; place >= 0 && place < visited && Math.abs(firstCoordinates[place] - own) <= radius; place += step) {
        const other = visitedPositions[place];
        partners[kept] = other;
        partnerLevels[kept] = level;
        kept += +(Math.abs(other - position) > window);
      }
      this.histogram[level] += kept - before;
    }
    return kept;
  }

  /** Takes one more coordinate into account, and keeps the partners that are still close enough. */
  private extend(position: number, axis: number, top: number, count: number): number {
    const { values, radii, cellLevels, cellsPerUnit, histogram, partners, partnerLevels } = this;
    const shift = axis * this.settings.delay;
    const own = values[position + shift];
    const row = axis * radii.length;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const other = partners[at];
      const gap = Math.abs(values[other + shift] - own);
      const foot = cellLevels[(gap * cellsPerUnit) | 0];
      const rise = foot + +(gap > radii[foot]) - partnerLevels[at];
      const level = partnerLevels[at] + (rise & ~(rise >> 31));
      histogram[row + level]++;
      partners[kept] = other;
      partnerLevels[kept] = level;
      kept += +(level <= top);
    }
    return kept;
  }
}
