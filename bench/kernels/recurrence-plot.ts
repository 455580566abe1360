import { tallyRecurrencePlot } from "../../numerics/neighbours/recurrence-plot.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSION = 4;
const COUNT = 2500;
const WINDOW = 25;
const BOUND = 2;
const values = seeded(6).normals(COUNT + DIMENSION - 1);

function listRecurrences(row: number, partners: Int32Array): number {
  let found = 0;
  for (let j = row + WINDOW + 1; j < COUNT; j++) {
    let distance = 0;
    for (let axis = 0; axis < DIMENSION; axis++) {
      const step = values[j + axis] - values[row + axis];
      distance += step * step;
    }
    partners[found] = j;
    found += +(distance <= BOUND);
  }
  return found;
}

/** Each entry of `states` is a latest row and the length of the line that ends there. Returns the gap. */
function extend(states: Int32Array, entry: number, row: number, reached: Float64Array): number {
  const gap = row - states[2 * entry];
  states[2 * entry] = row;
  states[2 * entry + 1] = (states[2 * entry + 1] & -(gap === 1)) + 1;
  reached[states[2 * entry + 1]]++;
  return gap;
}

function plainTally(): Float64Array {
  const [diagonals, verticals, times] = [COUNT + 1, COUNT + 1, 2 * COUNT].map((length) => new Float64Array(length));
  const [columns, offsets] = [0, 1].map(() => new Int32Array(2 * COUNT).fill(-COUNT));
  const partners = new Int32Array(COUNT);
  for (let row = 0; row < COUNT; row++) {
    for (let at = 0, found = listRecurrences(row, partners); at < found; at++) {
      extend(offsets, partners[at] - row, row, diagonals);
      times[extend(columns, partners[at], row, verticals)]++;
      times[extend(columns, row, partners[at], verticals)]++;
    }
  }
  return Float64Array.of(...diagonals, ...verticals, ...times.subarray(0, COUNT));
}

export const comparisons: KernelComparison[] = [
  {
    work: "Lines and gaps of the recurrence plot of 2,500 delay vectors",
    tolerance: 0,
    plain: plainTally,
    simd() {
      const settings = { delay: 1, dimension: DIMENSION, window: WINDOW, bound: BOUND, segments: 0 };
      const { diagonals, verticals, times } = tallyRecurrencePlot(values, settings);
      return Float64Array.of(...diagonals, ...verticals, ...times);
    },
  },
];
