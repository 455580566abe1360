import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { turningPoints } from "../../numerics/crossings.js";
import { mode } from "../../numerics/order.js";
import { mean, min, proportion, range, std } from "../../numerics/summaries.js";
import {
  BINNINGS,
  type Binning,
  binning,
  binsPerAxis,
  histogramInformationCurve,
  type InformationCurve,
} from "../shared/histogram-information.js";
import { listOf } from "../shared/parameters.js";

const FIELDS: Readonly<Record<Binning, string>> = {
  even: "min mean std nunique mode modef nlocmax",
  quantiles: "min mean std modef nlocmax",
  std1: "min range mean std nunique modef conv4 nlocmax",
  std2: "min mean std modef nlocmax",
};

/** The first lag before `lastLag` at which the information turns either way, or else `lastLag`. */
function turningLag(curve: InformationCurve, lastLag: number): number {
  let previous = curve(0);
  // With all the samples in one bin, the curve is flat.
  if (previous === 0) return lastLag;
  for (let lag = 1, change = NaN; lag <= lastLag; lag++) {
    const information = curve(lag);
    if (change * (information - previous) < 0) return lag - 1;
    change = information - previous;
    previous = information;
  }
  return lastLag;
}

export const firstMinimumByBins = defineOperation({
  name: "CO_CompareMinAMI",
  description:
    "How the first turning point of the histogram automutual information, nearly always its first minimum, depends on the number of bins.",
  keywords: ["correlation", "AMI"],
  reference: "standin",
  parameters: z.tuple([binning, listOf(binsPerAxis)]),
  outputs: {
    min: "smallest turning lag over the bin counts",
    range: "largest turning lag minus the smallest",
    mean: "mean turning lag",
    std: "std of the turning lags",
    nunique: "number of different turning lags",
    mode: "most frequent turning lag",
    modef: "share of the bin counts that give the most frequent lag",
    conv4: "mean turning lag of the last five bin counts",
    nlocmax: "number of local maxima of the lag over a std above its mean, the last two bin counts left out",
  },
  calls: BINNINGS.map((method) => ({
    label: `CO_CompareMinAMI_${method}_2_80`,
    args: [method, written("[2:80]")],
    fields: FIELDS[method].split(" "),
  })),
  cost: { milliseconds: 1.7 },
  compute(series, method, binCounts) {
    const lastLag = Math.round(series.length / 2);
    const lags = Float64Array.from(binCounts, (bins) =>
      turningLag(histogramInformationCurve(series, method, bins), lastLag),
    );
    const commonest = mode(lags);
    const high = mean(lags) + std(lags);
    return {
      min: min(lags),
      range: range(lags),
      mean: mean(lags),
      std: std(lags),
      nunique: new Set(lags).size,
      mode: commonest,
      modef: proportion(lags, (lag) => lag === commonest),
      conv4: mean(lags.subarray(-5)),
      nlocmax: turningPoints(lags.subarray(0, -1)).peaks.filter((i) => lags[i] > high).length,
    };
  },
});
