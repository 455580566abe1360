import { z } from "zod";
import { RandomStream } from "../../../numerics/random.js";
import { definedIf } from "../../../numerics/undefined.js";
import { fraction, positiveInteger } from "../../shared/parameters.js";

export const segmentPlacement = z.enum(["uniform", "rand"]);
export const segmentCount = positiveInteger.min(2).max(1000);
/** How many segments, and the share of the series in each. */
export const segmentSampling = z.tuple([segmentCount, fraction]);

/** Views of `count` stretches of one length, evenly spread or at random. They may overlap. */
export function sampleSegments(
  values: Float64Array,
  placement: z.infer<typeof segmentPlacement>,
  count: number,
  length: number,
): Float64Array[] {
  const room = values.length - length;
  definedIf(room >= 0, "the series is shorter than a segment");
  const random = new RandomStream();
  return Array.from({ length: count }, (_, i) => {
    const start = placement === "rand" ? random.index(room + 1) : Math.round(1 + (i * room) / (count - 1)) - 1;
    return values.subarray(start, start + length);
  });
}
