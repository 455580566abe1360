import { isConstant, mean, std } from "../../numerics/summaries.js";

/** How much the blocks of a sequence differ: the std of their means, and of their stds, over the std of the whole. */
export function blockVariation(values: Float64Array, blocks: readonly Float64Array[]): { means: number; stds: number } {
  const whole = isConstant(values) ? NaN : std(values);
  return {
    means: std(Float64Array.from(blocks, mean)) / whole,
    stds: std(Float64Array.from(blocks, std)) / whole,
  };
}
