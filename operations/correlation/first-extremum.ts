import { z } from "zod";
import { type CallDeclaration, defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { allFinite, isConstant } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { autocorrelationOf } from "../shared/autocorrelation.js";
import { rangeInformationCurve } from "../shared/histogram-information.js";
import { autoInformation, estimatorSetting } from "../shared/information.js";
import { firstExtremum } from "../shared/lag.js";
import { flag } from "../shared/parameters.js";

const curveName = z.enum(["ac", "mi", "mi-gaussian", "mi-hist", "mi-kraskov1", "mi-kraskov2"]);
type CurveName = z.infer<typeof curveName>;

const REGISTERED: readonly (readonly [curve: CurveName, setting?: number | string])[] = [
  ["ac"],
  ["mi-gaussian"],
  ["mi-hist", 5],
  ["mi-hist", 10],
  ["mi-kraskov1", "4"],
  ["mi-kraskov2", "4"],
];

function callsFor(kind: "Min" | "Max"): CallDeclaration[] {
  return REGISTERED.map(([curve, setting]) => {
    const suffix = setting === undefined ? curve : `${curve}_${setting}`;
    const minimumArgs = setting === undefined ? [curve] : [curve, setting];
    return {
      label: `CO_First${kind}_${suffix}`,
      name: `first${kind}_${curve === "ac" ? "acf" : suffix}`,
      args: kind === "Min" ? minimumArgs : [curve, setting ?? [], false],
      keywords: ["correlation", ...(curve !== "ac" ? ["AMI"] : kind === "Min" ? ["timescale"] : [])],
      reference: curve.includes("kraskov") ? "standin" : "direct",
    };
  });
}

function curveOf(series: Series, curve: CurveName, setting: number | undefined): (lag: number) => number {
  switch (curve) {
    case "ac":
      return (lag) => autocorrelationOf(series).at(lag);
    case "mi-hist":
      return rangeInformationCurve(series, setting ?? 10);
    case "mi-kraskov1":
      return (lag) => autoInformation(series, lag, "kraskov1");
    case "mi-kraskov2":
      return (lag) => autoInformation(series, lag, "kraskov2", setting);
    default:
      return (lag) => autoInformation(series, lag, "gaussian");
  }
}

export const firstExtremumLag = defineOperation({
  name: "CO_FirstMin",
  description:
    "A time scale: the lag of the first strict local minimum, or maximum, of the autocorrelation or of the automutual information. As in hctsa, mi-kraskov1 always uses four neighbours.",
  keywords: ["correlation", "AMI"],
  reference: "direct",
  parameters: z.tuple([curveName.default("mi-gaussian"), estimatorSetting.optional(), flag.default(true)]),
  outputs: (curve, _setting, isMinimum) =>
    `lag of the first local ${isMinimum ? "minimum" : "maximum"} of the ${curve === "ac" ? "autocorrelation" : "automutual information"}`,
  calls: [...callsFor("Max"), ...callsFor("Min")],
  cost: { milliseconds: 0.4, growth: 1.2 },
  shares: "information",
  compute(series, curve, setting, isMinimum) {
    definedIf(allFinite(series.values), "the series is not finite");
    definedIf(curve === "mi-hist" || !isConstant(series.values), "the series is constant");
    const kind = isMinimum ? "minimum" : "maximum";
    return firstExtremum(curveOf(series, curve, setting), series.length, kind);
  },
});
