import { findPeaks, type Peak } from "../../../numerics/peaks.js";
import { argMax, sum } from "../../../numerics/summaries.js";
import { cumulativeSum } from "../../../numerics/vectors.js";
import { fieldsFor } from "../../shared/declare.js";
import type { SummaryGroup } from "./spectrum.js";

export const largestValue: SummaryGroup = {
  outputs: {
    maxS: "largest power",
    maxw: "angular frequency of the largest power",
    maxWidth: "width, in angular frequency, of the highest peak at half its power",
    areatopeak: "area under the spectrum up to its highest point",
    ylogareatopeak: "area under the log spectrum up to its highest point",
  },
  compute({ power, logPower, cumulative, frequencies, spacing }) {
    const top = argMax(power);
    let above = top;
    while (above < power.length - 1 && power[above] >= power[top] / 2) above++;
    let below = top;
    while (below > 0 && power[below] >= power[top] / 2) below--;
    return {
      maxS: power[top],
      maxw: frequencies[top],
      maxWidth: frequencies[above] - frequencies[below],
      areatopeak: spacing * cumulative[top],
      ylogareatopeak: spacing * sum(logPower.subarray(0, top + 1)),
    };
  },
};

const PROMINENCES = [3, 5, 8];
const LEAST_PEAK_SEPARATION = 0.02;

function total(peaks: Peak[], measure: (peak: Peak) => number): number {
  return sum(Float64Array.from(peaks, measure));
}

export const logSpectrumPeaks: SummaryGroup = {
  outputs: {
    ...fieldsFor(PROMINENCES, (least) => [
      `numPromPeaks_${least}`,
      `number of peaks of the log spectrum with a prominence above ${least}`,
    ]),
    meanProm_5: "mean prominence of the peaks with a prominence above 5",
    meanPeakWidth_prom5: "mean width of the peaks with a prominence above 5",
    peakPower_prom5: "total area (log power times width) of the peaks with a prominence above 5",
    peakPower_2: "total area (log power times width) of the two highest peaks",
    peakPower_5: "total area (log power times width) of the five highest peaks",
    width_weighted_prom: "mean width of the peaks, weighted by prominence",
    w_weighted_peak_prom: "mean angular frequency of the peaks, weighted by prominence",
    numPeaks_50power: "how many of the highest peaks it takes to pass half the total peak area",
    peakpower_1: "the highest peak's share of the total peak area",
  },
  compute({ logPower }) {
    // hctsa's scale: π over the number of bins rather than their spacing, with bins counted from 1.
    const perBin = Math.PI / logPower.length;
    const peaks = findPeaks(logPower, Math.ceil(LEAST_PEAK_SEPARATION / perBin));
    const moreProminent = (least: number): Peak[] => peaks.filter((peak) => peak.prominence > least);
    const area = (peak: Peak): number => peak.height * peak.width * perBin;
    const marked = moreProminent(5);
    const totalArea = total(peaks, area);
    const totalProminence = total(peaks, (peak) => peak.prominence);
    const runningArea = cumulativeSum(Float64Array.from(peaks, area));
    return {
      ...fieldsFor(PROMINENCES, (least) => [`numPromPeaks_${least}`, moreProminent(least).length]),
      meanProm_5: total(marked, (peak) => peak.prominence) / marked.length,
      meanPeakWidth_prom5: (perBin * total(marked, (peak) => peak.width)) / marked.length,
      peakPower_prom5: total(marked, area),
      peakPower_2: total(peaks.slice(0, 2), area),
      peakPower_5: total(peaks.slice(0, 5), area),
      width_weighted_prom: (perBin * total(peaks, (peak) => peak.width * peak.prominence)) / totalProminence,
      w_weighted_peak_prom: (perBin * total(peaks, (peak) => (peak.position + 1) * peak.prominence)) / totalProminence,
      numPeaks_50power: runningArea.findIndex((soFar) => soFar > totalArea / 2) + 1 || NaN,
      peakpower_1: total(peaks.slice(0, 1), area) / totalArea,
    };
  },
};
