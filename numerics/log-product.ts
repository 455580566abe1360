/** Σ ln v. It multiplies for as long as the product stays far inside the range of doubles, so it takes few logarithms. */
export function sumOfLogs(values: Float64Array): number {
  let total = 0;
  let product = 1;
  for (let i = 0; i < values.length; i++) {
    const next = product * values[i];
    if (next > 1e-200 && next < 1e200) {
      product = next;
    } else {
      total += Math.log(product) + Math.log(values[i]);
      product = 1;
    }
  }
  return total + Math.log(product);
}
