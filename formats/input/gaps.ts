import { InputError } from "../../core/errors.js";
import { MAX_SERIES_LENGTH } from "../../core/time-series.js";
import { type Reading, TOO_LONG } from "./reading.js";

export interface RawSeries {
  /** What messages call it, such as `data.csv, column "x"`. */
  readonly origin: string;
  /** NaN where a sample is missing. It may be changed in place. */
  readonly values: Float64Array;
  /** Where a sample is, such as `line 7`. */
  placeOf(index: number): string;
  /** Whether a missing sample only pads a table, if it stands at an end. */
  isPadding?(index: number): boolean;
}

/** The finite samples of a series: ragged ends are cut, and gaps refused, dropped or filled as the options say. */
export function settleGaps(raw: RawSeries, { options, note }: Reading): Float64Array {
  const { origin, values, placeOf, isPadding } = raw;
  let start = 0;
  let end = values.length;
  const isEnd = (i: number): boolean => Number.isNaN(values[i]) && Boolean(options.missing || isPadding?.(i));
  while (end > start && isEnd(end - 1)) end--;
  while (start < end && isEnd(start)) start++;
  if (start === end) throw new InputError(`${origin} is empty. Remove it, or leave it out with --skip-invalid.`);
  if (end - start > MAX_SERIES_LENGTH) throw new InputError(`${origin} ${TOO_LONG}`);
  let hasGaps = false;
  for (let i = start; i < end; i++) {
    if (Number.isFinite(values[i])) continue;
    if (!Number.isNaN(values[i]))
      throw new InputError(`${origin}, ${placeOf(i)}: Inf is not a finite number. Correct it.`);
    if (!options.missing) {
      throw new InputError(
        `${origin}, ${placeOf(i)}: a sample is missing (blank or NaN). Give --missing drop or --missing interpolate.`,
      );
    }
    hasGaps = true;
  }
  if (start > 0) note("missing samples at the start of a series were left out", origin);
  if (end < values.length) note("missing samples at the end of a series were left out", origin);
  const kept = end - start === values.length ? values : values.slice(start, end);
  if (!hasGaps) return kept;
  note(`gaps were ${options.missing === "drop" ? "dropped" : "interpolated"}`, origin);
  return options.missing === "drop" ? kept.filter(Number.isFinite) : interpolate(kept);
}

/** Fills each gap with a straight line between its neighbours. Both ends must be numbers. */
function interpolate(values: Float64Array): Float64Array {
  let known = 0;
  for (let next = 1; next < values.length; next++) {
    if (Number.isNaN(values[next])) continue;
    // Halving keeps the rise finite between huge values of opposite sign, and is exact.
    const halfStep = (values[next] / 2 - values[known] / 2) / (next - known);
    for (let i = known + 1; i < next; i++) values[i] = 2 * (values[known] / 2 + halfStep * (i - known));
    known = next;
  }
  return values;
}
