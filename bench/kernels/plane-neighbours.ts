import { countsByTree, marginalCounts } from "../../numerics/information/marginal-counts.js";
import { sortOrder } from "../../numerics/order.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const [u, v] = [1, 2].map((seed) => {
  const values = seeded(seed).normals(5001);
  return { values, order: sortOrder(values) };
});

export const comparisons: KernelComparison[] = (["square", "box"] as const).map((shape) => ({
  work: `Kraskov's ${shape} counts for 5,001 points, against the k-d tree`,
  plain: () => countsByTree([u], v, 4, shape)[0],
  simd: () => marginalCounts([u], v, 4, shape)[0],
}));
