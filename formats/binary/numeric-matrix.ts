import { type InputFile, readExactly } from "../input/input-file.js";

/** How one number is stored. */
export interface NumberType {
  readonly bytes: number;
  read(view: DataView, offset: number, littleEndian: boolean): number;
}

/** By NumPy's codes: the kind of number, then its bytes. */
export const NUMBER_TYPES: Readonly<Record<string, NumberType | undefined>> = {
  b1: { bytes: 1, read: (view, offset) => view.getUint8(offset) },
  i1: { bytes: 1, read: (view, offset) => view.getInt8(offset) },
  u1: { bytes: 1, read: (view, offset) => view.getUint8(offset) },
  i2: { bytes: 2, read: (view, offset, little) => view.getInt16(offset, little) },
  u2: { bytes: 2, read: (view, offset, little) => view.getUint16(offset, little) },
  i4: { bytes: 4, read: (view, offset, little) => view.getInt32(offset, little) },
  u4: { bytes: 4, read: (view, offset, little) => view.getUint32(offset, little) },
  i8: { bytes: 8, read: (view, offset, little) => Number(view.getBigInt64(offset, little)) },
  u8: { bytes: 8, read: (view, offset, little) => Number(view.getBigUint64(offset, little)) },
  f2: { bytes: 2, read: (view, offset, little) => halfFloat(view.getUint16(offset, little)) },
  f4: { bytes: 4, read: (view, offset, little) => view.getFloat32(offset, little) },
  f8: { bytes: 8, read: (view, offset, little) => view.getFloat64(offset, little) },
};

/** Half-open. */
export type Range = readonly [start: number, end: number];

/** A matrix that stays in its file. */
export interface NumericMatrix {
  readonly rows: number;
  readonly columns: number;
  /** A block of it, column after column. */
  block(rows: Range, columns: Range): Float64Array;
}

export interface StoredNumbers {
  readonly file: InputFile;
  readonly offset: number;
  readonly type: NumberType;
  readonly littleEndian: boolean;
}

const BLOCK_VALUES = 1 << 22;

/** A matrix whose columns lie one after another in a file. */
export function storedMatrix(
  { file, offset, type, littleEndian }: StoredNumbers,
  rows: number,
  columns: number,
): NumericMatrix {
  const readRun = (target: Float64Array, first: number): void => {
    const bytes = readExactly(file, offset + first * type.bytes, target.length * type.bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let i = 0; i < target.length; i++) target[i] = type.read(view, i * type.bytes, littleEndian);
  };
  return {
    rows,
    columns,
    block([top, bottom], [left, right]): Float64Array {
      const height = bottom - top;
      const block = new Float64Array(height * (right - left));
      if (height === rows) readRun(block, left * rows);
      else
        for (let j = 0; j < right - left; j++)
          readRun(block.subarray(j * height, (j + 1) * height), (left + j) * rows + top);
      return block;
    },
  };
}

/** The rows or the columns of a matrix, read a bounded block at a time. */
export function* vectorsOf(matrix: NumericMatrix, direction: "rows" | "columns"): Generator<Float64Array> {
  const count = matrix[direction];
  const length = direction === "rows" ? matrix.columns : matrix.rows;
  const step = Math.max(1, Math.floor(BLOCK_VALUES / Math.max(1, length)));
  for (let first = 0; first < count; first += step) {
    const size = Math.min(step, count - first);
    const range: Range = [first, first + size];
    const block = direction === "rows" ? matrix.block(range, [0, length]) : matrix.block([0, length], range);
    for (let i = 0; i < size; i++) {
      yield direction === "rows" ? everyNth(block, i, size, length) : block.slice(i * length, (i + 1) * length);
    }
  }
}

export function everyNth(values: Float64Array, first: number, stride: number, count: number): Float64Array {
  const picked = new Float64Array(count);
  for (let i = 0; i < count; i++) picked[i] = values[first + i * stride];
  return picked;
}

export function product(dimensions: readonly number[]): number {
  return dimensions.reduce((total, size) => total * size, 1);
}

function halfFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}
