import { everyNth } from "../../numerics/vectors.js";

/** The lengths of the maximal blocks of equal consecutive symbols, in time order. */
export function runLengths(symbols: Uint8Array): Float64Array {
  const lengths = new Float64Array(symbols.length);
  let run = 0;
  for (let t = 0; t < symbols.length; t++) {
    if (t > 0) run += +(symbols[t] !== symbols[t - 1]);
    lengths[run]++;
  }
  return lengths.subarray(0, run + 1);
}

/** The lengths of the runs of 0s, and of the runs of 1s. */
export function binaryRuns(symbols: Uint8Array): [zeros: Float64Array, ones: Float64Array] {
  const lengths = runLengths(symbols);
  const starting = everyNth(lengths, 2);
  const others = everyNth(lengths.subarray(1), 2);
  return symbols[0] === 0 ? [starting, others] : [others, starting];
}
