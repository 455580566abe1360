/**
 * The cheapest start of a last segment whose mean square may be held at a floor, by branch and bound on a binary tree
 * of the starts. Costs are handled as their excess over that of a signal that is at the floor throughout.
 */
export class FloorSearch {
  readonly #sums: Float64Array;
  readonly #floor: number;
  readonly #leaves: number;
  /** Node k has the children 2k and 2k + 1, and holds the least excess of reaching any of its starts. */
  readonly #least: Float64Array;
  #first = 0;
  #last = 0;
  #end = 0;
  #best = Infinity;
  #bestStart = 0;

  /** `sums` are the running sums of squares, and `before` the least cost of reaching each start. */
  constructor(sums: Float64Array, before: Float64Array, floor: number) {
    let leaves = 1;
    while (leaves < before.length) leaves *= 2;
    const least = new Float64Array(2 * leaves).fill(Infinity);
    const logFloor = Math.log(floor);
    for (let start = 0; start < before.length; start++) least[leaves + start] = before[start] - start * logFloor;
    for (let node = leaves - 1; node > 0; node--) least[node] = Math.min(least[2 * node], least[2 * node + 1]);
    this.#sums = sums;
    this.#floor = floor;
    this.#leaves = leaves;
    this.#least = least;
  }

  /** The least cost of reaching `end` from one of the starts `first` … `last`, or `known` if that is less. */
  leastCost(first: number, last: number, end: number, known: number): number {
    const atFloor = end * Math.log(this.#floor);
    this.#first = first;
    this.#last = last;
    this.#end = end;
    this.#best = known - atFloor;
    // The last answer is usually nearly right again, and then rules out most of the tree.
    this.#visit(this.#leaves + this.#bestStart, this.#bestStart, 1);
    this.#visit(1, 0, this.#leaves);
    return Math.min(known, this.#best + atFloor);
  }

  /** Searches the `width` starts from `from` on, which are those of the node. */
  #visit(node: number, from: number, width: number): void {
    const first = Math.max(from, this.#first);
    const last = Math.min(from + width - 1, this.#last);
    let bound = this.#least[node];
    if (first > last || bound >= this.#best) return;
    const end = this.#end;
    // None of the node's segments is shorter than that from `last`, or has a smaller sum of squares.
    const squares = (this.#sums[end] - this.#sums[last]) / this.#floor;
    if (squares > end - first) bound += (end - last) * Math.log(squares / (end - first));
    if (bound >= this.#best) return;
    if (width === 1) {
      this.#best = bound;
      this.#bestStart = from;
      return;
    }
    const half = width >> 1;
    const cheaper = +(this.#least[2 * node + 1] < this.#least[2 * node]);
    this.#visit(2 * node + cheaper, from + cheaper * half, half);
    this.#visit(2 * node + 1 - cheaper, from + (1 - cheaper) * half, half);
  }
}
