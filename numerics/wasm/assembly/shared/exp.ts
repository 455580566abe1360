// Constants are loaded from memory: V8 rebuilds a vector literal, in several instructions, each time round a loop.
// biome-ignore format: a table
const CONSTANTS = memory.data<f64>([
  1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
  1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
  Math.LOG2E, 6755399441055744, 0.6931471803691238, 1.9082149292705877e-10, -708,
]);
const LOG2_E = 13;
/** Adding this rounds a double to a whole number and leaves that number in the low bits. */
const ROUNDER = 14;
// ln 2 in two parts; the first has so few bits that its products with the exponent are exact.
const LN2_HIGH = 15;
const LN2_LOW = 16;
const UNDERFLOW = 17;

function constant(index: usize): v128 {
  return v128.load64_splat(CONSTANTS + (index << 3));
}

/** 1/k! + r/(k + 1)!. */
function terms(k: usize, r: v128): v128 {
  return f64x2.add(constant(k - 1), f64x2.mul(constant(k), r));
}

/** e^x of two doubles that are at most 709, within about one unit in the last place; 0 below −708. */
export function expPair(x: v128): v128 {
  const rounded = f64x2.add(f64x2.mul(x, constant(LOG2_E)), constant(ROUNDER));
  const twos = f64x2.sub(rounded, constant(ROUNDER));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(twos, constant(LN2_HIGH))), f64x2.mul(twos, constant(LN2_LOW)));
  // The Taylor series to r¹³, in pairs of terms so that the multiplications overlap.
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = f64x2.add(terms(2, r), f64x2.mul(r2, terms(4, r)));
  const middle = f64x2.add(terms(6, r), f64x2.mul(r2, terms(8, r)));
  const high = f64x2.add(terms(10, r), f64x2.mul(r2, terms(12, r)));
  const tail = f64x2.mul(r2, f64x2.add(low, f64x2.mul(r4, f64x2.add(middle, f64x2.mul(r4, high)))));
  const mantissa = f64x2.add(constant(0), f64x2.add(r, tail));
  return v128.andnot(i64x2.add(mantissa, i64x2.shl(rounded, 52)), f64x2.lt(x, constant(UNDERFLOW)));
}
