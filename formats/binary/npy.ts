import { InputError } from "../../core/errors.js";
import { MAX_SERIES_LENGTH } from "../../core/time-series.js";
import { settleGaps } from "../input/gaps.js";
import { damaged, type InputFile, readExactly } from "../input/input-file.js";
import { ENOUGH_ROWS, FEW, orientationByShape, risesEvenly, unclearOrientation } from "../input/orientation.js";
import {
  attempt,
  checkSeriesCount,
  type Outcome,
  type Reading,
  refuseTableOptions,
  TOO_LONG,
} from "../input/reading.js";
import { MAX_TEXT_LENGTH, MAX_UNPACKED_BLOCK_BYTES } from "../limits.js";
import { everyNth, NUMBER_TYPES, product, type StoredNumbers, storedMatrix, vectorsOf } from "./numeric-matrix.js";

interface NpyArray extends StoredNumbers {
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
}

/** NumPy's .npy: a series, a matrix of series, or recordings × channels × time with the last two either way round. */
export function* readNpy(file: InputFile, reading: Reading): Generator<Outcome> {
  const array = readHeader(file);
  const { label, options } = reading;
  const [rows, columns] = array.shape.length === 1 ? [array.shape[0], 1] : array.shape.slice(-2);
  const givesTime = options.timeColumn === "1" && array.shape.length === 2;
  refuseTableOptions(
    label,
    givesTime || options.timeColumn === "none" ? { ...options, timeColumn: undefined } : options,
  );
  const given = options.layout === "rows" || options.layout === "columns" ? options.layout : undefined;
  const direction = array.shape.length === 1 ? "columns" : (given ?? orientationByShape(rows, columns));
  if (!direction) throw unclearOrientation(`${label}, of shape ${array.shape.join(" × ")},`);
  const [count, length] = direction === "rows" ? [rows, columns] : [columns, rows];
  if (length > MAX_SERIES_LENGTH) throw new InputError(`${label} ${TOO_LONG}`);
  checkSeriesCount(label, product(array.shape) / length);
  reading.note(`a NumPy array${count > 1 ? `; a series a ${direction.slice(0, -1)}` : ""}`);
  const mayHaveTime =
    array.shape.length === 2 && count > 1 && count <= FEW && length >= ENOUGH_ROWS && options.timeColumn !== "none";
  for (const { place, values } of array.shape.length === 3
    ? channelsOf(array, direction)
    : vectorsIn(array, rows, columns, direction)) {
    if (place[0] === 1 && (givesTime || (mayHaveTime && direction === "columns" && risesEvenly(values)))) {
      reading.note("the first series is taken as time and left out (--time-column none keeps it)");
      continue;
    }
    const suffix = array.shape.length < 3 && count === 1 ? "" : `/${place.join("/")}`;
    const origin = suffix ? `${label}, series ${suffix.slice(1)}` : label;
    const raw = { origin, values, placeOf: (i: number) => `sample ${i + 1}` };
    yield attempt(() => ({ name: reading.fileName + suffix, keywords: [], values: settleGaps(raw, reading), origin }));
  }
}

interface PlacedVector {
  readonly place: readonly number[];
  readonly values: Float64Array;
}

function* vectorsIn(
  array: NpyArray,
  rows: number,
  columns: number,
  direction: "rows" | "columns",
): Generator<PlacedVector> {
  // In C order the file holds the transpose, column after column.
  const vectors = array.fortranOrder
    ? vectorsOf(storedMatrix(array, rows, columns), direction)
    : vectorsOf(storedMatrix(array, columns, rows), direction === "rows" ? "columns" : "rows");
  let count = 0;
  for (const values of vectors) yield { place: [++count], values };
}

function* channelsOf(array: NpyArray, direction: "rows" | "columns"): Generator<PlacedVector> {
  const [recordings, rows, columns] = array.shape;
  if (rows * columns * 8 > MAX_UNPACKED_BLOCK_BYTES) {
    throw new InputError(
      `${array.file.label} has recordings that are over the limit on size. Save each as a 2-D array.`,
    );
  }
  const [channels, length] = direction === "rows" ? [rows, columns] : [columns, rows];
  const isContiguous = (direction === "rows") !== array.fortranOrder;
  for (const { place, values: recording } of vectorsIn(array, recordings, rows * columns, "rows")) {
    for (let i = 0; i < channels; i++) {
      const values = isContiguous
        ? everyNth(recording, i * length, 1, length)
        : everyNth(recording, i, channels, length);
      yield { place: [...place, i + 1], values };
    }
  }
}

function readHeader(file: InputFile): NpyArray {
  const lead = readExactly(file, 0, 12);
  const [start, length] = lead[6] === 1 ? [10, lead.readUInt16LE(8)] : [12, lead.readUInt32LE(8)];
  if (length > MAX_TEXT_LENGTH) throw damaged(file, "its header is too long");
  const header = readExactly(file, start, length).toString("latin1");
  const [, order, code] = /'descr':\s*'([<>|=])(\w+)'/.exec(header) ?? [];
  const type = Object.hasOwn(NUMBER_TYPES, code) ? NUMBER_TYPES[code] : undefined;
  if (!type) throw new InputError(`${file.label} does not hold plain real numbers. Save it with array.astype(float).`);
  const sizes = /'shape':\s*\(([\d,\sL]*)\)/.exec(header)?.[1];
  if (sizes === undefined) throw damaged(file, "its header has no shape");
  const shape = (sizes.match(/\d+/g) ?? ["1"]).map(Number);
  if (shape.length > 3)
    throw new InputError(`${file.label} has ${shape.length} dimensions, over the limit of 3. Reshape it.`);
  if (shape.includes(0))
    throw new InputError(`${file.label} is empty. Check the file, or leave it out with --skip-invalid.`);
  const offset = start + length;
  if (offset + product(shape) * type.bytes > file.size) throw damaged(file, "it ends too soon");
  return {
    file,
    offset,
    type,
    littleEndian: order !== ">",
    shape,
    fortranOrder: /'fortran_order':\s*True/.test(header),
  };
}
