/** Randomises a copy of a series a sample at a time, and measures it at checkpoints. */
import { z } from "zod";
import { intermediate, type Series } from "../../core/series.js";
import { RandomStream } from "../../numerics/random.js";
import { sampleEntropy } from "../../numerics/sample-entropy.js";
import { std, sumOfSquares } from "../../numerics/summaries.js";
import { leadingAutocorrelations } from "../shared/autocorrelation.js";
import { ascendingOrder, sortedValues } from "../shared/sorted.js";
import { slidingSpread, statAv } from "../shared/windows.js";

const TOLERANCE = 0.15;

export const randomisation = z.enum(["statdist", "dyndist", "permute"]);

export type Checkpoint = Record<
  "xcn1" | "xc1" | "d1" | "ac1" | "ac2" | "ac3" | "ac4" | "sampen2_015" | "statav5" | "swss5_1",
  number
>;

function measure(original: Float64Array, copy: Float64Array, copyOrder: Int32Array): Checkpoint {
  const n = original.length;
  let leading = 0;
  let trailing = 0;
  let distance = (original[0] - copy[0]) ** 2;
  for (let t = 1; t < n; t++) {
    const gap = original[t] - copy[t];
    leading += original[t - 1] * copy[t];
    trailing += original[t] * copy[t - 1];
    distance += gap * gap;
  }
  const norm = Math.sqrt(sumOfSquares(original) * sumOfSquares(copy));
  const correlations = leadingAutocorrelations(copy, 4);
  return {
    xcn1: leading / norm,
    xc1: trailing / norm,
    d1: Math.sqrt(distance) / n,
    ac1: correlations[1],
    ac2: correlations[2],
    ac3: correlations[3],
    ac4: correlations[4],
    sampen2_015: Math.log(2 * TOLERANCE) + sampleEntropy(copy, TOLERANCE, 2, copyOrder),
    statav5: statAv(copy, 5),
    swss5_1: slidingSpread(copy, std, 5, 1),
  };
}

const firstCheckpoint = intermediate((series) => measure(series.values, series.values, ascendingOrder(series)));

/** Measures the copy whose samples have the given ranks in the original. Counting the ranks sorts it. */
function measureByRanks(series: Series, ranks: Int32Array): Checkpoint {
  const n = ranks.length;
  const ascending = sortedValues(series);
  const copy = new Float64Array(n);
  const order = new Int32Array(n);
  const places = new Int32Array(n + 1);
  for (let t = 0; t < n; t++) {
    copy[t] = ascending[ranks[t]];
    places[ranks[t] + 1]++;
  }
  for (let rank = 1; rank < n; rank++) places[rank] += places[rank - 1];
  for (let t = 0; t < n; t++) order[places[ranks[t]]++] = t;
  return measure(series.values, copy, order);
}

/** The measures before the 2N random steps, after every ⌊N/10⌋ of them, and at the end. */
export function randomisationCourse(series: Series, how: z.infer<typeof randomisation>): Checkpoint[] {
  const n = series.length;
  const originalRanks = new Int32Array(n);
  const order = ascendingOrder(series);
  for (let rank = 0; rank < n; rank++) originalRanks[order[rank]] = rank;
  const ranks = originalRanks.slice();
  const source = how === "statdist" ? originalRanks : ranks;
  const swaps = how === "permute";
  const stream = new RandomStream();
  const interval = Math.max(1, Math.floor(n / 10));
  const course = [firstCheckpoint(series)];
  for (let step = 1; step <= 2 * n; step++) {
    const i = stream.index(n);
    const j = stream.index(n);
    const replaced = ranks[i];
    ranks[i] = source[j];
    if (swaps) ranks[j] = replaced;
    if (step % interval === 0 || step === 2 * n) course.push(measureByRanks(series, ranks));
  }
  return course;
}
