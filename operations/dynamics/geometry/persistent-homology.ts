import { z } from "zod";
import { defineOperation } from "../../../core/operation.js";
import type { Series } from "../../../core/series.js";
import { floatSpacing } from "../../../numerics/float-spacing.js";
import { findPeaks } from "../../../numerics/peaks.js";
import { paddedLength, taper, welchDensity } from "../../../numerics/spectral-density.js";
import { entropy, max, mean, sum } from "../../../numerics/summaries.js";
import { edgesBetween } from "../../../numerics/topology/distances.js";
import { ripsPersistence } from "../../../numerics/topology/rips-persistence.js";
import { definedIf } from "../../../numerics/undefined.js";
import { shifted, tabulate } from "../../../numerics/vectors.js";
import { type DelayRule, delayRule, fixedDimension } from "../../shared/embedding.js";
import { delayAxes } from "./delay-axes.js";

const CLOUD_POINTS = 1000;
const SCALE_POINTS = 300;
/** In quantised data, lengths that are equal in theory differ by rounding; so short an interval is such a tie. */
const TIE = 1e-12;

export const persistentHomology = defineOperation({
  name: "NL_PersistentHomology",
  description:
    "Loops in the cloud of delay vectors, thinned to 1,000, by persistent homology of the Vietoris–Rips filtration " +
    "(Perea and Harer 2015). A periodic orbit gives one long-lived loop, noise many short-lived ones. " +
    "Persistences are relative to the cloud's diameter.",
  keywords: ["embedding", "nonlinear", "topology"],
  reference: "direct",
  parameters: z.tuple([z.union([delayRule, z.literal("periodWelch")]).default("mi"), fixedDimension.min(2).default(3)]),
  outputs: {
    maxPersistenceH1: "persistence of the longest-lived loop",
    totalPersistenceH1: "total persistence of the loops",
    persistenceEntropyH1: "entropy, in nats, of the loops' shares of their total persistence",
    totalPersistenceH0: "total persistence of the components and, in spite of its name, of the loops too",
  },
  calls: [
    { label: "NL_PersistentHomology", fieldKeywords: { periodicity: /H1$/ } },
    { label: "NL_PersistentHomology_periodWelch_2", args: ["periodWelch", 2] },
  ],
  cost: { milliseconds: 40, growth: 2, lengthCap: CLOUD_POINTS },
  compute(series, delay, dimension) {
    const axes = delayAxes(series, delay === "periodWelch" ? spectralDelay(series) : delay, dimension);
    definedIf(axes[0].length >= 20, "too few vectors");
    const cloud = axes.map((axis) => thin(axis, CLOUD_POINTS));
    const sample = cloud.map((axis) => thin(axis, SCALE_POINTS));
    const scale = Math.sqrt(max(edgesBetween(sample, -1, Infinity).squaredLengths));
    definedIf(scale > 0, "the vectors are all equal");
    const { merges, loops } = ripsPersistence(cloud, scale * (1 + TIE));
    const lives = Float64Array.from(loops, ({ birth, death }) => (death - birth) / scale).filter((life) => life > TIE);
    const total = sum(lives);
    return {
      maxPersistenceH1: lives.length > 0 ? max(lives) : 0,
      totalPersistenceH1: total,
      persistenceEntropyH1: entropy(lives, total),
      totalPersistenceH0: sum(Float64Array.from(merges)) / scale + total,
    };
  },
});

function thin(values: Float64Array, count: number): Float64Array {
  if (values.length <= count) return values;
  return tabulate(count, (i) => values[Math.round((i * (values.length - 1)) / (count - 1))]);
}

/** The delay from the most prominent peak of the log spectrum, or the information rule if no peak stands out. */
function spectralDelay({ values, length }: Series): DelayRule {
  if (length < 16) return "mi";
  const window = taper("hamming", Math.floor(length / 4.5));
  const power = welchDensity(shifted(values, mean(values)), window).subarray(1);
  const floor = floatSpacing(max(power));
  const [peak] = findPeaks(power.map((level) => Math.log(level + floor))).toSorted(
    (a, b) => b.prominence - a.prominence || a.position - b.position,
  );
  if (peak === undefined || peak.prominence < 2) return "mi";
  return Math.max(1, Math.round((5 * paddedLength(window.length)) / (2 * Math.PI * (peak.position + 1))));
}
