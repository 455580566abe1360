import { ArrayClass, ElementType, LOGICAL_FLAG, MAT_HEADER_BYTES, padded } from "../mat-codes.js";

/** The pieces of a level-5 MAT-file, little-endian. */

const FIELD_NAME_BYTES = 32;

export function fileHeader(): Buffer {
  const header = Buffer.alloc(MAT_HEADER_BYTES);
  header.write("MATLAB 5.0 MAT-file, written by seriesmill".padEnd(116), "latin1");
  header.write("\x00\x01IM", 124, "latin1");
  return header;
}

/** All of a matrix of doubles but its numbers, which follow column after column. */
export function matrixHead(name: string, rows: number, columns: number): Buffer {
  const bytes = 8 * rows * columns;
  return arrayHead(name, ArrayClass.double, [rows, columns], [words([ElementType.double, bytes])], bytes);
}

/** All of a column of structs but its values, which follow record after record and take `valueBytes`. */
export function structHead(name: string, fields: readonly string[], count: number, valueBytes: number): Buffer {
  const names = Buffer.from(fields.map((field) => field.padEnd(FIELD_NAME_BYTES, "\0")).join(""), "latin1");
  // Readers expect the length of the names as a small element.
  const nameLength = words([(4 << 16) | ElementType.int32, FIELD_NAME_BYTES]);
  return arrayHead(name, ArrayClass.struct, [count, 1], [nameLength, element(ElementType.int8, names)], valueBytes);
}

/** A value inside a struct: a text, a number or a column of numbers. */
export function fieldValue(value: string | number | Float64Array): Buffer {
  if (typeof value === "string") return textValue(value);
  const numbers = typeof value === "number" ? Float64Array.of(value) : value;
  return Buffer.concat([matrixHead("", numbers.length, 1), bytesOf(numbers)]);
}

export function logicalVariable(name: string, value: boolean): Buffer {
  return arrayHead(
    name,
    ArrayClass.uint8 | LOGICAL_FLAG,
    [1, 1],
    [element(ElementType.uint8, Buffer.of(Number(value)))],
    0,
  );
}

export function bytesOf(numbers: Float64Array): Buffer {
  return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** UTF-16, as MATLAB writes. SciPy cannot read its surrogate pairs, so a text that needs them goes in UTF-32. */
function textValue(text: string): Buffer {
  const codes = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const data =
    codes.length === text.length
      ? element(ElementType.utf16, Buffer.from(text, "utf16le"))
      : element(ElementType.utf32, words(codes));
  return arrayHead("", ArrayClass.char, [codes.length > 0 ? 1 : 0, codes.length], [data], 0);
}

function arrayHead(name: string, flags: number, dimensions: number[], parts: Buffer[], bytesToFollow: number): Buffer {
  const body = Buffer.concat([
    element(ElementType.uint32, words([flags, 0])),
    element(ElementType.int32, words(dimensions)),
    element(ElementType.int8, Buffer.from(name, "latin1")),
    ...parts,
  ]);
  return Buffer.concat([words([ElementType.matrix, body.length + bytesToFollow]), body]);
}

function element(type: number, data: Buffer): Buffer {
  return Buffer.concat([words([type, data.length]), data], 8 + padded(data.length));
}

function words(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [i, value] of values.entries()) bytes.writeUInt32LE(value, 4 * i);
  return bytes;
}
