/** Edges among up to 32,768 points, which come as one array for each coordinate. No matrix of distances is kept. */
import { sortOrder } from "../order.js";
import { Kernel } from "../wasm/kernel.js";

type RowArguments = [
  points: number,
  n: number,
  dimension: number,
  a: number,
  row: number,
  edges: number,
  lengths: number,
];

const kernel = new Kernel<{
  edgesInBand(...args: [...RowArguments, low: number, high: number]): number;
  relativeNeighbours(...args: [...RowArguments, candidates: number]): number;
}>("point-cloud");

/** The kernel reads and writes whole groups of entries. */
const OVERRUN = 64;
/** Edges are copied out of the kernel when this many have gathered. */
const BATCH = 32_768;

export interface Edges {
  /** The edge from a to b < a is a·2¹⁶ + b. */
  readonly ends: Int32Array;
  readonly squaredLengths: Float64Array;
}

/** The edges whose squared length is above `low` and at most `high`. */
export function edgesBetween(axes: readonly Float64Array[], low: number, high: number): Edges {
  return collectEdges(axes, (row) => kernel.functions.edgesInBand(...row, low, high));
}

/** The relative neighbourhood graph: the edges with no third point strictly nearer to both ends. */
export function relativeNeighbourEdges(axes: readonly Float64Array[]): Edges {
  return collectEdges(axes, (row, scratch) => kernel.functions.relativeNeighbours(...row, scratch));
}

export function shortestFirst({ ends, squaredLengths }: Edges): Edges {
  const order = sortOrder(squaredLengths);
  const ascending = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) {
    ascending[i] = squaredLengths[order[i]];
    order[i] = ends[order[i]];
  }
  return { ends: order, squaredLengths: ascending };
}

function collectEdges(axes: readonly Float64Array[], listRow: (row: RowArguments, scratch: number) => number): Edges {
  const n = axes[0].length;
  const { points, row, scratch, ends, lengths } = kernel.allocate({
    points: [Float64Array, n * axes.length + OVERRUN],
    row: [Float64Array, n + OVERRUN],
    scratch: [Int32Array, n],
    ends: [Int32Array, BATCH + n],
    lengths: [Float64Array, BATCH + n],
  });
  for (const [k, axis] of axes.entries()) points.set(axis, k * n);
  const batches: Edges[] = [];
  for (let a = 1, count = 0; a < n; a++) {
    const [nextEnds, nextLength] = [ends.byteOffset + 4 * count, lengths.byteOffset + 8 * count];
    count += listRow([points.byteOffset, n, axes.length, a, row.byteOffset, nextEnds, nextLength], scratch.byteOffset);
    if (count < BATCH && a < n - 1) continue;
    batches.push({ ends: ends.slice(0, count), squaredLengths: lengths.slice(0, count) });
    count = 0;
  }
  return joined(batches);
}

function joined(batches: readonly Edges[]): Edges {
  if (batches.length === 1) return batches[0];
  const count = batches.reduce((total, { ends }) => total + ends.length, 0);
  const edges = { ends: new Int32Array(count), squaredLengths: new Float64Array(count) };
  let at = 0;
  for (const { ends, squaredLengths } of batches) {
    edges.ends.set(ends, at);
    edges.squaredLengths.set(squaredLengths, at);
    at += ends.length;
  }
  return edges;
}
