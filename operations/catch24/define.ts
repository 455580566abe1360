import { defineOperation, type Operation } from "../../core/operation.js";
import { type Series, zScored } from "../../core/series.js";
import { isConstant } from "../../numerics/summaries.js";

interface CatchFeature {
  /** The feature's name, such as `mode_5`. */
  readonly feature: string;
  /** The function's name after `catch22_`. */
  readonly name: string;
  readonly keywords: readonly string[];
  readonly meaning: string;
  readonly description: string;
  compute(series: Series): number;
}

/** A catch24 function: one number from the raw series, with no arguments. */
export function defineRawFeature({ feature, name, meaning, ...rest }: CatchFeature): Operation {
  const label = `catch22_${name}`;
  const calls = [{ label, input: "x", name: feature }];
  return defineOperation({
    ...rest,
    name: label,
    outputs: meaning,
    reference: "published",
    calls,
    cost: { milliseconds: 0.02 },
  });
}

/** One that works on the z-scores, which a constant series does not have. */
export function defineShapeFeature({
  ifConstant = NaN,
  compute,
  ...rest
}: CatchFeature & { ifConstant?: number }): Operation {
  return defineRawFeature({
    ...rest,
    compute: (series) => (isConstant(series.values) ? ifConstant : compute(zScored(series))),
  });
}
