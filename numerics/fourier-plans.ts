/** The tables that the Fourier kernel works from. They stay in its memory until that passes a fixed budget. */
import { Kernel } from "./wasm/kernel.js";

/** Every argument that names an array or a plan is a byte address in the kernel's memory. */
export const fourierKernel = new Kernel<{
  transform(plan: number, from: number, to: number): number;
  untangle(bins: number, half: number, roots: number, sign: number): void;
  interleave(real: number, imaginary: number, n: number, to: number): void;
  separate(from: number, n: number, divisor: number, to: number): void;
  conjugateOver(numbers: number, n: number, divisor: number): void;
  squaredModuli(from: number, n: number, to: number): void;
}>("fourier");

const COMPLEX_BYTES = 16;
const PAGE_BYTES = 65_536;
const TABLE_BUDGET_BYTES = 2 ** 25;
/** Above this, Rader's correlation is cheaper than direct sums; sooner if it needs no padding. */
const LARGEST_DIRECT_RADIX = 83;
const LARGEST_SMALL_RADIX = 23;

const plans = new Map<number, number>();
const rootTables = new Map<number, number>();
let firstFreeByte = PAGE_BYTES;
let doubles = new Float64Array(0);
let words = new Uint32Array(0);

function growTo(end: number): void {
  if (end <= doubles.byteLength) return;
  const { memory } = fourierKernel.functions;
  memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES)));
  doubles = new Float64Array(memory.buffer);
  words = new Uint32Array(memory.buffer);
}

function reserve(bytes: number): number {
  const address = firstFreeByte;
  const end = address + Math.ceil(bytes / COMPLEX_BYTES) * COMPLEX_BYTES;
  growTo(end);
  firstFreeByte = end;
  return address;
}

function storeWords(values: ArrayLike<number>): number {
  const address = reserve(4 * values.length);
  words.set(values, address / 4);
  return address;
}

/** e^(−2πik/n) for k < n. Symmetry fills most of it, so the values on the axes are exact. */
function rootsOfUnity(n: number): number {
  const known = rootTables.get(n);
  if (known !== undefined) return known;
  const address = reserve(n * COMPLEX_BYTES);
  const roots = doubles.subarray(address / 8, address / 8 + 2 * n);
  for (let k = 0; k < n; k++) {
    if (2 * k > n) {
      roots[2 * k] = roots[2 * (n - k)];
      roots[2 * k + 1] = -roots[2 * (n - k) + 1];
    } else if (n % 2 === 0 && 4 * k > n) {
      roots[2 * k] = -roots[n - 2 * k];
      roots[2 * k + 1] = roots[n - 2 * k + 1];
    } else if (n % 4 === 0 && 8 * k > n) {
      roots[2 * k] = -roots[n / 2 - 2 * k + 1];
      roots[2 * k + 1] = -roots[n / 2 - 2 * k];
    } else {
      roots[2 * k] = Math.cos((2 * Math.PI * k) / n);
      roots[2 * k + 1] = -Math.sin((2 * Math.PI * k) / n);
    }
  }
  rootTables.set(n, address);
  return address;
}

/** Odd primes from the largest down, then a two if one is left over, then fours. */
function radicesOf(n: number): number[] {
  const radices: number[] = [];
  let rest = n;
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  for (let factor = 2; factor * factor <= rest; factor++) {
    for (; rest % factor === 0; rest /= factor) radices.push(factor);
  }
  if (rest > 1) radices.push(rest);
  return radices.reverse();
}

/** The smallest length of at least `least` that is a multiple of 4 with no prime factor above 5. */
export function fastLength(least: number): number {
  let best = Infinity;
  for (let fives = 4; fives < best; fives *= 5) {
    for (let threes = fives; threes < best; threes *= 3) {
      let length = threes;
      while (length < least) length *= 2;
      best = Math.min(best, length);
    }
  }
  return best;
}

function directTable(radix: number): number {
  const half = (radix - 1) / 2;
  const roots = rootsOfUnity(radix) / 8;
  const address = reserve(2 * half * (half + 1) * COMPLEX_BYTES);
  let at = address / 8 + 4 * half;
  for (let k = 1; k <= half; k++) {
    for (let j = 1; j <= half; j++, at += 4) {
      const root = roots + 2 * ((j * k) % radix);
      doubles[at] = doubles[at + 1] = doubles[root];
      doubles[at + 2] = -doubles[root + 1];
      doubles[at + 3] = doubles[root + 1];
    }
  }
  return address;
}

/** The successive powers of the smallest number whose powers reach every nonzero residue. */
function generatorPowers(prime: number): Uint32Array {
  const powers = new Uint32Array(prime - 1);
  for (let generator = 2; ; generator++) {
    let count = 0;
    let power = 1;
    do {
      powers[count++] = power;
      power = (power * generator) % prime;
    } while (power !== 1);
    if (count === powers.length) return powers;
  }
}

function needsNoPadding(prime: number): boolean {
  return radicesOf(prime - 1)[0] <= 13;
}

function raderTable(prime: number): number {
  const length = needsNoPadding(prime) ? prime - 1 : fastLength(2 * prime - 3);
  const plan = planFor(length);
  const powers = generatorPowers(prime);
  const roots = rootsOfUnity(prime) / 8;
  const response = reserve(length * COMPLEX_BYTES);
  const work = reserve(2 * length * COMPLEX_BYTES);
  for (let j = 0; j < length; j++) {
    const root = roots + 2 * powers[j % powers.length];
    doubles[work / 8 + 2 * j] = doubles[root];
    doubles[work / 8 + 2 * j + 1] = -doubles[root + 1];
  }
  const { transform, conjugateOver } = fourierKernel.functions;
  const spectrum = transform(plan, work, work + length * COMPLEX_BYTES);
  conjugateOver(spectrum, length, length);
  doubles.copyWithin(response / 8, spectrum / 8, spectrum / 8 + 2 * length);
  return storeWords([plan, storeWords(powers), response, work]);
}

function passFor(radix: number): [radix: number, table: number, byRader: number] {
  if (radix <= 5) return [radix, 0, 0];
  const direct = radix <= (needsNoPadding(radix) ? LARGEST_SMALL_RADIX : LARGEST_DIRECT_RADIX);
  return direct ? [radix, directTable(radix), 0] : [radix, raderTable(radix), 1];
}

function planFor(n: number): number {
  let plan = plans.get(n);
  if (plan === undefined) {
    plan = storeWords([n, rootsOfUnity(n), ...radicesOf(n).flatMap(passFor)]);
    plans.set(n, plan);
  }
  return plan;
}

/** Byte addresses in the kernel's memory, valid until the next workspace is asked for. */
export interface Workspace {
  /** The whole memory. */
  readonly doubles: Float64Array;
  readonly plan: number;
  /** The roots of unity of twice the length, if they were asked for. */
  readonly finerRoots: number;
  /** Two buffers, each with room for one complex number more than the length. */
  readonly first: number;
  readonly second: number;
}

/** What a complex transform of n points needs. */
export function workspace(n: number, withFinerRoots: boolean): Workspace {
  if (!Number.isInteger(n) || n < 1) throw new RangeError(`A Fourier transform cannot have ${n} points.`);
  if (firstFreeByte > TABLE_BUDGET_BYTES && !plans.has(n)) {
    plans.clear();
    rootTables.clear();
    firstFreeByte = PAGE_BYTES;
  }
  const plan = planFor(n);
  const finerRoots = withFinerRoots ? rootsOfUnity(2 * n) : 0;
  // The slack also keeps the two buffers from falling on the same cache sets.
  const bytes = (n + 12) * COMPLEX_BYTES;
  growTo(firstFreeByte + 2 * bytes);
  return { doubles, plan, finerRoots, first: firstFreeByte, second: firstFreeByte + bytes };
}
