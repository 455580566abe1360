import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { median } from "../../numerics/order.js";
import { std } from "../../numerics/summaries.js";
import { inLabel } from "../shared/declare.js";
import { resolveLag } from "../shared/lag.js";
import { delayPlane, planeDelay } from "./delay-plane.js";

/** The points whose offset from a curve is under each of some widths. */
interface Region {
  readonly field: (width: string) => string;
  readonly formula: string;
  readonly offsets: (u: Float64Array, v: Float64Array) => Float64Array;
  readonly widths: readonly number[];
}

/** About the curve v = bend·u² + slope·u + height. */
function band(prefix: string, suffix: string, formula: string, [bend, slope, height]: readonly number[]): Region {
  function offsets(u: Float64Array, v: Float64Array): Float64Array {
    const gaps = new Float64Array(u.length);
    for (let t = 0; t < u.length; t++) gaps[t] = v[t] - ((bend * u[t] + slope) * u[t] + height);
    return gaps;
  }
  return { field: (width) => prefix + width + suffix, formula, offsets, widths: [0.1, 0.5] };
}

/** About the circle u² + v² = squaredRadius. */
function ring(prefix: string, formula: string, squaredRadius: number, widths: readonly number[]): Region {
  function offsets(u: Float64Array, v: Float64Array): Float64Array {
    const gaps = new Float64Array(u.length);
    for (let t = 0; t < u.length; t++) gaps[t] = u[t] * u[t] + v[t] * v[t] - squaredRadius;
    return gaps;
  }
  return { field: (width) => prefix + width, formula, offsets, widths };
}

const DISCS = ring("incircle_", "u² + v²", 0, [0.1, 0.2, 0.5, 1, 2, 3]);

const REGIONS: readonly Region[] = [
  band("updiag", "", "|v − u|", [0, 1, 0]),
  band("downdiag", "", "|v + u|", [0, -1, 0]),
  band("parabup", "", "|v − u²|", [1, 0, 0]),
  band("parabdown", "", "|v + u²|", [-1, 0, 0]),
  band("parabup", "_1", "|v − u² − 1|", [1, 0, 1]),
  band("parabdown", "_1", "|v + u² − 1|", [-1, 0, 1]),
  band("parabup", "_n1", "|v − u² + 1|", [1, 0, -1]),
  band("parabdown", "_n1", "|v + u² + 1|", [-1, 0, -1]),
  ring("ring1_", "|u² + v² − 1|", 1, [0.1, 0.2, 0.5]),
  DISCS,
];

function shareUnder(offsets: Float64Array, width: number): number {
  let count = 0;
  for (let t = 0; t < offsets.length; t++) count += +(Math.abs(offsets[t]) < width);
  return count / offsets.length;
}

export const planeRegions = defineOperation({
  name: "CO_Embed2_Basic",
  description:
    "The shares of the points (u, v) = (y(t), y(t + τ)) that lie near diagonals, parabolas and the unit circle, or inside discs about the origin.",
  keywords: ["correlation"],
  reference: "direct",
  parameters: z.tuple([planeDelay.default(1)]),
  outputs: {
    ...Object.fromEntries(
      REGIONS.flatMap(({ field, formula, widths }) =>
        widths.map((width) => [field(inLabel(width)), `share of the points with ${formula} < ${width}`]),
      ),
    ),
    ratdiag01: "points within 0.1 of v = u over those within 0.1 of v = −u",
    ratdiag05: "points within 0.5 of v = u over those within 0.5 of v = −u",
    medianincircle: "median of the shares inside the six discs",
    stdincircle: "std of the shares inside the six discs",
  },
  calls: [1, "tau"].map((delay) => ({ label: `CO_Embed2_Basic_${delay}`, args: [delay] })),
  compute(series, rule) {
    const [early, late] = delayPlane(series, resolveLag(series, rule));
    const shares: Record<string, number> = {};
    for (const { field, offsets, widths } of REGIONS) {
      const gaps = offsets(early, late);
      for (const width of widths) shares[field(inLabel(width))] = shareUnder(gaps, width);
    }
    const inDiscs = Float64Array.from(DISCS.widths, (width) => shares[DISCS.field(inLabel(width))]);
    return {
      ...shares,
      ratdiag01: shares.updiag01 / shares.downdiag01,
      ratdiag05: shares.updiag05 / shares.downdiag05,
      medianincircle: median(inDiscs),
      stdincircle: std(inDiscs),
    };
  },
});
