import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { max, min } from "../../numerics/summaries.js";

export const extremeValue = defineOperation({
  name: "DN_MinMax",
  description: "The most extreme value; on the z-scored series, in standard deviations from the mean.",
  keywords: ["distribution"],
  reference: "direct",
  parameters: z.tuple([z.enum(["max", "min"])]),
  outputs: (end) => `the ${end === "max" ? "largest" : "smallest"} value`,
  calls: [
    { label: "DN_max", args: ["max"], name: "maximum" },
    // hctsa spells it so, and its users' queries rely on the name.
    { label: "DN_min", args: ["min"], name: "mimimum" },
  ],
  compute: ({ values }, end) => (end === "max" ? max(values) : min(values)),
});
