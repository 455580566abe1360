import { sortOrder } from "./order.js";
import { normalQuantile } from "./special/normal.js";

const DEFAULT_SEED = 5489;
const STATE_WORDS = 624;
const MIDDLE_WORD = 397;

/** The Mersenne Twister MT19937 (Matsumoto and Nishimura 1998). Make a new stream to reseed. */
export class RandomStream {
  readonly #state = new Int32Array(STATE_WORDS);
  #position = STATE_WORDS;

  /** Seed 0 means the default, 5489. */
  constructor(seed = 0) {
    const state = this.#state;
    state[0] = seed === 0 ? DEFAULT_SEED : seed;
    for (let i = 1; i < STATE_WORDS; i++) state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
  }

  /** A number in [0, 1) with 53 random bits. */
  uniform(): number {
    if (this.#position === STATE_WORDS) {
      twist(this.#state);
      this.#position = 0;
    }
    const high = temper(this.#state[this.#position++]) >>> 5;
    const low = temper(this.#state[this.#position++]) >>> 6;
    return (high * 67108864 + low) / 9007199254740992;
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
    for (let i = 0; i < count; i++) draws[i] = this.uniform();
    return draws;
  }

  normals(count: number): Float64Array {
    const draws = new Float64Array(count);
    for (let i = 0; i < count; i++) draws[i] = this.normal();
    return draws;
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

function twist(state: Int32Array): void {
  for (let i = 0; i < STATE_WORDS; i++) {
    const next = i + 1 < STATE_WORDS ? i + 1 : 0;
    const middle = i + MIDDLE_WORD < STATE_WORDS ? i + MIDDLE_WORD : i + MIDDLE_WORD - STATE_WORDS;
    const joined = (state[i] & 0x80000000) | (state[next] & 0x7fffffff);
    state[i] = state[middle] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
  }
}

function temper(word: number): number {
  let bits = word ^ (word >>> 11);
  bits ^= (bits << 7) & 0x9d2c5680;
  bits ^= (bits << 15) & 0xefc60000;
  return bits ^ (bits >>> 18);
}
