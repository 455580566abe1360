/** The local maxima of a sequence, with how far each stands out. */

export interface Peak {
  /** From 0; the first of a run of equal values. */
  readonly position: number;
  readonly height: number;
  /** The height above the higher of the two valleys that part it from higher ground. */
  readonly prominence: number;
  /** In samples, half a prominence below the top. */
  readonly width: number;
}

function valleyBeside(values: Float64Array, position: number, step: number): number {
  let lowest = values[position];
  for (let i = position + step; i >= 0 && i < values.length && values[i] <= values[position]; i += step) {
    lowest = Math.min(lowest, values[i]);
  }
  return lowest;
}

function crossingBeside(values: Float64Array, position: number, step: number, level: number): number {
  let outer = position + step;
  while (values[outer] > level) outer += step;
  return outer - (step * (level - values[outer])) / (values[outer - step] - values[outer]);
}

function measurePeak(values: Float64Array, position: number): Peak {
  const height = values[position];
  const prominence = height - Math.max(valleyBeside(values, position, -1), valleyBeside(values, position, 1));
  const level = height - prominence / 2;
  const width = crossingBeside(values, position, 1, level) - crossingBeside(values, position, -1, level);
  return { position, height, prominence, width };
}

/** The peaks from the highest down, leaving out any that is within `leastDistance` of one already listed. */
export function findPeaks(values: Float64Array, leastDistance = 0): Peak[] {
  const positions: number[] = [];
  for (let start = 1; start < values.length - 1; start++) {
    if (!(values[start] > values[start - 1])) continue;
    let after = start + 1;
    while (values[after] === values[start]) after++;
    if (values[after] < values[start]) positions.push(start);
  }
  const shadowed = new Uint8Array(values.length);
  const peaks: Peak[] = [];
  for (const position of positions.sort((a, b) => values[b] - values[a])) {
    if (shadowed[position]) continue;
    shadowed.fill(1, Math.max(0, position - leastDistance), position + leastDistance + 1);
    peaks.push(measurePeak(values, position));
  }
  return peaks;
}
