/** Squared Euclidean distances to the nearest delay vectors outside a window of time. */
import { Nearest } from "../../numerics/neighbours/collectors.js";
import { KdTree, type Surroundings, smallestInOrder } from "../../numerics/neighbours/kd-tree.js";
import type { Points } from "../../numerics/neighbours/points.js";
import { definedIf } from "../../numerics/undefined.js";

/** For more neighbours than this, listing all within a guessed radius is faster than keeping the best so far. */
export const FEW_NEIGHBOURS = 32;

const TOO_FEW = "a delay vector has too few others outside its window";

export interface NearestSettings {
  readonly k: number;
  /** Neighbours are more than this many samples away. */
  readonly window: number;
  /** 1 at the positions to search from; all of them by default. */
  readonly chosen?: Uint8Array;
}

/** Visits each chosen vector, in no set order, with all those within `slack` times its k-th distance, unless that is 0. */
export function forEachSurroundings(
  tree: KdTree,
  points: Points,
  { k, window, chosen }: NearestSettings,
  slack: number,
  visit: (position: number, found: Surroundings) => void,
): void {
  const margin = 1.05 + 2.5 / Math.sqrt(k);
  let guess = Infinity;
  let lastPositive = Infinity;
  // In the order of the tree, each answer is a good guess at the next.
  for (const position of tree.order) {
    if (chosen?.[position] === 0) continue;
    let found = tree.surround(points, position, k, guess, position - window, position + window);
    for (let growth = margin; !(found.kth * slack <= guess); growth *= growth) {
      definedIf(guess < Infinity, TOO_FEW);
      guess = guess > 0 ? guess * growth : lastPositive;
      found = tree.surround(points, position, k, guess, position - window, position + window);
    }
    guess = found.kth * margin;
    if (guess > 0) lastPositive = guess;
    visit(position, found);
  }
}

/** Visits each chosen vector, in no set order, with its k smallest distances in ascending order. */
export function forEachNearest(
  points: Points,
  settings: NearestSettings,
  visit: (position: number, squared: Float64Array) => void,
): void {
  const { k, window, chosen } = settings;
  const tree = new KdTree(points, "squaredEuclidean");
  if (k > FEW_NEIGHBOURS) {
    forEachSurroundings(tree, points, settings, 1, (position) => visit(position, smallestInOrder(k)));
    return;
  }
  const nearest = new Nearest(k);
  for (const position of tree.order) {
    if (chosen?.[position] === 0) continue;
    tree.search(points, position, nearest, position - window, position + window);
    definedIf(nearest.count === k, TOO_FEW);
    visit(position, nearest.distances);
  }
}
