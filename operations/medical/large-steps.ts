import { defineOperation } from "../../core/operation.js";
import { fieldsFor } from "../shared/declare.js";
import { shareOfLargeSteps } from "./heart-rate-measures.js";

const MILLISECONDS = [5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];

export const largeSteps = defineOperation({
  name: "MD_pNN",
  description: "The pNNx measures of heart-rate variability (Mietus et al. 2002), for beat intervals in seconds.",
  keywords: ["medical", "raw", "spreadDependent"],
  reference: "direct",
  outputs: fieldsFor(MILLISECONDS, (limit) => [
    `pnn${limit}`,
    `share of successive values that differ by more than ${limit / 1000} (${limit} ms)`,
  ]),
  calls: [{ label: "MD_pNN_raw", input: "x" }],
  compute: (series) => fieldsFor(MILLISECONDS, (limit) => [`pnn${limit}`, shareOfLargeSteps(series, 1000, limit)]),
});
