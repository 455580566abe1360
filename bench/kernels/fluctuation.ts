import { logSpacedScales, pooledFluctuations } from "../../numerics/fluctuation.js";
import { cumulativeSum } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const profile = cumulativeSum(seeded(1).normals(5000));
const sizes = logSpacedScales(5, 2500, 50);

function aboutLines(size: number): [residual: number, range: number] {
  const count = Math.floor(profile.length / size);
  const firstTime = (1 - size) / 2;
  let squares = 0;
  let squaredRanges = 0;
  for (let start = 0; start < count * size; start += size) {
    const origin = profile[start];
    let total = 0;
    let moment = 0;
    for (let i = start, time = firstTime; i < start + size; i++, time++) {
      total += profile[i] - origin;
      moment += (profile[i] - origin) * time;
    }
    const level = total / size;
    const slope = moment / ((size * (size * size - 1)) / 12);
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = start, time = firstTime; i < start + size; i++, time++) {
      const residual = profile[i] - origin - (level + slope * time);
      squares += residual * residual;
      if (residual < lowest) lowest = residual;
      if (residual > highest) highest = residual;
    }
    squaredRanges += (highest - lowest) ** 2;
  }
  return [Math.sqrt(squares / (count * size)), Math.sqrt(squaredRanges / count)];
}

export const comparisons: KernelComparison[] = [
  {
    work: "linear detrending of 5,000 samples on 50 scales",
    tolerance: 1e-12,
    plain() {
      const measures = Array.from(sizes, (size) => aboutLines(size | 0));
      return [0, 1].flatMap((which) => measures.map((measure) => measure[which]));
    },
    simd() {
      const { residuals, ranges } = pooledFluctuations(profile, sizes, 1);
      return [...residuals, ...ranges];
    },
  },
];
