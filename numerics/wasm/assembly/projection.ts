import { doubleAt, laneSum } from "./shared/lanes";

/** Takes from x, in turn, its part along each of `count` unit vectors. Their length is a multiple of four. */
export function removeProjections(basis: usize, count: i32, length: i32, x: usize): void {
  const end = doubleAt(0, length);
  for (let k = 0, vector = basis; k < count; k++, vector += end) {
    let first = f64x2.splat(0);
    let second = first;
    for (let at: usize = 0; at < end; at += 32) {
      first = f64x2.add(first, f64x2.mul(v128.load(vector + at), v128.load(x + at)));
      second = f64x2.add(second, f64x2.mul(v128.load(vector + at, 16), v128.load(x + at, 16)));
    }
    const along = f64x2.splat(laneSum(f64x2.add(first, second)));
    for (let at: usize = 0; at < end; at += 32) {
      v128.store(x + at, f64x2.sub(v128.load(x + at), f64x2.mul(along, v128.load(vector + at))));
      v128.store(x + at, f64x2.sub(v128.load(x + at, 16), f64x2.mul(along, v128.load(vector + at, 16))), 16);
    }
  }
}
