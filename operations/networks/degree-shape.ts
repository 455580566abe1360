/** How well simple curves describe the distribution of a graph's degrees. */
import type { Fit } from "../../numerics/fit/goodness.js";
import { fitExp1, fitGauss1, fitPower1 } from "../../numerics/fit/named-models.js";
import { autoHistogram, binCentres } from "../../numerics/histogram.js";
import { runsTest } from "../../numerics/hypothesis/runs.js";
import { kernelDensity } from "../../numerics/kernel-density.js";
import { range } from "../../numerics/summaries.js";
import { whenDefined } from "../../numerics/undefined.js";
import { autocorrelationAtLag } from "../shared/autocorrelation.js";

const SHAPES = [
  { prefix: "dgaussk", curve: "a Gaussian", fit: fitGauss1 },
  { prefix: "dexpk", curve: "an exponential", fit: fitExp1 },
  { prefix: "dpowerk", curve: "a power law", fit: fitPower1 },
];

const MEASURES: readonly { suffix: string; meaning: string; of: (fit: Fit) => number }[] = [
  { suffix: "r2", meaning: "r²", of: (fit) => fit.r2 },
  { suffix: "rmse", meaning: "root mean square error", of: (fit) => fit.rmse },
  { suffix: "resAC1", meaning: "lag-1 residual autocorrelation", of: (fit) => autocorrelationAtLag(fit.residuals, 1) },
  { suffix: "resAC2", meaning: "lag-2 residual autocorrelation", of: (fit) => autocorrelationAtLag(fit.residuals, 2) },
  { suffix: "resruns", meaning: "runs-test p-value of the residuals", of: (fit) => runsTest(fit.residuals) },
];

export const SHAPE_MEANINGS: Record<string, string> = Object.fromEntries(
  SHAPES.flatMap(({ prefix, curve }) =>
    MEASURES.map(({ suffix, meaning }) => [
      `${prefix}_${suffix}`,
      `${meaning} of ${curve} fitted to the degree histogram`,
    ]),
  ),
);

/** Bin centres and counts, with a bin for each unit of the range; the kernel density if all degrees are equal. */
function distributionOf(degrees: Float64Array): [x: Float64Array, y: Float64Array] {
  if (range(degrees) === 0) {
    const { grid, density } = kernelDensity(degrees);
    return [grid, density];
  }
  const histogram = autoHistogram(degrees, range(degrees));
  return [binCentres(histogram), histogram.counts];
}

export function shapeFields(degrees: Float64Array): Record<string, number> {
  const [x, y] = distributionOf(degrees);
  return Object.fromEntries(
    SHAPES.flatMap((shape) => {
      const fit = whenDefined(() => shape.fit(x, y), undefined);
      return MEASURES.map(({ suffix, of }) => [`${shape.prefix}_${suffix}`, fit ? of(fit) : NaN]);
    }),
  );
}
