import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { Series } from "../../core/series.js";
import { Nearest } from "../../numerics/neighbours/collectors.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { RandomStream } from "../../numerics/random.js";
import { allFinite, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { delayRule } from "../shared/embedding.js";
import { resolveLag } from "../shared/lag.js";
import { sevenDigits, unitSeries } from "../shared/rounded.js";
import { fullLength } from "./parameters.js";

const DIMENSION = 3;
const DITHER_SEED = 42;
const START_FRAME = [
  0.6834189454, 0.7292849163, 0.0328946197, -0.4365266876, 0.372125868, 0.8191256249, 0.5851350239, -0.5741653501,
  0.5726701971,
];

/** Writes the least-squares slopes of the next sample on the latest three, over the states that start at `starts`. */
function fitLocalMap(values: Float64Array, starts: Int32Array, slopes: Float64Array, at: number): void {
  let [meanA, meanB, meanC] = [0, 0, 0];
  for (let i = 0; i < starts.length; i++) {
    meanA += values[starts[i] + 2];
    meanB += values[starts[i] + 1];
    meanC += values[starts[i]];
  }
  let [aa, ab, ac, bb, bc, cc, ay, by, cy] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < starts.length; i++) {
    const a = values[starts[i] + 2] - meanA / starts.length;
    const b = values[starts[i] + 1] - meanB / starts.length;
    const c = values[starts[i]] - meanC / starts.length;
    const y = values[starts[i] + 3] - values[starts[0] + 3];
    aa += a * a;
    ab += a * b;
    ac += a * c;
    bb += b * b;
    bc += b * c;
    cc += c * c;
    ay += a * y;
    by += b * y;
    cy += c * y;
  }
  // The normal equations, eliminating a and then b.
  bb -= (ab * ab) / aa;
  bc -= (ab * ac) / aa;
  by -= (ab * ay) / aa;
  cc -= (ac * ac) / aa + (bc * bc) / bb;
  cy -= (ac * ay) / aa + (bc * by) / bb;
  definedIf(aa > 0 && bb > 0 && cc > 0, "a local fit is singular");
  slopes[at + 2] = cy / cc;
  slopes[at + 1] = (by - bc * slopes[at + 2]) / bb;
  slopes[at] = (ay - ab * slopes[at + 1] - ac * slopes[at + 2]) / aa;
}

/** The first row of the Jacobian at each state. */
function localMaps(values: Float64Array, neighbours: number): Float64Array {
  const states = delayVectors(values, 1, DIMENSION, values.length - DIMENSION);
  const tree = new KdTree(states, "maximum");
  const nearest = new Nearest(neighbours);
  const slopes = new Float64Array(DIMENSION * states.count);
  for (const state of tree.order) {
    tree.search(states, state, nearest, state, state);
    fitLocalMap(values, nearest.positions, slopes, DIMENSION * state);
  }
  return slopes;
}

/** Removes from the vector at `at` its parts along the earlier ones, scales it to length 1, and returns its length. */
function orthonormalise(frame: Float64Array, at: number): number {
  for (let other = 0; other < at; other += DIMENSION) {
    let along = 0;
    for (let c = 0; c < DIMENSION; c++) along += frame[at + c] * frame[other + c];
    for (let c = 0; c < DIMENSION; c++) frame[at + c] -= along * frame[other + c];
  }
  const length = Math.sqrt(frame[at] ** 2 + frame[at + 1] ** 2 + frame[at + 2] ** 2);
  for (let c = 0; c < DIMENSION; c++) frame[at + c] /= length;
  return length;
}

function meanLogStretches(slopes: Float64Array): Float64Array {
  const frame = Float64Array.from(START_FRAME);
  const totals = new Float64Array(DIMENSION);
  for (let step = 0; step < slopes.length; step += DIMENSION) {
    for (let vector = 0, at = 0; vector < DIMENSION; vector++, at += DIMENSION) {
      const next = slopes[step] * frame[at] + slopes[step + 1] * frame[at + 1] + slopes[step + 2] * frame[at + 2];
      frame[at + 2] = frame[at + 1];
      frame[at + 1] = frame[at];
      frame[at] = next;
      totals[vector] += Math.log(orthonormalise(frame, at));
    }
  }
  return totals.map((total) => sevenDigits(total / (slopes.length / DIMENSION)));
}

function kaplanYorke(exponents: Float64Array): number {
  let total = 0;
  for (const [index, exponent] of exponents.entries()) {
    if (total + exponent < 0) return index + total / -exponent;
    total += exponent;
  }
  return exponents.length;
}

export const lyapunovSpectrum = defineOperation({
  name: "NL_LyapSpec",
  description:
    "The three Lyapunov exponents, per sample, of linear maps fitted around each state in a three-dimensional delay " +
    "space (Sano and Sawada 1985), after a slight dither. As in hctsa the delay is 1: its rule only has to be defined. " +
    "Of neighbours that tie, the earlier is taken; hctsa takes the first that its search meets. A system of fewer " +
    "than three dimensions gains spurious exponents, which also enter the sums and the Kaplan–Yorke dimension.",
  keywords: ["nonlinear", "lyapunov"],
  fieldKeywords: { dimension: ["KYdim"] },
  reference: "standin",
  parameters: z.tuple([delayRule, z.literal(DIMENSION), z.int().min(4).max(1000), fullLength]),
  outputs: {
    LE1: "first Lyapunov exponent",
    LE2: "second Lyapunov exponent",
    LE3: "third Lyapunov exponent",
    sumPos: "sum of the positive exponents",
    numPos: "number of positive exponents",
    sumAll: "sum of the three exponents",
    KYdim: "Kaplan–Yorke dimension of the three exponents",
  },
  calls: [{ label: "NL_LyapSpec_mi_3_30_full", args: ["mi", 3, 30, "full"] }],
  cost: { milliseconds: 6, growth: 1.15 },
  compute(series, delayChoice, _dimension, neighbours) {
    definedIf(series.length > neighbours + DIMENSION, "there are too few states");
    const size = 0.001 * std(series.values);
    const noise = new RandomStream(DITHER_SEED).normals(series.length);
    const dithered = new Series(series.values.map((value, i) => value + size * noise[i]));
    resolveLag(dithered, delayChoice);
    const exponents = meanLogStretches(localMaps(unitSeries(dithered).values, neighbours));
    definedIf(allFinite(exponents), "an exponent is not finite");
    const positive = exponents.filter((exponent) => exponent > 0);
    const [LE1, LE2, LE3] = exponents;
    return {
      LE1,
      LE2,
      LE3,
      sumPos: sum(positive),
      numPos: positive.length,
      sumAll: sum(exponents),
      KYdim: kaplanYorke(exponents),
    };
  },
});
