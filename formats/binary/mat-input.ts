import { InputError } from "../../core/errors.js";
import { MAX_SERIES_LENGTH } from "../../core/time-series.js";
import { settleGaps } from "../input/gaps.js";
import {
  attempt,
  checkSeriesCount,
  type Outcome,
  quoted,
  type Reading,
  refuseTableOptions,
  splitKeywords,
  TOO_LONG,
} from "../input/reading.js";
import type { MatFile, MatValue } from "./mat-value.js";
import { type NumericMatrix, product, vectorsOf } from "./numeric-matrix.js";

/** The samples of each series, or what is wrong with it, as the end of a sentence. */
interface Vectors {
  readonly count: number;
  readonly shape: string;
  readonly items: Iterable<Float64Array | string>;
}

/** hctsa's input file: `timeSeriesData`, and optionally `labels` and `keywords`. */
export async function* readMatInput(mat: MatFile, reading: Reading): AsyncGenerator<Outcome> {
  const { label } = reading;
  try {
    refuseTableOptions(label, reading.options);
    const data = await mat.get("timeSeriesData");
    if (!data) throw notAnInput(mat, label);
    const labels = textsOf(await mat.get("labels"), "labels", label);
    const keywords = textsOf(await mat.get("keywords"), "keywords", label);
    const { count, shape, items } = vectorsIn(data, labels?.length, reading);
    checkSeriesCount(label, count);
    if (count === 0) throw new InputError(`${label}: timeSeriesData is empty. Check the file.`);
    for (const [name, texts] of Object.entries({ labels, keywords })) {
      if (!texts || texts.length === count) continue;
      const hint =
        data.kind === "numbers" && data.matrix.columns === texts.length ? "--layout columns" : "one for each series";
      throw new InputError(`${label} has ${count} series but ${texts.length} ${name}. Give ${hint}.`);
    }
    reading.note(`hctsa's input in a MAT-file (${mat.version}); ${shape}`);
    let index = 0;
    for (const values of items) {
      const given = labels?.[index];
      const series = {
        name: given || `${reading.fileName}/${index + 1}`,
        keywords: splitKeywords(keywords?.[index] ?? ""),
      };
      const origin = `${label}, series ${++index}${given ? ` (${quoted(given)})` : ""}`;
      if (typeof values === "string") yield new InputError(`${origin} ${values}`);
      else
        yield attempt(() => ({
          ...series,
          origin,
          values: settleGaps({ origin, values, placeOf: (i) => `sample ${i + 1}` }, reading),
        }));
    }
  } finally {
    mat.close();
  }
}

function notAnInput({ names }: MatFile, label: string): InputError {
  const content = names.includes("TS_DataMat")
    ? "It is a file of results."
    : `Its variables: ${names.slice(0, 8).join(", ") || "none"}.`;
  return new InputError(
    `${label} has no variable timeSeriesData. ${content} Save timeSeriesData, labels and keywords.`,
  );
}

function vectorsIn(data: MatValue, labelCount: number | undefined, { label, options }: Reading): Vectors {
  if (data.kind === "cell")
    return { count: product(data.dimensions), shape: "a cell of vectors", items: cellVectors(data.items()) };
  if (data.kind !== "numbers") {
    throw new InputError(
      `${label}: timeSeriesData is ${describe(data)}. Make it a cell of real vectors, or a matrix with a series a row.`,
    );
  }
  const { matrix } = data;
  const isColumn = matrix.columns === 1 && (labelCount ?? 1) === 1 && options.layout !== "rows";
  const direction = options.layout === "columns" || isColumn ? "columns" : "rows";
  if ((direction === "rows" ? matrix.columns : matrix.rows) > MAX_SERIES_LENGTH) {
    throw new InputError(`${label}: each series in timeSeriesData ${TOO_LONG}`);
  }
  return {
    count: matrix[direction],
    shape: `a series a ${direction.slice(0, -1)}`,
    items: vectorsOf(matrix, direction),
  };
}

function* cellVectors(items: Iterable<MatValue>): Generator<Float64Array | string> {
  for (const item of items) {
    yield item.kind === "numbers" ? vectorOf(item.matrix) : `is ${describe(item)}. Make it a real vector.`;
  }
}

function vectorOf({ rows, columns, block }: NumericMatrix): Float64Array | string {
  if (rows > 1 && columns > 1) return `is a ${rows} × ${columns} matrix. Give each channel a cell of its own.`;
  return rows * columns > MAX_SERIES_LENGTH ? TOO_LONG : block([0, rows], [0, columns]);
}

/** A cell of texts, or a character matrix with a text a row. Undefined when there are none. */
function textsOf(value: MatValue | undefined, name: string, label: string): string[] | undefined {
  const textOf = (item: MatValue, mayBeCell: boolean): string => {
    if (item.kind === "text") return item.rows().map(unpadded).join(",");
    if (item.kind === "cell" && mayBeCell) return Array.from(item.items(), (part) => textOf(part, false)).join(",");
    if (item.kind === "numbers" && item.matrix.rows * item.matrix.columns <= 1)
      return [...vectorOf(item.matrix)].join("");
    throw new InputError(
      `${label}: ${name} holds ${describe(item)}. Make it a cell of texts, as cellstr(${name}) does.`,
    );
  };
  if (value?.kind === "cell") checkSeriesCount(label, product(value.dimensions));
  let texts: string[] = [];
  if (value?.kind === "cell") texts = Array.from(value.items(), (item) => textOf(item, true));
  else if (value?.kind === "text") texts = value.rows().map(unpadded);
  else if (value) texts = [textOf(value, false)].filter((text) => text !== "");
  return texts.length > 0 ? texts : undefined;
}

function unpadded(text: string): string {
  return text.replaceAll("\0", "").trim();
}

function describe(value: MatValue): string {
  return value.kind === "other"
    ? value.description
    : { numbers: "numbers", text: "text", cell: "a cell inside a cell" }[value.kind];
}
