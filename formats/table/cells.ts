import { looksLikeTime } from "./time-text.js";

/** Text files give trimmed strings; Parquet gives numbers too. A missing cell is "". */
export type Cell = string | number;
export type CellKind = "missing" | "number" | "time" | "text";
/** Undefined until a file shows which: points then count as decimal marks, and commas are refused. */
export type DecimalMark = "." | "," | undefined;

const PADDING = /^(|NA)$/;
const MISSING = /^(|[-+]?nan|n\/?a|#n\/a|<na>|nat|null|none|missing|[-.?–—]|--)$/i;
const PLAIN_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
export const SPREADSHEET_ERROR = /^#(n\/a|div\/0!|value!|ref!|num!|name\?|null!)/i;
/** Meant as a number, whether or not we accept it: a column of these must be refused and not passed over as text. */
const NUMBER_LIKE = /^[-+−(<>~$€£¥\s]*([.,]?\p{Nd}[\p{Nd}.,．'’\s]*([ed][-+]?\d+)?|inf(inity)?|∞)[-%)$€£]{0,2}$/iu;
const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};
const LONGEST_NUMBER = 400;

export function kindOf(cell: Cell | undefined): CellKind {
  if (typeof cell === "number") return Number.isNaN(cell) ? "missing" : "number";
  if (cell === undefined || MISSING.test(cell)) return "missing";
  if (cell.length > LONGEST_NUMBER) return "text";
  if (PLAIN_NUMBER.test(cell)) return "number";
  if (looksLikeTime(cell)) return "time";
  return NUMBER_LIKE.test(cell) || SPREADSHEET_ERROR.test(cell) ? "number" : "text";
}

/** Whether a cell is what pandas, R and spreadsheets write past the end of a short column. */
export function isPadding(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === "string" && PADDING.test(cell));
}

/** The number in a cell, correctly rounded; NaN for a missing one; undefined for anything else. */
export function parseNumber(cell: Cell | undefined, decimal: DecimalMark): number | undefined {
  if (typeof cell === "number") return cell;
  if (cell === undefined || cell === "") return NaN;
  // Number() also takes 0x1f, 0o7 and 0b1, whose second character is a letter.
  if (decimal !== "," && !(cell.charCodeAt(1) > 57)) {
    const value = Number(cell);
    if (!Number.isNaN(value)) return value;
  }
  return MISSING.test(cell) ? NaN : parseUnusualNumber(cell, decimal);
}

/** The decimal mark that a cell proves; `unclear` for 1,234; undefined when it says nothing. */
export function decimalMarkIn(cell: Cell): DecimalMark | "unclear" {
  if (typeof cell === "number" || !/[.,]/.test(cell)) return undefined;
  const fitsPoint = Number.isFinite(parseNumber(cell, "."));
  const fitsComma = Number.isFinite(parseNumber(cell, ","));
  if (fitsPoint !== fitsComma) return fitsPoint ? "." : ",";
  return fitsPoint && cell.includes(",") ? "unclear" : undefined;
}

function parseUnusualNumber(cell: string, decimal: DecimalMark): number | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  let text = cell.replace("−", "-").replace(/(?<=[\d.])d(?=[-+]\d)/i, "e");
  if (decimal && GROUPED[decimal].test(text)) text = text.replace(decimal === "." ? /[,'’\s]/g : /[.'’\s]/g, "");
  if (decimal === ",") {
    if (text.includes(".")) return undefined;
    text = text.replace(",", ".");
  }
  return PLAIN_NUMBER.test(text) ? Number(text) : undefined;
}
