/** Ordinary least-squares lines. They never throw: too few points or a NaN give NaN. For r², use `fitPolynomial`. */
import { mean } from "../summaries.js";

export interface Line {
  readonly slope: number;
  readonly intercept: number;
}

export function fitLine(x: Float64Array, y: Float64Array): Line {
  const xMean = mean(x);
  const yMean = mean(y);
  let xSquares = 0;
  let products = 0;
  for (let i = 0; i < x.length; i++) {
    const deviation = x[i] - xMean;
    xSquares += deviation * deviation;
    products += deviation * (y[i] - yMean);
  }
  const slope = products / xSquares;
  return { slope, intercept: yMean - slope * xMean };
}

/** y minus the line. */
export function lineResiduals(x: Float64Array, y: Float64Array, { slope, intercept }: Line): Float64Array {
  const residuals = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) residuals[i] = y[i] - (intercept + slope * x[i]);
  return residuals;
}

/** The line of the values on the times 1 … n, with its intercept at time 0. */
export function fitTrend(values: Float64Array): Line {
  const n = values.length;
  const centre = mean(values);
  const midTime = (n + 1) / 2;
  let products = 0;
  for (let i = 0; i < n; i++) products += (i + 1 - midTime) * (values[i] - centre);
  const slope = products / ((n * (n * n - 1)) / 12);
  return { slope, intercept: centre - slope * midTime };
}

/** The values minus their least-squares line in time; one value becomes 0. */
export function detrend(values: Float64Array): Float64Array {
  const residuals = new Float64Array(values.length);
  if (values.length < 2) return residuals;
  const { slope, intercept } = fitTrend(values);
  for (let i = 0; i < values.length; i++) residuals[i] = values[i] - (intercept + slope * (i + 1));
  return residuals;
}
