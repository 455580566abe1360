/** The ways in which fluctuation analysis measures the blocks of a profile. */
import { z } from "zod";
import { intermediate, Series } from "../../core/series.js";
import { blockCount, logSpacedScales, pooledFluctuations } from "../../numerics/fluctuation.js";
import { iqrOfSorted } from "../../numerics/order.js";
import { rootMeanSquare } from "../../numerics/summaries.js";
import { cumulativeSum, everyNth, tabulate } from "../../numerics/vectors.js";
import { ascendingOrder } from "../shared/sorted.js";

export const SMALLEST_SCALE = 5;

export const measureName = z.enum(["nothing", "endptdiff", "range", "std", "iqr", "dfa", "rsrange", "rsrangefit"]);

export const scalesOf = intermediate((series, count: number) =>
  logSpacedScales(SMALLEST_SCALE, Math.floor(series.length / 2), count),
);

/** The cumulative sum. That of every `lag`-th sample is followed by enough zeros to fill its last block; 0 is no lag. */
const profileOf = intermediate((series, lag: number) => {
  if (lag === 0) return { profile: new Series(cumulativeSum(series.values)), length: series.length };
  const sums = cumulativeSum(everyNth(series.values, lag));
  const padded = new Float64Array(sums.length + (series.length >> 1));
  padded.set(sums);
  return { profile: new Series(padded), length: sums.length };
});

const aboutPolynomials = intermediate((series, scaleCount: number, lag: number, degree: number) => {
  const { profile, length } = profileOf(series, lag);
  return pooledFluctuations(profile.values, scalesOf(series, scaleCount), degree, length);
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
function sortBlocks(profile: Series, size: number, blocks: Float64Array): void {
  const { values } = profile;
  const order = ascendingOrder(profile);
  const filled = new Int32Array(Math.ceil(values.length / size));
  for (let rank = 0; rank < order.length; rank++) {
    const block = (order[rank] / size) | 0;
    blocks[block * size + filled[block]++] = values[order[rank]];
  }
}

/** At each scale, the root mean square of a measure over the profile's blocks. */
export function fluctuations(
  series: Series,
  measure: z.infer<typeof measureName>,
  { scaleCount, lag, degree }: { scaleCount: number; lag: number; degree: number },
): Float64Array {
  const scales = scalesOf(series, scaleCount);
  const { profile, length } = profileOf(series, lag);
  const { values } = profile;
  const byScale = (pool: (size: number, count: number) => number): Float64Array =>
    tabulate(scales.length, (i) => pool(scales[i] | 0, blockCount(values, scales[i], length)));
  switch (measure) {
    case "nothing":
      return byScale((size, count) => rootMeanSquare(values.subarray(0, count * size)));
    case "endptdiff":
      return byScale((size, count) =>
        rootMeanSquare(tabulate(count, (block) => values[(block + 1) * size - 1] - values[block * size])),
      );
    case "range":
      return aboutPolynomials(series, scaleCount, lag, 0).ranges;
    case "std": {
      const { residuals } = aboutPolynomials(series, scaleCount, lag, 0);
      return tabulate(scales.length, (i) => residuals[i] * Math.sqrt(scales[i] / (scales[i] - 1)));
    }
    case "iqr": {
      const blocks = new Float64Array(values.length);
      return byScale((size, count) => {
        sortBlocks(profile, size, blocks);
        return rootMeanSquare(tabulate(count, (i) => iqrOfSorted(blocks.subarray(i * size, (i + 1) * size))));
      });
    }
    case "dfa":
      return aboutPolynomials(series, scaleCount, lag, degree).residuals;
    case "rsrange":
      return byScale((size, count) =>
        rootMeanSquare(tabulate(count, (block) => rangeAboutChord(values, block * size, size))),
      );
    case "rsrangefit":
      return aboutPolynomials(series, scaleCount, lag, degree).ranges;
  }
}
