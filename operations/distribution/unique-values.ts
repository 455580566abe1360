import { defineOperation } from "../../core/operation.js";
import { distinctCount } from "../shared/sorted.js";

export const uniqueValues = defineOperation({
  name: "DN_Unique",
  description: "How rarely values repeat: near 1 for continuous measurements, small for coarsely quantised ones.",
  keywords: ["distribution", "raw"],
  reference: "direct",
  outputs: "number of different values over the number of samples",
  calls: [{ label: "DN_Unique", input: "x", name: "propUnique" }],
  compute: (series) => distinctCount(series) / series.length,
});
