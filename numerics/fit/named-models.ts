/** Common curve models, and fits of them that find their own starting points. Sums of sines are in sinusoids.ts. */
import { argMax, sum } from "../summaries.js";
import { definedIf } from "../undefined.js";
import { type CurveModel, fitCurve } from "./curve-fit.js";
import { type Fit, requireFittable } from "./goodness.js";
import { fitLine } from "./line.js";

/** a·e^(b·x) for two coefficients; a·e^(b·x) + c for three. */
export const exponential: CurveModel = (x, coefficients, values, jacobian) => {
  const n = x.length;
  const height = coefficients[0];
  const rate = coefficients[1];
  const offset = coefficients.length > 2 ? coefficients[2] : 0;
  for (let i = 0; i < n; i++) {
    const growth = Math.exp(rate * x[i]);
    values[i] = height * growth + offset;
    jacobian[i] = growth;
    jacobian[n + i] = height * x[i] * growth;
  }
  if (coefficients.length > 2) jacobian.fill(1, 2 * n);
};

/** A sum of terms a·exp(−((x − b)/c)²), with three coefficients for each. */
export const gaussians: CurveModel = (x, coefficients, values, jacobian) => {
  const n = x.length;
  values.fill(0);
  for (let first = 0; first < coefficients.length; first += 3) {
    const height = coefficients[first];
    const centre = coefficients[first + 1];
    const perWidth = 1 / coefficients[first + 2];
    for (let i = 0; i < n; i++) {
      const distance = (x[i] - centre) * perWidth;
      const shape = Math.exp(-distance * distance);
      const byCentre = 2 * height * shape * distance * perWidth;
      values[i] += height * shape;
      jacobian[first * n + i] = shape;
      jacobian[(first + 1) * n + i] = byCentre;
      jacobian[(first + 2) * n + i] = byCentre * distance;
    }
  }
};

/** a·e^(b·x), from the straight line of log y on x over the positive y. */
export function fitExp1(x: Float64Array, y: Float64Array): Fit {
  const positive = y.filter((value) => value > 0);
  const { slope, intercept } = fitLine(
    x.filter((_, i) => y[i] > 0),
    positive.map(Math.log),
  );
  return fitCurve(exponential, x, y, [Math.exp(intercept), slope]);
}

/** a·x^b, which is an exponential in log x. */
export function fitPower1(x: Float64Array, y: Float64Array): Fit {
  definedIf(
    x.every((value) => value > 0),
    "a power law needs positive x",
  );
  return fitExp1(x.map(Math.log), y);
}

/** One Gaussian, from the highest point and the spread of x weighted by y. */
export function fitGauss1(x: Float64Array, y: Float64Array): Fit {
  requireFittable(x, y, 3);
  const total = sum(y);
  let centre = 0;
  for (let i = 0; i < x.length; i++) centre += (y[i] * x[i]) / total;
  let spread = 0;
  for (let i = 0; i < x.length; i++) spread += (y[i] * (x[i] - centre) * (x[i] - centre)) / total;
  const peak = argMax(y);
  return fitCurve(gaussians, x, y, [y[peak], x[peak], Math.sqrt(2 * spread)]);
}

/** Two Gaussians: the finished fit of one, plus a term half as wide at its largest residual. */
export function fitGauss2(x: Float64Array, y: Float64Array, single: Fit = fitGauss1(x, y)): Fit {
  const { coefficients, residuals } = single;
  const peak = argMax(residuals);
  return fitCurve(gaussians, x, y, [...coefficients, residuals[peak], x[peak], coefficients[2] / 2]);
}

export const NAMED_FITS = { exp1: fitExp1, power1: fitPower1, gauss1: fitGauss1, gauss2: fitGauss2 } as const;
