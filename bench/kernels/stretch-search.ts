import { findStretchNeighbours } from "../../numerics/neighbours/stretch-search.js";
import { sortOrder } from "../../numerics/order.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const DIMENSIONS = 10;
const COUNT = 3000;
const values = seeded(5)
  .autoregressive(COUNT + DIMENSIONS)
  .map((value) => 0.5 + value / 40);
const settings = { dimensions: DIMENSIONS, window: 150, radius: 0.01, limit: COUNT - 1 };

/** Scans the band of near first samples, and keeps the least distance for each length. */
function plainSweep(order: Int32Array, start: number, step: number, position: number, best: Float64Array): void {
  for (let place = start; place >= 0 && place < COUNT; place += step) {
    const other = order[place];
    if (Math.abs(values[other] - values[position]) > best[DIMENSIONS - 1]) return;
    if (other >= settings.limit || Math.abs(other - position) <= settings.window) continue;
    for (let m = 0, distance = 0; m < DIMENSIONS; m++) {
      distance = Math.max(distance, Math.abs(values[other + m] - values[position + m]));
      if (distance > best[DIMENSIONS - 1]) break;
      if (distance < best[m]) best[m] = distance;
    }
  }
}

export const comparisons: KernelComparison[] = [
  {
    work: "Nearest neighbours of 3,000 stretches, at each of 10 lengths",
    tolerance: 0,
    plain() {
      const order = sortOrder(values.subarray(0, COUNT));
      const distances = new Float64Array(COUNT * DIMENSIONS).fill(settings.radius);
      for (const [place, position] of order.entries()) {
        const best = distances.subarray(position * DIMENSIONS);
        plainSweep(order, place + 1, 1, position, best);
        plainSweep(order, place - 1, -1, position, best);
      }
      return distances;
    },
    simd() {
      const neighbours = findStretchNeighbours(values, settings);
      const distances = new Float64Array(neighbours.length);
      for (let at = 0; at < neighbours.length; at++) {
        if (neighbours[at] < 0) distances[at] = settings.radius;
        for (let m = 0, position = Math.floor(at / DIMENSIONS); m <= at % DIMENSIONS && neighbours[at] >= 0; m++) {
          distances[at] = Math.max(distances[at], Math.abs(values[position + m] - values[neighbours[at] + m]));
        }
      }
      return distances;
    },
  },
];
