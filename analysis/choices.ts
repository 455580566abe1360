/** The analyses' choices and defaults. This file imports nothing, so that `--help` can show them at no cost. */

export const NORMALIZATION_METHODS = ["mixed", "robust-sigmoid", "sigmoid", "zscore", "minmax"] as const;
export type NormalizationMethod = (typeof NORMALIZATION_METHODS)[number];

export const DEFAULTS = {
  method: "mixed",
  minGoodSeries: 0.7,
  minGoodFeatures: 1,
  minVariation: 1e-12,
  seed: 1,
  folds: 10,
  repeats: 3,
  boxConstraint: 1,
  permutations: 0,
  duplicateThreshold: 0.95,
  topFeatures: 20,
  neighbours: 10,
  classifiedSeries: 5000,
  reportedSeries: 1000,
} as const;
