import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { histogramOn } from "../../numerics/histogram.js";
import { sortOrder } from "../../numerics/order.js";
import { entropy, mean, range, std, sum } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { difference, evenGrid, tabulate } from "../../numerics/vectors.js";
import { leadingAutocorrelations } from "../shared/autocorrelation.js";
import { fieldsFor, integers } from "../shared/declare.js";
import { segments, type WindowStatistic } from "../shared/windows.js";
import { delayPlane, planeDelay, stepAngles } from "./delay-plane.js";

const FIFTHS = integers(1, 5);

function angleShares(angles: Float64Array, bins: number): Float64Array {
  return histogramOn(angles, evenGrid(-Math.PI / 2, Math.PI / 2, bins + 1)).counts.map(
    (count) => count / angles.length,
  );
}

function describeAngles(angles: Float64Array): Record<string, number> {
  const correlations = leadingAutocorrelations(angles, 3);
  const shares = angleShares(angles, 10);
  return {
    ...fieldsFor([1, 2, 3], (lag) => [`theta_ac${lag}`, correlations[lag]]),
    theta_mean: mean(angles),
    theta_std: std(angles),
    hist10std: std(shares),
    histent: entropy(shares) + sum(shares) * Math.log(Math.PI / 10),
    ...fieldsFor(segments(angles, 5).slice(0, 4), (fifth, i) => [`stdb${i + 1}`, std(angleShares(fifth, 4))]),
  };
}

function describeFifths(field: string, radii: Float64Array, statistic: WindowStatistic): Record<string, number> {
  const byFifth = Float64Array.from(segments(radii, 5), statistic);
  return {
    ...fieldsFor(FIFTHS, (fifth) => [`${field}${fifth}`, byFifth[fifth - 1]]),
    [`std_${field}`]: std(byFifth),
    [`mean_${field}`]: mean(byFifth),
  };
}

function fifthMeanings(field: string, statistic: string): Record<string, string> {
  return {
    ...fieldsFor(FIFTHS, (fifth) => [`${field}${fifth}`, `${statistic} distance from the origin in fifth ${fifth}`]),
    [`std_${field}`]: `std, over the fifths, of the ${statistic} distance from the origin`,
    [`mean_${field}`]: `mean, over the fifths, of the ${statistic} distance from the origin`,
  };
}

function describeAreas(early: Float64Array, late: Float64Array, radii: Float64Array): Record<string, number> {
  const lateFifths = segments(late, 5);
  const areas = Float64Array.from(segments(early, 5), (fifth, i) => range(fifth) * range(lateFifths[i]));
  const inner = sortOrder(radii).subarray(0, Math.round(radii.length / 2));
  const innerRange = (axis: Float64Array): number => range(tabulate(inner.length, (i) => axis[inner[i]]));
  const whole = range(early) * range(late);
  const half = innerRange(early) * innerRange(late);
  return { stdspana: std(areas), meanspana: mean(areas), areas_all: whole, areas_50: half, arearat: half / whole };
}

export const planeGeometry = defineOperation({
  name: "CO_Embed2",
  description:
    "The trajectory in a two-dimensional delay plane: the directions of its steps, its distance from the origin, the area that it spans, and how these vary between fifths of the series.",
  keywords: ["correlation", "embedding"],
  fieldKeywords: { stationarity: /^(std|mean)/ },
  reference: "direct",
  parameters: z.tuple([planeDelay.default("tau")]),
  outputs: {
    ...fieldsFor([1, 2, 3], (lag) => [`theta_ac${lag}`, `lag-${lag} autocorrelation of the step angles`]),
    theta_mean: "mean step angle",
    theta_std: "std of the step angles",
    hist10std: "std of the shares of the step angles in ten equal bins",
    histent: "differential entropy of the step angles, from ten equal bins",
    ...fieldsFor(integers(1, 4), (fifth) => [
      `stdb${fifth}`,
      `std of the shares of the step angles in four equal bins, in fifth ${fifth}`,
    ]),
    ...fifthMeanings("eucdm", "mean"),
    ...fifthMeanings("eucds", "std of the"),
    stdspana: "std of the areas of the fifths' bounding boxes",
    meanspana: "mean area of the fifths' bounding boxes",
    areas_all: "area of the bounding box of all the points",
    areas_50: "area of the bounding box of the half of the points nearest the origin",
    arearat: "the inner half's box area over that of all the points",
  },
  calls: [{ label: "CO_Embed2_tau", args: ["tau"] }],
  cost: { milliseconds: 0.4 },
  compute(series, rule) {
    const [early, late] = delayPlane(series, rule);
    definedIf(early.length >= 5, "there are fewer than five points");
    const radii = tabulate(early.length, (t) => Math.sqrt(early[t] * early[t] + late[t] * late[t]));
    return {
      ...describeAngles(stepAngles(difference(early), difference(late))),
      ...describeFifths("eucdm", radii, mean),
      ...describeFifths("eucds", radii, std),
      ...describeAreas(early, late, radii),
    };
  },
});
