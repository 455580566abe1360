/** Standard families of distributions, and the member of each that fits a sample. */
import { pow } from "../powers.js";
import { incompleteBeta, logBeta } from "../special/beta.js";
import { logGammaKernel, lowerGamma } from "../special/gamma.js";
import { normalCdf } from "../special/normal.js";
import { max, mean, min, rootMeanSquare, std } from "../summaries.js";
import { definedIf } from "../undefined.js";
import { fitBeta, fitExtremeValue, fitGamma } from "./likelihood.js";

export const LAW_FAMILIES = ["norm", "ev", "uni", "beta", "rayleigh", "exp", "gamma", "logn", "wbl"] as const;
export type LawFamily = (typeof LAW_FAMILIES)[number];

export interface Law {
  /** Location and scale; the ends for `uni`; α and β; shape and scale for `gamma`; scale and shape for `wbl`. */
  readonly parameters: readonly number[];
  /** 0 outside the support. */
  readonly density: (value: number) => number;
  readonly cdf: (value: number) => number;
}

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** Maximum likelihood, but with the divisor n − 1 for `norm` and `logn`. Undefined for values outside the support. */
export function fitLaw(values: Float64Array, family: LawFamily): Law {
  if (family === "rayleigh" || family === "exp") definedIf(min(values) >= 0, "the law has no negative values");
  if (family === "logn" || family === "wbl") definedIf(min(values) > 0, "the law has only positive values");
  switch (family) {
    case "norm":
      return normalLaw(mean(values), std(values));
    case "ev":
      return extremeValueLaw(values);
    case "uni":
      return uniformLaw(min(values), max(values));
    case "beta":
      return betaLaw(values);
    case "rayleigh":
      return rayleighLaw(rootMeanSquare(values) / Math.SQRT2);
    case "exp":
      return exponentialLaw(mean(values));
    case "gamma":
      return gammaLaw(values);
    case "logn":
      return logNormalLaw(values.map(Math.log));
    case "wbl":
      return weibullLaw(values.map(Math.log));
  }
}

function normalLaw(centre: number, spread: number): Law {
  return {
    parameters: [centre, spread],
    density: (value) => Math.exp(-0.5 * ((value - centre) / spread) ** 2) / (ROOT_TWO_PI * spread),
    cdf: (value) => normalCdf((value - centre) / spread),
  };
}

function logNormalLaw(logs: Float64Array): Law {
  const { parameters, density, cdf } = normalLaw(mean(logs), std(logs));
  return {
    parameters,
    density: (value) => (value > 0 ? density(Math.log(value)) / value : 0),
    cdf: (value) => (value > 0 ? cdf(Math.log(value)) : 0),
  };
}

function extremeValueLaw(values: Float64Array): Law {
  const { location, scale } = fitExtremeValue(values);
  return {
    parameters: [location, scale],
    density: (value) => Math.exp((value - location) / scale - Math.exp((value - location) / scale)) / scale,
    cdf: (value) => -Math.expm1(-Math.exp((value - location) / scale)),
  };
}

function weibullLaw(logs: Float64Array): Law {
  const extreme = fitExtremeValue(logs);
  const scale = Math.exp(extreme.location);
  const shape = 1 / extreme.scale;
  const density = (value: number): number => {
    const survival = value < 0 ? 0 : Math.exp(-pow(value / scale, shape));
    return survival === 0 ? 0 : (shape / scale) * pow(value / scale, shape - 1) * survival;
  };
  return {
    parameters: [scale, shape],
    density,
    cdf: (value) => (value > 0 ? -Math.expm1(-pow(value / scale, shape)) : 0),
  };
}

function uniformLaw(low: number, high: number): Law {
  return {
    parameters: [low, high],
    density: (value) => (value >= low && value <= high ? 1 / (high - low) : 0),
    cdf: (value) => Math.min(1, Math.max(0, (value - low) / (high - low))),
  };
}

function exponentialLaw(scale: number): Law {
  return {
    parameters: [scale],
    density: (value) => (value < 0 ? 0 : Math.exp(-value / scale) / scale),
    cdf: (value) => (value > 0 ? -Math.expm1(-value / scale) : 0),
  };
}

function rayleighLaw(scale: number): Law {
  return {
    parameters: [scale],
    density: (value) => (value < 0 ? 0 : (value / scale / scale) * Math.exp(-0.5 * (value / scale) ** 2)),
    cdf: (value) => (value > 0 ? -Math.expm1(-0.5 * (value / scale) ** 2) : 0),
  };
}

function gammaLaw(values: Float64Array): Law {
  const { shape, scale } = fitGamma(values);
  const density = (value: number): number => {
    if (value <= 0) return value < 0 ? 0 : pow(0, shape - 1) / scale;
    return Math.exp(logGammaKernel(shape, value / scale) - Math.log(value / scale)) / scale;
  };
  return { parameters: [shape, scale], density, cdf: (value) => lowerGamma(shape, value / scale) };
}

function betaLaw(values: Float64Array): Law {
  const { alpha, beta } = fitBeta(values);
  const logNormaliser = logBeta(alpha, beta);
  const density = (value: number): number => {
    if (value < 0 || value > 1) return 0;
    if (value === 0 || value === 1) return pow(0, (value === 0 ? alpha : beta) - 1) * (value === 0 ? beta : alpha);
    return Math.exp((alpha - 1) * Math.log(value) + (beta - 1) * Math.log1p(-value) - logNormaliser);
  };
  return { parameters: [alpha, beta], density, cdf: (value) => incompleteBeta(value, alpha, beta) };
}
