// Stockham's self-sorting transform. A complex number is one vector: its real part, then its imaginary part.
// A pass of radix r reads element q + stride·(p + j·count) and writes element q + stride·(r·p + k), for j, k < r.
// Strides and gaps are in bytes. numerics/fourier-plans.ts lays out the plans.

const COMPLEX: usize = 16;

function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 2);
}

function timesMinusI(z: v128): v128 {
  return v128.xor(inline.always(swapped(z)), f64x2(0, -0.0));
}

/** The real part of the number at this address, in both lanes. */
function realAt(at: usize): v128 {
  return v128.load64_splat(at);
}

/** The imaginary part of the number at this address, signed for `times`. */
function imaginaryAt(at: usize): v128 {
  return v128.xor(v128.load64_splat(at, 8), f64x2(-0.0, 0));
}

function times(z: v128, real: v128, imaginary: v128): v128 {
  return f64x2.add(f64x2.mul(z, real), f64x2.mul(inline.always(swapped(z)), imaginary));
}

function timesAt(z: v128, at: usize): v128 {
  return inline.always(times(z, realAt(at), imaginaryAt(at)));
}

function radix2(from: usize, to: usize, gap: usize, stride: usize, roots: usize): void {
  for (let turn: usize = 0; turn < gap; turn += stride, to += stride) {
    const real = realAt(roots + turn);
    const imaginary = inline.always(imaginaryAt(roots + turn));
    for (const end = from + stride; from < end; from += COMPLEX, to += COMPLEX) {
      const a = v128.load(from);
      const b = v128.load(from + gap);
      v128.store(to, f64x2.add(a, b));
      v128.store(to + stride, inline.always(times(f64x2.sub(a, b), real, imaginary)));
    }
  }
}

function radix3(from: usize, to: usize, gap: usize, stride: usize, roots: usize): void {
  const half = f64x2.splat(0.5);
  const sine = f64x2(0.8660254037844386, -0.8660254037844386);
  for (let turn: usize = 0; turn < gap; turn += stride, to += 2 * stride) {
    const real1 = realAt(roots + turn);
    const imaginary1 = inline.always(imaginaryAt(roots + turn));
    const real2 = realAt(roots + 2 * turn);
    const imaginary2 = inline.always(imaginaryAt(roots + 2 * turn));
    for (const end = from + stride; from < end; from += COMPLEX, to += COMPLEX) {
      const a = v128.load(from);
      const b = v128.load(from + gap);
      const c = v128.load(from + 2 * gap);
      const total = f64x2.add(b, c);
      const even = f64x2.sub(a, f64x2.mul(total, half));
      const odd = f64x2.mul(inline.always(swapped(f64x2.sub(b, c))), sine);
      v128.store(to, f64x2.add(a, total));
      v128.store(to + stride, inline.always(times(f64x2.add(even, odd), real1, imaginary1)));
      v128.store(to + 2 * stride, inline.always(times(f64x2.sub(even, odd), real2, imaginary2)));
    }
  }
}

function radix4(from: usize, to: usize, gap: usize, stride: usize, roots: usize): void {
  for (let turn: usize = 0; turn < gap; turn += stride, to += 3 * stride) {
    const real1 = realAt(roots + turn);
    const imaginary1 = inline.always(imaginaryAt(roots + turn));
    const real2 = realAt(roots + 2 * turn);
    const imaginary2 = inline.always(imaginaryAt(roots + 2 * turn));
    const real3 = realAt(roots + 3 * turn);
    const imaginary3 = inline.always(imaginaryAt(roots + 3 * turn));
    for (const end = from + stride; from < end; from += COMPLEX, to += COMPLEX) {
      const a = v128.load(from);
      const b = v128.load(from + gap);
      const c = v128.load(from + 2 * gap);
      const d = v128.load(from + 3 * gap);
      const evenSum = f64x2.add(a, c);
      const evenGap = f64x2.sub(a, c);
      const oddSum = f64x2.add(b, d);
      const oddGap = inline.always(timesMinusI(f64x2.sub(b, d)));
      v128.store(to, f64x2.add(evenSum, oddSum));
      v128.store(to + stride, inline.always(times(f64x2.add(evenGap, oddGap), real1, imaginary1)));
      v128.store(to + 2 * stride, inline.always(times(f64x2.sub(evenSum, oddSum), real2, imaginary2)));
      v128.store(to + 3 * stride, inline.always(times(f64x2.sub(evenGap, oddGap), real3, imaginary3)));
    }
  }
}

/** A pass that ends a transform turns nothing. */
function finalRadix4(from: usize, to: usize, gap: usize): void {
  for (const end = from + gap; from < end; from += COMPLEX, to += COMPLEX) {
    const a = v128.load(from);
    const b = v128.load(from + gap);
    const c = v128.load(from + 2 * gap);
    const d = v128.load(from + 3 * gap);
    const evenSum = f64x2.add(a, c);
    const evenGap = f64x2.sub(a, c);
    const oddSum = f64x2.add(b, d);
    const oddGap = inline.always(timesMinusI(f64x2.sub(b, d)));
    v128.store(to, f64x2.add(evenSum, oddSum));
    v128.store(to + gap, f64x2.add(evenGap, oddGap));
    v128.store(to + 2 * gap, f64x2.sub(evenSum, oddSum));
    v128.store(to + 3 * gap, f64x2.sub(evenGap, oddGap));
  }
}

function radix5(from: usize, to: usize, gap: usize, stride: usize, roots: usize): void {
  const quarter = f64x2.splat(0.25);
  const halfCosineGap = f64x2.splat(0.5590169943749475);
  const sine1 = f64x2(0.9510565162951535, -0.9510565162951535);
  const sine2 = f64x2(0.5877852522924731, -0.5877852522924731);
  for (let turn: usize = 0; turn < gap; turn += stride, to += 4 * stride) {
    for (const end = from + stride; from < end; from += COMPLEX, to += COMPLEX) {
      const a = v128.load(from);
      const b = v128.load(from + gap);
      const c = v128.load(from + 2 * gap);
      const d = v128.load(from + 3 * gap);
      const e = v128.load(from + 4 * gap);
      const outerSum = f64x2.add(b, e);
      const innerSum = f64x2.add(c, d);
      const outerGap = inline.always(swapped(f64x2.sub(b, e)));
      const innerGap = inline.always(swapped(f64x2.sub(c, d)));
      const total = f64x2.add(outerSum, innerSum);
      const centre = f64x2.sub(a, f64x2.mul(total, quarter));
      const spread = f64x2.mul(f64x2.sub(outerSum, innerSum), halfCosineGap);
      const even1 = f64x2.add(centre, spread);
      const even2 = f64x2.sub(centre, spread);
      const odd1 = f64x2.add(f64x2.mul(outerGap, sine1), f64x2.mul(innerGap, sine2));
      const odd2 = f64x2.sub(f64x2.mul(outerGap, sine2), f64x2.mul(innerGap, sine1));
      v128.store(to, f64x2.add(a, total));
      v128.store(to + stride, inline.always(timesAt(f64x2.add(even1, odd1), roots + turn)));
      v128.store(to + 2 * stride, inline.always(timesAt(f64x2.add(even2, odd2), roots + 2 * turn)));
      v128.store(to + 3 * stride, inline.always(timesAt(f64x2.sub(even2, odd2), roots + 3 * turn)));
      v128.store(to + 4 * stride, inline.always(timesAt(f64x2.sub(even1, odd1), roots + 4 * turn)));
    }
  }
}

/**
 * Any odd radix, by direct sums over pairs of opposite inputs.
 * `table` has room for those pairs, followed by the cosine and sine of each term, spread over both lanes.
 */
function oddRadix(from: usize, to: usize, gap: usize, stride: usize, roots: usize, radix: usize, table: usize): void {
  const pairsEnd = table + (radix - 1) * COMPLEX;
  for (let turn: usize = 0; turn < gap; turn += stride, to += (radix - 1) * stride) {
    for (const end = from + stride; from < end; from += COMPLEX, to += COMPLEX) {
      const first = v128.load(from);
      let total = first;
      for (let pair = table, low = from + gap, high = from + (radix - 1) * gap; low < high; low += gap, high -= gap) {
        const pairSum = f64x2.add(v128.load(low), v128.load(high));
        v128.store(pair, pairSum);
        v128.store(pair, inline.always(swapped(f64x2.sub(v128.load(low), v128.load(high)))), 16);
        total = f64x2.add(total, pairSum);
        pair += 2 * COMPLEX;
      }
      v128.store(to, total);
      for (let k: usize = 1, opposite = radix - 1, term = pairsEnd; k < opposite; k++, opposite--) {
        let even = first;
        let odd = f64x2.splat(0);
        for (let pair = table; pair < pairsEnd; pair += 2 * COMPLEX, term += 2 * COMPLEX) {
          even = f64x2.add(even, f64x2.mul(v128.load(pair), v128.load(term)));
          odd = f64x2.add(odd, f64x2.mul(v128.load(pair, 16), v128.load(term, 16)));
        }
        v128.store(to + k * stride, inline.always(timesAt(f64x2.add(even, odd), roots + k * turn)));
        v128.store(to + opposite * stride, inline.always(timesAt(f64x2.sub(even, odd), roots + opposite * turn)));
      }
    }
  }
}

function wordAt(record: usize, index: usize): usize {
  return load<u32>(record + 4 * index);
}

/** A large prime radix, as a cyclic correlation of the inputs taken in the order of a generator's powers (Rader). */
function primeRadix(from: usize, to: usize, gap: usize, stride: usize, roots: usize, radix: usize, table: usize): void {
  const plan = wordAt(table, 0);
  const powers = wordAt(table, 1);
  const response = wordAt(table, 2);
  const work = wordAt(table, 3);
  const bytes = wordAt(plan, 0) * COMPLEX;
  const used = (radix - 1) * COMPLEX;
  for (let turn: usize = 0; turn < gap; turn += stride, to += (radix - 1) * stride) {
    for (const end = from + stride; from < end; from += COMPLEX, to += COMPLEX) {
      for (let j: usize = 0; j < radix - 1; j++)
        v128.store(work + j * COMPLEX, v128.load(from + wordAt(powers, j) * gap));
      if (used < bytes) memory.fill(work + used, 0, bytes - used);
      const spectrum = transform(plan, work, work + bytes);
      const first = v128.load(from);
      v128.store(to, f64x2.add(first, v128.load(spectrum)));
      for (let at: usize = 0; at < bytes; at += COMPLEX) {
        v128.store(work + at, inline.always(timesAt(v128.load(spectrum + at), response + at)));
      }
      const sums = transform(plan, work, work + bytes);
      for (let j: usize = 0; j < radix - 1; j++) {
        const k = wordAt(powers, j);
        const output = f64x2.add(first, v128.load(sums + j * COMPLEX));
        v128.store(to + k * stride, inline.always(timesAt(output, roots + k * turn)));
      }
    }
  }
}

/**
 * The forward transform of the numbers at `from`. It overwrites both buffers and returns the one with the result.
 * A plan holds its length and its roots of unity, then for each pass the radix, a table and whether Rader's way is used.
 */
export function transform(plan: usize, from: usize, to: usize): usize {
  const bytes = wordAt(plan, 0) * COMPLEX;
  const roots = wordAt(plan, 1);
  for (let stride = COMPLEX, pass = plan + 8; stride < bytes; pass += 12) {
    const radix = wordAt(pass, 0);
    const gap = bytes / radix;
    if (radix === 4 && gap === stride) finalRadix4(from, to, gap);
    else if (radix === 4) radix4(from, to, gap, stride, roots);
    else if (radix === 2) radix2(from, to, gap, stride, roots);
    else if (radix === 3) radix3(from, to, gap, stride, roots);
    else if (radix === 5) radix5(from, to, gap, stride, roots);
    else if (wordAt(pass, 2) === 0) oddRadix(from, to, gap, stride, roots, radix, wordAt(pass, 1));
    else primeRadix(from, to, gap, stride, roots, radix, wordAt(pass, 1));
    stride *= radix;
    const written = to;
    to = from;
    from = written;
  }
  return from;
}

/**
 * Turns, in place, the transform of a real sequence read as `half` complex numbers into its own bins 0 … half.
 * With `sign` −1 it undoes that, and leaves the conjugates: a forward transform of those is an inverse one.
 */
export function untangle(bins: usize, half: i32, roots: usize, sign: f64): void {
  const conjugate = f64x2(0, -0.0);
  const halves = f64x2(0.5, 0.5 * sign);
  const last = bins + <usize>half * COMPLEX;
  if (sign > 0) v128.store(last, v128.load(bins));
  for (let low = bins, high = last; low <= high; low += COMPLEX, high -= COMPLEX, roots += COMPLEX) {
    const own = f64x2.mul(v128.load(low), halves);
    const mirrored = v128.xor(f64x2.mul(v128.load(high), halves), conjugate);
    const even = f64x2.add(own, mirrored);
    const odd = inline.always(timesAt(inline.always(timesMinusI(f64x2.sub(own, mirrored))), roots));
    v128.store(high, v128.xor(f64x2.sub(even, odd), conjugate));
    v128.store(low, f64x2.add(even, odd));
  }
}

/** Joins n real parts and n imaginary parts into complex numbers. */
export function interleave(real: usize, imaginary: usize, n: i32, to: usize): void {
  for (let at: usize = 0, end = <usize>n * 8; at < end; at += 8, to += COMPLEX) {
    store<f64>(to, load<f64>(real + at));
    store<f64>(to, load<f64>(imaginary + at), 8);
  }
}

/** Writes the real parts of n numbers, then their imaginary parts, all divided by `divisor`. */
export function separate(from: usize, n: i32, divisor: f64, to: usize): void {
  const factor = f64x2.splat(1 / divisor);
  const bytes = <usize>n * 8;
  for (const end = to + bytes; to < end; to += 8, from += COMPLEX) {
    const z = f64x2.mul(v128.load(from), factor);
    v128.store64_lane(to, z, 0);
    v128.store64_lane(to + bytes, z, 1);
  }
}

/** Replaces n numbers by their conjugates, divided by `divisor`. */
export function conjugateOver(numbers: usize, n: i32, divisor: f64): void {
  const factor = f64x2(1 / divisor, -1 / divisor);
  for (const end = numbers + <usize>n * COMPLEX; numbers < end; numbers += COMPLEX) {
    v128.store(numbers, f64x2.mul(v128.load(numbers), factor));
  }
}

/** Writes the squared moduli of n numbers. */
export function squaredModuli(from: usize, n: i32, to: usize): void {
  for (const end = to + <usize>n * 8; to < end; to += 8, from += COMPLEX) {
    const squared = f64x2.mul(v128.load(from), v128.load(from));
    store<f64>(to, f64x2.extract_lane(squared, 0) + f64x2.extract_lane(squared, 1));
  }
}
