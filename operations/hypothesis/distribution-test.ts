import { z } from "zod";
import type { CallDeclaration } from "../../core/operation.js";
import { defineOperation } from "../../core/operation.js";
import { intermediate, type Series } from "../../core/series.js";
import { LAW_FAMILIES, type Law, type LawFamily } from "../../numerics/fit/laws.js";
import { chiSquareFitTest } from "../../numerics/hypothesis/chi-square-fit.js";
import { ksDistanceOfSorted, ksPValue } from "../../numerics/hypothesis/kolmogorov-smirnov.js";
import { type LillieforsFamily, lillieforsPValue } from "../../numerics/hypothesis/lilliefors.js";
import { countAtMost } from "../../numerics/order.js";
import { round } from "../../numerics/vectors.js";
import { sortedValues } from "../shared/sorted.js";
import { binCount, fittedLaw, inUnitInterval, LAW_NAMES, lawFamily } from "../shared/value-distribution.js";

const LILLIEFORS_FAMILIES = ["norm", "ev", "exp"] as const;
const POSITIVE_FAMILIES: readonly LawFamily[] = ["rayleigh", "exp", "gamma", "logn", "wbl"];
const LABEL_TAGS: Partial<Record<LawFamily, string>> = { gamma: "gam", rayleigh: "rayl" };
/** The calls on positive families that hctsa does not mark as depending on the level. */
const UNMARKED = ["chi2exp50", "chi2exp100", "chi2rayl100"];

const test = z.enum(["chi2gof", "ks", "lillie"]);

/** The values rounded to six decimals, in order, and extended to the extremes where rounding moved those inwards. */
const knotsOf = intermediate((series) => {
  const ascending = sortedValues(series);
  const n = ascending.length;
  const knots = new Float64Array(n + 2);
  for (let i = 0; i < n; i++)
    knots[i + 1] = Math.abs(ascending[i]) < 1e300 ? round(1e6 * ascending[i]) / 1e6 : ascending[i];
  knots[0] = Math.min(knots[1], ascending[0]);
  knots[n + 1] = Math.max(knots[n], ascending[n - 1]);
  return knots;
});

/** hctsa hands its test a table of the distribution function, which is read by linear interpolation. */
function tabulatedCdf(series: Series, { cdf }: Law): (value: number) => number {
  const knots = knotsOf(series);
  return (value) => {
    const below = countAtMost(knots, value) - 1;
    const level = cdf(knots[below]);
    if (knots[below] === value) return level;
    return level + ((cdf(knots[below + 1]) - level) * (value - knots[below])) / (knots[below + 1] - knots[below]);
  };
}

function declare(tag: string, args: [string, LawFamily, ...number[]], testKeywords: string[] = []): CallDeclaration {
  const support = UNMARKED.includes(tag) ? ["posOnly"] : ["locationDependent", "posOnly"];
  return {
    label: `HT_DistributionTest_${tag}`,
    input: "x",
    args,
    keywords: [
      "hypothesisTest",
      "distribution",
      ...testKeywords,
      "raw",
      ...(POSITIVE_FAMILIES.includes(args[1]) ? support : []),
    ],
    reference: args[0] === "lillie" ? "own" : "standin",
  };
}

export const distributionTest = defineOperation({
  name: "HT_DistributionTest",
  description:
    "A test that the values come from the best-fitting member of a standard family: χ², Kolmogorov–Smirnov (with no " +
    "allowance for the fitting) or Lilliefors. Unlike hctsa, it solves the fits to full precision, has its own " +
    "simulated Lilliefors table, and is undefined for a constant series.",
  parameters: z
    .tuple([test, lawFamily, binCount.optional()])
    .refine(
      ([kind, , bins]) => (kind === "chi2gof") === (bins !== undefined),
      "give a number of bins for 'chi2gof' only",
    )
    .refine(
      ([kind, family]) => kind !== "lillie" || LILLIEFORS_FAMILIES.some((known) => known === family),
      "'lillie' accepts the families 'norm', 'ev' and 'exp'",
    ),
  outputs(kind, family, bins) {
    const names = { chi2gof: `χ² test on ${bins} bins`, ks: "Kolmogorov–Smirnov test", lillie: "Lilliefors test" };
    return `p-value of the ${names[kind]} of the fitted ${LAW_NAMES[family]} distribution`;
  },
  calls: [
    ...LAW_FAMILIES.flatMap((family) => [
      ...[5, 10, 25, 50, 100].map((bins) =>
        declare(`chi2${LABEL_TAGS[family] ?? family}${bins}`, ["chi2gof", family, bins]),
      ),
      declare(`ks_${LABEL_TAGS[family] ?? family}`, ["ks", family], ["KS"]),
    ]),
    ...LILLIEFORS_FAMILIES.map((family) => declare(`lillie_${family}`, ["lillie", family], ["lillie"])),
  ],
  compute(original, kind, family, bins) {
    // This padding sends the maximum to exactly 1, which the beta fit treats as a censored value.
    const series = family === "beta" ? inUnitInterval(original, 0.01) : original;
    const law = fittedLaw(series, family);
    const ascending = sortedValues(series);
    if (bins !== undefined) return chiSquareFitTest(ascending, law.cdf, law.parameters.length, bins);
    if (kind === "ks") return ksPValue(ksDistanceOfSorted(ascending, tabulatedCdf(series, law)), series.length);
    return lillieforsPValue(ksDistanceOfSorted(ascending, law.cdf), series.length, family as LillieforsFamily);
  },
});
