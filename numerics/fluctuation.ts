/**
 * The core of fluctuation analysis: a profile is cut into whole blocks of each size from its start, and each block's
 * least-squares polynomial of degree 0 to 3 is removed. A size must be at least 2 and exceed the degree.
 */
import { evenGrid } from "./vectors.js";
import { Kernel } from "./wasm/kernel.js";

const kernel = new Kernel<{
  measureBlocks(profile: number, count: number, size: number, degree: number, out: number): void;
}>("fluctuation");

/** The distinct values of round(e^u), for `count` evenly spaced u from ln `smallest` to ln `largest`. */
export function logSpacedScales(smallest: number, largest: number, count: number): Float64Array {
  const scales = evenGrid(Math.log(smallest), Math.log(largest), count);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const scale = Math.round(Math.exp(scales[i]));
    if (distinct === 0 || scale !== scales[distinct - 1]) scales[distinct++] = scale;
  }
  return scales.subarray(0, distinct);
}

/** One entry for each size of block. */
export interface Fluctuations {
  /** The root mean square of all the blocks' residuals. */
  readonly residuals: Float64Array;
  /** The root mean square of each block's largest residual minus its smallest. */
  readonly ranges: Float64Array;
}

function load(profile: Float64Array): { address: number; out: Float64Array } {
  const { copy, out } = kernel.allocate({ copy: [Float64Array, profile.length], out: [Float64Array, profile.length] });
  copy.set(profile);
  return { address: copy.byteOffset, out };
}

/** Pools the whole blocks that begin within the first `length` samples. */
export function pooledFluctuations(
  profile: Float64Array,
  sizes: Float64Array,
  degree: number,
  length = profile.length,
): Fluctuations {
  const { address, out } = load(profile);
  const residuals = new Float64Array(sizes.length);
  const ranges = new Float64Array(sizes.length);
  for (let i = 0; i < sizes.length; i++) {
    const count = blockCount(profile, sizes[i], length);
    kernel.functions.measureBlocks(address, count, sizes[i], degree, out.byteOffset);
    let variances = 0;
    let squaredRanges = 0;
    for (let block = 0; block < count; block++) {
      variances += out[block];
      squaredRanges += out[count + block] * out[count + block];
    }
    residuals[i] = Math.sqrt(variances / count);
    ranges[i] = Math.sqrt(squaredRanges / count);
  }
  return { residuals, ranges };
}

/** The number of whole blocks that begin within the first `length` samples. */
export function blockCount(profile: Float64Array, size: number, length: number): number {
  return Math.min(Math.floor(profile.length / size), Math.ceil(length / size)) | 0;
}

/** For each size, the mean squared residual of each block. */
export function blockVariances(profile: Float64Array, sizes: Float64Array, degree: number): Float64Array[] {
  const { address, out } = load(profile);
  return Array.from(sizes, (size) => {
    const count = Math.floor(profile.length / size);
    kernel.functions.measureBlocks(address, count, size, degree, out.byteOffset);
    return out.slice(0, count);
  });
}
