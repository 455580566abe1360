/** The typical radius that holds a given share of the delay vectors (of delay 1, in the maximum norm). */

import { sumOfLogs } from "../../numerics/log-product.js";
import { CoarseRows } from "../../numerics/neighbours/coarse-rows.js";
import { DistanceRows } from "../../numerics/neighbours/distance-rows.js";
import { pow } from "../../numerics/powers.js";
import { digamma } from "../../numerics/special/gamma.js";
import { definedIf } from "../../numerics/undefined.js";

const LARGEST_RANK = 100;
const SMALLEST_RADIUS = 1e-20;
/** Where the coarse rows give up they mostly do so again, so they sit out this many centres. It affects only speed. */
const COARSE_REST = 16;

/** By increasing mass. */
export interface FixedMassCurve {
  readonly logRadii: Float64Array;
  readonly logMasses: Float64Array;
}

/** A mass is a rank within a pool of vectors. Masses beyond the largest rank shrink the pool instead. */
interface Level {
  readonly rank: number;
  readonly pool: number;
}

type Rows = CoarseRows | DistanceRows;

function massLevels(count: number, usable: number): Level[] {
  const masses = new Set<number>();
  for (let step = 0; 2 ** step < count * count; step++) masses.add(Math.floor((pow(2, step / 2) * usable) / count) + 1);
  return Array.from(masses, (mass) => {
    const rank = Math.min(mass, LARGEST_RANK);
    return { rank, pool: Math.floor((usable * rank) / mass) };
  });
}

/** The distance of the given rank among the first `library` vectors, without the window that wraps round them. */
function rankedDistance(rows: Rows, centre: number, { rank, pool }: Level, window: number, guess: number): number {
  const library = pool + 2 * window + 1;
  const first = (centre % library) - window;
  const last = (centre % library) + window;
  if (first < 0) return rows.kthSmallest(rank, guess, last + 1, first + library);
  if (last >= library) return rows.kthSmallest(rank, guess, last + 1 - library, first);
  return rows.kthSmallest(rank, guess, 0, library, first, last);
}

/** Writes the centre's radius at each level. Returns false if the rows give up. */
function findRadii(rows: Rows, centre: number, levels: readonly Level[], window: number, radii: Float64Array): boolean {
  rows.measureMaximum(centre);
  // From the smallest pool up, each radius is a good guess at the next; in one pool, lower ranks lie among the higher.
  for (let at = levels.length - 1, guess = Infinity; at >= 0; guess = radii[at--]) {
    const samePool = at + 1 < levels.length && levels[at].pool === levels[at + 1].pool;
    if (samePool) radii[at] = rows.narrow(levels[at].rank, levels[at + 1].rank);
    else radii[at] = rankedDistance(rows, centre, levels[at], window, guess);
    if (Number.isNaN(radii[at])) return false;
  }
  return true;
}

export function fixedMassCurve(
  values: Float64Array,
  dimension: number,
  window: number,
  centres: number,
): FixedMassCurve {
  const count = values.length - dimension + 1;
  const usable = count - 2 * window - 1;
  definedIf(usable >= 1, "the window leaves no delay vector");
  const levels = massLevels(count, usable);
  const coarse = new CoarseRows(values, dimension);
  const exact = new DistanceRows(values, 1, dimension);
  const radii = new Float64Array(levels.length);
  const byLevel = levels.map(() => new Float64Array(centres));
  for (let j = 0, coarseFrom = 0; j < centres; j++) {
    const centre = Math.floor((j * count) / centres);
    if (j >= coarseFrom && !findRadii(coarse, centre, levels, window, radii)) coarseFrom = j + COARSE_REST;
    if (j < coarseFrom) findRadii(exact, centre, levels, window, radii);
    for (let at = 0; at < levels.length; at++) byLevel[at][j] = Math.max(radii[at], SMALLEST_RADIUS);
  }
  return {
    // The divisor is hctsa's. It is not quite the number of centres, which shrinks the slopes a little.
    logRadii: Float64Array.from(byLevel, (list) => sumOfLogs(list) / (centres - dimension + 1)),
    logMasses: Float64Array.from(levels, ({ rank, pool }) => digamma(rank) - Math.log(pool)),
  };
}
