import type { Histogram } from "../../numerics/histogram.js";
import { max, min } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";

/** Equal bins over the range. A value's bin is a rounded-down quotient, which can differ from comparing with edges. */
export function quotientHistogram(values: Float64Array, binCount: number): Histogram {
  const low = min(values);
  const width = (max(values) - low) / binCount;
  const counts = new Int32Array(binCount);
  for (let i = 0; i < values.length; i++) {
    const bin = ((values[i] - low) / width) | 0;
    counts[bin < binCount ? bin : binCount - 1]++;
  }
  return { counts: new Float64Array(counts), edges: tabulate(binCount + 1, (j) => low + j * width) };
}
