import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { fieldsFor } from "../shared/declare.js";
import { binning, binsPerAxis, histogramInformationCurve } from "../shared/histogram-information.js";
import { resolveLag } from "../shared/lag.js";
import { listOf, nonNegativeInteger } from "../shared/parameters.js";

export const histogramInformation = defineOperation({
  name: "CO_HistogramAMI",
  description:
    "Dependence of any form between values some samples apart: their mutual information in nats, from a two-dimensional histogram with the Miller–Madow correction.",
  keywords: ["information", "correlation", "AMI"],
  reference: "standin",
  parameters: z.tuple([
    z.union([listOf(nonNegativeInteger), z.enum(["ac", "tau"])]).default([1]),
    binning.default("even"),
    binsPerAxis.default(10),
  ]),
  outputs(lags) {
    if (typeof lags === "string") return "automutual information at the autocorrelation's first zero crossing";
    const meanings = fieldsFor(lags, (lag, i) => [`ami${i + 1}`, `automutual information at lag ${lag}`]);
    return lags.length === 1 ? meanings.ami1 : meanings;
  },
  calls: [
    { label: "CO_HistogramAMI_even_2bin", args: [written("1:5"), "even", 2] },
    { label: "CO_HistogramAMI_std1_2bin", args: [written("1:5"), "std1", 2], fields: ["ami1"] },
    { label: "CO_HistogramAMI_std2_2bin", args: [written("1:5"), "std2", 2], fields: ["ami1", "ami5"] },
  ],
  compute(series, lags, method, bins) {
    const curve = histogramInformationCurve(series, method, bins);
    if (typeof lags === "string") return curve(resolveLag(series, lags));
    return lags.length === 1 ? curve(lags[0]) : fieldsFor(lags, (lag, i) => [`ami${i + 1}`, curve(lag)]);
  },
});
