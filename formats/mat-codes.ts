/** The numbers that level-5 MAT-files give to the types of elements and to the classes of arrays. */

export const MAT_HEADER_BYTES = 128;

export const ElementType = {
  int8: 1,
  uint8: 2,
  int16: 3,
  uint16: 4,
  int32: 5,
  uint32: 6,
  single: 7,
  double: 9,
  int64: 12,
  uint64: 13,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18,
} as const;

export const ArrayClass = {
  cell: 1,
  struct: 2,
  char: 4,
  sparse: 5,
  double: 6,
  uint8: 9,
  uint64: 15,
  opaque: 17,
} as const;

export const COMPLEX_FLAG = 0x800;
export const LOGICAL_FLAG = 0x200;

/** Elements start at multiples of eight bytes. */
export function padded(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}
