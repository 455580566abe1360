import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";

export const levelCrossings = defineOperation({
  name: "ST_SimpleStats",
  description:
    "How often the z-scored series crosses its mean, or how its crossings of +1 and −1 standard deviation compare.",
  keywords: ["noisiness"],
  reference: "direct",
  parameters: z.tuple([z.enum(["zcross", "pmcross"])]),
  outputs: (kind) => (kind === "zcross" ? "crossings of 0 per sample" : "number of crossings of +1 over that of −1"),
  calls: ["zcross", "pmcross"].map((kind) => ({ label: `ST_SimpleStats_${kind}`, args: [kind] })),
  compute({ values, length }, kind) {
    if (kind === "zcross") return signChanges(values).length / length;
    const lower = signChanges(values, -1).length;
    return lower === 0 ? NaN : signChanges(values, 1).length / lower;
  },
});
