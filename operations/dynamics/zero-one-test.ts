import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { zeroOneTest } from "../shared/zero-one.js";
import { fullLength } from "./parameters.js";

export const chaosTest = defineOperation({
  name: "NL_ZeroOneTest",
  description:
    "The 0–1 test for chaos (Gottwald and Melbourne 2009). At each of several frequencies the series drives a walk in " +
    "the plane, which stays bounded for regular dynamics and diffuses for chaos or noise.",
  keywords: ["nonlinear", "chaos"],
  reference: "direct",
  fieldReferences: { standin: ["K", "Kstd"] },
  parameters: z.tuple([z.int().min(2).max(1000), z.union([fullLength, z.int().min(200)]).default(10_000)]),
  outputs: {
    K: "median correlation of the mean square displacement with time: near 0 if regular, near 1 if chaotic or noisy",
    Kstd: "standard deviation of that correlation over the frequencies",
    D: "median rate of growth of the mean square displacement",
    Dstd: "standard deviation of that rate over the frequencies",
  },
  calls: [{ label: "NL_ZeroOneTest_20_full", args: [20, "full"] }],
  cost: { milliseconds: 1 },
  compute: (series, frequencies, longest) => zeroOneTest(series, frequencies, longest === "full" ? Infinity : longest),
});
