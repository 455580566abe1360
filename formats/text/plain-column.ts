import { MAX_SERIES_LENGTH } from "../../core/time-series.js";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Reused from file to file: the count of samples is known only at the end. */
let scratch = new Float64Array(0);

/**
 * The fast path for the commonest file: ASCII with one finite number a line. Anything else gives undefined, and
 * goes to the table reader, which gives the same numbers for what is accepted here.
 */
export function parsePlainColumn(bytes: Buffer): Float64Array | undefined {
  const end = bytes.length;
  const most = Math.min(MAX_SERIES_LENGTH, (end + 1) >> 1);
  if (scratch.length < most) scratch = new Float64Array(most);
  const values = scratch;
  let count = 0;
  let lineHasNumber = false;
  for (let i = 0; i < end; ) {
    const first = bytes[i];
    if (first <= SPACE) {
      if (first === LINE_FEED || first === RETURN) lineHasNumber = false;
      else if (first !== SPACE && (first !== TAB || !lineHasNumber)) return undefined;
      i++;
      continue;
    }
    if (lineHasNumber || count === values.length) return undefined;
    const start = i;
    if (first === MINUS || first === PLUS) i++;
    let mantissa = 0;
    let digits = 0;
    let point = -1;
    for (; i < end; i++) {
      const digit = bytes[i] - ZERO;
      if (digit >= 0 && digit <= 9) {
        mantissa = mantissa * 10 + digit;
        digits++;
      } else if (bytes[i] === POINT && point < 0) point = digits;
      else break;
    }
    if (digits === 0) return undefined;
    const hasExponent = i < end && (bytes[i] | 0x20) === LOWER_E;
    if (hasExponent) while (i < end && bytes[i] > SPACE) i++;
    // Up to 15 digits both terms are exact, so the one division rounds correctly.
    const value =
      hasExponent || digits > 15
        ? Number(bytes.toString("latin1", start, i))
        : (first === MINUS ? -mantissa : mantissa) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
    if (!Number.isFinite(value)) return undefined;
    values[count++] = value;
    lineHasNumber = true;
  }
  return count > 0 ? values.slice(0, count) : undefined;
}
