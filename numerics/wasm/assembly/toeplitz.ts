import { doubleAt, laneSum } from "./shared/lanes";

/** Smaller reflection coefficients change nothing, and would lead to slow subnormal arithmetic. */
const NEGLIGIBLE_REFLECTION: f64 = 1e-100;

function dot(a: usize, b: usize, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  let left = count;
  for (; left >= 8; left -= 8, a += 64, b += 64) {
    first = f64x2.add(first, f64x2.mul(v128.load(a), v128.load(b)));
    second = f64x2.add(second, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
    third = f64x2.add(third, f64x2.mul(v128.load(a, 32), v128.load(b, 32)));
    fourth = f64x2.add(fourth, f64x2.mul(v128.load(a, 48), v128.load(b, 48)));
  }
  for (; left >= 2; left -= 2, a += 16, b += 16) first = f64x2.add(first, f64x2.mul(v128.load(a), v128.load(b)));
  const total = laneSum(f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth)));
  return left > 0 ? total + load<f64>(a) * load<f64>(b) : total;
}

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** Adds `weight` times its own reverse to the stretch from `front` to `back`, both included. */
function addReverse(front: usize, back: usize, weight: f64): void {
  const weights = f64x2.splat(weight);
  for (; front + 24 <= back; front += 16, back -= 16) {
    const early = v128.load(front);
    const late = v128.load(back - 8);
    v128.store(front, f64x2.add(early, f64x2.mul(weights, swapped(late))));
    v128.store(back - 8, f64x2.add(late, f64x2.mul(weights, swapped(early))));
  }
  for (; front <= back; front += 8, back -= 8) {
    const early = load<f64>(front);
    const late = load<f64>(back);
    store<f64>(front, early + weight * late);
    store<f64>(back, late + weight * early);
  }
}

/**
 * The Levinson–Durbin recursion, into zeroed arrays; false unless the matrix is finite and positive definite.
 * At order m, the last m + 1 entries of `filter` give the error in predicting sample m from the earlier ones.
 */
export function levinson(column: usize, target: usize, n: i32, filter: usize, variances: usize, solution: usize): bool {
  const last = doubleAt(filter, n - 1);
  let variance = load<f64>(column);
  store<f64>(last, 1);
  for (let m = 0, start = last; m < n; m++, start -= 8) {
    const reflection = -inline.always(dot(start + 8, column + 8, m)) / variance;
    if (!(abs(reflection) < NEGLIGIBLE_REFLECTION)) {
      addReverse(start, last, reflection);
      variance *= 1 - reflection * reflection;
    }
    if (!(variance > 0 && variance < Infinity)) return false;
    store<f64>(doubleAt(variances, m), variance);
    const weights = f64x2.splat(inline.always(dot(start, target, m + 1)) / variance);
    // Up to three zeros after the filter are read too.
    for (let at: usize = 0, end = doubleAt(0, m + 1); at < end; at += 32) {
      v128.store(solution + at, f64x2.add(v128.load(solution + at), f64x2.mul(weights, v128.load(start + at))));
      v128.store(
        solution + at,
        f64x2.add(v128.load(solution + at, 16), f64x2.mul(weights, v128.load(start + at, 16))),
        16,
      );
    }
  }
  return true;
}

/** The sums along the diagonals of A⁻¹ − w·wᵀ, from the first column v of A⁻¹. `ramped` is scratch space. */
export function diagonalSums(v: usize, w: usize, n: i32, ramped: usize, sums: usize): void {
  for (let j = 0; j < n; j++) store<f64>(doubleAt(ramped, j), (0.5 * f64(n) - f64(j)) * load<f64>(doubleAt(v, j)));
  for (let k = 0; k < n; k++) {
    let rising = f64x2.splat(0);
    let falling = rising;
    let outer = rising;
    // The zero after each array ends a row of odd length.
    for (let at: usize = 0, later = doubleAt(0, k), end = doubleAt(0, n); later < end; at += 16, later += 16) {
      rising = f64x2.add(rising, f64x2.mul(v128.load(ramped + at), v128.load(v + later)));
      falling = f64x2.add(falling, f64x2.mul(v128.load(v + at), v128.load(ramped + later)));
      outer = f64x2.add(outer, f64x2.mul(v128.load(w + at), v128.load(w + later)));
    }
    store<f64>(doubleAt(sums, k), laneSum(f64x2.add(rising, falling)) / load<f64>(v) - laneSum(outer));
  }
}
