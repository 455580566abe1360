import { constants, inflateSync } from "node:zlib";
import { InputError, messageOf } from "../../core/errors.js";
import { damaged, type InputFile, readExactly, unpack } from "../input/input-file.js";
import { FREE_EXPANSION_BYTES, megabytes } from "../limits.js";
import { ArrayClass, COMPLEX_FLAG, ElementType, MAT_HEADER_BYTES, padded } from "../mat-codes.js";
import { EMPTY_VALUE, type MatFile, type MatValue, matrixShape, textRows } from "./mat-value.js";
import { NUMBER_TYPES, type NumberType, product, storedMatrix } from "./numeric-matrix.js";

interface Element {
  readonly type: number;
  readonly start: number;
  readonly length: number;
  /** Where the next element starts. */
  readonly next: number;
}

interface ArrayHead {
  readonly flags: number;
  readonly dimensions: readonly number[];
  readonly name: string;
  readonly next: number;
}

const STORED_AS: Readonly<Record<number, NumberType | undefined>> = {
  [ElementType.int8]: NUMBER_TYPES.i1,
  [ElementType.uint8]: NUMBER_TYPES.u1,
  [ElementType.int16]: NUMBER_TYPES.i2,
  [ElementType.uint16]: NUMBER_TYPES.u2,
  [ElementType.int32]: NUMBER_TYPES.i4,
  [ElementType.uint32]: NUMBER_TYPES.u4,
  [ElementType.single]: NUMBER_TYPES.f4,
  [ElementType.double]: NUMBER_TYPES.f8,
  [ElementType.int64]: NUMBER_TYPES.i8,
  [ElementType.uint64]: NUMBER_TYPES.u8,
};
const CLASS_WORDS: Readonly<Record<number, string>> = {
  [ArrayClass.struct]: "a struct",
  [ArrayClass.sparse]: "a sparse matrix",
};
const HEAD_BYTES = 1024;

/** A level-5 MAT-file. Only the variables that are asked for are unpacked. */
export function openMat5(file: InputFile): MatFile {
  const littleEndian = file.read(126, 1).toString("latin1") === "I";
  const reader = new ElementReader(file, littleEndian);
  const variables = new Map<string, Element>();
  for (let position = MAT_HEADER_BYTES; position < file.size; ) {
    const element = reader.elementAt(position);
    if (element.start + element.length > file.size) throw damaged(file, "it ends too soon");
    if (element.type === ElementType.compressed) variables.set(packedName(file, element, littleEndian), element);
    else if (element.type === ElementType.matrix) variables.set(reader.headOf(element).name, element);
    else throw damaged(file, `byte ${position} starts no variable`);
    position = element.next;
  }
  const unpacked: InputFile[] = [];
  return {
    version: "level 5",
    names: [...variables.keys()].filter((name) => name !== ""),
    async get(name: string): Promise<MatValue | undefined> {
      const element = variables.get(name);
      if (element?.type !== ElementType.compressed) return element && reader.readValue(element);
      const content = await unpack(file, element.start, element.length);
      unpacked.push(content);
      const inner = new ElementReader(content, littleEndian);
      return inner.readValue(inner.elementAt(0));
    },
    close(): void {
      for (const content of unpacked) content.close();
    },
  };
}

function packedName(file: InputFile, element: Element, littleEndian: boolean): string {
  let head: Buffer;
  try {
    head = inflateSync(file.read(element.start, Math.min(element.length, HEAD_BYTES)), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  } catch (error) {
    throw damaged(file, messageOf(error));
  }
  const read = (start: number, length: number): Buffer => head.subarray(start, start + length);
  const reader = new ElementReader({ ...file, size: head.length, read }, littleEndian);
  return reader.headOf(reader.elementAt(0)).name;
}

class ElementReader {
  constructor(
    private readonly file: InputFile,
    private readonly littleEndian: boolean,
  ) {}

  elementAt(position: number): Element {
    const [type, length] = this.words(readExactly(this.file, position, 8));
    // A small element packs its length beside its type, and its data where the length would be.
    if (type >>> 16 !== 0) return { type: type & 0xffff, start: position + 4, length: type >>> 16, next: position + 8 };
    const start = position + 8;
    return { type, start, length, next: start + (type === ElementType.compressed ? length : padded(length)) };
  }

  headOf(array: Element): ArrayHead {
    const flagsElement = this.elementAt(array.start);
    const [flags = 0] = this.words(this.bytesOf(flagsElement, HEAD_BYTES));
    // An object, such as a string array or a table, has no dimensions here.
    const sizes = (flags & 0xff) === ArrayClass.opaque ? undefined : this.elementAt(flagsElement.next);
    const name = this.elementAt((sizes ?? flagsElement).next);
    const dimensions = sizes ? this.words(this.bytesOf(sizes, HEAD_BYTES)) : [];
    return { flags, dimensions, name: this.bytesOf(name, HEAD_BYTES).toString("latin1"), next: name.next };
  }

  readValue(array: Element): MatValue {
    if (array.type !== ElementType.matrix) throw damaged(this.file, "an array is missing");
    if (array.length === 0) return EMPTY_VALUE;
    const head = this.headOf(array);
    const { flags, dimensions } = head;
    const arrayClass = flags & 0xff;
    if (arrayClass === ArrayClass.cell) return { kind: "cell", dimensions, items: () => this.itemsOf(head) };
    if (arrayClass === ArrayClass.char) return { kind: "text", rows: () => this.textOf(head) };
    if (arrayClass < ArrayClass.double || arrayClass > ArrayClass.uint64) {
      return { kind: "other", description: CLASS_WORDS[arrayClass] ?? "an object, such as a string array or a table" };
    }
    if (flags & COMPLEX_FLAG) return { kind: "other", description: "complex" };
    const shape = matrixShape(dimensions);
    if (!shape) return { kind: "other", description: `an array of ${dimensions.length} dimensions` };
    const data = this.elementAt(head.next);
    const type = STORED_AS[data.type];
    if (!type || data.length !== product(shape) * type.bytes) throw damaged(this.file, "an array has the wrong size");
    const numbers = { file: this.file, offset: data.start, type, littleEndian: this.littleEndian };
    return { kind: "numbers", matrix: storedMatrix(numbers, ...shape) };
  }

  private *itemsOf({ dimensions, next }: ArrayHead): Generator<MatValue> {
    let position = next;
    for (let left = product(dimensions); left > 0; left--) {
      const element = this.elementAt(position);
      yield this.readValue(element);
      position = element.next;
    }
  }

  private textOf({ dimensions, next }: ArrayHead): string[] {
    if (product(dimensions) === 0) return [];
    const data = this.elementAt(next);
    if (data.length > FREE_EXPANSION_BYTES) {
      throw new InputError(
        `${this.file.label} has text over the limit of ${megabytes(FREE_EXPANSION_BYTES)}. Shorten it.`,
      );
    }
    const text = this.decode(data.type, this.bytesOf(data, Infinity));
    if (product(dimensions) === dimensions[0] || dimensions[0] > 1) {
      // MATLAB counts UTF-16 units, and SciPy whole characters.
      return textRows(text.length === product(dimensions) ? text.split("") : [...text], dimensions[0]);
    }
    return [text];
  }

  private decode(type: number, bytes: Buffer): string {
    if (type === ElementType.utf32)
      return this.words(bytes)
        .map((code) => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd))
        .join("");
    if (type !== ElementType.utf16 && type !== ElementType.uint16) return bytes.toString("utf8");
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (this.littleEndian ? units : units.swap16()).toString("utf16le");
  }

  private bytesOf({ start, length }: Element, limit: number): Buffer {
    if (length > limit) throw damaged(this.file, "an array's heading is too long");
    return readExactly(this.file, start, length);
  }

  private words(bytes: Buffer): number[] {
    return Array.from({ length: bytes.length >> 2 }, (_, i) =>
      this.littleEndian ? bytes.readUInt32LE(4 * i) : bytes.readUInt32BE(4 * i),
    );
  }
}
