/** Adding this rounds a double to a whole number and leaves that number in the low bits. */
const ROUNDER: f64 = 6755399441055744;
// ln 2 in two parts; the first has so few bits that its products with the exponent are exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;

function line(constant: f64, slope: f64, x: v128): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(f64x2.splat(slope), x));
}

/** e^x of two doubles that are at most 709, within about one unit in the last place; 0 below −708. */
export function expPair(x: v128): v128 {
  const rounded = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), f64x2.splat(ROUNDER));
  const twos = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(twos, f64x2.splat(LN2_HIGH))), f64x2.mul(twos, f64x2.splat(LN2_LOW)));
  // The Taylor series to r¹³, in pairs of terms so that the multiplications overlap.
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = f64x2.add(line(1.0 / 2, 1.0 / 6, r), f64x2.mul(r2, line(1.0 / 24, 1.0 / 120, r)));
  const middle = f64x2.add(line(1.0 / 720, 1.0 / 5040, r), f64x2.mul(r2, line(1.0 / 40320, 1.0 / 362880, r)));
  const high = f64x2.add(
    line(1.0 / 3628800, 1.0 / 39916800, r),
    f64x2.mul(r2, line(1.0 / 479001600, 1.0 / 6227020800, r)),
  );
  const tail = f64x2.mul(r2, f64x2.add(low, f64x2.mul(r4, f64x2.add(middle, f64x2.mul(r4, high)))));
  const mantissa = f64x2.add(f64x2.splat(1), f64x2.add(r, tail));
  return v128.andnot(i64x2.add(mantissa, i64x2.shl(rounded, 52)), f64x2.lt(x, f64x2.splat(-708)));
}
