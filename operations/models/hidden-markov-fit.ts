import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { sorted } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { max, mean, std } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { defaultSeed, fraction } from "../shared/parameters.js";
import { summaryFields } from "../shared/summary-fields.js";
import { fitHiddenMarkov } from "./hidden-markov-model.js";

const LEVELS = summaryFields("*Mu", ["mean", "range"], "the states' means");
const TRANSITIONS = summaryFields("*P", ["max", "std"], "the transition probabilities");

export const hiddenMarkovFit = defineOperation({
  name: "MF_hmm_Fit",
  description:
    "Describes the first part of the series as switching among a few levels, by a hidden Markov model with normal " +
    "outputs of one variance (at most 30 Baum–Welch cycles from a seeded start), and tests it on the rest.",
  keywords: ["HMM", "model"],
  reference: "standin",
  parameters: z.tuple([fraction, z.int().min(2).max(20), defaultSeed.optional()]),
  outputs: (_, states) => ({
    ...fieldsFor(integers(1, states), (rank) => [`Mu_${rank}`, `mean of state ${rank}, counted from the lowest`]),
    ...LEVELS.outputs,
    Cov: "variance within a state",
    Pmeandiag: "mean probability of staying in a state",
    stdmeanP: "standard deviation over the states of the mean probability of moving to each",
    ...TRANSITIONS.outputs,
    LLtrainpersample: "largest log-likelihood per training sample",
    nit: "number of Baum–Welch cycles",
    LLtestpersample: "log-likelihood per test sample",
    LLdifference: "log-likelihood per test sample minus that per training sample",
  }),
  calls: [
    { label: "MF_hmm_Fit_07_3", args: [0.7, 3, "default"] },
    { label: "MF_hmm_Fit_08_2", args: [0.8, 2, "default"] },
  ],
  cost: { milliseconds: 2 },
  compute({ values }, trainingShare, states) {
    const { model, course, testScore } = fitHiddenMarkov(values, trainingShare, states, new RandomStream());
    const { means, transitions } = model;
    return {
      ...fieldsFor([...sorted(means)], (level, i) => [`Mu_${i + 1}`, level]),
      ...LEVELS.of(means),
      Cov: model.variance,
      Pmeandiag: mean(transitions.diagonal()),
      stdmeanP: std(tabulate(states, (j) => mean(transitions.column(j)))),
      ...TRANSITIONS.of(transitions.data),
      LLtrainpersample: max(course),
      nit: course.length,
      LLtestpersample: testScore,
      LLdifference: testScore - max(course),
    };
  },
});
