import type { Operation } from "../core/operation.js";

type FamilyModule = { readonly operations: readonly Operation[] };

/** Each family's folder, by the prefix of its operations' names. A family is loaded only when it is needed. */
export const FAMILIES: ReadonlyMap<string, () => Promise<FamilyModule>> = new Map([
  ["CO", () => import("./correlation/index.js")],
  ["CP", () => import("./changepoints/index.js")],
  ["CR", () => import("./criticality/index.js")],
  ["DK", () => import("./nonlinearity/index.js")],
  ["DN", () => import("./distribution/index.js")],
  ["DT", () => import("./seasonality/index.js")],
  ["EN", () => import("./entropy/index.js")],
  ["EX", () => import("./extremes/index.js")],
  ["FC", () => import("./forecasting/index.js")],
  ["HT", () => import("./hypothesis/index.js")],
  ["IN", () => import("./information/index.js")],
  ["MD", () => import("./medical/index.js")],
  ["MF", () => import("./models/index.js")],
  ["NL", () => import("./dynamics/index.js")],
  ["NW", () => import("./networks/index.js")],
  ["PD", () => import("./periodicity/index.js")],
  ["PH", () => import("./physics/index.js")],
  ["PP", () => import("./preprocessing/index.js")],
  ["SB", () => import("./symbolic/index.js")],
  ["SC", () => import("./scaling/index.js")],
  ["SD", () => import("./surrogates/index.js")],
  ["SP", () => import("./spectra/index.js")],
  ["ST", () => import("./statistics/index.js")],
  ["SY", () => import("./stationarity/index.js")],
  ["WL", () => import("./wavelets/index.js")],
  ["catch22", () => import("./catch24/index.js")],
]);

/** The prefix of an operation's name or of a call: `CO` for `CO_trev(x_z,1)`. */
export function familyOf(nameOrCall: string): string {
  return nameOrCall.trimStart().split("_", 1)[0];
}
