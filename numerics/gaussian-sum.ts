/**
 * Σ exp(−((x − v)/bandwidth)²/2) over ascending values v, to about 12 digits, far tails included. Values that lie close
 * together are merged into one Gaussian times a polynomial (the fast Gauss transform of Greengard and Strain 1991).
 */
import { countAtMost, countBelow } from "./order.js";

/** The widest cluster, in bandwidths; with `TERMS` terms its series is exact to rounding near the cluster. */
const CLUSTER_WIDTH = 0.5;
const TERMS = 16;
/** Smaller clusters are cheaper to add value by value. */
const SMALLEST_CLUSTER = 4;
/** Beyond this many bandwidths a kernel is lost in the rounding of any sum above `TAIL_LEVEL`. */
const REACH = 10.5;
const TAIL_LEVEL = 1e-5;
/** The Gaussian is advanced along the grid by products, and computed afresh this often to stop their error growing. */
const RUN_LENGTH = 64;

const coefficients = new Float64Array(TERMS);

/** The sum at one point: outwards from it, until the remaining terms cannot matter. */
function gaussianSumAt(ascending: Float64Array, bandwidth: number, x: number): number {
  const n = ascending.length;
  const split = countBelow(ascending, x);
  let total = 0;
  for (let i = split; i < n; ) {
    const term = Math.exp(-0.5 * ((ascending[i] - x) / bandwidth) ** 2);
    if (!(term * (n - i) > 1e-17 * total)) break;
    const next = i + 1 < n && ascending[i + 1] === ascending[i] ? countAtMost(ascending, ascending[i]) : i + 1;
    total += term * (next - i);
    i = next;
  }
  for (let i = split; i > 0; ) {
    const term = Math.exp(-0.5 * ((ascending[i - 1] - x) / bandwidth) ** 2);
    if (!(term * i > 1e-17 * total)) break;
    const next = i > 1 && ascending[i - 2] === ascending[i - 1] ? countBelow(ascending, ascending[i - 1]) : i - 1;
    total += term * (i - next);
    i = next;
  }
  return total;
}

/** The sum at every point of an ascending, evenly spaced grid. */
export function gaussianSumOnGrid(ascending: Float64Array, bandwidth: number, grid: Float64Array): Float64Array {
  const sums = new Float64Array(grid.length);
  const low = grid[0];
  const high = grid[grid.length - 1];
  const step = (high - low) / (grid.length - 1) / bandwidth;
  // Far from the origin, rounding leaves the grid too uneven to be stepped along.
  if (step > 0 && Math.max(-low, high) < 1e6 * bandwidth) addClusters(ascending, bandwidth, grid, step, sums);
  for (let j = 0; j < sums.length; j++) {
    if (sums[j] < TAIL_LEVEL) sums[j] = gaussianSumAt(ascending, bandwidth, grid[j]);
  }
  return sums;
}

function addClusters(
  ascending: Float64Array,
  bandwidth: number,
  grid: Float64Array,
  step: number,
  sums: Float64Array,
): void {
  const n = ascending.length;
  const decay = Math.exp(-step * step);
  for (let start = 0, end = 1; start < n; start = end++) {
    const limit = ascending[start] + CLUSTER_WIDTH * bandwidth;
    while (end < n && ascending[end] <= limit) end++;
    if (end - start < SMALLEST_CLUSTER) end = start + 1;
    const centre = (ascending[start] + ascending[end - 1]) / 2;
    const offset = (centre - grid[0]) / bandwidth;
    const first = Math.max(0, Math.ceil((offset - REACH) / step));
    const stop = Math.min(grid.length, Math.floor((offset + REACH) / step) + 1);
    const isPoint = ascending[start] === ascending[end - 1];
    if (!isPoint && first < stop) expandCluster(ascending, start, end, centre, bandwidth);
    for (let from = first; from < stop; from += RUN_LENGTH) {
      const distance = (grid[from] - centre) / bandwidth;
      const to = Math.min(stop, from + RUN_LENGTH);
      if (isPoint) addPoint(sums, from | 0, to | 0, distance, step, decay, end - start);
      else addExpansion(sums, from | 0, to | 0, distance, step, decay);
    }
  }
}

/** Sets `coefficients` to the polynomial P with Σ exp(−(u − d)²/2) = exp(−u²/2)·P(u) over the cluster's offsets d. */
function expandCluster(ascending: Float64Array, start: number, end: number, centre: number, bandwidth: number): void {
  const moments = coefficients.fill(0);
  for (let i = start; i < end; i++) {
    const offset = (ascending[i] - centre) / bandwidth;
    const square = offset * offset;
    const cube = square * offset;
    const fourth = square * square;
    for (let k = 0, power = 1; k < TERMS; k += 4, power *= fourth) {
      moments[k] += power;
      moments[k + 1] += power * offset;
      moments[k + 2] += power * square;
      moments[k + 3] += power * cube;
    }
  }
  for (let k = 0, factorial = 1; k < TERMS; k++, factorial *= k) {
    // Σ dᵏ·exp(−d²/2), by Horner's rule on the series of the exponential.
    let weighted = 0;
    for (let j = (TERMS - 1 - k) >> 1; j >= 0; j--) weighted = moments[k + 2 * j] - weighted * (0.5 / (j + 1));
    coefficients[k] = weighted / factorial;
  }
}

function addPoint(
  sums: Float64Array,
  from: number,
  to: number,
  distance: number,
  step: number,
  decay: number,
  weight: number,
): void {
  let gaussian = weight * Math.exp(-0.5 * distance * distance);
  let ratio = Math.exp(-step * (distance + step / 2));
  for (let j = from; j < to; j++) {
    sums[j] += gaussian;
    gaussian *= ratio;
    ratio *= decay;
  }
}

function addExpansion(
  sums: Float64Array,
  from: number,
  to: number,
  distance: number,
  step: number,
  decay: number,
): void {
  const c = coefficients;
  let gaussian = Math.exp(-0.5 * distance * distance);
  let ratio = Math.exp(-step * (distance + step / 2));
  for (let j = from; j < to; j++) {
    const u = distance + (j - from) * step;
    const u2 = u * u;
    const u4 = u2 * u2;
    const first = c[0] + c[1] * u + (c[2] + c[3] * u) * u2;
    const second = c[4] + c[5] * u + (c[6] + c[7] * u) * u2;
    const third = c[8] + c[9] * u + (c[10] + c[11] * u) * u2;
    const fourth = c[12] + c[13] * u + (c[14] + c[15] * u) * u2;
    sums[j] += gaussian * (first + (second + (third + fourth * u4) * u4) * u4);
    gaussian *= ratio;
    ratio *= decay;
  }
}
