import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { fitLine, lineResiduals } from "../../numerics/fit/line.js";
import type { Points } from "../../numerics/neighbours/points.js";
import { Powers, pow } from "../../numerics/powers.js";
import { RandomStream } from "../../numerics/random.js";
import { allFinite, rootMeanSquare } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { evenGrid, tabulate } from "../../numerics/vectors.js";
import { inLabel } from "../shared/declare.js";
import { embed, embeddingRule } from "../shared/embedding.js";
import { defaultSeed, fraction, nonNegativeInteger, positiveInteger, positiveNumber } from "../shared/parameters.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { fitDimensions } from "./moment-dimension.js";
import { forEachNearest, type NearestSettings } from "./nearest-distances.js";
import { everyVector, inBraces } from "./parameters.js";

const SUMMARIES = ["max", "mean", "range"] as const;
const REGISTERED = [
  [2, 10, -1, 5, 10, 1, 5],
  [2, 100, 0.2, 5, 10, 1, 5],
  [2, 100, 0.2, 5, 10, "ac", 5],
  [5, 20, 0.2, 10, 0, "ac", "fnn"],
  [5, 100, 0.2, 10, 0, "ac", 3],
] as const;

function chooseReferences(count: number, wanted: number): Uint8Array {
  const chosen = new Uint8Array(count);
  if (wanted < 0 || wanted >= count) return chosen.fill(1);
  for (const position of new RandomStream().sample(count, wanted)) chosen[position] = 1;
  return chosen;
}

/** For each of the evenly spaced exponents γ, (mean of r^γ)^(1/γ) for the distance r to each rank from `firstRank`. */
function distanceMoments(
  points: Points,
  settings: NearestSettings,
  firstRank: number,
  exponents: Float64Array,
): Float64Array[] {
  const ranks = settings.k - firstRank + 1;
  const steps = exponents.length;
  const [first, next] = exponents;
  const totals = new Float64Array(ranks * steps);
  const squares = new Powers(ranks);
  const firstPowers = new Float64Array(ranks);
  let references = 0;
  const add = (_position: number, squared: Float64Array): void => {
    references++;
    for (let rank = 0; rank < ranks; rank++) squares.bases[rank] = squared[firstRank - 1 + rank];
    firstPowers.set(squares.raise(first / 2));
    const factors = squares.raise((next - first) / 2);
    for (let rank = 0; rank < ranks; rank++) {
      const factor = factors[rank];
      let power = firstPowers[rank];
      for (let at = rank * steps, end = at + steps; at < end; at++, power *= factor) totals[at] += power;
    }
  };
  forEachNearest(points, settings, add);
  return Array.from(exponents, (exponent, step) =>
    tabulate(ranks, (rank) => pow(totals[rank * steps + step] / references, 1 / exponent)),
  );
}

export const fractalDimensions = defineOperation({
  name: "NL_FractalDimensions",
  description:
    "The spectrum of generalised dimensions D(q) of the delay vectors, from how moments of the distance to the k-th " +
    "nearest neighbour grow with k (van de Water and Schram 1988). A wide spectrum means an unevenly filled attractor.",
  keywords: ["nonlinear", "dimension", "correlation"],
  reference: "standin",
  parameters: z
    .tuple([
      positiveInteger,
      // At higher ranks the law of the moments overflows for the largest exponents.
      positiveInteger.max(500),
      z.union([everyVector, fraction]),
      positiveNumber.max(20),
      positiveNumber.max(20),
      nonNegativeInteger,
      z.int().min(2).max(1000),
      embeddingRule,
      defaultSeed.optional(),
    ])
    .refine(([first, last, , low, high]) => first < last && low < high, "the ranks and the exponents must ascend"),
  outputs: {
    ...summaryMeanings(SUMMARIES, "*Dq", "the generalised dimensions"),
    ...summaryMeanings(SUMMARIES, "*q", "the orders q at which the dimensions were found"),
    linfit_a: "slope of the dimension on its order",
    linfit_b: "intercept of the line of the dimension on its order",
    linfit_rmsqres: "root mean square residual of the line of the dimension on its order",
  },
  calls: REGISTERED.map(([first, last, share, exponent, window, delay, dimension]) => ({
    label: `NL_FractalDimensions_${first}_${last}_${inLabel(share)}_1_${exponent}_${window}_32_${delay}_${dimension}`,
    args: [first, last, share, 1, exponent, window, 32, inBraces([delay, dimension]), "default"],
  })),
  cost: { milliseconds: 5, growth: 1.25 },
  shares: "falseNeighbours",
  compute(series, firstRank, lastRank, share, firstExponent, lastExponent, window, steps, rule) {
    const points = embed(series, ...rule);
    const { count } = points;
    const chosen = chooseReferences(count, share < 0 ? count : Math.round(share * series.length));
    const exponents = evenGrid(firstExponent, lastExponent, steps);
    const moments = distanceMoments(points, { k: lastRank, window, chosen }, firstRank, exponents);
    definedIf(moments.every(allFinite), "the distances have no finite moments");
    const dimensions = fitDimensions(moments, firstRank, exponents);
    const orders = exponents.map((exponent, step) => 1 - exponent / dimensions[step]);
    const line = fitLine(orders, dimensions);
    return {
      ...summaries(SUMMARIES, "*Dq", dimensions),
      ...summaries(SUMMARIES, "*q", orders),
      linfit_a: line.slope,
      linfit_b: line.intercept,
      linfit_rmsqres: rootMeanSquare(lineResiduals(orders, dimensions, line)),
    };
  },
});
