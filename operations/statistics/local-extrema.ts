import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";
import { median } from "../../numerics/order.js";
import { normalQuantile } from "../../numerics/special/normal.js";
import { max, mean, meanAbsolute, min, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { absolute } from "../../numerics/vectors.js";
import { positiveInteger } from "../shared/parameters.js";
import { overWindows } from "../shared/windows.js";

const RELATIVE = "over the expected maximum of Gaussian noise";

function describeExtrema(highs: Float64Array, lows: Float64Array, expected: number): Record<string, number> {
  const depths = absolute(lows);
  const extremes = highs.map((high, i) => (depths[i] > high ? lows[i] : high));
  const sizes = absolute(extremes);
  const [medianHigh, medianDepth, medianSize] = [highs, depths, sizes].map(median);
  return {
    meanrat: mean(highs) / mean(depths),
    medianrat: medianHigh / medianDepth,
    minmax: min(highs) / expected,
    minabsmin: min(depths) / expected,
    minmaxonminabsmin: min(highs) / min(depths),
    meanmax: mean(highs) / expected,
    meanabsmin: mean(depths) / expected,
    meanext: mean(extremes) / expected,
    medianmax: medianHigh / expected,
    medianabsmin: medianDepth / expected,
    medianext: median(extremes) / expected,
    stdmax: std(highs),
    stdmin: std(lows),
    stdext: std(extremes),
    zcext: signChanges(extremes).length / extremes.length,
    meanabsext: mean(sizes) / expected,
    medianabsext: medianSize / expected,
    diffmaxabsmin: meanAbsolute(highs.map((high, i) => high - depths[i])),
    uord: mean(extremes.map(Math.sign)),
    maxmaxmed: max(highs) / medianHigh,
    minminmed: min(lows) / median(lows),
    maxabsext: max(sizes) / medianSize,
  };
}

export const localExtrema = defineOperation({
  name: "ST_LocalExtrema",
  description:
    "The highs and lows of the z-scored series within consecutive windows, of a given length ('l') or number ('n'). " +
    "A window's extreme is whichever of the two lies further from zero.",
  keywords: ["distribution", "stationarity"],
  reference: "direct",
  parameters: z.tuple([z.enum(["l", "n"]), positiveInteger]),
  outputs: {
    meanrat: "mean maximum over mean absolute minimum",
    medianrat: "median maximum over median absolute minimum",
    minmax: `smallest maximum, ${RELATIVE}`,
    minabsmin: `smallest absolute minimum, ${RELATIVE}`,
    minmaxonminabsmin: "smallest maximum over smallest absolute minimum",
    meanmax: `mean maximum, ${RELATIVE}`,
    meanabsmin: `mean absolute minimum, ${RELATIVE}`,
    meanext: `mean signed extreme, ${RELATIVE}`,
    medianmax: `median maximum, ${RELATIVE}`,
    medianabsmin: `median absolute minimum, ${RELATIVE}`,
    medianext: `median signed extreme, ${RELATIVE}`,
    stdmax: "std of the maxima",
    stdmin: "std of the minima",
    stdext: "std of the signed extremes",
    zcext: "changes in the sign of the extreme, per window",
    meanabsext: `mean absolute extreme, ${RELATIVE}`,
    medianabsext: `median absolute extreme, ${RELATIVE}`,
    diffmaxabsmin: "mean distance between a window's maximum and its absolute minimum",
    uord: "mean sign of the extremes",
    maxmaxmed: "largest maximum over median maximum",
    minminmed: "lowest minimum over median minimum",
    maxabsext: "largest absolute extreme over median absolute extreme",
  },
  calls: Object.entries({ l: [50, 100], n: [25, 50, 100] }).flatMap(([windowing, amounts]) =>
    amounts.map((amount) => ({ label: `ST_LocalExtrema_${windowing}${amount}`, args: [windowing, amount] })),
  ),
  compute({ values, length }, windowing, amount) {
    const size = windowing === "l" ? amount : Math.floor(length / amount);
    // hctsa takes a final zero for padding, and so drops the window that it would complete.
    const used = values[length - 1] === 0 ? values.subarray(0, length - 1) : values;
    definedIf(size > 1 && size <= used.length, "no window of two or more samples fits");
    const expected = normalQuantile((size - 0.375) / (size + 0.25));
    return describeExtrema(overWindows(used, size, size, max), overWindows(used, size, size, min), expected);
  },
});
