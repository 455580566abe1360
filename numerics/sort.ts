/** Stable sorting, with NaNs last: nearly linear in time on smooth distributions, and O(n log n) on any. */
import { Kernel } from "./wasm/kernel.js";

const kernel = new Kernel<{
  sort(values: number, n: number, order: number, paddedKeys: number, indices: number, cursors: number): void;
}>("sort");

interface Workspace {
  readonly capacity: number;
  readonly values: Float64Array;
  readonly order: Int32Array;
  sort(n: number): void;
}

/** Kept between calls, because laying it out costs more than sorting a hundred values. */
let workspace: Workspace | undefined;

function createWorkspace(capacity: number): Workspace {
  const { values, order, keys, indices, cursors } = kernel.allocate({
    values: [Float64Array, capacity + 1],
    order: [Int32Array, capacity + 1],
    keys: [Float64Array, capacity + 16],
    indices: [Int32Array, capacity + 1],
    cursors: [Int32Array, 2 * capacity + 1],
  });
  const [valuesAt, orderAt, keysAt, indicesAt, cursorsAt] = [values, order, keys, indices, cursors].map(
    (array) => array.byteOffset,
  );
  const { sort } = kernel.functions;
  return { capacity, values, order, sort: (n) => sort(valuesAt, n, orderAt, keysAt, indicesAt, cursorsAt) };
}

function sortInWorkspace(values: Float64Array): Workspace {
  const n = values.length;
  if (workspace === undefined || workspace.capacity < n) workspace = createWorkspace(Math.ceil(1.25 * n));
  workspace.values.set(values);
  if (n > 0) workspace.sort(n);
  return workspace;
}

/** An ascending copy. */
export function sorted(values: Float64Array): Float64Array {
  return sortInWorkspace(values).values.slice(0, values.length);
}

/** The indices (from 0) that put the values in ascending order; the earlier of equal values comes first. */
export function sortOrder(values: Float64Array): Int32Array {
  return sortInWorkspace(values).order.slice(0, values.length);
}
