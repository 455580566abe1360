// Nearest neighbours among stretches of every length at once. The stretches are sorted by their first sample, and
// stored in groups of eight, an axis after another.
import { intAt } from "./shared/integers";
import { doubleAt } from "./shared/lanes";
import { widen } from "./shared/norms";
import { storeFour } from "./shared/rows";

const MAX_DIMENSIONS = 32;
/** For each length, the distance to beat, and the grid cell that breaks ties at that distance (0 until needed). */
const BEST = memory.data(8 * MAX_DIMENSIONS, 16);
const CELLS = memory.data(8 * MAX_DIMENSIONS, 16);
const EIGHT_DISTANCES = memory.data(64, 16);

let values: usize = 0;
let order: usize = 0;
let groups: usize = 0;
let groupCount = 0;
let dimensions = 0;
let window = 0;
let limit = 0;
/** The largest entry of BEST: no stretch farther than this matters. */
let reach: f64 = 0;

export function setStretches(valuesAt: usize, orderAt: usize, groupsAt: usize, count: i32, longest: i32): void {
  values = valuesAt;
  order = orderAt;
  groups = groupsAt;
  groupCount = count;
  dimensions = longest;
}

/** Neighbours start before `end`, and more than `apart` samples from their stretch. */
export function setCandidates(end: i32, apart: i32): void {
  limit = end;
  window = apart;
}

function cellLead(position: i32, rival: i32, cell: f64): f64 {
  return floor(load<f64>(doubleAt(values, rival)) / cell) - floor(load<f64>(doubleAt(values, position)) / cell);
}

function winsTie(position: i32, rival: i32, axis: i32): bool {
  let cell = load<f64>(doubleAt(CELLS, axis));
  if (cell === 0) {
    for (cell = 1e-5; cell < load<f64>(doubleAt(BEST, axis)); ) cell *= Math.SQRT2;
    store<f64>(doubleAt(CELLS, axis), cell);
  }
  let lead = cellLead(position, rival, cell);
  if (lead === 0) lead = cellLead(position + axis, rival + axis, cell);
  return lead === 0 ? position > rival : lead > 0;
}

/** Takes any of a group's eight distances, at one length, that beats the neighbour so far. */
function consider(position: i32, group: i32, axis: i32, neighbours: usize): void {
  for (let lane = 0; lane < 8; lane++) {
    const distance = load<f64>(doubleAt(EIGHT_DISTANCES, lane));
    const best = load<f64>(doubleAt(BEST, axis));
    const other = load<i32>(intAt(order, 8 * group + lane));
    if (i32(distance > best) | i32(distance === 0) | i32(other >= limit) | i32(abs(other - position) <= window))
      continue;
    const held = load<i32>(intAt(neighbours, axis));
    if (distance < best) store<f64>(doubleAt(CELLS, axis), 0);
    else if (held >= 0 && !winsTie(other, held, axis)) continue;
    store<f64>(doubleAt(BEST, axis), distance);
    store<i32>(intAt(neighbours, axis), other);
    if (best < reach) continue;
    reach = 0;
    for (let m = 0; m < dimensions; m++) reach = max(reach, load<f64>(doubleAt(BEST, m)));
  }
}

function sweep(position: i32, start: i32, step: i32, neighbours: usize): void {
  const axes = dimensions;
  const own = doubleAt(values, position);
  for (let group = start; group >= 0 && group < groupCount; group += step) {
    let at = groups + (((group * axes) as usize) << 6);
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let axis = 0; axis < axes; axis++, at += 64) {
      const sample = v128.load64_splat(doubleAt(own, axis));
      a = widen(a, v128.load(at), sample);
      b = widen(b, v128.load(at, 16), sample);
      c = widen(c, v128.load(at, 32), sample);
      d = widen(d, v128.load(at, 48), sample);
      const least = f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
      if (!v128.any_true(f64x2.le(least, f64x2.splat(reach)))) {
        if (axis === 0) return;
        break;
      }
      if (!v128.any_true(f64x2.le(least, v128.load64_splat(doubleAt(BEST, axis))))) continue;
      inline.always(storeFour(EIGHT_DISTANCES, a, b, c, d));
      if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
      consider(position, group, axis, neighbours);
    }
  }
}

/** Writes the stretch's neighbour for each length, or −1, looking down the order from `below` and up from `above`. */
export function find(position: i32, below: i32, above: i32, radius: f64, neighbours: usize): void {
  for (let axis = 0; axis < dimensions; axis++) {
    store<f64>(doubleAt(BEST, axis), radius);
    store<f64>(doubleAt(CELLS, axis), 0);
    store<i32>(intAt(neighbours, axis), -1);
  }
  reach = radius;
  sweep(position, above >> 3, 1, neighbours);
  sweep(position, min(below >> 3, (above >> 3) - 1), -1, neighbours);
}
