import { defineOperation } from "../../core/operation.js";
import { turningPoints } from "../../numerics/crossings.js";
import { LaggedProducts } from "../../numerics/lagged-products.js";
import { detrendSpline } from "../../numerics/spline.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { fieldsFor } from "../shared/declare.js";

/** The rises that a peak must have: fixed, or a multiple of 1/√N. */
const THRESHOLDS = [
  ...[0, 0.01, 0.1, 0.2].map((rise) => ({ rise, overRootLength: false })),
  ...[1, 5, 10].map((rise) => ({ rise, overRootLength: true })),
];

/** The peaks that are not negative and follow a trough, with their heights above the nearest such trough. */
function risingPeaks(covariances: Float64Array): { lag: number; height: number }[] {
  const { peaks, troughs } = turningPoints(covariances);
  let passed = 0;
  return peaks.flatMap((peak) => {
    while (passed < troughs.length && troughs[passed] < peak) passed++;
    if (passed === 0 || covariances[peak] < 0) return [];
    return [{ lag: peak + 1, height: covariances[peak] - covariances[troughs[passed - 1]] }];
  });
}

export const firstClearPeak = defineOperation({
  name: "PD_PeriodicityWang",
  description:
    "The period of the series (Wang, Wirth and Wang 2007): the first clear peak of the autocovariance, up to lag N/3, once a cubic spline trend is removed.",
  keywords: ["periodicity", "spline"],
  reference: "standin",
  outputs: fieldsFor(THRESHOLDS, ({ rise, overRootLength }, i) => [
    `th${i + 1}`,
    `lag of the first peak at least ${rise}${overRootLength ? "/√N" : ""} above the trough before it; 1 if none`,
  ]),
  calls: [
    {
      label: "PD_PeriodicityWang",
      names: fieldsFor(THRESHOLDS, ({ rise, overRootLength }, i) => [
        `th${i + 1}`,
        `PD_PeriodicityWang_th${rise}${overRootLength ? "_sqrtN" : ""}`,
      ]),
    },
  ],
  cost: { milliseconds: 0.25 },
  compute({ values, length }) {
    definedIf(length >= 5, "the series is too short");
    const products = new LaggedProducts(detrendSpline(values));
    const peaks = risingPeaks(tabulate(Math.ceil(length / 3), (i) => products.at(i + 1) / (length - i - 1)));
    return fieldsFor(THRESHOLDS, ({ rise, overRootLength }, i) => {
      const least = overRootLength ? rise / Math.sqrt(length) : rise;
      return [`th${i + 1}`, peaks.find(({ height }) => height >= least)?.lag ?? 1];
    });
  },
});
