import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { argMax, argMin, max, mean, std } from "../../numerics/summaries.js";
import { tabulate, withoutNaN } from "../../numerics/vectors.js";
import { summaryFields } from "../shared/summary-fields.js";
import { preparedSeries, residualTests } from "./garch/diagnostics.js";
import { garchFit } from "./garch/estimation.js";
import { consecutiveOrders } from "./parameters.js";

const LIKELIHOODS = summaryFields("*LLF", ["min", "max", "mean"], "the models' log-likelihoods");
const BAYESIAN = summaryFields("*BIC", ["min", "max"], "the models' Bayesian information criteria");
const AKAIKE = summaryFields("*AIC", ["min", "max"], "the models' Akaike criteria");
const CONSTANTS = summaryFields("*K", ["min", "max", "mean"], "the models' constant terms");
const TESTS = (
  [
    ["meanarchps", "engle", mean, "mean Engle p-value of the standardised residuals"],
    ["maxarchps", "engle", max, "largest Engle p-value of the standardised residuals"],
    ["meanlbqps", "ljungBox", mean, "mean Ljung–Box p-value of the squared standardised residuals"],
    ["maxlbqps", "ljungBox", max, "largest Ljung–Box p-value of the squared standardised residuals"],
  ] as const
).map(([name, test, overLags, words]) => ({
  test,
  overLags,
  fields: summaryFields(`*_${name}`, ["min", "max", "mean"], `each model's ${words} at lags 1 to 20`),
}));

function bestOrderOutputs(criterion: string, words: string): Record<string, string> {
  return {
    [`bestp${criterion}`]: `number of lagged variances in the model with the ${words}`,
    [`bestq${criterion}`]: `number of lagged squares in the model with the ${words}`,
  };
}

function meanSpreadOfRows(matrix: Matrix): number {
  return mean(tabulate(matrix.rows, (i) => std(matrix.row(i))));
}

export const garchOrders = defineOperation({
  name: "MF_GARCHcompare",
  description:
    "Fits Gaussian GARCH(p,q) models of several orders to the whitened series, and reports how well they describe " +
    "its changing variance and which orders do best. Each starts from the best smaller model, and unlike in hctsa " +
    "a model is kept when a coefficient reaches 0.",
  keywords: ["model"],
  reference: "own",
  parameters: z.tuple([z.literal("ar"), consecutiveOrders(1, 3), consecutiveOrders(1, 10)]),
  outputs: {
    ...LIKELIHOODS.outputs,
    ...BAYESIAN.outputs,
    ...AKAIKE.outputs,
    ...CONSTANTS.outputs,
    ...Object.assign({}, ...TESTS.map(({ fields }) => fields.outputs)),
    ...bestOrderOutputs("LLF", "largest likelihood"),
    ...bestOrderOutputs("AIC", "smallest Akaike criterion"),
    ...bestOrderOutputs("BIC", "smallest Bayesian information criterion"),
    Ks_vary_p: "standard deviation of the constant term over p, averaged over q",
    Ks_vary_q: "standard deviation of the constant term over q, averaged over p",
  },
  calls: [{ label: "MF_compare_GARCH_ar_1_3_1_3", args: ["ar", written("1:3"), written("1:3")] }],
  cost: { milliseconds: 8 },
  shares: "garch",
  compute(series, _, varianceOrders, shockOrders) {
    const prepared = preparedSeries(series);
    // In this order, ties go to the fewest lagged squares and then to the fewest lagged variances.
    const fits = shockOrders.flatMap((q) => varianceOrders.map((p) => garchFit(prepared, p, q)));
    const tests = fits.map(({ form }) => residualTests(prepared, form.varianceLags, form.shockLags));
    const penalised = (penalty: number): Float64Array =>
      Float64Array.from(fits, (fit) => penalty * fit.parameters.length - 2 * fit.logLikelihood);
    const bestOrders = (criterion: string, best: number): Record<string, number> => ({
      [`bestp${criterion}`]: fits[best].form.varianceLags,
      [`bestq${criterion}`]: fits[best].form.shockLags,
    });
    const likelihoods = Float64Array.from(fits, (fit) => fit.logLikelihood);
    const [akaike, bayesian] = [2, Math.log(prepared.length)].map(penalised);
    const constants = new Matrix(
      shockOrders.length,
      varianceOrders.length,
      Float64Array.from(fits, (fit) => fit.parameters[0]),
    );
    const testFields = TESTS.map(({ test, overLags, fields }) =>
      fields.of(withoutNaN(Float64Array.from(tests, (pValues) => overLags(pValues[test])))),
    );
    return {
      ...LIKELIHOODS.of(likelihoods),
      ...BAYESIAN.of(bayesian),
      ...AKAIKE.of(akaike),
      ...CONSTANTS.of(constants.data),
      ...Object.assign({}, ...testFields),
      ...bestOrders("LLF", argMax(likelihoods)),
      ...bestOrders("AIC", argMin(akaike)),
      ...bestOrders("BIC", argMin(bayesian)),
      Ks_vary_p: meanSpreadOfRows(constants),
      Ks_vary_q: meanSpreadOfRows(constants.transposed()),
    };
  },
});
