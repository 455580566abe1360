// The Mersenne Twister MT19937, four words at a time.

const STATE_BYTES: usize = 4 * 624;
const MIDDLE_BYTES: usize = 4 * 397;

function temper(words: v128): v128 {
  let bits = v128.xor(words, i32x4.shr_u(words, 11));
  bits = v128.xor(bits, v128.and(i32x4.shl(bits, 7), i32x4.splat(0x9d2c5680)));
  bits = v128.xor(bits, v128.and(i32x4.shl(bits, 15), i32x4.splat(0xefc60000)));
  return v128.xor(bits, i32x4.shr_u(bits, 18));
}

/**
 * Advances the 624 words of state, and writes the 312 uniforms that they give.
 * The new words are also put after the old, where the recurrence finds them without wrapping round.
 */
export function drawBlock(state: usize, uniforms: usize): void {
  const one = i32x4.splat(1);
  const topBit = i32x4.splat(0x80000000);
  const twist = i32x4.splat(0x9908b0df);
  const highUnit = f64x2.splat(1.0 / 134217728);
  const lowUnit = f64x2.splat(1.0 / 9007199254740992);
  for (let offset: usize = 0; offset < STATE_BYTES; offset += 16) {
    const at = state + offset;
    const joined = v128.bitselect(v128.load(at), v128.load(at, 4), topBit);
    const feedback = v128.and(i32x4.neg(v128.and(joined, one)), twist);
    const words = v128.xor(v128.xor(v128.load(at + MIDDLE_BYTES), i32x4.shr_u(joined, 1)), feedback);
    v128.store(at, words);
    v128.store(at + STATE_BYTES, words);
    const bits = inline.always(temper(words));
    const high = f64x2.convert_low_i32x4_s(i32x4.shr_u(i32x4.shuffle(bits, bits, 0, 2, 0, 2), 5));
    const low = f64x2.convert_low_i32x4_s(i32x4.shr_u(i32x4.shuffle(bits, bits, 1, 3, 1, 3), 6));
    v128.store(uniforms + offset, f64x2.add(f64x2.mul(high, highUnit), f64x2.mul(low, lowUnit)));
  }
}
