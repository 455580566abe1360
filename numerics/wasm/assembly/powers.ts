// Powers of many numbers, as e^(exponent·ln x).
import { expPair } from "./shared/exp";
import { doubleAt } from "./shared/lanes";

// biome-ignore format: a table
const CONSTANTS = memory.data<f64>([
  2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19,
  1.0, Math.SQRT1_2, Math.LN2, 4503599627370496, 4503599627370496 + 1023, 709, Infinity,
]);
const ONE = 10;
const ROOT_HALF = 11;
const LN_2 = 12;
/** A whole number put in the low bits of 2⁵² is added to it. */
const TWO_TO_52 = 13;
const BIASED_ZERO = 14;
const OVERFLOW = 15;
const INFINITE = 16;

function constant(index: usize): v128 {
  return v128.load64_splat(CONSTANTS + (index << 3));
}

function terms(k: usize, square: v128): v128 {
  return f64x2.add(constant(k), f64x2.mul(constant(k + 1), square));
}

/** ln x = e·ln 2 + 2·artanh((m − 1)/(m + 1)), where x = m·2^e and m lies in √½ … √2. */
function logPair(x: v128): v128 {
  const one = constant(ONE);
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(one, constant(ROOT_HALF))), 52);
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), one);
  const twos = f64x2.sub(v128.or(biased, constant(TWO_TO_52)), constant(BIASED_ZERO));
  const s = f64x2.div(f64x2.sub(mantissa, one), f64x2.add(mantissa, one));
  const s2 = f64x2.mul(s, s);
  const s4 = f64x2.mul(s2, s2);
  const s8 = f64x2.mul(s4, s4);
  const low = f64x2.add(terms(0, s2), f64x2.mul(s4, terms(2, s2)));
  const high = f64x2.add(f64x2.add(terms(4, s2), f64x2.mul(s4, terms(6, s2))), f64x2.mul(s8, terms(8, s2)));
  return f64x2.add(f64x2.mul(twos, constant(LN_2)), f64x2.mul(s, f64x2.add(low, f64x2.mul(s8, high))));
}

export function raise(bases: usize, count: i32, exponent: f64, powers: usize): void {
  const exponents = f64x2.splat(exponent);
  const bytes = doubleAt(0, count);
  // Two short loops keep more pairs in flight than one long one.
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(powers + at, f64x2.mul(exponents, inline.always(logPair(v128.load(bases + at)))));
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const base = v128.load(bases + at);
    const logarithm = v128.load(powers + at);
    const infinite = v128.or(f64x2.gt(logarithm, constant(OVERFLOW)), f64x2.eq(base, constant(INFINITE)));
    const power = v128.bitselect(constant(INFINITE), inline.always(expPair(logarithm)), infinite);
    v128.store(powers + at, v128.and(power, f64x2.gt(base, f64x2.splat(0))));
  }
}

export function pow(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}
