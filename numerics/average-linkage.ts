/** Two clusters joined. Points are clusters 0 … n − 1, and merge k makes cluster n + k. */
export interface Merge {
  readonly left: number;
  readonly right: number;
  /** The mean distance between the points of the one and those of the other. */
  readonly height: number;
}

/**
 * Average-linkage clustering by nearest-neighbour chains, in O(n²). Each merge comes after those of its parts.
 * The distance of i and j < i is at i·(i − 1)/2 + j in `triangle`, which is overwritten.
 */
export function averageLinkage(triangle: Float64Array, size: number): Merge[] {
  const active = Array.from({ length: size }, (_, i) => i);
  const clusterAt = [...active];
  const sizes = new Float64Array(size).fill(1);
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (active.length > 1) {
    if (chain.length === 0) chain.push(active[0]);
    const tip = chain[chain.length - 1];
    const previous = chain.at(-2);
    const nearest = nearestTo(triangle, active, tip, previous);
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const [gone, kept] = tip < nearest ? [tip, nearest] : [nearest, tip];
    merges.push({ left: clusterAt[gone], right: clusterAt[kept], height: triangle[placeOf(gone, kept)] });
    active.splice(active.indexOf(gone), 1);
    const share = sizes[gone] / (sizes[gone] + sizes[kept]);
    for (const other of active) {
      if (other === kept) continue;
      const place = placeOf(kept, other);
      triangle[place] += share * (triangle[placeOf(gone, other)] - triangle[place]);
    }
    sizes[kept] += sizes[gone];
    clusterAt[kept] = size + merges.length - 1;
  }
  return merges;
}

/** The points in an order that keeps each cluster together. Of two branches, that of lower mean weight is first. */
export function leafOrder(merges: readonly Merge[], weights: Float64Array): number[] {
  const size = weights.length;
  const totals = [...weights];
  const counts = totals.map(() => 1);
  for (const { left, right } of merges) {
    totals.push(totals[left] + totals[right]);
    counts.push(counts[left] + counts[right]);
  }
  const order: number[] = [];
  const pending = [totals.length - 1];
  for (let cluster = pending.pop(); cluster !== undefined; cluster = pending.pop()) {
    if (cluster < size) {
      order.push(cluster);
      continue;
    }
    const { left, right } = merges[cluster - size];
    if (totals[left] / counts[left] <= totals[right] / counts[right]) pending.push(right, left);
    else pending.push(left, right);
  }
  return order;
}

/** A tie goes to `favoured`, the chain's previous link, so that a chain never runs in a circle. */
function nearestTo(triangle: Float64Array, active: readonly number[], tip: number, favoured?: number): number {
  let nearest = favoured ?? (active[0] === tip ? active[1] : active[0]);
  let least = triangle[placeOf(tip, nearest)];
  for (const other of active) {
    if (other === tip) continue;
    const distance = triangle[placeOf(tip, other)];
    if (distance < least) {
      least = distance;
      nearest = other;
    }
  }
  return nearest;
}

function placeOf(i: number, j: number): number {
  return i > j ? ((i * (i - 1)) >>> 1) + j : ((j * (j - 1)) >>> 1) + i;
}
