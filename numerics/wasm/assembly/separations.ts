// Running products of the squared distances between pairs of delay vectors, for each step of their futures.
import { doubleAt } from "./shared/lanes";

/**
 * For each of `steps` steps t, multiplies mantissas[t]·2^exponents[t] by the squared distance between vectors i + t and
 * j + t, or counts it in zeros[t] if it is 0. Mantissas stay within 1 … 2; each exponent gains a bias of 1023.
 */
export function follow(
  values: usize,
  delay: i32,
  dimension: i32,
  i: i32,
  j: i32,
  steps: i32,
  squares: usize,
  mantissas: usize,
  exponents: usize,
  zeros: usize,
): void {
  const stride = doubleAt(0, delay);
  const span = stride * (dimension - 1);
  const end = doubleAt(0, steps);
  const first = doubleAt(values, i);
  const second = doubleAt(values, j);
  for (let at: usize = 0; at < end + span + 8; at += 16) {
    const gap = f64x2.sub(v128.load(first + at), v128.load(second + at));
    v128.store(squares + at, f64x2.mul(gap, gap));
  }
  const ones = f64x2.splat(1);
  const fractionBits = i64x2.splat(0xfffffffffffff);
  const none = f64x2.splat(0);
  for (let at: usize = 0; at < end; at += 16) {
    let distance = v128.load(squares + at);
    for (let next = squares + at + stride, last = squares + at + span; next <= last; next += stride) {
      distance = f64x2.add(distance, v128.load(next));
    }
    const isZero = f64x2.eq(distance, none);
    const product = f64x2.mul(v128.load(mantissas + at), v128.or(distance, v128.and(isZero, ones)));
    v128.store(mantissas + at, v128.or(v128.and(product, fractionBits), ones));
    v128.store(exponents + at, i64x2.add(v128.load(exponents + at), i64x2.shr_u(product, 52)));
    v128.store(zeros + at, f64x2.add(v128.load(zeros + at), v128.and(isZero, ones)));
  }
}
