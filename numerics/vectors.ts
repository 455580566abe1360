/** Building one vector from another. Every function returns a new array and leaves its input alone. */

/** `length` values, the i-th (from 0) given by `valueAt`. */
export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(Math.max(0, length));
  for (let i = 0; i < values.length; i++) values[i] = valueAt(i);
  return values;
}

/** The whole numbers from `first` to `last`, both included. */
export function sequence(first: number, last: number): Float64Array {
  const values = new Float64Array(Math.max(0, last - first + 1));
  for (let i = 0; i < values.length; i++) values[i] = first + i;
  return values;
}

/** `count` evenly spaced points with exact ends. The rounding is fixed, because ties on quantised data hang on it. */
export function evenGrid(low: number, high: number, count: number): Float64Array {
  const grid = new Float64Array(Math.max(0, count));
  const last = count - 1;
  for (let j = 1; j < last; j++) {
    grid[j] = low === -high ? (2 * j - last) * (high / last) : low + (j * (high - low)) / last;
  }
  if (count > 0) {
    grid[0] = low;
    grid[last] = high;
  }
  return grid;
}

/** The increments v(t + lag) − v(t); empty when the lag reaches the length. */
export function difference(values: Float64Array, lag = 1): Float64Array {
  const steps = new Float64Array(Math.max(0, values.length - lag));
  for (let t = 0; t < steps.length; t++) steps[t] = values[t + lag] - values[t];
  return steps;
}

/** The running total, added left to right. */
export function cumulativeSum(values: Float64Array): Float64Array {
  const totals = new Float64Array(values.length);
  let total = 0;
  for (let t = 0; t < values.length; t++) {
    total += values[t];
    totals[t] = total;
  }
  return totals;
}

export function absolute(values: Float64Array): Float64Array {
  const magnitudes = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) magnitudes[t] = Math.abs(values[t]);
  return magnitudes;
}

export function squares(values: Float64Array): Float64Array {
  const squared = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) squared[t] = values[t] * values[t];
  return squared;
}

/** Each value minus `offset`. */
export function shifted(values: Float64Array, offset: number): Float64Array {
  const moved = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) moved[t] = values[t] - offset;
  return moved;
}

/** Every `step`-th value, starting with the first. */
export function everyNth(values: Float64Array, step: number): Float64Array {
  const kept = new Float64Array(Math.ceil(values.length / step));
  for (let i = 0; i < kept.length; i++) kept[i] = values[i * step];
  return kept;
}

export function withoutNaN(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t])) kept[count++] = values[t];
  return kept.subarray(0, count);
}

/** Rounds halves away from zero, unlike `Math.round`. */
export function round(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}
