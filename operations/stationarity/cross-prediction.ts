import { z } from "zod";
import { written } from "../../core/call-format.js";
import { defineOperation } from "../../core/operation.js";
import type { Series } from "../../core/series.js";
import { eigenvalues } from "../../numerics/linalg/eigenvalues.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { iqr, median } from "../../numerics/order.js";
import { isConstant, max, mean, min, range, std, sum, sumOfSquares } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { type Embedding, embeddingRule, resolveEmbedding } from "../shared/embedding.js";
import { sevenDigits, unitSeries } from "../shared/rounded.js";
import { segments } from "../shared/windows.js";
import { FEWEST_NEIGHBOURS, forecastErrors } from "./segment-forecasts.js";

const COLUMN_SUMMARIES = { mean, median, range, std };

/** For each predicted segment, the error of each segment's forecast of it, over its spread. */
function errorColumns(series: Series, count: number, embedding: Embedding): Float64Array[] {
  const span = (embedding.dimension - 1) * embedding.delay;
  const length = Math.floor((series.length - span) / count);
  definedIf(length >= FEWEST_NEIGHBOURS + 2 + 2 * span, "the segments hold too few states");
  const { values } = unitSeries(series);
  const spreads = segments(values.subarray(0, count * length), count).map((samples) => {
    definedIf(!isConstant(samples), "a segment is constant");
    return Math.sqrt(sumOfSquares(samples, mean(samples)) / length);
  });
  return spreads.map((spread, target) =>
    forecastErrors(values, target, count, length, embedding).map((error) => sevenDigits(error / spread)),
  );
}

function columnFields(columns: Float64Array[]): Record<string, number> {
  const fields: Record<string, number> = {};
  for (const [name, summary] of Object.entries(COLUMN_SUMMARIES)) {
    const byColumn = Float64Array.from(columns, summary);
    fields[`std${name}`] = std(byColumn);
    fields[`range${name}`] = range(byColumn);
  }
  return fields;
}

export const crossPrediction = defineOperation({
  name: "SY_nstat_z",
  description:
    "Cuts the series into segments and measures how well each predicts each other, by averaging the futures of at " +
    "least 30 similar delay vectors. Errors are relative to the predicted segment's spread. Uneven errors reveal " +
    "non-stationary dynamics (Schreiber 1997).",
  keywords: ["nonlinear", "model", "stationarity"],
  reference: "direct",
  parameters: z.tuple([z.int().min(2).max(100), embeddingRule]),
  outputs: {
    trace: "sum of the errors of the segments in predicting themselves",
    mean: "mean error over all pairs of segments",
    median: "median error over all pairs of segments",
    min: "smallest error over all pairs of segments",
    max: "largest error over all pairs of segments",
    iqr: "interquartile range of the errors",
    std: "standard deviation of the errors",
    range: "range of the errors",
    minlower: "smallest positive error in predicting an earlier segment",
    minupper: "smallest positive error in predicting a later segment",
    minoffdiag: "smallest positive error between different segments",
    iqroffdiag: "interquartile range of the positive errors between different segments",
    stdoffdiag: "standard deviation of the positive errors between different segments",
    rangeoffdiag: "range of the positive errors between different segments",
    ...Object.fromEntries(
      Object.keys(COLUMN_SUMMARIES).flatMap((name) => [
        [`std${name}`, `standard deviation, across predicted segments, of the ${name} of their errors`],
        [`range${name}`, `range, across predicted segments, of the ${name} of their errors`],
      ]),
    ),
    minimageig: "lowest imaginary part of an eigenvalue of the table of errors",
    rangeeig: "range of the real parts of the table's eigenvalues",
    stdeig: "standard deviation of the real parts of the table's eigenvalues",
    mineig: "smallest real part of an eigenvalue of the table",
    maxeig: "largest real part of an eigenvalue of the table",
  },
  calls: [4, 5].map((count) => ({ label: `SY_nstat_z_${count}_1_3`, args: [count, written("{1,3}")] })),
  cost: { milliseconds: 3, growth: 1.4 },
  compute(series, count, [delay, dimension]) {
    const columns = errorColumns(series, count, resolveEmbedding(series, delay, dimension));
    const table = Matrix.tabulate(count, count, (row, column) => columns[column][row]);
    const errors = table.data;
    const positiveWhere = (test: (row: number, column: number) => boolean): Float64Array =>
      errors.filter((error, i) => error > 0 && test(Math.floor(i / count), i % count));
    const between = positiveWhere((row, column) => row !== column);
    const { real, imaginary } = eigenvalues(table);
    return {
      trace: sum(tabulate(count, (i) => errors[i * count + i])),
      mean: mean(errors),
      median: median(errors),
      min: min(errors),
      max: max(errors),
      iqr: iqr(errors),
      std: std(errors),
      range: range(errors),
      minlower: min(positiveWhere((row, column) => row > column)),
      minupper: min(positiveWhere((row, column) => row < column)),
      minoffdiag: min(between),
      iqroffdiag: iqr(between),
      stdoffdiag: std(between),
      rangeoffdiag: range(between),
      ...columnFields(columns),
      minimageig: min(imaginary),
      rangeeig: range(real),
      stdeig: std(real),
      mineig: min(real),
      maxeig: max(real),
    };
  },
});
