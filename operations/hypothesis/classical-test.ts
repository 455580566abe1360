import { z } from "zod";
import type { CallDeclaration } from "../../core/operation.js";
import { defineOperation } from "../../core/operation.js";
import { jarqueBeraTest } from "../../numerics/hypothesis/jarque-bera.js";
import { ljungBoxTest } from "../../numerics/hypothesis/ljung-box.js";
import { signedRankTest, signTest, zTest } from "../../numerics/hypothesis/location.js";
import { runsTest } from "../../numerics/hypothesis/runs.js";

const TESTS = {
  jbtest: { run: jarqueBeraTest, title: "Jarque–Bera test of normality, held within 0.001 … 0.5" },
  signtest: { run: signTest, title: "sign test of a zero median" },
  signrank: { run: signedRankTest, title: "Wilcoxon signed-rank test of a zero median" },
  ztest: {
    run: (values: Float64Array): number => zTest(values, 0, 1),
    title: "z-test of a zero mean, given a std of 1",
  },
  runstest: { run: runsTest, title: "exact test of the runs above and below the mean" },
  lbq: { run: ljungBoxTest, title: "Ljung–Box test of no autocorrelation up to lag 20" },
};

function declare(test: keyof typeof TESTS, input: string, keywords: string[]): CallDeclaration {
  const name = test === "lbq" ? "lbqtest" : test;
  return {
    label: `HT_HypothesisTest_${name}`,
    input,
    args: [test],
    name,
    keywords: ["hypothesisTest", ...keywords],
    reference: test === "jbtest" ? "own" : "standin",
  };
}

export const classicalTest = defineOperation({
  name: "HT_HypothesisTest",
  description:
    "A classical test of normality, of independence in time or of a centre at zero. The Jarque–Bera table is " +
    "simulated, and differs from MATLAB's by a few percent. The z-test of a z-scored series is always 1 up to rounding.",
  parameters: z.tuple([z.enum(["jbtest", "signtest", "signrank", "ztest", "runstest", "lbq"])]),
  outputs: (test) => `p-value of the ${TESTS[test].title}`,
  calls: [
    declare("jbtest", "x", ["raw", "distribution"]),
    declare("signtest", "x_z", ["signtest", "distribution"]),
    declare("signrank", "x_z", ["distribution"]),
    declare("ztest", "x_z", []),
    declare("runstest", "x", ["randomness", "raw"]),
    declare("lbq", "x_z", ["randomness"]),
  ],
  compute: ({ values }, test) => TESTS[test].run(values),
});
