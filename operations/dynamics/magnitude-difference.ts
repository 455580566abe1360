import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { pow } from "../../numerics/powers.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute, difference } from "../../numerics/vectors.js";
import { flag, positiveInteger } from "../shared/parameters.js";

/** The p-norm, scaled by the largest entry so that the powers neither overflow nor vanish. */
function norm(sizes: Float64Array, start: number, end: number, degree: number): number {
  let largest = 0;
  for (let i = start; i < end; i++) largest = Math.max(largest, sizes[i]);
  if (largest === 0) return 0;
  let total = 0;
  for (let i = start; i < end; i++) {
    const ratio = sizes[i] / largest;
    let power = ratio;
    for (let k = 1; k < degree; k++) power *= ratio;
    total += power;
  }
  return largest * pow(total, 1 / degree);
}

export const magnitudeDifference = defineOperation({
  name: "NL_NSAMDF",
  description:
    "A nonlinearity measure from the average magnitude difference function (Özkurt et al. 2020): the gap between two " +
    "norms of the increments within half-overlapping windows. It is proportional to the scale of the series.",
  keywords: ["nonlinear"],
  reference: "direct",
  parameters: z.tuple([
    z.literal(1),
    positiveInteger.multipleOf(2).describe("an even number of samples"),
    z.literal(0.5),
    z.literal(1),
    positiveInteger.max(100),
    flag.optional(),
  ]),
  outputs: { L: "gap between the mean 2-norm of a window's increments and their mean norm of the given degree" },
  calls: [
    {
      label: "NL_NSAMDF_1_14_05_1_7",
      input: "x",
      args: [1, 14, 0.5, 1, 7, false],
      keywords: ["nonlinear", "raw", "spreadDependent"],
    },
    { label: "NL_NSAMDF_z_1_14_05_1_7", args: [1, 14, 0.5, 1, 7, false] },
  ],
  compute({ values }, _rate, width, overlap, _lag, degree) {
    const shift = width * overlap;
    const windows = Math.floor((values.length - width) / shift) + 1;
    definedIf(windows !== 0, "the series is shorter than a window");
    const sizes = absolute(difference(values));
    let gap = 0;
    for (let start = 0; start < windows * shift; start += shift) {
      gap += norm(sizes, start, start + width - 1, 2) - norm(sizes, start, start + width - 1, degree);
    }
    return { L: Math.abs(gap / windows) };
  },
});
