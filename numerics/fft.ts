/** Discrete Fourier transforms of any length n ≥ 1: X(k) = Σ v(t)·e^(−2πikt/n). Inverses carry the 1/n. */
import { fastLength, fourierKernel, type Workspace, workspace } from "./fourier-plans.js";

export { fastLength };

export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The smallest power of two that is at least `least`. */
export function nextPowerOfTwo(least: number): number {
  let power = 1;
  while (power < least) power *= 2;
  return power;
}

function otherBuffer(space: Workspace, buffer: number): number {
  return buffer === space.first ? space.second : space.first;
}

/** Puts real and imaginary parts in the first buffer as complex numbers. */
function loadComplex({ doubles, first, second }: Workspace, re: Float64Array, im: Float64Array): void {
  doubles.set(re, second / 8);
  doubles.set(im, second / 8 + re.length);
  fourierKernel.functions.interleave(second, second + 8 * re.length, re.length, first);
}

function transformInPlace(re: Float64Array, im: Float64Array, divisor: number): void {
  const n = re.length;
  const { transform, separate } = fourierKernel.functions;
  const space = workspace(n, false);
  loadComplex(space, re, im);
  const bins = transform(space.plan, space.first, space.second);
  const parts = otherBuffer(space, bins) / 8;
  separate(bins, n, divisor, 8 * parts);
  re.set(space.doubles.subarray(parts, parts + n));
  im.set(space.doubles.subarray(parts + n, parts + 2 * n));
}

/** The transform of a complex sequence, in place. */
export function fft(re: Float64Array, im: Float64Array): void {
  transformInPlace(re, im, 1);
}

/** The inverse of `fft`, in place. */
export function inverseFft(re: Float64Array, im: Float64Array): void {
  transformInPlace(im, re, re.length);
}

/** An even number of real values is transformed as half as many complex ones. */
function realWorkspace(n: number): Workspace {
  return n % 2 === 0 ? workspace(n / 2, true) : workspace(n, false);
}

/** Returns the buffer that holds the bins. */
function transformReal(space: Workspace, values: Float64Array, n: number): number {
  if (values.length > n) throw new RangeError(`${values.length} values do not fit a transform of ${n} points.`);
  const { transform, untangle, interleave } = fourierKernel.functions;
  const { doubles, plan, first, second } = space;
  const even = n % 2 === 0;
  const start = (even ? first : second) / 8;
  doubles.set(values, start);
  doubles.fill(0, start + values.length, start + (even ? n : 2 * n));
  if (!even) interleave(second, second + 8 * n, n, first);
  const bins = transform(plan, first, second);
  if (even) untangle(bins, n / 2, space.finerRoots, 1);
  else doubles[bins / 8 + 1] = 0;
  return bins;
}

/** Bins 0 … ⌊n/2⌋ of the transform of real values, padded with zeros to n. */
export function realFft(values: Float64Array, n = values.length): ComplexVector {
  const count = Math.floor(n / 2) + 1;
  const space = realWorkspace(n);
  const bins = transformReal(space, values, n);
  const start = otherBuffer(space, bins) / 8;
  fourierKernel.functions.separate(bins, count, 1, 8 * start);
  const parts = space.doubles.slice(start, start + 2 * count);
  return { re: parts.subarray(0, count), im: parts.subarray(count) };
}

/** |X(k)|² for k = 0 … ⌊n/2⌋, of real values padded with zeros to n. Nothing is doubled or scaled. */
export function powerSpectrum(values: Float64Array, n = values.length): Float64Array {
  const count = Math.floor(n / 2) + 1;
  const space = realWorkspace(n);
  const bins = transformReal(space, values, n);
  fourierKernel.functions.squaredModuli(bins, count, bins);
  return space.doubles.slice(bins / 8, bins / 8 + count);
}

/** The n real values whose transform has these bins 0 … ⌊n/2⌋. Bins 0 and n/2 count as real. */
export function inverseRealFft({ re, im }: ComplexVector, n: number): Float64Array {
  const { transform, untangle, separate, conjugateOver } = fourierKernel.functions;
  const space = realWorkspace(n);
  const { doubles, plan, first, second } = space;
  const start = first / 8;
  loadComplex(space, re, im);
  doubles[start + 1] = 0;
  if (n % 2 === 0) {
    doubles[start + n + 1] = 0;
    untangle(first, n / 2, space.finerRoots, -1);
    const pairs = transform(plan, first, second);
    conjugateOver(pairs, n / 2, n / 2);
    return doubles.slice(pairs / 8, pairs / 8 + n);
  }
  for (let k = 1; 2 * k < n; k++) {
    doubles[start + 2 * k + 1] = -im[k];
    doubles[start + 2 * (n - k)] = re[k];
    doubles[start + 2 * (n - k) + 1] = im[k];
  }
  const numbers = transform(plan, first, second);
  const parts = otherBuffer(space, numbers) / 8;
  separate(numbers, n, n, 8 * parts);
  return doubles.slice(parts, parts + n);
}

/** Σ v(t)·v(t + lag) for lag = 0 … maxLag. Nothing is centred or scaled. */
export function laggedProducts(values: Float64Array, maxLag = values.length - 1): Float64Array {
  const n = fastLength(values.length + maxLag + 1);
  const power = powerSpectrum(values, n);
  return inverseRealFft({ re: power, im: new Float64Array(power.length) }, n).slice(0, maxLag + 1);
}

/** The full convolution Σ a(j)·b(t − j), for t = 0 … a.length + b.length − 2. */
export function convolve(a: Float64Array, b: Float64Array): Float64Array {
  const length = a.length + b.length - 1;
  const n = fastLength(length);
  const product = realFft(a, n);
  const { re, im } = realFft(b, n);
  for (let k = 0; k < re.length; k++) {
    const real = product.re[k];
    product.re[k] = real * re[k] - product.im[k] * im[k];
    product.im[k] = real * im[k] + product.im[k] * re[k];
  }
  return inverseRealFft(product, n).subarray(0, length);
}
