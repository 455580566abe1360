import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { median } from "../../numerics/order.js";
import { argMin, mean, min } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, tabulate } from "../../numerics/vectors.js";
import { inLabel } from "../shared/declare.js";
import { delayRule, fixedDimension, resolveEmbedding } from "../shared/embedding.js";
import { sevenDigits } from "../shared/rounded.js";
import { summaries, summaryMeanings } from "../shared/summary-fields.js";
import { cappedCorrelationSums, geometricRadii, tabulatedSum, takensEstimate } from "./correlation-sum.js";
import { gaussianKernelSlopes } from "./gaussian-kernel-slopes.js";
import { inSamples, samplesOrShare } from "./parameters.js";
import { jointPlateau, plateau, quietestWindow, settling } from "./plateaus.js";

const RADII = 100;
const TAKENS_SUMMARIES = ["mean", "median", "max", "min", "std", "iqr"] as const;
const LEVEL_SUMMARIES = ["min", "max", "mean"] as const;

function settlingMeanings(prefix: string, onset: string, estimate: string): Record<string, string> {
  return {
    [`${prefix}_${onset}`]: `embedding dimension from which ${estimate} is steadiest`,
    [`${prefix}_goodness`]: `cost of the settling of ${estimate} over the dimensions (lower is steadier)`,
    [`${prefix}_stabled`]: `mean of ${estimate} over the dimensions where it has settled`,
    [`${prefix}_linrmserr`]: `departure of ${estimate}, normalised, from a line over the dimensions`,
  };
}

function settlingFields(prefix: string, onsetName: string, estimates: Float64Array): Record<string, number> {
  const { onset, cost, limit, bend } = settling(estimates);
  return {
    [`${prefix}_${onsetName}`]: onset,
    [`${prefix}_goodness`]: cost,
    [`${prefix}_stabled`]: limit,
    [`${prefix}_linrmserr`]: bend,
  };
}

function slopeMeanings(name: string, slope: string): Record<string, string> {
  const joint = `the plateau that the settled dimensions' ${slope}s share`;
  return {
    ...summaryMeanings(LEVEL_SUMMARIES, `ben${name}_*dim`, `the plateau of the ${slope}, over the dimensions`),
    [`ben${name}_meangoodness`]: `mean cost of the plateaus of the ${slope} (lower is flatter)`,
    [`benmmin${name}_logminl`]: `log of the radius whose position is the dimension at which the ${slope} settles`,
    [`benmmin${name}_goodness`]: `cost of the settling of the ${slope} over the dimensions (lower is steadier)`,
    [`benmmin${name}_stabledim`]: `mean plateau of the ${slope} over the dimensions where it has settled`,
    [`benmmin${name}_linrmserr`]: `departure of the normalised plateaus of the ${slope} from a line over the dimensions`,
    [`${name}_logminscr`]: `log radius at the start of ${joint}`,
    [`${name}_logmaxscr`]: `log radius at the end of ${joint}`,
    [`${name}_logscr`]: `change in log radius across ${joint}`,
    [`${name}_goodness`]: `cost of ${joint} (lower is flatter)`,
    [`${name}_dimest`]: `correlation dimension: the level of ${joint}`,
    [`${name}_dimstd`]: `standard deviation of the mean slope along ${joint}`,
  };
}

function slopeFields(name: string, radii: Float64Array, curves: readonly Float64Array[]): Record<string, number> {
  const plateaus = curves.map((curve) => plateau(curve, 0.001));
  const levels = Float64Array.from(plateaus, ({ level }) => level);
  const { onset, cost, limit, bend } = settling(levels);
  const joint = jointPlateau(curves.slice(onset - 1));
  const logRadii = radii.map(Math.log);
  return {
    ...summaries(LEVEL_SUMMARIES, `ben${name}_*dim`, levels),
    [`ben${name}_meangoodness`]: mean(Float64Array.from(plateaus, (found) => found.cost)),
    [`benmmin${name}_logminl`]: logRadii[onset - 1] ?? NaN,
    [`benmmin${name}_goodness`]: cost,
    [`benmmin${name}_stabledim`]: limit,
    [`benmmin${name}_linrmserr`]: bend,
    [`${name}_logminscr`]: logRadii[joint.start],
    [`${name}_logmaxscr`]: logRadii[joint.end - 1],
    [`${name}_logscr`]: logRadii[joint.end - 1] - logRadii[joint.start],
    [`${name}_goodness`]: joint.cost,
    [`${name}_dimest`]: joint.level,
    [`${name}_dimstd`]: joint.spread,
  };
}

/** As in hctsa, a step of the entropy is multiplied by the spacing of the radii, not divided by it. */
function entropyFields(entropies: readonly Float64Array[], spacing: number): Record<string, number> {
  const steps = entropies.map((curve) => difference(curve).map((step) => step * spacing));
  const stepLevels = Float64Array.from(steps, (curve) => plateau(curve, 0.002).level);
  const flats = steps.map(quietestWindow);
  const costs = Float64Array.from(flats, ({ cost }) => cost);
  const levels = Float64Array.from(flats, ({ start, end }, m) => mean(entropies[m].subarray(start, end)));
  return {
    ...settlingFields("slopesh2", "ri1", stepLevels),
    h2meangoodness: mean(costs),
    h2bestgoodness: min(costs),
    h2besth2: levels[argMin(costs)],
    meanh2: mean(levels),
    medianh2: median(levels),
    ...settlingFields("flatsh2min", "ri1", levels),
  };
}

export const correlationDimension = defineOperation({
  name: "NL_d2",
  description:
    "The correlation dimension and correlation entropy in each embedding dimension, and whether they level off over " +
    "radii and over dimensions, as for a low-dimensional attractor (Grassberger and Procaccia 1983; Hegger, Kantz and " +
    "Schreiber 1999). Each radius is counted until it holds 1,000 pairs in the largest dimension.",
  keywords: ["nonlinear", "dimension"],
  reference: "direct",
  parameters: z.tuple([delayRule, fixedDimension.min(2), samplesOrShare]),
  outputs: {
    ...summaryMeanings(TAKENS_SUMMARIES, "takens05_*", "Takens' estimate at radius 0.5, over the dimensions"),
    ...settlingMeanings("takens05mmin", "ri", "Takens' estimate"),
    ...slopeMeanings("d2", "local slope"),
    ...slopeMeanings("d2g", "Gaussian-kernel slope"),
    ...settlingMeanings("slopesh2", "ri1", "the plateau of the entropy's step between radii"),
    h2meangoodness: "mean cost, over the dimensions, of the flattest stretch of the entropy (lower is flatter)",
    h2bestgoodness: "least cost, over the dimensions, of the flattest stretch of the entropy",
    h2besth2: "correlation entropy in the dimension with the flattest stretch",
    meanh2: "mean, over the dimensions, of the correlation entropy in its flattest stretch",
    medianh2: "median, over the dimensions, of the correlation entropy in its flattest stretch",
    ...settlingMeanings("flatsh2min", "ri1", "the correlation entropy"),
  },
  calls: (
    [
      [1, 0],
      ["ac", 0.01],
    ] as const
  ).map(([delay, window]) => ({ label: `NL_d2_${delay}_10_${inLabel(window)}`, args: [delay, 10, window] })),
  cost: { milliseconds: 15, growth: 1.25 },
  compute(series, delay, dimensions, window) {
    definedIf(series.length >= 50, "the series has fewer than 50 samples");
    const embedding = resolveEmbedding(series, delay, dimensions);
    const radii = geometricRadii(series, RADII);
    const { close, shares } = cappedCorrelationSums(series, radii, embedding, inSamples(window, series.length));
    const held = close[dimensions - 1].findLastIndex((count) => count > 0) + 1;
    definedIf(held > 12, "too few radii hold a pair");
    const sums = shares.map((curve) => tabulatedSum(radii, curve));
    const kernel = gaussianKernelSlopes(sums, RADII);
    const takens = Float64Array.from(sums, (sum) => takensEstimate(sum, 0.5));
    const logRatio = Math.log(radii[0] / radii[1]);
    const slopes = shares.map((curve) =>
      tabulate(held - 1, (k) => sevenDigits(Math.log(curve[k] / curve[k + 1]) / logRatio)),
    );
    const entropies = close.map((counts, m) =>
      tabulate(held, (k) => sevenDigits(m === 0 ? -Math.log(shares[0][k]) : Math.log(close[m - 1][k] / counts[k]))),
    );
    const rounded = radii.map(sevenDigits);
    return {
      ...summaries(TAKENS_SUMMARIES, "takens05_*", takens),
      ...settlingFields("takens05mmin", "ri", takens),
      ...slopeFields("d2", rounded.subarray(1), slopes),
      ...slopeFields("d2g", kernel.radii, kernel.curves),
      ...entropyFields(entropies, Math.log10(rounded[1]) - Math.log10(rounded[0])),
    };
  },
});
