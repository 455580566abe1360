// A row holds a double for each state, padded to `width` bytes, a whole number of vectors, by a state never entered.
import { expPair } from "./shared/exp";
import { doubleAt, laneSum } from "./shared/lanes";

/** e^x down into the subnormal numbers, since it matters exactly where a density becomes 0. */
function gradualExp(x: v128): v128 {
  const isTiny = f64x2.lt(x, f64x2.splat(-700));
  const root = inline.always(expPair(v128.bitselect(f64x2.mul(x, f64x2.splat(0.5)), x, isTiny)));
  return f64x2.mul(root, v128.bitselect(root, f64x2.splat(1), isTiny));
}

/** A row of height·exp(rate·(value − mean)²) for each value. */
export function emit(
  values: usize,
  n: i32,
  means: usize,
  width: usize,
  height: f64,
  rate: f64,
  densities: usize,
): void {
  for (let t = 0; t < n; t++, densities += width) {
    const value = v128.load64_splat(doubleAt(values, t));
    for (let at: usize = 0; at < width; at += 16) {
      const deviation = f64x2.sub(value, v128.load(means + at));
      const exponent = f64x2.mul(f64x2.mul(f64x2.splat(rate), deviation), deviation);
      v128.store(densities + at, f64x2.mul(f64x2.splat(height), inline.always(gradualExp(exponent))));
    }
  }
}

/** The forward recursion. The first row of `beliefs` starts as the initial probabilities. */
export function forward(
  n: i32,
  states: i32,
  width: usize,
  moves: usize,
  densities: usize,
  beliefs: usize,
  evidence: usize,
): void {
  for (let t = 0; t < n; t++, densities += width, beliefs += width) {
    let totals = f64x2.splat(0);
    for (let at: usize = 0; at < width; at += 16) {
      let prior = t === 0 ? v128.load(beliefs + at) : f64x2.splat(0);
      for (let i = t === 0 ? states : 0, move = moves + at; i < states; i++, move += width) {
        prior = f64x2.add(prior, f64x2.mul(v128.load64_splat(doubleAt(beliefs - width, i)), v128.load(move)));
      }
      const joint = f64x2.mul(prior, v128.load(densities + at));
      v128.store(beliefs + at, joint);
      totals = f64x2.add(totals, joint);
    }
    const total = laneSum(totals);
    store<f64>(doubleAt(evidence, t), total);
    for (let at: usize = 0; at < width; at += 16)
      v128.store(beliefs + at, f64x2.div(v128.load(beliefs + at), f64x2.splat(total)));
  }
}

/**
 * The backward recursion: it makes the beliefs posteriors, spoils the densities and adds up the expected transitions.
 * `arrivals` and `counts` have a row for each state arrived at.
 */
export function backward(
  n: i32,
  states: i32,
  width: usize,
  arrivals: usize,
  densities: usize,
  beliefs: usize,
  evidence: usize,
  counts: usize,
): void {
  for (let t = 0, row = densities; t < n; t++, row += width) {
    const total = v128.load64_splat(doubleAt(evidence, t));
    for (let at: usize = 0; at < width; at += 16) v128.store(row + at, f64x2.div(v128.load(row + at), total));
  }
  for (let t = n - 2; t >= 0; t--) {
    const row = width * (t as usize);
    for (let at: usize = 0; at < width; at += 16) {
      const belief = v128.load(beliefs + row + at);
      let future = f64x2.splat(0);
      for (let j = 0, entry = at; j < states; j++, entry += width) {
        const flow = f64x2.mul(v128.load(arrivals + entry), v128.load64_splat(doubleAt(densities + row + width, j)));
        v128.store(counts + entry, f64x2.add(v128.load(counts + entry), f64x2.mul(belief, flow)));
        future = f64x2.add(future, flow);
      }
      v128.store(beliefs + row + at, f64x2.mul(belief, future));
      v128.store(densities + row + at, f64x2.mul(v128.load(densities + row + at), future));
    }
  }
}

/** Writes the states' weighted means, and returns the weighted sum of squares about them. */
export function moments(values: usize, n: i32, states: i32, width: usize, beliefs: usize, means: usize): f64 {
  let scatter: f64 = 0;
  for (let k = 0; k < states; k += 2) {
    let weights = f64x2.splat(0);
    let totals = weights;
    let squares = weights;
    for (let t = 0, at = doubleAt(beliefs, k); t < n; t++, at += width) {
      weights = f64x2.add(weights, v128.load(at));
      totals = f64x2.add(totals, f64x2.mul(v128.load(at), v128.load64_splat(doubleAt(values, t))));
    }
    const centres = f64x2.div(totals, weights);
    for (let t = 0, at = doubleAt(beliefs, k); t < n; t++, at += width) {
      const deviation = f64x2.sub(v128.load64_splat(doubleAt(values, t)), centres);
      squares = f64x2.add(squares, f64x2.mul(f64x2.mul(v128.load(at), deviation), deviation));
    }
    if (k + 1 < states) v128.store(doubleAt(means, k), centres);
    else store<f64>(doubleAt(means, k), f64x2.extract_lane(centres, 0));
    scatter += k + 1 < states ? laneSum(squares) : f64x2.extract_lane(squares, 0);
  }
  return scatter;
}
