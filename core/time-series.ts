export const MAX_SERIES_LENGTH = 500_000;

/** A series on its way into a database: a unique name, keywords and finite numbers. */
export interface TimeSeriesInput {
  readonly name: string;
  readonly keywords: readonly string[];
  readonly values: Float64Array;
  /** Where it came from, such as `list.txt line 3`, for messages. */
  readonly origin?: string;
}

/** Why these values are not a time series, as the end of a sentence about them; undefined when they are one. */
export function seriesProblem(values: ArrayLike<unknown>): string | undefined {
  if (values.length === 0) return "is empty";
  if (values.length > MAX_SERIES_LENGTH) {
    return `has ${values.length} samples, over the limit of ${MAX_SERIES_LENGTH}; split or downsample it`;
  }
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isFinite(value)) continue;
    const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
    return `has ${shown} at sample ${i + 1}; every sample must be a finite number`;
  }
  return undefined;
}
