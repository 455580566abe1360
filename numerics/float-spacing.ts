/** The distance from a magnitude (at least 0) to the next larger double. */
export function floatSpacing(magnitude: number): number {
  const exponent = Math.floor(Math.log2(magnitude));
  return Math.max(Number.MIN_VALUE, 2 ** (exponent - (2 ** exponent > magnitude ? 53 : 52)));
}
