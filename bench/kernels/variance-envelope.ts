import { envelopeCosts } from "../../numerics/segmentation/variance-envelope.js";
import { cumulativeSum, squares, tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

/** Within this of zero, the series in `logRoot` is accurate to 1e-9. */
const SERIES_REACH = 0.6;

/** The root w of eʷ − w − 1 = excess on the given side of zero. */
function logRoot(excess: number, side: number): number {
  const s = side * Math.sqrt(2 * excess);
  const tail = 1 / 4320 + s * (1 / 17010 + s * (-139 / 5443200 + s * (1 / 204120 - (s * 571) / 2351462400)));
  let root = s * (1 + s * (-1 / 6 + s * (1 / 36 + s * (-1 / 270 + s * tail))));
  if (Math.abs(s) <= SERIES_REACH) return root;
  if (excess > 3) root = side < 0 ? -1 - excess : Math.log(1 + excess + Math.log(1 + excess));
  for (let step = 1; Math.abs(step) > 1e-5; root -= step) {
    const slope = Math.exp(root) - 1;
    step = (slope - root - excess) / slope;
  }
  return root;
}

/** Consecutive ranges of the precision: piece k runs from edge k to edge k + 1, and one start is cheapest on it. */
class Pieces {
  readonly starts: Int32Array;
  readonly edges: Float64Array;
  readonly logEdges: Float64Array;
  count = 0;

  constructor(capacity: number, lowestEdge: number) {
    this.starts = new Int32Array(capacity);
    this.edges = new Float64Array(capacity + 1).fill(lowestEdge, 0, 1);
    this.logEdges = new Float64Array(capacity + 1).fill(Math.log(lowestEdge), 0, 1);
  }

  /** Gives the range from the last edge up to this one to a start. */
  extend(start: number, edge: number, logEdge: number): void {
    if (this.count === 0 || this.starts[this.count - 1] !== start) this.starts[this.count++] = start;
    this.edges[this.count] = edge;
    this.logEdges[this.count] = logEdge;
  }
}

class VarianceEnvelope {
  readonly #sums: Float64Array;
  readonly #before: Float64Array;
  readonly #highestPrecision: number;
  #pieces: Pieces;
  #spare: Pieces;

  /** Every segment that is asked about must have its mean square between the two bounds. */
  constructor(sums: Float64Array, before: Float64Array, leastVariance: number, greatestVariance: number) {
    this.#sums = sums;
    this.#before = before;
    this.#highestPrecision = 1 / leastVariance;
    this.#pieces = new Pieces(16, 1 / greatestVariance);
    this.#spare = new Pieces(16, 1 / greatestVariance);
  }

  /** Adds a start later than all the others. */
  add(start: number): void {
    const pieces = this.#pieces;
    if (pieces.count === 0) {
      pieces.extend(start, this.#highestPrecision, Math.log(this.#highestPrecision));
      return;
    }
    if (this.#spare.starts.length < 3 * pieces.count) this.#spare = new Pieces(6 * pieces.count, pieces.edges[0]);
    const next = this.#spare;
    const { starts, edges, logEdges } = pieces;
    const sums = this.#sums;
    const before = this.#before;
    next.count = 0;
    for (let k = 0; k < pieces.count; k++) {
      const holder = starts[k];
      const length = start - holder;
      const squares = sums[start] - sums[holder];
      // The holder's cost minus the newcomer's is convex in θ, so the holder keeps a single range.
      const offset = before[holder] - before[start] - length;
      const losesLeft = offset + squares * edges[k] - length * logEdges[k] > 0;
      const losesRight = offset + squares * edges[k + 1] - length * logEdges[k + 1] > 0;
      if (!losesLeft && !losesRight) {
        next.extend(holder, edges[k + 1], logEdges[k + 1]);
      } else if (losesLeft && losesRight && (squares * edges[k] >= length || squares * edges[k + 1] <= length)) {
        next.extend(start, edges[k + 1], logEdges[k + 1]);
      } else {
        this.#divide(k, start, losesLeft, losesRight);
      }
    }
    this.#spare = pieces;
    this.#pieces = next;
  }

  /** Shares piece k between its holder and a new start that is cheaper at one or both of its edges. */
  #divide(k: number, start: number, atLeft: boolean, atRight: boolean): void {
    const { starts, edges, logEdges } = this.#pieces;
    const next = this.#spare;
    const holder = starts[k];
    const length = start - holder;
    const best = length / Math.max(1e-100, this.#sums[start] - this.#sums[holder]);
    const logBest = Math.log(best);
    const excess = (this.#before[start] - this.#before[holder]) / length + logBest;
    if (excess > 0) {
      if (atLeft) {
        const root = logRoot(excess, -1);
        next.extend(start, best * (root > -3 ? 1 + root + excess : Math.exp(root)), logBest + root);
      }
      if (!atRight) {
        next.extend(holder, edges[k + 1], logEdges[k + 1]);
        return;
      }
      const root = logRoot(excess, 1);
      next.extend(holder, best * (1 + root + excess), logBest + root);
    }
    next.extend(start, edges[k + 1], logEdges[k + 1]);
  }

  /** The least cost of reaching `end` from any start; ∞ if there is none. */
  leastCost(end: number): number {
    const { starts, edges, count } = this.#pieces;
    const sums = this.#sums;
    let least = Infinity;
    let wasFalling = true;
    for (let k = 0; k < count; k++) {
      const length = end - starts[k];
      const squares = sums[end] - sums[starts[k]];
      // Only a piece in which the cost stops falling with θ can hold the minimum, and needs a logarithm.
      const isFalling = squares * edges[k + 1] < length;
      if (!isFalling && (wasFalling || squares * edges[k] < length)) {
        const cost = this.#before[starts[k]] + length * Math.log(squares / length);
        if (cost < least) least = cost;
      }
      wasFalling = isFalling;
    }
    return least;
  }
}

const N = 5000;
const SHORTEST = 50;
const sums = Float64Array.of(0, ...cumulativeSum(squares(seeded(1).normals(N))));
const before = tabulate(N + 1, (t) => t * Math.log(sums[t] / t));
const usableFrom = Int32Array.from(sums, (_, start) => start + SHORTEST);

export const comparisons: KernelComparison[] = [
  {
    work: "one more change of variance in 5,000 samples",
    tolerance: 1e-10,
    plain() {
      const envelope = new VarianceEnvelope(sums, before, 0.2, 3);
      return tabulate(N + 1 - 2 * SHORTEST, (i) => {
        envelope.add(SHORTEST + i);
        return envelope.leastCost(2 * SHORTEST + i);
      });
    },
    simd: () =>
      envelopeCosts({ sums, usableFrom, leastVariance: 0.2, greatestVariance: 3 }, before, SHORTEST).subarray(
        2 * SHORTEST,
      ),
  },
];
