import { z } from "zod";
import type { CallDeclaration } from "../../core/operation.js";
import { defineOperation } from "../../core/operation.js";
import { type Binning, distributionFit, fitSummary } from "../shared/simple-fit.js";
import { sinusoidFit } from "../shared/sinusoids.js";
import { binCount } from "../shared/value-distribution.js";

const CURVES = {
  gauss1: "a Gaussian",
  gauss2: "two Gaussians",
  exp1: "an exponential",
  power1: "a power law",
  sin1: "a sinusoid",
  sin2: "two sinusoids",
  sin3: "three sinusoids",
};
type Model = keyof typeof CURVES;

function isSinusoid(model: Model): model is "sin1" | "sin2" | "sin3" {
  return model.startsWith("sin");
}

function distributionCall(model: Model, bins: Binning): CallDeclaration {
  const source = bins === 0 ? "ks" : "hsqrt";
  const tags = { r2: "r2", rmse: "rmse", resAC1: "AC1", resAC2: "AC2", resruns: "resruns" };
  return {
    label: `DN_SimpleFit_${model}_${source}`,
    input: model === "power1" ? "x" : "x_z",
    args: [model, bins],
    fields: Object.keys(tags),
    names: Object.fromEntries(
      Object.entries(tags).map(([field, tag]) => [field, `DN_SimpleFit_${model}_${tag}_${source}`]),
    ),
    keywords: ["distribution", "GOF", ...(model === "power1" ? ["raw", "posOnly"] : [model])],
    fieldKeywords: { hypothesisTest: ["resruns"] },
  };
}

export const simpleFit = defineOperation({
  name: "DN_SimpleFit",
  description:
    "How well a simple curve describes the distribution of the values (its histogram, or for 0 bins its kernel " +
    "density) or, for sinusoids, the series itself, and how much structure it leaves. The fits have their own " +
    "starting points and run to convergence, so they can reach a different optimum from MATLAB's.",
  reference: "own",
  parameters: z.tuple([
    z.enum(Object.keys(CURVES) as Model[]),
    z.union([z.literal(["sqrt", 0]), binCount]).default("sqrt"),
  ]),
  outputs(model, bins) {
    const fit = `${CURVES[model]} fitted to the ${isSinusoid(model) ? "series" : bins === 0 ? "kernel density" : "histogram"}`;
    return {
      r2: `r² of ${fit}`,
      adjr2: `adjusted r² of ${fit}`,
      rmse: `root mean square error of ${fit}`,
      resAC1: `lag-1 autocorrelation of the residuals of ${fit}`,
      resAC2: `lag-2 autocorrelation of the residuals of ${fit}`,
      resruns: `p-value of the runs test on the residuals of ${fit}`,
    };
  },
  calls: [
    ...(["gauss1", "gauss2", "exp1"] as const).flatMap((model) => [
      distributionCall(model, "sqrt"),
      distributionCall(model, 0),
    ]),
    distributionCall("power1", "sqrt"),
    ...["sin1", "sin2", "sin3"].map((model) => ({
      label: `DN_SimpleFit_${model}`,
      args: [model],
      fields: ["rmse", "resAC1", "resAC2", "resruns"],
      keywords: ["model"],
      fieldKeywords: { GOF: ["rmse", "resruns"], hypothesisTest: ["resruns"] },
    })),
  ],
  cost: { milliseconds: 0.45 },
  compute: (series, model, bins) =>
    fitSummary(isSinusoid(model) ? sinusoidFit(series, Number(model.slice(3))) : distributionFit(series, model, bins)),
});
