import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";
import { type Density, densityEntropy } from "../../numerics/kernel-density.js";
import { max, mean, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { fieldsFor, inLabel } from "../shared/declare.js";
import { listOf } from "../shared/parameters.js";
import { defaultDensity } from "../shared/value-distribution.js";

const LEVELS = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5];
const RADII = [0.1, 0.5, 1, 2];

/** Each optional measure gives a field for every number in its list. */
const MEASURES = {
  numcross: {
    tag: "ncross",
    meaning: (level: number): string => `number of times the density crosses the level ${level}`,
    value: ({ density }: Density, level: number): number => signChanges(density, level).length,
  },
  area: {
    tag: "area",
    meaning: (level: number): string => `area under the parts of the density that are lower than ${level}`,
    value: ({ density, spacing }: Density, level: number): number =>
      spacing * sum(density.filter((height) => height < level)),
  },
  arclength: {
    tag: "arcl",
    meaning: (radius: number): string =>
      `total variation of the density within ${radius} of the mean, times the grid spacing`,
    value: (smooth: Density, radius: number, centre: number): number =>
      variation(smooth, centre - radius, centre + radius),
  },
};
type Measure = keyof typeof MEASURES;
type Options = (Measure | number[] | undefined)[];
type Request = { readonly field: string; readonly measure: Measure; readonly size: number };

const measure = z.enum(["numcross", "area", "arclength"]).optional();
const sizes = listOf(z.number().min(0.01).max(1e6).multipleOf(0.01)).optional();

function requestsOf(options: Options): Request[] {
  return options.flatMap((measure, i) => {
    const list = options[i + 1];
    if (typeof measure !== "string" || !Array.isArray(list)) return [];
    return list.map((size) => ({ field: `${measure}_${size.toFixed(2).replace(".", "")}`, measure, size }));
  });
}

/** Δ·Σ|f(j + 1) − f(j)| over the grid points strictly between the limits. */
function variation({ grid, density, spacing }: Density, low: number, high: number): number {
  let total = 0;
  for (let j = 1; j < grid.length; j++) {
    if (grid[j - 1] > low && grid[j] < high) total += Math.abs(density[j] - density[j - 1]);
  }
  return spacing * total;
}

function countSharpPeaks(density: Float64Array): number {
  let peaks = 0;
  for (let j = 1; j < density.length - 1; j++) {
    const rise = density[j] - density[j - 1];
    const fall = density[j] - density[j + 1];
    if (rise > 0 && fall > 0 && rise + fall > 0.0002) peaks++;
  }
  return peaks;
}

const RAW_OPTIONS: (Measure | number[])[] = ["numcross", LEVELS, "area", LEVELS, "arclength", RADII];

export const densityShape = defineOperation({
  name: "DN_FitKernelSmooth",
  description:
    "The shape of the kernel density of the values on 100 points: its peaks, height, entropy and symmetry about " +
    "the mean. The options 'numcross', 'area' and 'arclength' each take a list, and add a field for each number.",
  keywords: ["distribution", "ksdensity"],
  reference: "standin",
  parameters: z
    .tuple([measure, sizes, measure, sizes, measure, sizes])
    .refine((options) => options.filter(Boolean).length % 2 === 0, "each option needs a list of numbers after it"),
  outputs: (...options) => ({
    npeaks: "number of peaks of the density whose second difference is below −0.0002",
    entropy: "differential entropy of the density, in nats",
    max: "greatest height of the density",
    asym: "mass of the density above the mean over its mass below",
    plsym: "total variation of the density below the mean over that above",
    ...fieldsFor(requestsOf(options), ({ field, measure, size }) => [field, MEASURES[measure].meaning(size)]),
  }),
  calls: [
    {
      label: "DN_FitKernelSmoothraw",
      input: "x",
      args: RAW_OPTIONS,
      names: {
        npeaks: "DN_FitKernelSmoothraw_numpeaks",
        ...fieldsFor(requestsOf(RAW_OPTIONS), ({ field, measure, size }) => [
          field,
          `DN_FitKernelSmooth_${MEASURES[measure].tag}_${inLabel(size)}`,
        ]),
      },
      keywords: ["distribution", "ksdensity", "raw"],
      fieldKeywords: { spreadDependent: /^(?!asym|plsym)/, entropy: ["entropy"], symmetry: ["asym", "plsym"] },
    },
    { label: "DN_FitKernelSmoothzscore", fields: ["entropy", "max"], fieldKeywords: { entropy: ["entropy"] } },
  ],
  compute(series, ...options) {
    const smooth = defaultDensity(series);
    const { grid, density, spacing } = smooth;
    definedIf(!Number.isNaN(spacing), "the values have no finite range");
    const centre = mean(series.values);
    return {
      npeaks: countSharpPeaks(density),
      entropy: densityEntropy(smooth),
      max: max(density),
      asym: sum(density.filter((_, j) => grid[j] > centre)) / sum(density.filter((_, j) => grid[j] < centre)),
      plsym: variation(smooth, -Infinity, centre) / variation(smooth, centre, Infinity),
      ...fieldsFor(requestsOf(options), ({ field, measure, size }) => [
        field,
        MEASURES[measure].value(smooth, size, centre),
      ]),
    };
  },
});
