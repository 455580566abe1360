import { Powers } from "../../numerics/powers.js";
import { tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const EXPONENT = 0.137;
const bases = seeded(5)
  .normals(20_001)
  .map((value) => Math.exp(3 * value));
bases.set([0, 1, Infinity, Math.SQRT2, Math.SQRT1_2]);

export const comparisons: KernelComparison[] = [
  {
    work: "20,001 numbers to a fractional power",
    tolerance: 1e-15,
    plain: () => tabulate(bases.length, (i) => Math.exp(EXPONENT * Math.log(bases[i]))),
    simd() {
      const powers = new Powers(bases.length);
      powers.bases.set(bases);
      return powers.raise(EXPONENT).slice();
    },
  },
];
