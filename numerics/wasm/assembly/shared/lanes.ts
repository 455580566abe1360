/** The sum of a vector's two doubles. */
export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The address of double number `index` of an array. */
export function doubleAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 3);
}
