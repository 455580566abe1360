/** The address of 32-bit number `index` of an array. */
export function intAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 2);
}
