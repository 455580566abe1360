import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { covarianceMatrix } from "../../numerics/linalg/covariance.js";
import { symmetricEigenvalues } from "../../numerics/linalg/symmetric-eigen.js";
import { sorted } from "../../numerics/order.js";
import { entropy, max, std, sum } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { resolveLag } from "../shared/lag.js";
import { alphabetSize, binarise, symbolDelay } from "../shared/symbols.js";
import { thinned } from "./thinning.js";
import { quantileTransitions, type TransitionTable, transitionTable } from "./transition-table.js";
import { countPositive } from "./words.js";

const SUMMARIES = {
  ondiag: "share of the steps that keep their state",
  stddiag: "standard deviation of the table's diagonal",
  symdiff: "sum of the absolute differences between the table and its transpose",
  symsumdiff: "share of the steps to a lower state minus the share to a higher one",
  sumdiagcov: "sum of the variances of the table's columns",
  stdeig: "spread of the table's eigenvalues in the complex plane",
  maxeig: "largest real part of an eigenvalue",
  mineig: "smallest real part of an eigenvalue",
  maximeig: "largest imaginary part of an eigenvalue",
  maxeigcov: "largest eigenvalue of the covariance of the columns",
  mineigcov: "smallest eigenvalue of the covariance of the columns: zero but for rounding",
  stdeigcov: "standard deviation of the eigenvalues of the covariance of the columns",
  secondeig: "second largest real part of an eigenvalue",
  specgap: "gap between the two largest real parts of the eigenvalues",
  transEntropy: "bias-corrected entropy of the next state given the present one, in nats",
  transKLdiv: "divergence of the transitions from their reverses, over those seen both ways",
};

/** The entries that are outputs: all of a small table, column by column; the diagonal of a larger one. */
function reportedEntries(size: number): { field: string; from: number; to: number }[] {
  if (size > 3) return integers(0, size - 1).map((i) => ({ field: `TD${i + 1}`, from: i, to: i }));
  return integers(0, size * size - 1).map((i) => ({ field: `T${i + 1}`, from: i % size, to: Math.floor(i / size) }));
}

function irreversibility(entries: Float64Array, size: number): { symsumdiff: number; transKLdiv: number } {
  let symsumdiff = 0;
  let transKLdiv = 0;
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const down = entries[i * size + j];
      const up = entries[j * size + i];
      symsumdiff += down - up;
      if (down > 0 && up > 0) transKLdiv += (down - up) * Math.log(down / up);
    }
  }
  return { symsumdiff, transKLdiv };
}

function conditionalEntropy({ frequencies: { data }, diagonal: { length: size }, steps }: TransitionTable): number {
  const rowSums = tabulate(size, (i) => sum(data.subarray(i * size, (i + 1) * size)));
  return entropy(data) - entropy(rowSums) + (countPositive(data) - countPositive(rowSums)) / (2 * steps);
}

const BRIEF_FIELDS = ["stddiag", "symdiff", "symsumdiff", "maxeig", "sumdiagcov"];

function quantileCall(size: number, delay: number | string, fields?: string[]): CallDeclaration {
  return { label: `SB_TransitionMatrix_${size}${delay}`, args: ["quantile", size, delay], fields };
}

export const transitionMatrix = defineOperation({
  name: "SB_TransitionMatrix",
  description:
    "How the series moves between a few states, equally frequent levels ('quantile') or fall and rise ('updown'), " +
    "from the table of joint frequencies of successive states. With a delay above 1, the series is first low-pass " +
    "filtered and thinned by that factor.",
  keywords: ["symbolic", "transitionMatrix"],
  reference: "direct",
  fieldReferences: { none: ["mineigcov"] },
  parameters: z
    .tuple([z.enum(["quantile", "updown"]), alphabetSize, symbolDelay.default(1)])
    .refine(([rule, size]) => rule === "quantile" || size === 2, "'updown' has 2 states"),
  outputs: (_rule, size) => ({
    ...fieldsFor(reportedEntries(size), ({ field, from, to }) => [
      field,
      `share of the steps that go from state ${from + 1} to state ${to + 1}`,
    ]),
    ...SUMMARIES,
  }),
  calls: [
    quantileCall(2, "ac", ["T1", "T2", "T3", "T4", "ondiag", ...BRIEF_FIELDS]),
    ...[3, 4, 5].map((size) => quantileCall(size, "ac")),
    quantileCall(2, 1, BRIEF_FIELDS),
    quantileCall(
      3,
      1,
      Object.keys(SUMMARIES).filter((field) => !field.endsWith("eigcov")),
    ),
    ...[4, 5].map((size) => quantileCall(size, 1)),
    ...["ac", 1].map((delay) => ({
      label: `SB_TransitionMatrix_ud2${delay}`,
      args: ["updown", 2, delay],
      fields: BRIEF_FIELDS,
    })),
  ],
  compute(series, rule, size, delay) {
    const coarse = thinned(series, resolveLag(series, delay));
    const table =
      rule === "quantile" ? quantileTransitions(coarse, size) : transitionTable(binarise(coarse, "diff"), 2);
    const entries = table.frequencies.data;
    const realParts = sorted(table.realParts);
    const columnSpectrum = symmetricEigenvalues(covarianceMatrix(table.frequencies));
    return {
      ...fieldsFor(reportedEntries(size), ({ field, from, to }) => [field, entries[from * size + to]]),
      ...irreversibility(entries, size),
      ondiag: sum(table.diagonal),
      stddiag: std(table.diagonal),
      symdiff: table.asymmetry,
      sumdiagcov: table.columnVariance,
      stdeig: table.eigenvalueSpread,
      maxeig: realParts[size - 1],
      mineig: realParts[0],
      maximeig: max(table.imaginaryParts),
      maxeigcov: columnSpectrum[0],
      mineigcov: columnSpectrum[size - 1],
      stdeigcov: std(columnSpectrum),
      secondeig: realParts[size - 2],
      specgap: realParts[size - 1] - realParts[size - 2],
      transEntropy: conditionalEntropy(table),
    };
  },
});
