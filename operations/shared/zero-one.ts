/** The 0–1 test for chaos (Gottwald and Melbourne 2009). */
import { intermediate } from "../../core/series.js";
import { pearson } from "../../numerics/correlation.js";
import { laggedProducts } from "../../numerics/fft.js";
import { fitTrend } from "../../numerics/fit/line.js";
import { median } from "../../numerics/order.js";
import { mean, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { evenGrid, sequence, tabulate } from "../../numerics/vectors.js";

/**
 * For each length l from 1, the sum over t ≥ 1 of |z(t + l) − z(t)|², for the walk z that `values`, followed by zeros,
 * drive. Summed over every t, it would hang on the lagged products alone; the steps from t ≤ 0 are then taken off.
 */
function squaredDisplacements(
  values: Float64Array,
  products: Float64Array,
  cosines: Float64Array,
  sines: Float64Array,
): Float64Array {
  const totals = new Float64Array(sines.length);
  let [growth, total, real, imaginary] = [-products[0], 0, 0, 0];
  for (let lag = 0; lag < totals.length; lag++) {
    growth += 2 * products[lag] * cosines[lag];
    real += values[lag] * cosines[lag];
    imaginary += values[lag] * sines[lag];
    total += growth - (real * real + imaginary * imaginary);
    totals[lag] = total;
  }
  return totals;
}

/** Uses the first `longest` samples. K is near 0 for regular dynamics, and near 1 for chaos or noise. */
export const zeroOneTest = intermediate((series, frequencies: number, longest: number) => {
  const values = series.values.subarray(0, Math.min(series.length, longest));
  definedIf(values.length >= 200, "the 0–1 test needs 200 samples");
  const horizon = Math.floor(values.length / 10);
  const tail = values.subarray(-horizon);
  const [products, tailProducts] = [values, tail].map((part) => laggedProducts(part, horizon - 1));
  const meanSquared = mean(values) ** 2;
  const lengths = sequence(1, horizon);
  const curves = Array.from(evenGrid(Math.PI / 5, (4 * Math.PI) / 5, frequencies), (angle) => {
    const cosines = tabulate(horizon + 1, (lag) => Math.cos(lag * angle));
    const sines = tabulate(horizon, (lag) => Math.sin(lag * angle));
    const whole = squaredDisplacements(values, products, cosines, sines);
    const late = squaredDisplacements(tail, tailProducts, cosines, sines);
    return whole.map(
      (total, i) =>
        (total - late[i]) / (values.length - horizon) - (meanSquared * (1 - cosines[i + 1])) / (1 - cosines[1]),
    );
  });
  const correlations = Float64Array.from(curves, (curve) => pearson(lengths, curve));
  const slopes = Float64Array.from(curves, (curve) => fitTrend(curve).slope);
  return { K: median(correlations), Kstd: std(correlations), D: median(slopes), Dstd: std(slopes) };
});
