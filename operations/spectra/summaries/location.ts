/** Summaries of where along the frequencies the power sits. */

import { type CurveModel, fitCurve } from "../../../numerics/fit/curve-fit.js";
import { fitPolynomial } from "../../../numerics/fit/polynomial.js";
import { countBelow } from "../../../numerics/order.js";
import { pow } from "../../../numerics/powers.js";
import { fieldsFor } from "../../shared/declare.js";
import type { Spectrum, SummaryGroup } from "./spectrum.js";

const EDGE_PERCENTS = [5, 10, 25, 50, 75, 90, 95, 99];
const edgeField = (percent: number): string => (percent === 50 ? "centroid" : `wmax_${percent}`);

/** The mean of (ω − centre)^order, with the power as weights. */
function frequencyMoment({ frequencies, power, cumulative }: Spectrum, order: number, centre: number): number {
  let total = 0;
  for (let k = 0; k < power.length; k++) {
    let term = power[k];
    for (let factor = 0; factor < order; factor++) term *= frequencies[k] - centre;
    total += term;
  }
  return total / cumulative[power.length - 1];
}

export const powerLocation: SummaryGroup = {
  outputs: {
    ...fieldsFor(EDGE_PERCENTS, (percent) => [
      edgeField(percent),
      `angular frequency up to which ${percent}% of the power lies`,
    ]),
    specCentroid: "mean angular frequency, weighted by power",
    specSpread: "standard deviation of the angular frequency, weighted by power",
    specSkew: "skewness of the frequency, weighted by power",
    specKurt: "kurtosis of the frequency, weighted by power",
  },
  compute(spectrum) {
    const { cumulative, frequencies } = spectrum;
    const centre = frequencyMoment(spectrum, 1, 0);
    const spread = Math.sqrt(frequencyMoment(spectrum, 2, centre));
    return {
      ...fieldsFor(EDGE_PERCENTS, (percent) => [
        edgeField(percent),
        frequencies[countBelow(cumulative, (percent / 100) * cumulative[cumulative.length - 1])],
      ]),
      specCentroid: centre,
      specSpread: spread,
      specSkew: frequencyMoment(spectrum, 3, centre) / pow(spread, 3),
      specKurt: frequencyMoment(spectrum, 4, centre) / pow(spread, 4),
    };
  },
};

/** a·x²/(b + x²). */
const saturation: CurveModel = (x, coefficients, values, jacobian) => {
  const ceiling = coefficients[0];
  const knee = coefficients[1];
  for (let i = 0; i < x.length; i++) {
    const reciprocal = 1 / (knee + x[i] * x[i]);
    const share = x[i] * x[i] * reciprocal;
    values[i] = ceiling * share;
    jacobian[i] = share;
    jacobian[x.length + i] = -ceiling * share * reciprocal;
  }
};

export const cumulativeFits: SummaryGroup = {
  outputs: {
    fpoly2csS_p1: "quadratic coefficient of a parabola fitted to the cumulative power",
    fpoly2csS_p2: "linear coefficient of a parabola fitted to the cumulative power",
    fpoly2csS_p3: "constant term of a parabola fitted to the cumulative power",
    fpoly2_sse: "sum of squared errors of the parabola fitted to the cumulative power",
    fpoly2_r2: "r² of the parabola fitted to the cumulative power",
    fpoly2_rmse: "root mean square error of the parabola fitted to the cumulative power",
    fpolysat_a: "ceiling a of the curve a·ω²/(b + ω²) fitted to the cumulative power",
    fpolysat_b: "squared half-way frequency b of the curve a·ω²/(b + ω²) fitted to the cumulative power",
    fpolysat_r2: "r² of the saturating curve fitted to the cumulative power",
    fpolysat_rmse: "root mean square error of the saturating curve fitted to the cumulative power",
  },
  compute({ frequencies, cumulative }) {
    const parabola = fitPolynomial(frequencies, cumulative, 2);
    const saturating = fitCurve(saturation, frequencies, cumulative, [cumulative[cumulative.length - 1], 100]);
    return {
      fpoly2csS_p1: parabola.coefficients[0],
      fpoly2csS_p2: parabola.coefficients[1],
      fpoly2csS_p3: parabola.coefficients[2],
      fpoly2_sse: parabola.sse,
      fpoly2_r2: parabola.r2,
      fpoly2_rmse: parabola.rmse,
      fpolysat_a: saturating.coefficients[0],
      fpolysat_b: saturating.coefficients[1],
      fpolysat_r2: saturating.r2,
      fpolysat_rmse: saturating.rmse,
    };
  },
};
