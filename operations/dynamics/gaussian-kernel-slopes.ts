/** Local slopes of the Gaussian-kernel correlation integral (Diks 1996), from tabulated correlation sums. */
import { definedIf } from "../../numerics/undefined.js";
import type { TabulatedSum } from "./correlation-sum.js";

/** The eight-point Gauss–Legendre rule on −1 … 1 is symmetric; this is its positive half. */
const HALF_ABSCISSAS = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const HALF_WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];
const ABSCISSAS = [...HALF_ABSCISSAS.map((x) => -x).reverse(), ...HALF_ABSCISSAS];
const WEIGHTS = [...HALF_WEIGHTS.toReversed(), ...HALF_WEIGHTS];
/** Beyond this r²/2t² the kernel adds nothing that a double can hold. */
const KERNEL_REACH = 100;
const LOG_LARGEST_SINGLE = 88.72;

type Node = readonly [radius: number, share: number];

/** As in hctsa, a curve with fewer than `size` nodes gains the next node of the curve before it. */
function nodesWithStrays(sums: readonly TabulatedSum[], size: number): Node[][] {
  const curves: Node[][] = [];
  for (const { radii, shares } of sums) {
    const own = Array.from(radii, (radius, j): Node => [radius, shares[j]]);
    const stray = curves.at(-1)?.[own.length] ?? [1, 1];
    curves.push(own.length < size ? [stray, ...own].sort(([a], [b]) => a - b) : own);
  }
  return curves;
}

/** The points r² and weights r²·C(r)·d(ln r) of a rule for the whole span of the nodes, by increasing radius. */
function quadrature(nodes: readonly Node[]): { squares: Float64Array; weights: Float64Array } {
  const squares: number[] = [];
  const weights: number[] = [];
  for (let j = 1; j < nodes.length; j++) {
    const [radius, share] = nodes[j - 1];
    const width = Math.log(nodes[j][0] / radius);
    if (width === 0) continue;
    const rise = Math.log(nodes[j][1] / share);
    const logFactor = Math.log(share) - (rise / width) * Math.log(radius);
    definedIf(logFactor <= LOG_LARGEST_SINGLE, "the correlation sum jumps too steeply");
    for (let point = 0; point < ABSCISSAS.length; point++) {
      const along = (1 + ABSCISSAS[point]) / 2;
      const square = radius * radius * Math.exp(2 * width * along);
      squares.push(square);
      weights.push(((WEIGHTS[point] * width) / 2) * square * share * Math.exp(rise * along));
    }
  }
  return { squares: Float64Array.from(squares), weights: Float64Array.from(weights) };
}

/** Kernel values by bandwidth. The dimensions share their largest radii, so most are worked out only once. */
class KernelCache {
  readonly #rows = new Map<number, { squares: Float64Array; kernel: Float64Array }>();

  slope(squares: Float64Array, weights: Float64Array, bandwidth: number, largest: number): number {
    let row = this.#rows.get(bandwidth);
    if (row === undefined || row.squares.length < squares.length) {
      row = { squares: new Float64Array(squares.length), kernel: new Float64Array(squares.length) };
      this.#rows.set(bandwidth, row);
    }
    const { squares: known, kernel } = row;
    const rate = 1 / (2 * bandwidth * bandwidth);
    let first = 0;
    let third = 0;
    for (let i = 0, at = known.length - squares.length; i < squares.length; i++, at++) {
      if (squares[i] * rate > KERNEL_REACH) break;
      if (known[at] !== squares[i]) {
        known[at] = squares[i];
        kernel[at] = Math.exp(-squares[i] * rate);
      }
      first += weights[i] * kernel[at];
      third += weights[i] * kernel[at] * squares[i];
    }
    const edge = largest * largest * rate;
    const tail = Math.exp(-edge);
    return -2 + (4 * rate * rate * third + (2 + 2 * edge) * tail) / (2 * rate * first + tail);
  }
}

/** A curve for each sum, at the increasing radii that all the sums span. The sums were counted at `size` radii. */
export function gaussianKernelSlopes(
  sums: readonly TabulatedSum[],
  size: number,
): { radii: Float64Array; curves: Float64Array[] } {
  const nodeLists = nodesWithStrays(sums, size);
  const lowest = Math.max(...nodeLists.map((nodes) => nodes[0][0]));
  const highest = Math.min(...nodeLists.map((nodes) => nodes[nodes.length - 1][0]));
  const spanned = (nodes: readonly Node[]): number[] =>
    nodes.map(([radius]) => radius).filter((radius) => radius >= lowest && radius <= highest);
  const radii = Float64Array.from(spanned(nodeLists[0]));
  const cache = new KernelCache();
  const curves = nodeLists.map((nodes) => {
    const own = spanned(nodes);
    const bandwidths = own.length === radii.length ? own : [...new Set(own)];
    definedIf(bandwidths.length === radii.length, "the kernel curves differ in length");
    const { squares, weights } = quadrature(nodes);
    return Float64Array.from(bandwidths, (width) => cache.slope(squares, weights, width, nodes[nodes.length - 1][0]));
  });
  return { radii, curves };
}
