/** The number of links of each sample in its visibility graphs. The graphs themselves are never held. */

/** Each sample is linked to the nearest strictly higher one on either side. */
export function horizontalDegrees(heights: Float64Array): Float64Array {
  const n = heights.length;
  const degrees = new Float64Array(n);
  const waiting = new Int32Array(n);
  for (const direction of [1, -1]) {
    for (let t = direction > 0 ? 0 : n - 1, count = 0; t >= 0 && t < n; t += direction) {
      while (count > 0 && heights[waiting[count - 1]] < heights[t]) {
        degrees[waiting[--count]]++;
        degrees[t]++;
      }
      waiting[count++] = t;
    }
  }
  return degrees;
}

/** How many samples are scanned between checks on whether anything further can still be seen. */
const STRIDE = 16;

/** Two samples are linked if all between them lie strictly below their line of sight, by the slopes from the earlier. */
export function naturalDegrees(heights: Float64Array): Float64Array {
  const n = heights.length;
  const degrees = new Float64Array(n);
  const highestAhead = heights.slice();
  for (let t = n - 2; t >= 0; t--) highestAhead[t] = Math.max(heights[t], highestAhead[t + 1]);
  for (let i = 0; i < n; i++) {
    const height = heights[i];
    let steepest = -Infinity;
    for (let j = i + 1; j < n && steepest < Math.max(0, highestAhead[j] - height) / (j - i); ) {
      for (const end = Math.min(n, j + STRIDE); j < end; j++) {
        const slope = (heights[j] - height) / (j - i);
        if (slope <= steepest) continue;
        steepest = slope;
        degrees[i]++;
        degrees[j]++;
      }
    }
  }
  return degrees;
}
