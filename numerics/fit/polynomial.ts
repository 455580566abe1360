import { definedIf } from "../undefined.js";
import { sequence } from "../vectors.js";
import { describeFit, type Fit, requireFittable } from "./goodness.js";

/** The least-squares polynomial, highest power first: degree 1 gives [a, b] of a·x + b. */
export function fitPolynomial(x: Float64Array, y: Float64Array, degree: number): Fit {
  requireFittable(x, y, degree + 1);
  const residuals = y.slice();
  const coefficients = removePolynomial(x, residuals, degree);
  return describeFit(y, coefficients.reverse(), residuals);
}

/** The values minus their least-squares polynomial in time; zeros if they are no more than its coefficients. */
export function detrendPolynomial(values: Float64Array, degree: number): Float64Array {
  if (values.length <= degree + 1) return new Float64Array(values.length);
  const residuals = values.slice();
  removePolynomial(sequence(1, values.length), residuals, degree);
  return residuals;
}

/**
 * Projects out, one by one, the polynomials that are orthogonal on x (Forsythe 1957), which stays accurate where
 * normal equations would not. Returns the coefficients of what it took away, lowest power first.
 */
function removePolynomial(x: Float64Array, residuals: Float64Array, degree: number): Float64Array {
  const coefficients = new Float64Array(degree + 1);
  let basis = new Float64Array(x.length).fill(1);
  let earlierBasis = new Float64Array(x.length);
  let powers = new Float64Array(degree + 1);
  let earlierPowers = new Float64Array(degree + 1);
  let earlierNorm = 1;
  powers[0] = 1;
  for (let order = 0; order <= degree; order++) {
    let norm = 0;
    let projection = 0;
    let moment = 0;
    for (let i = 0; i < x.length; i++) {
      norm += basis[i] * basis[i];
      projection += basis[i] * residuals[i];
      moment += basis[i] * basis[i] * x[i];
    }
    definedIf(norm > 0, "too few distinct points for the polynomial");
    const weight = projection / norm;
    const centre = moment / norm;
    const ratio = norm / earlierNorm;
    for (let i = 0; i < x.length; i++) {
      residuals[i] -= weight * basis[i];
      earlierBasis[i] = (x[i] - centre) * basis[i] - ratio * earlierBasis[i];
    }
    for (let k = 0; k <= degree; k++) {
      coefficients[k] += weight * powers[k];
      earlierPowers[k] = (k > 0 ? powers[k - 1] : 0) - centre * powers[k] - ratio * earlierPowers[k];
    }
    [basis, earlierBasis] = [earlierBasis, basis];
    [powers, earlierPowers] = [earlierPowers, powers];
    earlierNorm = norm;
  }
  return coefficients;
}
