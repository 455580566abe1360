import { RandomStream } from "../../numerics/random.js";
import type { KernelComparison } from "../kernels.js";

const COUNT = 100_000;
const WORDS = 624;

function twist(state: Int32Array): void {
  for (let i = 0; i < WORDS; i++) {
    const joined = (state[i] & 0x80000000) | (state[i + 1 < WORDS ? i + 1 : 0] & 0x7fffffff);
    state[i] = state[i < 227 ? i + 397 : i - 227] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
  }
}

function temper(word: number): number {
  let bits = word ^ (word >>> 11);
  bits ^= (bits << 7) & 0x9d2c5680;
  bits ^= (bits << 15) & 0xefc60000;
  return bits ^ (bits >>> 18);
}

function uniforms(seed: number): Float64Array {
  const state = new Int32Array(WORDS);
  state[0] = seed;
  for (let i = 1; i < WORDS; i++) state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
  const draws = new Float64Array(COUNT);
  for (let i = 0, at = WORDS; i < COUNT; i++, at += 2) {
    if (at === WORDS) {
      twist(state);
      at = 0;
    }
    draws[i] = ((temper(state[at]) >>> 5) * 67108864 + (temper(state[at + 1]) >>> 6)) / 9007199254740992;
  }
  return draws;
}

export const comparisons: KernelComparison[] = [
  {
    work: "100,000 uniform draws",
    plain: () => uniforms(7),
    simd: () => new RandomStream(7).uniforms(COUNT),
  },
];
