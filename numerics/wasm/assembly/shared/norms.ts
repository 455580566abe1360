/** Takes one more coordinate into two squared Euclidean distances. */
export function addSquare(totals: v128, others: v128, own: v128): v128 {
  const steps = f64x2.sub(others, own);
  return f64x2.add(totals, f64x2.mul(steps, steps));
}

/** Takes one more coordinate into two maximum-norm distances. A NaN coordinate gives NaN. */
export function widen(widest: v128, others: v128, own: v128): v128 {
  return f64x2.pmax(f64x2.abs(f64x2.sub(others, own)), widest);
}
