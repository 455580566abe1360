/** What a computed cell holds. Its Output is 0 unless the code is `good`. */
export const Quality = {
  good: 0,
  error: 1,
  nan: 2,
  positiveInfinity: 3,
  negativeInfinity: 4,
  complex: 5,
  empty: 6,
  noSuchField: 7,
} as const;

export type QualityCode = (typeof Quality)[keyof typeof Quality];

/** A word for each code, in order, for people to read. */
export const QUALITY_NAMES = ["good", "error", "NaN", "+Inf", "-Inf", "complex", "empty", "no such field"] as const;

export function qualityOf(value: number): QualityCode {
  if (Number.isFinite(value)) return Quality.good;
  if (Number.isNaN(value)) return Quality.nan;
  return value > 0 ? Quality.positiveInfinity : Quality.negativeInfinity;
}

/** The number that a cell stands for: its Output, ±Infinity for codes 3 and 4, and NaN for the other codes. */
export function cellValue(output: number, quality: number): number {
  if (quality === Quality.good) return output;
  if (quality === Quality.positiveInfinity) return Infinity;
  return quality === Quality.negativeInfinity ? -Infinity : NaN;
}
