import { doubleAt } from "./shared/lanes";

/** Entries below this become 0: they change no sum, and would decay into slow subnormal numbers. */
const NEGLIGIBLE: f64 = 1e-100;

/** Finishes two unknowns and adds their squares to the two totals. */
function settle(entry: usize, known: v128, pivot: v128, totals: usize): void {
  const solved = f64x2.div(f64x2.sub(v128.load(entry), known), pivot);
  const kept = v128.andnot(solved, f64x2.lt(f64x2.abs(solved), f64x2.splat(NEGLIGIBLE)));
  v128.store(entry, kept);
  v128.store(totals, f64x2.add(v128.load(totals), f64x2.mul(kept, kept)));
}

/** Replaces the eight columns of the n × 8 `block` by L⁻¹ times them, and writes their squared lengths. */
export function solveEight(lower: usize, n: i32, block: usize, totals: usize): void {
  memory.fill(totals, 0, 64);
  // Leading zeros stay zeros.
  let start = 0;
  while (start < 8 * n && load<f64>(doubleAt(block, start)) === 0) start++;
  start >>= 3;
  for (let i = start; i < n; i++) {
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    let entry = doubleAt(lower, i * n + start);
    const own = doubleAt(block, 8 * i);
    for (let row = doubleAt(block, 8 * start); row < own; row += 64, entry += 8) {
      const weight = v128.load64_splat(entry);
      first = f64x2.add(first, f64x2.mul(weight, v128.load(row)));
      second = f64x2.add(second, f64x2.mul(weight, v128.load(row, 16)));
      third = f64x2.add(third, f64x2.mul(weight, v128.load(row, 32)));
      fourth = f64x2.add(fourth, f64x2.mul(weight, v128.load(row, 48)));
    }
    const pivot = v128.load64_splat(entry);
    inline.always(settle(own, first, pivot, totals));
    inline.always(settle(own + 16, second, pivot, totals + 16));
    inline.always(settle(own + 32, third, pivot, totals + 32));
    inline.always(settle(own + 48, fourth, pivot, totals + 48));
  }
}
