import { sortOrder } from "../order.js";

/** Points cut by rank in u into strips of `size`, each strip in ascending v. */
interface Strips {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly positions: Int32Array;
  readonly ascendingU: Float64Array;
}

/**
 * For each point (u, v), how many others have a squared distance from it of at most radius². The coordinates are finite.
 * Only the points near a disc's rim are compared, so the work grows as N^1.5 however full the discs are.
 */
export function countInDiscs(u: Float64Array, v: Float64Array, radius: number): Float64Array {
  const n = u.length;
  const size = Math.ceil(2 * Math.sqrt(n));
  const strips = cutIntoStrips(u, v, size);
  const { ascendingU, positions } = strips;
  const limit = radius * radius;
  const found = new Int32Array(n);
  for (let own = 0; own < n; own += size) {
    const ownEnd = Math.min(n, own + size);
    for (let other = 0; other < n; other += size) {
      const otherEnd = Math.min(n, other + size);
      const least = Math.max(0, ascendingU[other] - ascendingU[ownEnd - 1], ascendingU[own] - ascendingU[otherEnd - 1]);
      if (least * least <= limit) countFromStrip(strips, own, ownEnd, other, otherEnd, least, limit, found);
    }
  }
  const counts = new Float64Array(n);
  for (let slot = 0; slot < n; slot++) counts[positions[slot]] = found[slot] - 1;
  return counts;
}

function cutIntoStrips(u: Float64Array, v: Float64Array, size: number): Strips {
  const n = u.length;
  const [orderU, orderV] = [sortOrder(u), sortOrder(v)];
  const [stripOf, positions] = [new Int32Array(n), new Int32Array(n)];
  const strips = { u: new Float64Array(n), v: new Float64Array(n), positions, ascendingU: new Float64Array(n) };
  for (let rank = 0; rank < n; rank++) {
    stripOf[orderU[rank]] = rank / size;
    strips.ascendingU[rank] = u[orderU[rank]];
  }
  const cursors = Int32Array.from({ length: Math.ceil(n / size) }, (_, strip) => strip * size);
  for (let rank = 0; rank < n; rank++) {
    const position = orderV[rank];
    const slot = cursors[stripOf[position]]++;
    positions[slot] = position;
    strips.u[slot] = u[position];
    strips.v[slot] = v[position];
  }
  return strips;
}

/** Two windows slide up the other strip: the points that may be in the disc, and those that surely are. */
function countFromStrip(
  { u, v, ascendingU }: Strips,
  own: number,
  ownEnd: number,
  other: number,
  otherEnd: number,
  leastGap: number,
  limit: number,
  found: Int32Array,
): void {
  const mostGap = Math.max(ascendingU[otherEnd - 1] - ascendingU[own], ascendingU[ownEnd - 1] - ascendingU[other]);
  // The margins are far wider than any rounding, which is left to the comparison of single points.
  const outer = Math.sqrt(limit * (1 + 1e-12) - leastGap * leastGap);
  const room = limit * (1 - 1e-12) - mostGap * mostGap;
  const inner = room > 0 ? Math.sqrt(room) : 0;
  let [first, sureFrom, sureTo, end] = [other, other, other, other];
  for (let i = own; i < ownEnd; i++) {
    const ownU = u[i];
    const ownV = v[i];
    while (first < otherEnd && ownV - v[first] > outer) first++;
    while (end < otherEnd && v[end] - ownV <= outer) end++;
    while (sureFrom < otherEnd && ownV - v[sureFrom] > inner) sureFrom++;
    while (sureTo < otherEnd && v[sureTo] - ownV < inner) sureTo++;
    let count = sureTo - sureFrom;
    if (inner === 0) count = countInside(u, v, first, end, ownU, ownV, limit);
    else {
      count += countInside(u, v, first, sureFrom, ownU, ownV, limit);
      count += countInside(u, v, sureTo, end, ownU, ownV, limit);
    }
    found[i] += count;
  }
}

function countInside(
  u: Float64Array,
  v: Float64Array,
  start: number,
  end: number,
  centreU: number,
  centreV: number,
  limit: number,
): number {
  let count = 0;
  for (let j = start; j < end; j++) {
    const run = u[j] - centreU;
    const rise = v[j] - centreV;
    count += +(run * run + rise * rise <= limit);
  }
  return count;
}
