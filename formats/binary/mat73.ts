import { resolve } from "node:path";
import h5wasm, { Dataset, type Entity, type File, Group, Reference } from "h5wasm/node";
import { InputError, messageOf } from "../../core/errors.js";
import { damaged, type InputFile, tooExpansive } from "../input/input-file.js";
import { expandsTooFar, FREE_EXPANSION_BYTES, MAX_UNPACKED_BLOCK_BYTES } from "../limits.js";
import { EMPTY_VALUE, type MatFile, type MatValue, matrixShape, textRows } from "./mat-value.js";
import { type NumericMatrix, product, type Range } from "./numeric-matrix.js";

/** HDF5's classes of data. */
const [INTEGER, FLOAT, STRING, COMPOUND, REFERENCE] = [0, 1, 3, 6, 7];
const NUMERIC_CLASS = /^(double|single|logical|u?int\d+)?$/;

/** A v7.3 MAT-file, which is HDF5 with each array's dimensions in reverse. */
export async function openMat73(file: InputFile): Promise<MatFile> {
  if (!file.path)
    throw new InputError(`${file.label} is a v7.3 MAT-file, which cannot be piped or gzipped. Name the plain file.`);
  const path = resolve(file.path);
  (await h5wasm.ready).activate_throwing_error_handler();
  const root = guarded(file, () => new h5wasm.File(path, "r"));
  const reader = new ValueReader(file, root);
  const names = guarded(file, () => root.keys()).filter((name) => !name.startsWith("#"));
  return {
    version: "v7.3",
    names,
    get: async (name) => (names.includes(name) ? guarded(file, () => reader.readValue(root.get(name))) : undefined),
    close: () => void root.close(),
  };
}

function guarded<T>(file: InputFile, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damaged(file, /line \d+ in \w+\(\): (.*)/.exec(messageOf(error))?.[1] ?? "HDF5 cannot read it");
  }
}

class ValueReader {
  private pathsByAddress: Map<string, string> | undefined;
  private unpackedBytes = 0;

  constructor(
    private readonly file: InputFile,
    private readonly root: File,
  ) {}

  readValue(entity: Entity | null): MatValue {
    if (!(entity instanceof Dataset)) return { kind: "other", description: "a struct, a sparse matrix or a link" };
    const { MATLAB_class: classAttribute, MATLAB_empty: emptyAttribute } = entity.attrs;
    const matlabClass = String(classAttribute?.value ?? "");
    if (Number(emptyAttribute?.value ?? 0) !== 0)
      return matlabClass === "char" ? { kind: "text", rows: () => [] } : EMPTY_VALUE;
    const { type } = entity.metadata;
    const dimensions = (entity.shape ?? [0]).toReversed();
    this.checkSize(entity, matlabClass === "char" || type === STRING);
    if (type === REFERENCE) return { kind: "cell", dimensions, items: () => this.itemsOf(entity) };
    if (type === STRING) return { kind: "text", rows: () => [this.whole(entity)].flat().map(String) };
    if (type === COMPOUND) return { kind: "other", description: "complex" };
    if (matlabClass === "char") {
      const characters = (): string[] => Array.from(toDoubles(this.whole(entity)), (code) => String.fromCharCode(code));
      return { kind: "text", rows: () => textRows(characters(), dimensions.length > 1 ? dimensions[0] : 1) };
    }
    if ((type !== INTEGER && type !== FLOAT) || !NUMERIC_CLASS.test(matlabClass)) {
      return { kind: "other", description: "an object, such as a string array or a table" };
    }
    const shape = matrixShape(dimensions);
    if (!shape) return { kind: "other", description: `an array of ${dimensions.length} dimensions` };
    return { kind: "numbers", matrix: this.matrixOf(entity, dimensions, shape) };
  }

  private matrixOf(dataset: Dataset, dimensions: readonly number[], [rows, columns]: Range): NumericMatrix {
    const block = (...ranges: Range[]): Float64Array => {
      if (ranges.some(([start, end]) => start === end)) return new Float64Array(0);
      if (dimensions.length === 0) return toDoubles(this.whole(dataset));
      // `matrixShape` leaves out the dimensions of size 1 when there are more than two.
      const slices = dimensions.map((size): [number, number] => [
        ...((dimensions.length > 2 && size === 1 ? undefined : ranges.shift()) ?? [0, 1]),
      ]);
      return toDoubles(guarded(this.file, () => dataset.slice(slices.reverse())));
    };
    return { rows, columns, block };
  }

  private *itemsOf(cell: Dataset): Generator<MatValue> {
    for (const reference of [this.whole(cell)].flat()) {
      if (!(reference instanceof Reference)) throw damaged(this.file, "a cell has no contents");
      yield guarded(this.file, () => this.readValue(this.follow(reference)));
    }
  }

  /** The library searches the whole file for each reference, so index the group where MATLAB keeps cells' contents. */
  private follow(reference: Reference): Entity | null {
    if (!this.pathsByAddress) {
      this.pathsByAddress = new Map();
      const contents = this.root.keys().includes("#refs#") ? this.root.get("#refs#") : null;
      for (const item of contents instanceof Group ? contents.values() : []) {
        if (item instanceof Dataset) this.pathsByAddress.set(item.create_reference().ref_data.join(), item.path);
      }
    }
    const path = this.pathsByAddress.get(reference.ref_data.join());
    return path ? this.root.get(path) : (this.root.dereference(reference) as unknown as Entity | null);
  }

  private whole(dataset: Dataset): unknown {
    return guarded(this.file, () => dataset.value);
  }

  private checkSize({ metadata, shape }: Dataset, isText: boolean): void {
    const bytes = product(shape ?? []) * metadata.size;
    this.unpackedBytes += bytes;
    const chunkBytes = product(metadata.chunks ?? []) * metadata.size;
    if (expandsTooFar(this.file.size, Math.max(this.unpackedBytes, chunkBytes))) {
      throw tooExpansive(this.file, "save it with -nocompression");
    }
    if (chunkBytes > MAX_UNPACKED_BLOCK_BYTES || (isText && bytes > FREE_EXPANSION_BYTES)) {
      throw new InputError(`${this.file.label} has a chunk or a text that is over the limit on size. Split it.`);
    }
  }
}

function toDoubles(data: unknown): Float64Array {
  if (data instanceof Float64Array) return data;
  if (data instanceof BigInt64Array || data instanceof BigUint64Array) return Float64Array.from<bigint>(data, Number);
  return typeof data === "object" ? new Float64Array(data as ArrayLike<number>) : Float64Array.of(Number(data));
}
