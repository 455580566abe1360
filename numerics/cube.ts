/** Splits a double into two halves of 26 bits, whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;

/** a·b minus its rounded value `product`, exactly (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** x³ rounded once, not twice as in x·x·x: in a chaotic system the last bit decides the path. NaN on overflow. */
export function cube(x: number): number {
  const square = x * x;
  const product = square * x;
  return product + (productError(square, x, product) + productError(x, x, square) * x);
}
