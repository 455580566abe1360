/** Summaries of the values that the spectrum and its logarithm take. */

import { signChanges } from "../../../numerics/crossings.js";
import { iqrOfSorted, medianOfSorted, quantileOfSorted, sorted } from "../../../numerics/order.js";
import { pow } from "../../../numerics/powers.js";
import { centralMoment, max, mean, min, std, sum } from "../../../numerics/summaries.js";
import { Autocorrelation } from "../../shared/autocorrelation.js";
import { fieldsFor, integers } from "../../shared/declare.js";
import { segments } from "../../shared/windows.js";
import type { SummaryGroup } from "./spectrum.js";

function levelMeanings(prefix: string, what: string): Record<string, string> {
  return {
    [`${prefix}q25`]: `lower quartile of the ${what} over the frequencies`,
    [`${prefix}median`]: `median of the ${what} over the frequencies`,
    [`${prefix}q75`]: `upper quartile of the ${what} over the frequencies`,
    [`${prefix}iqr`]: `interquartile range of the ${what}`,
    [`${prefix}std`]: `standard deviation of the ${what}`,
    [`${prefix}mom3`]: `third central moment of the ${what} over its cubed standard deviation`,
    [`${prefix}ac1`]: `autocorrelation of the ${what} at a lag of one frequency bin`,
    [`${prefix}ac2`]: `autocorrelation of the ${what} at a lag of two frequency bins`,
    [`${prefix}tau`]: `angular frequency lag at which the autocorrelation of the ${what} first crosses zero`,
  };
}

function describeLevels(prefix: string, values: Float64Array, spacing: number): Record<string, number> {
  const ascending = sorted(values);
  const spread = std(values);
  const autocorrelation = new Autocorrelation(values);
  return {
    [`${prefix}q25`]: quantileOfSorted(ascending, 0.25),
    [`${prefix}median`]: medianOfSorted(ascending),
    [`${prefix}q75`]: quantileOfSorted(ascending, 0.75),
    [`${prefix}iqr`]: iqrOfSorted(ascending),
    [`${prefix}std`]: spread,
    [`${prefix}mom3`]: centralMoment(values, 3) / pow(spread, 3),
    [`${prefix}ac1`]: autocorrelation.at(1),
    [`${prefix}ac2`]: autocorrelation.at(2),
    [`${prefix}tau`]: spacing * autocorrelation.crossingPoint(),
  };
}

const CROSSING_PERCENTS = [5, 10, 20, 50];
const crossingField = (percent: number): string => `ncross_log_f${String(percent).padStart(2, "0")}`;

export const levels: SummaryGroup = {
  outputs: {
    ...levelMeanings("", "power"),
    ...levelMeanings("log", "log power"),
    stdlog: "logarithm of the standard deviation of the power",
    spect_shann_ent: "−Σ S·log S of the power S, which is not normalised",
    spect_shann_ent_norm: "−Σ S·log S over the number of frequencies",
    sfm: "spectral flatness: the geometric over the arithmetic mean power, in decibels",
    ...fieldsFor(CROSSING_PERCENTS, (percent) => [
      crossingField(percent),
      `how often the log spectrum crosses the level ${percent}% of the way up its range`,
    ]),
  },
  compute({ power, logPower, spacing }) {
    const information = -sum(power.map((value, k) => value * logPower[k]));
    const lowest = min(logPower);
    const span = max(logPower) - lowest;
    return {
      ...describeLevels("", power, spacing),
      ...describeLevels("log", logPower, spacing),
      stdlog: Math.log(std(power)),
      spect_shann_ent: information,
      spect_shann_ent_norm: information / power.length,
      sfm: 10 * Math.log10(Math.exp(mean(logPower)) / mean(power)),
      ...fieldsFor(CROSSING_PERCENTS, (percent) => [
        crossingField(percent),
        signChanges(logPower, lowest + (percent / 100) * span).length,
      ]),
    };
  },
};

/** How the spectrum divides among `count` equal bands. */
export function bands(count: number): SummaryGroup {
  const numbers = integers(1, count);
  const variation = (values: Float64Array, statistic: (band: Float64Array) => number): number =>
    std(Float64Array.from(segments(values, count), statistic)) / std(values);
  const areas = (prefix: string, values: Float64Array, spacing: number): Record<string, number> =>
    fieldsFor(segments(values, count), (band, i) => [`${prefix}_${count}_${i + 1}`, spacing * sum(band)]);
  return {
    outputs: {
      ...fieldsFor(numbers, (j) => [`area_${count}_${j}`, `area under the spectrum in band ${j} of ${count}`]),
      ...fieldsFor(numbers, (j) => [`logarea_${count}_${j}`, `area under the log spectrum in band ${j} of ${count}`]),
      [`statav${count}_s`]: `variation of the power's spread among ${count} bands, relative to its overall spread`,
      [`logstatav${count}_s`]: `variation of the log power's spread among ${count} bands, relative to its overall spread`,
      [`logstatav${count}_m`]: `variation of the mean log power among ${count} bands, relative to its overall spread`,
    },
    compute: ({ power, logPower, spacing }) => ({
      ...areas("area", power, spacing),
      ...areas("logarea", logPower, spacing),
      [`statav${count}_s`]: variation(power, std),
      [`logstatav${count}_s`]: variation(logPower, std),
      [`logstatav${count}_m`]: variation(logPower, mean),
    }),
  };
}
