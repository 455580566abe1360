import { mean } from "../summaries.js";

/** The exact two-sided p-value of the Wald–Wolfowitz test of runs above and below the mean. NaN if any value is. */
export function runsTest(values: Float64Array): number {
  const centre = mean(values);
  if (Number.isNaN(centre)) return NaN;
  let above = 0;
  let kept = 0;
  let runs = 0;
  let side = -1;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === centre) continue;
    const next = +(values[i] > centre);
    above += next;
    kept++;
    runs += +(next !== side);
    side = next;
  }
  return above === 0 || above === kept ? 1 : runsPValue(runs, above, kept - above);
}

/**
 * With t(k) = C(above − 1, k − 1)·C(below − 1, k − 1), 2k runs have the weight 2t and 2k + 1 runs t·(n − 2k)/k.
 * The weights are built by ratios outwards from the likeliest k, so no factorial is needed.
 */
function runsPValue(runs: number, above: number, below: number): number {
  const n = above + below;
  const likeliest = Math.max(1, Math.round((above * below) / n));
  let atMost = 0;
  let atLeast = 0;
  let total = 0;
  for (let direction = -1; direction <= 1; direction += 2) {
    // Starting high keeps the weights of p-values near the smallest double clear of underflow.
    let weight = 1e100;
    for (let k = likeliest; k >= 1 && weight > 1e-230; k += direction) {
      if (k !== likeliest || direction === 1) {
        const even = 2 * weight;
        const odd = (weight * (n - 2 * k)) / k;
        total += even + odd;
        atMost += (2 * k <= runs ? even : 0) + (2 * k + 1 <= runs ? odd : 0);
        atLeast += (2 * k >= runs ? even : 0) + (2 * k + 1 >= runs ? odd : 0);
      }
      weight *=
        direction === 1
          ? ((above - k) * (below - k)) / (k * k)
          : ((k - 1) * (k - 1)) / ((above - k + 1) * (below - k + 1));
    }
  }
  return Math.min(1, (2 * Math.min(atMost, atLeast)) / total);
}
