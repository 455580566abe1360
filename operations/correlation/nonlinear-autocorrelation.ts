import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import { integers } from "../shared/declare.js";
import { flag, listOf, nonNegativeInteger } from "../shared/parameters.js";

// Each word is a list of one-digit lags.
const SIGNED_AND_ABSOLUTE = "01 02 03 04 05 06 11 12 13 14 22 24 33 44 55 66 1234 1357 2468 123456 12345678".split(" ");
const SIGNED_ONLY = "112 113 122 123 124 133 134 135 223 233 246 12345 1234567".split(" ");
const WITH_SQUARED_PRESENT = integers(0, 6).flatMap((first) =>
  integers(Math.max(1, first), 6).map((second) => `0${first}${second}`),
);

function callFor(digits: string, isAbsolute: boolean): CallDeclaration {
  return { label: `AC_nl_${digits}${isAbsolute ? "_abs" : ""}`, args: [Array.from(digits, Number), isAbsolute] };
}

function meanProduct(values: Float64Array, lags: Int32Array, longest: number, isAbsolute: boolean): number {
  let total = 0;
  for (let t = longest; t < values.length; t++) {
    let product = values[t];
    for (let i = 0; i < lags.length; i++) product *= values[t - lags[i]];
    total += isAbsolute ? Math.abs(product) : product;
  }
  return total / (values.length - longest);
}

export const nonlinearAutocorrelation = defineOperation({
  name: "CO_NonlinearAutocorr",
  description:
    "A higher-order autocorrelation: the mean product of each value with the values at several earlier lags, neither centred nor normalised.",
  keywords: ["correlation", "nonlinearAutocorr", "nonlinear"],
  reference: "direct",
  parameters: z.tuple([listOf(nonNegativeInteger.max(1e9)), flag]),
  outputs: (lags, isAbsolute) =>
    `mean ${isAbsolute ? "magnitude " : ""}of y(t)·${lags.map((lag) => (lag > 0 ? `y(t − ${lag})` : "y(t)")).join("·")}`,
  calls: [
    ...[...SIGNED_AND_ABSOLUTE, ...WITH_SQUARED_PRESENT, ...SIGNED_ONLY].map((digits) => callFor(digits, false)),
    ...SIGNED_AND_ABSOLUTE.map((digits) => callFor(digits, true)),
  ],
  compute({ values }, lags, isAbsolute) {
    const longest = Math.max(...lags);
    return longest < values.length ? meanProduct(values, Int32Array.from(lags), longest, isAbsolute) : NaN;
  },
});
