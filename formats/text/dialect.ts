import { InputError } from "../../core/errors.js";
import { ENOUGH_ROWS, risesEvenly } from "../input/orientation.js";
import { quoted, type Reading } from "../input/reading.js";
import { type DecimalMark, decimalMarkIn, kindOf } from "../table/cells.js";
import type { Row } from "../table/table.js";
import { NO_DELIMITER, RecordSplitter, SPACES } from "./records.js";
import type { TextLine } from "./text-file.js";

/** In order of preference, for ties. */
const DELIMITERS = [NO_DELIMITER, "\t", ";", ",", "|"];
const COMMA_NUMBER = /^[-+−]?\d+(,\d+)?(e[-+]?\d+)?$/i;

/** The delimiter that brings out the most numbers and times. */
export function detectDelimiter(sample: readonly TextLine[], reading: Reading): string {
  const texts = sample.map(({ text }) => text).filter((text) => /\S/.test(text) && !/^\s*#/.test(text));
  const lines = texts.slice(0, 200).map((text) => text.slice(0, 2000));
  const cellsBy = (delimiter: string): string[][] => {
    const splitter = new RecordSplitter(reading.label, delimiter);
    return lines.map((line) => splitter.split(line) ?? []);
  };
  const score = (delimiter: string): number => cellsBy(delimiter).flat().filter(isDatum).length;
  const present = DELIMITERS.filter((mark) => mark === NO_DELIMITER || lines.some((line) => line.includes(mark)));
  const scores = present.map(score);
  const best = present[scores.indexOf(Math.max(...scores))];
  const isUsual = lines.filter((line) => line.includes(best)).length > lines.length / 2;
  // Names and dates hold spaces too, so spaces win only where nothing else splits the rows, or where commas are decimal.
  const mayBeSpaces =
    !isUsual || (best === "," && lines.slice(-3).every((line) => /^(\s*[-+]?\d+(,\d+)?(?=\s|$)){2,}\s*$/.test(line)));
  const delimiter = mayBeSpaces && score(SPACES) >= Math.max(...scores) + (isUsual ? 0 : 1) ? SPACES : best;
  if (delimiter === "," && commasAreDecimal(texts, reading)) return NO_DELIMITER;
  const widths = cellsBy(delimiter).flatMap((cells) =>
    cells.every((cell) => cell === "" || isDatum(cell)) ? cells.length : [],
  );
  const isOneColumn =
    widths[0] === 1 && widths.filter((width) => width === 1).length > Math.max(widths.length, lines.length) / 2;
  return isOneColumn ? NO_DELIMITER : delimiter;
}

/** The decimal mark that the rows prove. It stops at 1,234 when nothing else tells thousands from decimals. */
export function detectDecimal(rows: readonly Row[], delimiter: string, label: string): DecimalMark {
  const votes = { ".": 0, ",": 0 };
  let unclear: string | undefined;
  for (const { number, cells } of rows) {
    for (const cell of cells.slice(0, 200)) {
      const mark = decimalMarkIn(cell);
      if (mark === "unclear") unclear ??= `line ${number}: ${quoted(cell)}`;
      else if (mark) votes[mark]++;
    }
  }
  if (votes["."] + votes[","] > 0) return votes[","] > votes["."] ? "," : ".";
  if (!unclear) return undefined;
  if (delimiter === ";") return ",";
  throw new InputError(
    `${label} ${unclear} may have a decimal comma or a thousands comma. Give --decimal , or --decimal .`,
  );
}

/** A number or a time. Digits on both sides of a space or of several commas are more likely several fields. */
function isDatum(cell: string): boolean {
  const kind = kindOf(cell);
  return kind === "time" || (kind === "number" && !/[\d.,][ \t]+[\d.]|,.*,|,$/.test(cell));
}

/** Lines such as 12,5 are one column with decimal commas, or two columns of whole numbers. */
function commasAreDecimal(lines: readonly string[], { label, options }: Reading): boolean {
  const start = lines.findIndex((line) => COMMA_NUMBER.test(line.trim()));
  const body = lines.slice(start).map((line) => line.trim());
  if (start < 0 || !body.every((line) => COMMA_NUMBER.test(line) || kindOf(line) === "missing")) return false;
  if (options.decimal) return options.decimal === ",";
  if (start > 0 && lines[start - 1].includes(",")) return false;
  if (body.some((line) => /,0\d|^-0,|e/i.test(line))) return true;
  if (body.length >= ENOUGH_ROWS && risesEvenly(body.map((line) => Number.parseInt(line, 10)))) return false;
  if (start > 0 || body.some((line, i) => !line.includes(",") && body[i + 1]?.includes(","))) return true;
  if (options.layout === "rows" || options.layout === "long" || options.timeColumn) return false;
  const example = quoted(body.find((line) => line.includes(",")));
  throw new InputError(
    `${label}: ${example} may be one number with a decimal comma, or two numbers. Give --decimal , or --delimiter comma.`,
  );
}
