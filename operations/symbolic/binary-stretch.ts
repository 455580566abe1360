import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max } from "../../numerics/summaries.js";
import { runLengths } from "./runs.js";

export const binaryStretch = defineOperation({
  name: "SB_BinaryStretch",
  description:
    "Roughly the longest spell above zero ('lseq1') or not above it ('lseq0'). As in hctsa, the gaps between such " +
    "samples are labelled adjacent or apart, and the longest run of either label counts, the first and last runs aside.",
  keywords: ["binary", "symbolic"],
  reference: "direct",
  parameters: z.tuple([z.enum(["lseq0", "lseq1"])]),
  outputs: "length of the longest inner run of like gaps, as a share of the series' length",
  calls: ["lseq0", "lseq1"].map((side) => ({ label: `SB_BinaryStretch_${side}`, args: [side] })),
  compute({ values, length }, side) {
    const wantsPositive = side === "lseq1";
    const isAdjacent = new Uint8Array(length);
    let gaps = 0;
    for (let t = 0, previous = -1; t < length; t++) {
      if (values[t] > 0 !== wantsPositive) continue;
      if (previous >= 0) isAdjacent[gaps++] = +(t - previous === 1);
      previous = t;
    }
    const inner = runLengths(isAdjacent.subarray(0, gaps)).subarray(1, -1);
    return inner.length > 0 ? max(inner) / length : 0;
  },
});
