import { sortOrder } from "./order.js";
import { normalQuantile, toNormalQuantiles } from "./special/normal.js";
import { Kernel } from "./wasm/kernel.js";

const DEFAULT_SEED = 5489;
const STATE_WORDS = 624;
/** Each uniform takes two words. */
const BLOCK = STATE_WORDS / 2;

const kernel = new Kernel<{ drawBlock(state: number, uniforms: number): void }>("twister");
let workspace: { readonly state: Int32Array; readonly block: Float64Array } | undefined;

function createWorkspace(): NonNullable<typeof workspace> {
  const { words, block } = kernel.allocate({ words: [Int32Array, 2 * STATE_WORDS], block: [Float64Array, BLOCK] });
  return { block, state: words.subarray(0, STATE_WORDS) };
}

/** The Mersenne Twister MT19937 (Matsumoto and Nishimura 1998). Make a new stream to reseed. */
export class RandomStream {
  readonly #state = new Int32Array(STATE_WORDS);
  readonly #block = new Float64Array(BLOCK);
  #position = BLOCK;

  /** Seed 0 means the default, 5489. */
  constructor(seed = 0) {
    const state = this.#state;
    state[0] = seed === 0 ? DEFAULT_SEED : seed;
    for (let i = 1; i < STATE_WORDS; i++) state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
  }

  /** A number in [0, 1) with 53 random bits. */
  uniform(): number {
    if (this.#position === BLOCK) this.#drawBlock();
    return this.#block[this.#position++];
  }

  #drawBlock(): void {
    workspace ??= createWorkspace();
    const { state, block } = workspace;
    state.set(this.#state);
    kernel.functions.drawBlock(state.byteOffset, block.byteOffset);
    this.#state.set(state);
    this.#block.set(block);
    this.#position = 0;
  }

  /** A whole number in 0 … count − 1. */
  index(count: number): number {
    return Math.floor(count * this.uniform());
  }

  /** The standard normal quantile of one uniform. */
  normal(): number {
    return normalQuantile(this.uniform());
  }

  uniforms(count: number): Float64Array {
    const draws = new Float64Array(count);
    for (let filled = 0; filled < count; ) {
      if (this.#position === BLOCK) this.#drawBlock();
      const ready = this.#block.subarray(this.#position, this.#position + count - filled);
      draws.set(ready, filled);
      filled += ready.length;
      this.#position += ready.length;
    }
    return draws;
  }

  normals(count: number): Float64Array {
    return toNormalQuantiles(this.uniforms(count));
  }

  /** 0 … count − 1 in the order that sorts `count` uniforms. */
  permutation(count: number): Int32Array {
    return sortOrder(this.uniforms(count));
  }

  /** The first `chosen` entries of a permutation of 0 … count − 1. */
  sample(count: number, chosen: number): Int32Array {
    return this.permutation(count).slice(0, chosen);
  }
}
