import { Kernel } from "../wasm/kernel.js";
import { dot } from "./matrix.js";

const kernel = new Kernel<{
  removeProjections(basis: number, count: number, length: number, x: number): void;
}>("projection");

const FIRST_CAPACITY = 64;

/** A growing list of orthogonal unit vectors. It is valid until the next one is made. */
export class OrthonormalBasis {
  readonly #stride: number;
  #count = 0;
  #arrays: Record<"work" | "vectors", Float64Array>;

  constructor(size: number) {
    this.#stride = 4 * Math.ceil(size / 4);
    this.#arrays = this.#allocate(FIRST_CAPACITY);
  }

  /** The vector must come from `orthonormalise`. */
  add(vector: Float64Array): void {
    if (this.#count * this.#stride === this.#arrays.vectors.length) {
      const kept = this.#arrays.vectors.slice();
      this.#arrays = this.#allocate(2 * this.#count);
      this.#arrays.vectors.set(kept);
    }
    this.#arrays.vectors.set(vector, this.#count++ * this.#stride);
  }

  /** Forgets all but the first `count` vectors. */
  truncate(count: number): void {
    this.#count = count;
  }

  /** Makes the vector a unit one, orthogonal to the basis, and gives the length of its orthogonal part. */
  orthonormalise(vector: Float64Array): number {
    const { work, vectors } = this.#arrays;
    work.set(vector);
    let squares = dot(work, work);
    // A second pass is needed only when the first cancels most of the vector.
    for (let pass = 0, before = Infinity; pass < 2 && squares < before / 2; pass++) {
      before = squares;
      kernel.functions.removeProjections(vectors.byteOffset, this.#count, this.#stride, work.byteOffset);
      squares = dot(work, work);
    }
    const length = Math.sqrt(squares);
    for (let i = 0; i < vector.length; i++) vector[i] = work[i] / length;
    return length;
  }

  #allocate(capacity: number): Record<"work" | "vectors", Float64Array> {
    return kernel.allocate({ work: [Float64Array, this.#stride], vectors: [Float64Array, capacity * this.#stride] });
  }
}
