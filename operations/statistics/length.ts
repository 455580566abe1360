import { defineOperation } from "../../core/operation.js";

export const length = defineOperation({
  name: "ST_Length",
  description: "The length of the series.",
  keywords: ["misc", "raw", "lengthDependent"],
  reference: "direct",
  outputs: "the number of samples",
  calls: [{ label: "ST_length", input: "x", name: "length" }],
  compute: (series) => series.length,
});
