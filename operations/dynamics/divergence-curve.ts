/** The mean log distance between nearest neighbours as time goes on (Rosenstein, Collins and De Luca 1993). */
import { type Collector, EVERY_TIE } from "../../numerics/neighbours/collectors.js";
import { KdTree } from "../../numerics/neighbours/kd-tree.js";
import { delayVectors } from "../../numerics/neighbours/points.js";
import { sumLogSeparations } from "../../numerics/neighbours/separations.js";
import { definedIf } from "../../numerics/undefined.js";
import type { Embedding } from "../shared/embedding.js";
import { sevenDigits } from "../shared/rounded.js";

/** A vector with an exact copy is used only if it has another neighbour within this squared distance. */
const BESIDE_A_COPY = 1e-6;

/** The nearest vector at a squared distance above 0. */
class NearestDistinct implements Collector {
  bound = 1;
  readonly lastTie = EVERY_TIE;
  position = -1;
  lastCopy = EVERY_TIE;

  constructor(
    private readonly values: Float64Array,
    private readonly span: number,
  ) {}

  reset(): void {
    this.bound = 1;
    this.position = -1;
    this.lastCopy = EVERY_TIE;
  }

  offer(position: number, distance: number): void {
    if (distance === 0) {
      this.lastCopy = -1;
      if (this.bound <= BESIDE_A_COPY) return;
      this.bound = BESIDE_A_COPY;
      this.position = -1;
    } else if (distance < this.bound || this.position < 0 || this.winsTie(position)) {
      this.bound = distance;
      this.position = position;
    }
  }

  /** The lowest cell of a grid over the first and last coordinates wins, and within a cell the latest position. */
  private winsTie(position: number): boolean {
    let cell = 1e-3;
    while (cell * cell < this.bound) cell *= 1.1;
    const leadAt = (offset: number): number =>
      Math.floor(this.values[this.position + offset] / cell) - Math.floor(this.values[position + offset] / cell);
    const lead = leadAt(0) || leadAt(this.span);
    return lead === 0 ? position > this.position : lead > 0;
  }
}

/** Each reference vector's neighbour, or −1 where it is left out. */
function findNeighbours(
  values: Float64Array,
  { delay, dimension }: Embedding,
  count: number,
  window: number,
): Int32Array {
  const points = delayVectors(values, delay, dimension, count);
  const tree = new KdTree(points, "squaredEuclidean");
  const nearest = new NearestDistinct(values, (dimension - 1) * delay);
  const neighbours = new Int32Array(count - window);
  for (const i of tree.order) {
    if (i >= neighbours.length) continue;
    tree.search(points, i, nearest, i - window, i + window);
    definedIf(nearest.bound < 1, "a delay vector has no neighbour within the range of the series");
    neighbours[i] = nearest.position;
  }
  return neighbours;
}

/** The curve for the steps 0 … `horizon` at which any pair is apart, less its first value. `values` lie on 0 … 1. */
export function divergenceCurve(
  values: Float64Array,
  embedding: Embedding,
  horizon: number,
  window: number,
): { steps: Float64Array; divergence: Float64Array } {
  const count = values.length - (embedding.dimension - 1) * embedding.delay - horizon;
  definedIf(count - window >= 1, "the series is too short to follow neighbours");
  const neighbours = findNeighbours(values, embedding, count, window);
  const { logSums, pairs } = sumLogSeparations(values, embedding.delay, embedding.dimension, neighbours, horizon + 1);
  const steps = pairs.map((_, t) => t).filter((t) => pairs[t] > 0);
  const logDistances = steps.map((t) => sevenDigits(logSums[t] / (2 * pairs[t])));
  return { steps, divergence: logDistances.map((value) => value - logDistances[0]) };
}
