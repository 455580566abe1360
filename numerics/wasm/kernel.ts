import { readFileSync } from "node:fs";

// Node's type declarations leave WebAssembly out; this is the part that is used.
interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

const PAGE_BYTES = 65_536;
const VECTOR_BYTES = 16;

type ArrayKind = Float64ArrayConstructor | Float32ArrayConstructor | Int32ArrayConstructor | Uint8ArrayConstructor;
type Layout = Record<string, readonly [kind: ArrayKind, length: number]>;
type Arrays<L extends Layout> = { readonly [Name in keyof L]: L[Name][0]["prototype"] };

/**
 * A WebAssembly SIMD module from `assembly/`, compiled on first use, with a memory of its own.
 * Its functions take the `byteOffset` of arrays from `allocate` as pointers.
 */
export class Kernel<Functions> {
  readonly #name: string;
  #exports: (Functions & { memory: Memory }) | undefined;
  #staticBytes = 0;

  constructor(name: string) {
    this.#name = name;
  }

  get functions(): Functions & { memory: Memory } {
    if (this.#exports === undefined) {
      const module = new WebAssembly.Module(readFileSync(new URL(`./built/${this.#name}.wasm`, import.meta.url)));
      this.#exports = new WebAssembly.Instance(module).exports as Functions & { memory: Memory };
      this.#staticBytes = this.#exports.memory.buffer.byteLength;
    }
    return this.#exports;
  }

  /**
   * Zeroed arrays in the module's memory, each aligned and followed by at least one vector of zeros.
   * They are valid only until this kernel's next `allocate`: copy out whatever is kept.
   */
  allocate<const L extends Layout>(layout: L): Arrays<L> {
    const { memory } = this.functions;
    const entries = Object.entries(layout);
    let end = this.#staticBytes;
    const offsets = entries.map(([, [kind, length]]) => {
      const offset = end;
      end += (Math.ceil((length * kind.BYTES_PER_ELEMENT) / VECTOR_BYTES) + 1) * VECTOR_BYTES;
      return offset;
    });
    const missing = end - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    const { buffer } = memory;
    new Uint8Array(buffer).fill(0, this.#staticBytes, end);
    const arrays: Record<string, unknown> = {};
    entries.forEach(([name, [kind, length]], i) => {
      arrays[name] = new kind(buffer, offsets[i], length);
    });
    return arrays as Arrays<L>;
  }
}
