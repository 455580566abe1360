import { LaggedTable } from "../../numerics/information/binned.js";
import { sortOrder } from "../../numerics/order.js";
import { tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const [LENGTH, BINS, LAGS] = [5000, 40, 40];
const order = sortOrder(seeded(1).normals(LENGTH));
const ends = Array.from({ length: BINS }, (_, bin) => ((bin + 1) * LENGTH) / BINS);
const weights = tabulate(LENGTH + 2, (count) => (count === 0 ? 0 : count * Math.log(count) - 0.5));
const steps = tabulate(LENGTH + 1, (count) => weights[count + 1] - weights[count]);
const table = new Int32Array(BINS * BINS);

function cellWeight(bins: Int32Array, lag: number): number {
  table.fill(0);
  let weight = 0;
  for (let t = lag; t < bins.length; t++) weight += steps[table[(Math.imul(bins[t - lag], BINS) + bins[t]) | 0]++];
  return weight;
}

function marginWeight(dropped: Int32Array): number {
  table.fill(LENGTH / BINS, 0, BINS);
  for (const bin of dropped) table[bin]--;
  return table.subarray(0, BINS).reduce((total, count) => total + weights[count], 0);
}

function plain(): Float64Array {
  const bins = new Int32Array(LENGTH);
  for (let rank = 0; rank < LENGTH; rank++) bins[order[rank]] = (rank * BINS) / LENGTH;
  return tabulate(LAGS, (lag) => {
    const margins = marginWeight(bins.subarray(0, lag)) + marginWeight(bins.subarray(LENGTH - lag));
    return (cellWeight(bins, lag) - margins + weights[LENGTH - lag]) / (LENGTH - lag);
  });
}

function simd(): Float64Array {
  const pairs = new LaggedTable(order, ends);
  return tabulate(LAGS, (lag) => pairs.informationAt(lag));
}

export const comparisons: KernelComparison[] = [
  { work: "histogram information of 5,000 samples at 40 lags", tolerance: 1e-12, plain, simd },
];
