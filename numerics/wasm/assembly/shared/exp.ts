// Constants are loaded from memory: V8 rebuilds a vector literal, in several instructions, each time round a loop.
// biome-ignore format: a table
const CONSTANTS = memory.data<f64>([
  1.0 / 2, 1.0 / 6, 1.0 / 24,
  256 * Math.LOG2E, 6755399441055744, 0.6931471803691238 / 256, 1.9082149292705877e-10 / 256, -708,
]);
const STEPS_PER_UNIT = 3;
/** Adding this rounds a double to a whole number and leaves that number in the low bits. */
const ROUNDER = 4;
// The step, ln 2/256, in two parts; the first has so few bits that its products with a count of steps are exact.
const STEP_HIGH = 5;
const STEP_LOW = 6;
const UNDERFLOW = 7;

/** The bits of 2^(j/256), less the j·2⁴⁴ that `expPair` adds along with the whole powers of two. */
const POWERS = memory.data(8 * 256, 8);
for (let j: usize = 0; j < 256; j++) {
  store<i64>(POWERS + (j << 3), reinterpret<i64>(Math.exp2(f64(j) / 256)) - (i64(j) << 44));
}

function constant(index: usize): v128 {
  return v128.load64_splat(CONSTANTS + (index << 3));
}

/** e^x of two doubles that are at most 709, within about one unit in the last place; 0 below −708. */
export function expPair(x: v128): v128 {
  const rounded = f64x2.add(f64x2.mul(x, constant(STEPS_PER_UNIT)), constant(ROUNDER));
  const steps = f64x2.sub(rounded, constant(ROUNDER));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(steps, constant(STEP_HIGH))), f64x2.mul(steps, constant(STEP_LOW)));
  const first = v128.load64_zero(POWERS + (usize(i8x16.extract_lane_u(rounded, 0)) << 3));
  const both = v128.load64_lane(POWERS + (usize(i8x16.extract_lane_u(rounded, 8)) << 3), first, 1);
  const power = i64x2.add(both, i64x2.shl(rounded, 44));
  // What is left of x is so small that the Taylor series to r⁴ is exact to rounding.
  const r2 = f64x2.mul(r, r);
  const tail = f64x2.add(f64x2.add(constant(0), f64x2.mul(constant(1), r)), f64x2.mul(constant(2), r2));
  const result = f64x2.add(power, f64x2.mul(power, f64x2.add(r, f64x2.mul(r2, tail))));
  return v128.andnot(result, f64x2.lt(x, constant(UNDERFLOW)));
}
