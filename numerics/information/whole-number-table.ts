import { tabulate } from "../vectors.js";

/** A function's values at 0, 1, …, kept between uses. Asking for `largest` gives a table that reaches at least so far. */
export function wholeNumberTable(valueAt: (whole: number) => number): (largest: number) => Float64Array {
  let table: Float64Array = new Float64Array(0);
  return (largest) => {
    if (largest >= table.length) table = tabulate(Math.ceil(1.25 * largest) + 1, valueAt);
    return table;
  };
}
