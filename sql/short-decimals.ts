/** Instruments record few digits, and such numbers can be printed and read several times faster than by the general method. */

const DIGITS = 9;
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
const LIMIT = POWERS_OF_TEN[DIGITS];
/** Below this, JavaScript prints an exponent. */
const SMALLEST = 1e-6;
/** A sign, "0.", five zeros, the digits and a comma. */
const MOST_BYTES = DIGITS + 9;
const [COMMA, MINUS, POINT, ZERO] = Buffer.from(",-.0");

// Reused from series to series.
let printed = Buffer.alloc(0);
let parsed = new Float64Array(0);

/** The same text as `values.join(",")`, or undefined if a value is -0, needs an exponent or has over nine digits. */
export function joinShortDecimals(values: Float64Array): string | undefined {
  if (printed.length < MOST_BYTES * values.length) printed = Buffer.allocUnsafe(MOST_BYTES * values.length);
  const bytes = printed;
  // The text is written backwards, since digits come last first.
  let start = bytes.length;
  for (let i = values.length - 1; i >= 0; i--) {
    const size = Math.abs(values[i]);
    if (!(size >= SMALLEST && size < LIMIT) && !Object.is(values[i], 0)) return undefined;
    let decimals = 0;
    while (size > 0 && size * POWERS_OF_TEN[decimals + 1] < LIMIT) decimals++;
    let digits = Math.round(size * POWERS_OF_TEN[decimals]) | 0;
    // The division rounds as a parser does, and no other decimal of up to 15 digits reads as the same double.
    if (digits / POWERS_OF_TEN[decimals] !== size) return undefined;
    for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
    do {
      bytes[--start] = ZERO + (digits % 10);
      digits = (digits / 10) | 0;
      if (--decimals === 0) bytes[--start] = POINT;
    } while (digits > 0 || decimals >= 0);
    if (values[i] < 0) bytes[--start] = MINUS;
    if (i > 0) bytes[--start] = COMMA;
  }
  return bytes.toString("latin1", start);
}

/** The numbers of such a text, or undefined if it has any other form, or a number of over 15 digits. */
export function splitShortDecimals(text: string): Float64Array | undefined {
  if (2 * parsed.length <= text.length) parsed = new Float64Array((text.length >> 1) + 1);
  const values = parsed;
  let count = 0;
  for (let i = 0; i <= text.length; i++) {
    const sign = i < text.length && text.charCodeAt(i) === MINUS ? -1 : 1;
    if (sign < 0) i++;
    let whole = 0;
    let digits = 0;
    let point = -1;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= ZERO && code <= ZERO + 9) {
        whole = 10 * whole + (code - ZERO);
        digits++;
      } else if (code === COMMA) break;
      else if (code === POINT && point < 0) point = digits;
      else return undefined;
    }
    if (digits === 0 || digits >= POWERS_OF_TEN.length) return undefined;
    values[count++] = (sign * whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
  }
  return values.slice(0, count);
}
