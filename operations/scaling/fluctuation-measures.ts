/** The ways in which fluctuation analysis measures the blocks of a profile at one scale. */
import { z } from "zod";
import { intermediate, type Series } from "../../core/series.js";
import { blockFluctuations } from "../../numerics/fluctuation.js";
import { quantileOfSorted } from "../../numerics/order.js";
import { mean, rootMeanSquare } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { ascendingOrder } from "../shared/sorted.js";

export const measureName = z.enum(["nothing", "endptdiff", "range", "std", "iqr", "dfa", "rsrange", "rsrangefit"]);

/** The root mean square residual, and the root mean square of the blocks' residual ranges. */
const aboutPolynomials = intermediate((profile, size: number, degree: number) => {
  const { meanSquares, ranges } = blockFluctuations(profile.values, size, degree);
  return { residual: Math.sqrt(mean(meanSquares)), range: rootMeanSquare(ranges) };
});

/** The range of a block about the straight line through its first and last samples. */
function rangeAboutChord(values: Float64Array, start: number, size: number): number {
  const origin = values[start];
  const slope = (values[start + size - 1] - origin) / (size - 1);
  let lowest = 0;
  let highest = 0;
  for (let i = 1; i < size - 1; i++) {
    const residual = values[start + i] - origin - slope * i;
    if (residual < lowest) lowest = residual;
    if (residual > highest) highest = residual;
  }
  return highest - lowest;
}

/** Dealing the samples out in ascending order sorts every block at once. */
function interquartileRanges(profile: Series, size: number, count: number): Float64Array {
  const order = ascendingOrder(profile);
  const blocks = new Float64Array(profile.length);
  const filled = new Int32Array(count + 1);
  for (let rank = 0; rank < order.length; rank++) {
    const block = (order[rank] / size) | 0;
    blocks[block * size + filled[block]++] = profile.values[order[rank]];
  }
  return tabulate(count, (block) => {
    const ascending = blocks.subarray(block * size, (block + 1) * size);
    return quantileOfSorted(ascending, 0.75) - quantileOfSorted(ascending, 0.25);
  });
}

/** The root mean square of a measure over the profile's whole blocks of `size` samples. */
export function fluctuationAt(
  profile: Series,
  size: number,
  measure: z.infer<typeof measureName>,
  degree: number,
): number {
  const { values } = profile;
  const count = Math.floor(values.length / size);
  switch (measure) {
    case "nothing":
      return rootMeanSquare(values.subarray(0, count * size));
    case "endptdiff":
      return rootMeanSquare(tabulate(count, (block) => values[(block + 1) * size - 1] - values[block * size]));
    case "range":
      return aboutPolynomials(profile, size, 0).range;
    case "std":
      return aboutPolynomials(profile, size, 0).residual * Math.sqrt(size / (size - 1));
    case "iqr":
      return rootMeanSquare(interquartileRanges(profile, size, count));
    case "dfa":
      return aboutPolynomials(profile, size, degree).residual;
    case "rsrange":
      return rootMeanSquare(tabulate(count, (block) => rangeAboutChord(values, block * size, size)));
    case "rsrangefit":
      return aboutPolynomials(profile, size, degree).range;
  }
}
