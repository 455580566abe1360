/** Where a sequence crosses a level or turns. All comparisons are strict, and false for a NaN. */

/** The indices i (from 0) with v(i) and v(i + 1) on opposite sides of the level; touching it is no crossing. */
export function signChanges(values: Float64Array, level = 0): number[] {
  const indices: number[] = [];
  for (let i = 0; i + 1 < values.length; i++) if ((values[i] - level) * (values[i + 1] - level) < 0) indices.push(i);
  return indices;
}

/** The indices (from 0) of the values above both neighbours, and of those below both. */
export function turningPoints(values: Float64Array): { peaks: number[]; troughs: number[] } {
  const peaks: number[] = [];
  const troughs: number[] = [];
  for (let i = 1; i + 1 < values.length; i++) {
    if (values[i] > values[i - 1] && values[i] > values[i + 1]) peaks.push(i);
    else if (values[i] < values[i - 1] && values[i] < values[i + 1]) troughs.push(i);
  }
  return { peaks, troughs };
}
