/** The powers of ten that doubles hold exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The nearest decimal of `digits` (at most 9) significant digits to the exact binary value, an exact tie going to the
 * even digit: what printing the value in C and reading it back gives.
 */
export function roundToSignificant(value: number, digits: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
  if (decimals >= 0 && decimals < POWERS_OF_TEN.length) {
    const scaled = value * POWERS_OF_TEN[decimals];
    const whole = Math.floor(scaled + 0.5);
    if (Math.abs(scaled - whole) < 0.4999) return whole / POWERS_OF_TEN[decimals];
  }
  return roundThroughText(value, digits);
}

function roundThroughText(value: number, digits: number): number {
  const [mantissa, exponent] = value.toExponential(60).split("e");
  const kept = mantissa.slice(0, mantissa.indexOf(".") + digits);
  const tiesDown = /^50*$/.test(mantissa.slice(kept.length)) && /[02468]\.?$/.test(kept);
  return Number(tiesDown ? `${kept}e${exponent}` : value.toPrecision(digits));
}
