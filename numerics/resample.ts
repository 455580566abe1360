/** The filter reaches this many zero crossings of its sinc to each side. */
const LOBES = 10;
const KAISER_SHAPE = 5;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The modified Bessel function I₀(x), from x²/4, by its power series. */
function besselI0(quarterSquare: number): number {
  let total = 1;
  for (let k = 1, term = quarterSquare; term > 1e-17 * total; k++, term *= quarterSquare / (k * k)) total += term;
  return total;
}

/** A Kaiser-windowed sinc that cuts off at 1/ratio of the Nyquist frequency. Its taps add up to `gain`. */
function lowPassTaps(ratio: number, gain: number): Float64Array {
  const reach = LOBES * ratio;
  const taps = new Float64Array(2 * reach + 1);
  taps[reach] = besselI0(KAISER_SHAPE ** 2 / 4);
  let total = taps[reach];
  for (let k = 1; k <= reach; k++) {
    // The sinc's zeros are left exact, so that upsampling keeps equal samples equal.
    if (k % ratio === 0) continue;
    const angle = (Math.PI * k) / ratio;
    const taper = besselI0((KAISER_SHAPE * KAISER_SHAPE * (1 - (k / reach) * (k / reach))) / 4);
    taps[reach - k] = taps[reach + k] = (Math.sin(angle) / angle) * taper;
    total += 2 * taps[reach + k];
  }
  for (let k = 0; k < taps.length; k++) taps[k] *= gain / total;
  return taps;
}

/**
 * Changes the sampling rate by the factor p/q with a zero-phase low-pass filter, giving ⌈n·p/q⌉ values.
 * The first output sits at the first input, and the input counts as zero beyond its ends.
 */
export function resample(values: Float64Array, p: number, q: number): Float64Array {
  const common = greatestCommonDivisor(p, q);
  const up = p / common;
  const down = q / common;
  if (up === down) return values.slice();
  const taps = lowPassTaps(Math.max(up, down), up);
  const reach = (taps.length - 1) / 2;
  const resampled = new Float64Array(Math.ceil((values.length * up) / down));
  for (let m = 0; m < resampled.length; m++) {
    const first = Math.max(0, Math.ceil((m * down - reach) / up));
    let total = 0;
    for (let j = first, tap = (reach + m * down - first * up) | 0; j < values.length && tap >= 0; j++, tap -= up) {
      total += values[j] * taps[tap];
    }
    resampled[m] = total;
  }
  return resampled;
}
