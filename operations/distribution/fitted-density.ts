import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { LAW_FAMILIES, type LawFamily } from "../../numerics/fit/laws.js";
import { compareWithLaw } from "../shared/law-comparison.js";
import { LAW_NAMES, lawFamily } from "../shared/value-distribution.js";

/** The families that need values of at least 0, each with the fields that hctsa marks as depending on the level. */
const POSITIVE_FAMILIES: Partial<Record<LawFamily, readonly string[]>> = {
  exp: ["adiff", "peaksepy", "peaksepx", "olapint"],
  gamma: ["adiff"],
  logn: ["adiff"],
  wbl: ["adiff"],
  rayleigh: ["adiff", "peaksepy", "peaksepx", "olapint", "relent"],
};

export const fittedDensity = defineOperation({
  name: "DN_CompareKSFit",
  description:
    "How far the kernel density of the values lies from the density of the best-fitting member of a standard family, " +
    "compared at 1,000 points that span both. Unlike hctsa, it solves the fits to full precision and is undefined " +
    "for a constant series.",
  reference: "standin",
  parameters: z.tuple([lawFamily]),
  outputs: (family) => ({
    adiff: `area between the kernel density and the fitted ${LAW_NAMES[family]} density`,
    peaksepy: `height of the fitted ${LAW_NAMES[family]} density's peak minus that of the kernel density`,
    peaksepx: `position of the fitted ${LAW_NAMES[family]} density's peak minus that of the kernel density`,
    olapint: `integral of the product of the kernel and fitted ${LAW_NAMES[family]} densities, times the std`,
    relent: `Kullback–Leibler divergence of the kernel density from the fitted ${LAW_NAMES[family]} density`,
  }),
  calls: LAW_FAMILIES.map((family) => ({
    label: `DN_CompareKSFit_${family}`,
    input: "x",
    args: [family],
    names: { peaksepy: `DN_CompareKSFit_${family}_psy`, peaksepx: `DN_CompareKSFit_${family}_psx` },
    keywords: ["distribution", "ksdensity", "raw", ...(family in POSITIVE_FAMILIES ? ["posOnly"] : [])],
    fieldKeywords: { locationDependent: POSITIVE_FAMILIES[family] ?? [], spreadDependent: ["peaksepy", "peaksepx"] },
  })),
  cost: { milliseconds: 0.6, growth: 0.4 },
  compute: compareWithLaw,
});
