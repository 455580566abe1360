import { sorted } from "../../numerics/order.js";
import { edgesBetween, relativeNeighbourEdges } from "../../numerics/topology/distances.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const N = 999;
const BAND = { low: 0.1, high: 0.2 };
const axes = [0, 1, 2].map((k) => seeded(k).normals(N));
const [x, y, z] = axes;

function squaredGap(a: number, b: number): number {
  return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]) + (z[a] - z[b]) * (z[a] - z[b]);
}

function plainBand(): Float64Array {
  const lengths: number[] = [];
  for (let a = 1; a < N; a++) {
    for (let b = 0; b < a; b++) {
      const length = squaredGap(a, b);
      if (length <= BAND.high && length > BAND.low) lengths.push(length);
    }
  }
  return new Float64Array(lengths);
}

function plainNeighbours(): Float64Array {
  const lengths: number[] = [];
  const row = new Float64Array(N);
  const candidates = new Int32Array(N);
  for (let a = 1; a < N; a++) {
    for (let b = 0; b < N; b++) {
      row[b] = squaredGap(a, b);
      candidates[b] = b;
    }
    for (let count = a, kept = 0; count > 0; count = kept, kept = 0) {
      let nearest = candidates[0];
      for (let i = 1; i < count; i++) if (row[candidates[i]] < row[nearest]) nearest = candidates[i];
      const length = row[nearest];
      let c = 0;
      while (c < N && !(row[c] < length && squaredGap(nearest, c) < length)) c++;
      if (c === N) lengths.push(length);
      for (let i = 0; i < count; i++) {
        const b = candidates[i];
        candidates[kept] = b;
        kept += (+(length >= row[b]) | +(squaredGap(nearest, b) >= row[b])) & +(b !== nearest);
      }
    }
  }
  return new Float64Array(lengths);
}

export const comparisons: KernelComparison[] = [
  {
    work: "Edges in a band of lengths among 999 points",
    tolerance: 0,
    plain: plainBand,
    simd: () => edgesBetween(axes, BAND.low, BAND.high).squaredLengths,
  },
  {
    work: "Relative neighbourhood graph of 999 points",
    tolerance: 0,
    plain: () => sorted(plainNeighbours()),
    simd: () => sorted(relativeNeighbourEdges(axes).squaredLengths),
  },
];
