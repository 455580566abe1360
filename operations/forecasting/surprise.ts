import { z } from "zod";
import type { CallDeclaration } from "../../core/operation.js";
import { defineOperation } from "../../core/operation.js";
import { increments, intermediate } from "../../core/series.js";
import { quantileOfSorted, sorted } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { isConstant, mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { defaultSeed, positiveInteger } from "../shared/parameters.js";
import { alphabetSize, equiprobableSymbols, quadrantSymbols } from "../shared/symbols.js";

const CONTEXT_LENGTHS = { dist: 0, T1: 1, T2: 2 };
const CODING_TAGS = { quantile: "q", diff: "udq", embed2quadrants: "m2quad" };
type Prior = keyof typeof CONTEXT_LENGTHS;
type Coding = keyof typeof CODING_TAGS;
/** The size of the alphabet, or for quadrants the delay. */
type Groups = number | "tau";

const symbolsOf = intermediate((series, coding: Coding, groups: Groups) =>
  coding === "embed2quadrants" || groups === "tau"
    ? quadrantSymbols(series, groups)
    : equiprobableSymbols(coding === "diff" ? increments(series) : series, groups),
);

/** Kept on the series only so that calls with the same memory share one draw. */
const testOffsets = intermediate((_series, available: number, wanted: number) =>
  new RandomStream().sample(available, Math.min(wanted, available)),
);

/** For each time, its context of earlier symbols and then its own symbol, packed a byte each. */
function packWords(symbols: Uint8Array, contextLength: number): Int32Array {
  const words = new Int32Array(symbols.length);
  const mask = (1 << (8 * (contextLength + 1))) - 1;
  for (let t = 0, word = 0; t < symbols.length; t++) {
    word = ((word << 8) | symbols[t]) & mask;
    words[t] = word;
  }
  return words;
}

function surprisesAt(
  words: Int32Array,
  offsets: Int32Array,
  memory: number,
  contextLength: number,
  alphabet: number,
): { surprises: Float64Array; unseen: number } {
  const surprises = new Float64Array(offsets.length);
  let unseen = 0;
  for (let i = 0; i < offsets.length; i++) {
    const now = offsets[i] + memory;
    const word = words[now];
    let contexts = 0;
    let hits = 0;
    for (let t = offsets[i] + contextLength; t < now; t++) {
      const mismatch = words[t] ^ word;
      // Sign bits count mismatch < 256 and mismatch < 1 without branches, which could not be predicted.
      contexts += (mismatch - 256) >>> 31;
      hits += (mismatch - 1) >>> 31;
    }
    surprises[i] = -Math.log((hits + 0.5) / (contexts + alphabet / 2));
    unseen += +(contexts === 0);
  }
  return { surprises, unseen };
}

function declare(prior: Prior, memory: number, groups: Groups, coding: Coding = "embed2quadrants"): CallDeclaration {
  return {
    label: `FC_Surprise_${prior}_${memory}_${groups}_${CODING_TAGS[coding]}_500`,
    args: [prior, memory, groups, coding, 500, "default"],
  };
}

function declareLevels(prior: Prior, memory: number, groups: number): CallDeclaration[] {
  return [declare(prior, memory, groups, "quantile"), declare(prior, memory, groups, "diff")];
}

export const surprise = defineOperation({
  name: "FC_Surprise",
  description:
    "How surprising the next symbol of the coarse-grained series is to an observer who remembers only its recent " +
    "past, and predicts from no, one or two preceding symbols ('dist', 'T1', 'T2'). The surprise is minus the log " +
    "of the Krichevsky–Trofimov estimate, at randomly drawn times.",
  keywords: ["information", "symbolic"],
  reference: "standin",
  parameters: z
    .tuple([
      z.enum(["dist", "T1", "T2"]),
      positiveInteger,
      z.union([positiveInteger, z.literal("tau")]),
      z.enum(["quantile", "diff", "embed2quadrants"]),
      positiveInteger.default(500),
      defaultSeed.default("default"),
    ])
    .refine(
      ([, , groups, coding]) => coding === "embed2quadrants" || alphabetSize.safeParse(groups).success,
      "'quantile' and 'diff' accept 2 to 100 groups",
    ),
  outputs: {
    min: "least surprise, in nats",
    max: "greatest surprise, in nats",
    mean: "mean surprise, in nats",
    lq: "lower quartile of the surprises",
    uq: "upper quartile of the surprises",
    std: "std of the surprises",
    effectSize: "distance of the mean surprise from 1 nat, in stds",
    propUnseen: "share of the times whose context does not occur in memory",
  },
  calls: [
    ...declareLevels("dist", 5, 2),
    ...(["dist", "T1", "T2"] as const).flatMap((prior) => [
      ...declareLevels(prior, 20, 2),
      ...declareLevels(prior, 50, 3),
      ...declareLevels(prior, 100, 4),
    ]),
    declare("dist", 5, 1),
    declare("dist", 5, "tau"),
    declare("dist", 20, "tau"),
    { ...declare("T1", 10, 1), fields: ["max", "mean", "uq", "std", "effectSize", "propUnseen"] },
    declare("T1", 10, "tau"),
    declare("T1", 50, "tau"),
    declare("T2", 50, "tau"),
    declare("T2", 100, "tau"),
  ],
  compute(series, prior, memory, groups, coding, testCount) {
    definedIf(series.length > memory, "the series is no longer than the memory");
    const symbols = symbolsOf(series, coding, groups);
    definedIf(symbols.length > memory, "the symbols are no more than the memory");
    const contextLength = CONTEXT_LENGTHS[prior];
    const offsets = testOffsets(series, symbols.length - memory, testCount);
    const alphabet = coding === "embed2quadrants" ? 4 : Number(groups);
    const { surprises, unseen } = surprisesAt(
      packWords(symbols, contextLength),
      offsets,
      memory,
      contextLength,
      alphabet,
    );
    const ascending = sorted(surprises);
    const average = mean(surprises);
    const spread = isConstant(surprises) ? 0 : std(surprises);
    return {
      min: ascending[0],
      max: ascending[ascending.length - 1],
      mean: average,
      lq: quantileOfSorted(ascending, 0.25),
      uq: quantileOfSorted(ascending, 0.75),
      std: spread,
      effectSize: spread === 0 ? NaN : Math.abs(average - 1) / spread,
      propUnseen: unseen / surprises.length,
    };
  },
});
