import { sortOrder } from "../../numerics/sort.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const INSERTION_RUN = 12;
const samples = Array.from({ length: 20 }, (_, seed) => seeded(seed).normals(5000));

/** The indices (from 0) that put the values in ascending order; the earlier of equal values comes first. */
function plainOrder(values: Float64Array): Int32Array {
  const n = values.length;
  const order = new Int32Array(n);
  const work = new Int32Array(2 * n + 2);
  const ends = work.subarray(n);
  assignBuckets(values, work);
  for (let i = 0; i < n; i++) ends[work[i] + 1]++;
  for (let bucket = 1; bucket <= n; bucket++) ends[bucket] += ends[bucket - 1];
  for (let i = 0; i < n; i++) order[ends[work[i]]++] = i;
  for (let bucket = 0, start = 0; bucket < n; start = ends[bucket++]) {
    if (ends[bucket] - start > INSERTION_RUN) mergeSort(values, order, work, start, ends[bucket]);
  }
  if (n > 0) insertionSort(values, order, 0, ends[n - 1]);
  return order;
}

/** Gives each value a bucket in 0 … n − 1 that never falls as the value rises, and each NaN bucket n. */
function assignBuckets(values: Float64Array, buckets: Int32Array): void {
  const n = values.length;
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < n; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  const scale = (n - 1) / (high - low);
  const spread = scale > 0 && scale < Infinity;
  for (let i = 0; i < n; i++) {
    if (Number.isNaN(values[i])) buckets[i] = n;
    else if (spread) buckets[i] = (values[i] - low) * scale;
  }
}

function insertionSort(values: Float64Array, order: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const index = order[i];
    const value = values[index];
    let place = i;
    for (; place > start && values[order[place - 1]] > value; place--) order[place] = order[place - 1];
    order[place] = index;
  }
}

function mergeSort(values: Float64Array, order: Int32Array, spare: Int32Array, start: number, end: number): void {
  if (end - start <= INSERTION_RUN) {
    insertionSort(values, order, start, end);
    return;
  }
  const middle = (start + end) >>> 1;
  mergeSort(values, order, spare, start, middle);
  mergeSort(values, order, spare, middle, end);
  if (values[order[middle - 1]] <= values[order[middle]]) return;
  for (let i = start; i < middle; i++) spare[i] = order[i];
  for (let left = start, right = middle, out = start; left < middle; ) {
    order[out++] = right < end && values[order[right]] < values[spare[left]] ? order[right++] : spare[left++];
  }
}

export const comparisons: KernelComparison[] = [
  {
    work: "the order of 5,000 normal values, 20 times",
    plain: () => samples.map(plainOrder)[0],
    simd: () => samples.map(sortOrder)[0],
  },
];
