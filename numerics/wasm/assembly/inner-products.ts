// Points are stored in panels of four: a panel holds the four values of each coordinate in turn.
import { doubleAt } from "./shared/lanes";

/** Coordinates per pass, so that the panels in use stay in the cache. */
const DEPTH = 256;

function addPair(target: usize, low: v128, high: v128): void {
  v128.store(target, f64x2.add(v128.load(target), low));
  v128.store(target, f64x2.add(v128.load(target, 16), high), 16);
}

/** Adds the sixteen products of two panels over `count` coordinates to a block of rows `width` long. */
function addBlock(left: usize, right: usize, count: i32, block: usize, width: i32): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  for (const end = doubleAt(left, 4 * count); left < end; left += 32, right += 32) {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    let own = v128.load64_splat(left);
    low0 = f64x2.add(low0, f64x2.mul(own, low));
    high0 = f64x2.add(high0, f64x2.mul(own, high));
    own = v128.load64_splat(left, 8);
    low1 = f64x2.add(low1, f64x2.mul(own, low));
    high1 = f64x2.add(high1, f64x2.mul(own, high));
    own = v128.load64_splat(left, 16);
    low2 = f64x2.add(low2, f64x2.mul(own, low));
    high2 = f64x2.add(high2, f64x2.mul(own, high));
    own = v128.load64_splat(left, 24);
    low3 = f64x2.add(low3, f64x2.mul(own, low));
    high3 = f64x2.add(high3, f64x2.mul(own, high));
  }
  addPair(block, low0, high0);
  addPair(doubleAt(block, width), low1, high1);
  addPair(doubleAt(block, 2 * width), low2, high2);
  addPair(doubleAt(block, 3 * width), low3, high3);
}

/** Adds to `strip` the products of points `first` to `end` (multiples of four) with themselves and all before them. */
export function addStrip(panels: usize, dimension: i32, first: i32, end: i32, strip: usize, width: i32): void {
  for (let from = 0; from < dimension; from += DEPTH) {
    const count = min(DEPTH, dimension - from);
    for (let j = 0; j < end; j += 4) {
      const right = doubleAt(panels, j * dimension + 4 * from);
      for (let i = max(first, j); i < end; i += 4) {
        const left = doubleAt(panels, i * dimension + 4 * from);
        addBlock(left, right, count, doubleAt(strip, (i - first) * width + j), width);
      }
    }
  }
}
