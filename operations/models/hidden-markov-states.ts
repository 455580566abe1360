import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { RandomStream } from "../../numerics/random.js";
import { meanAbsolute } from "../../numerics/summaries.js";
import { difference } from "../../numerics/vectors.js";
import { fieldsFor } from "../shared/declare.js";
import { defaultSeed, fraction } from "../shared/parameters.js";
import { summaryFields } from "../shared/summary-fields.js";
import { fitHiddenMarkov } from "./hidden-markov-model.js";
import { consecutiveOrders } from "./parameters.js";

const TRAINING = summaryFields("*LLtrain", ["mean", "max"], "the models' log-likelihoods per training sample");
const TEST = summaryFields("*LLtest", ["mean", "max"], "the models' log-likelihoods per test sample");

export const hiddenMarkovStates = defineOperation({
  name: "MF_hmm_CompareNStates",
  description:
    "Whether hidden Markov models with more states describe the series better, on the first part, to which they " +
    "are fitted, and on the rest.",
  keywords: ["HMM", "model"],
  reference: "standin",
  parameters: z.tuple([fraction, consecutiveOrders(2, 20), defaultSeed.optional()]),
  outputs: (_, stateCounts) => ({
    ...TRAINING.outputs,
    ...TEST.outputs,
    chLLtrain: "gain in log-likelihood per training sample from the fewest states to the most",
    chLLtest: "gain in log-likelihood per test sample from the fewest states to the most",
    meandiffLLtt: "mean absolute gap between the test and the training log-likelihood per sample",
    ...fieldsFor(stateCounts.slice(1), (states, i) => [
      `LLtestdiff${i + 1}`,
      `gain in log-likelihood per test sample from ${states - 1} states to ${states}`,
    ]),
  }),
  calls: [{ label: "MF_hmm_CompareNStates_06_24", args: [0.6, written("2:4"), "default"] }],
  cost: { milliseconds: 4 },
  compute({ values }, trainingShare, stateCounts) {
    const random = new RandomStream();
    const fits = stateCounts.map((states) => fitHiddenMarkov(values, trainingShare, states, random));
    const training = Float64Array.from(fits, ({ course }) => course[course.length - 1]);
    const test = Float64Array.from(fits, ({ testScore }) => testScore);
    const last = fits.length - 1;
    return {
      ...TRAINING.of(training),
      ...TEST.of(test),
      chLLtrain: training[last] - training[0],
      chLLtest: test[last] - test[0],
      meandiffLLtt: meanAbsolute(test.map((score, k) => score - training[k])),
      ...fieldsFor([...difference(test)], (gain, i) => [`LLtestdiff${i + 1}`, gain]),
    };
  },
});
