import { stirlingError } from "./gamma.js";

/** log B(a, b), by Stirling's form, in which large arguments do not cancel. */
export function logBeta(a: number, b: number): number {
  const errors = stirlingError(a) + stirlingError(b) - stirlingError(a + b);
  return 0.5 * Math.log(2 * Math.PI * (1 / a + 1 / b)) - a * Math.log1p(b / a) - b * Math.log1p(a / b) + errors;
}

/** The regularised incomplete beta function Iₓ(a, b). Pass 1 − x as `complement` where it is known more exactly. */
export function incompleteBeta(x: number, a: number, b: number, complement = 1 - x): number {
  if (!(a > 0 && b > 0) || Number.isNaN(x)) return NaN;
  if (x <= 0) return 0;
  if (complement <= 0) return 1;
  const logX = x > 0.5 ? Math.log1p(-complement) : Math.log(x);
  const logComplement = x > 0.5 ? Math.log(complement) : Math.log1p(-x);
  const kernel = Math.exp(a * logX + b * logComplement - logBeta(a, b));
  if (x < (a + 1) / (a + b + 2)) return (kernel * continuedFraction(x, a, b)) / a;
  return 1 - (kernel * continuedFraction(complement, b, a)) / b;
}

/** 1/(1 + d₁/(1 + d₂/(1 + …))) of Abramowitz and Stegun 26.5.8, by Lentz's method. */
function continuedFraction(x: number, a: number, b: number): number {
  let forward = Infinity;
  let backward = 1;
  let value = 1;
  for (let k = 1, settled = 0; settled < 2 && k < 100000; k++) {
    const m = k >> 1;
    const numerator = (x * (k % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + k - 1) * (a + k));
    backward = 1 / (1 + numerator * backward || 1e-300);
    forward = 1 + numerator / forward || 1e-300;
    const change = forward * backward;
    value *= change;
    settled = Math.abs(change - 1) > 4e-16 ? 0 : settled + 1;
  }
  return value;
}
