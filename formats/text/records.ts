import Papa from "papaparse";
import { InputError } from "../../core/errors.js";
import { MAX_COLUMNS, MAX_TEXT_LENGTH } from "../limits.js";
import { SPREADSHEET_ERROR } from "../table/cells.js";
import type { Row } from "../table/table.js";
import type { TextLine } from "./text-file.js";

/** The delimiter of a file with one column. */
export const NO_DELIMITER = "\0";
/** The delimiter that stands for any run of spaces and tabs. */
export const SPACES = " ";

/** Turns lines into rows. It keeps the lines of a quoted field that goes on, so it needs them in order. */
export class RecordSplitter {
  private readonly parser: Papa.Parser;
  private open: TextLine | undefined;

  constructor(
    private readonly label: string,
    private readonly delimiter: string,
  ) {
    this.parser = new Papa.Parser({ delimiter, newline: "\n" });
  }

  /** The rows that these lines complete, without blank rows and comments. */
  rows(lines: readonly TextLine[]): Row[] {
    const rows: Row[] = [];
    for (const next of lines) {
      if (!this.open && this.isComment(next.text)) continue;
      const line = this.open ? { number: this.open.number, text: `${this.open.text}\n${next.text}` } : next;
      const cells = this.split(line.text);
      this.open = cells ? undefined : line;
      if (!cells) {
        if (line.text.length > MAX_TEXT_LENGTH || next.number - line.number > 100) this.finish();
      } else if (cells.length > MAX_COLUMNS) {
        throw new InputError(`${this.label} line ${line.number} has over ${MAX_COLUMNS} fields, the limit. Split it.`);
      } else if (cells.some((cell) => cell !== "") || line.text === '""') {
        // A lone "" is how pandas writes a missing sample in a single column.
        rows.push({ number: line.number, cells });
      }
    }
    return rows;
  }

  finish(): void {
    if (!this.open) return;
    throw new InputError(`${this.label} line ${this.open.number} has a quotation mark that is not closed. Close it.`);
  }

  /** A line's trimmed cells; undefined if it ends inside quotes. */
  split(text: string): string[] | undefined {
    const cells = text.includes('"') ? this.splitQuoted(text) : this.splitPlain(text);
    if (cells) for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
    return cells;
  }

  private splitPlain(text: string): string[] {
    const comment = text.includes("#") ? text.search(/ # /) : -1;
    // "Item # 3" in the middle of a row is no comment.
    const content =
      comment < 0 || (this.delimiter !== SPACES && text.includes(this.delimiter, comment))
        ? text
        : text.slice(0, comment);
    return this.delimiter === SPACES ? content.trim().split(/[ \t]+/) : splitAt(content, this.delimiter);
  }

  private splitQuoted(text: string): string[] | undefined {
    if (this.delimiter === SPACES)
      return Array.from(text.matchAll(/"([^"]*)"|[^ \t]+/g), (match) => match[1] ?? match[0]);
    const tight = text.includes(' "') ? text.replace(/("[^"]*")|(?<![^,;|\t]) +(?=")/g, "$1") : text;
    const { data, errors } = this.parser.parse(tight.trimEnd(), 0, false) as Papa.ParseResult<string[]>;
    if (errors.some((error) => error.code === "InvalidQuotes")) return this.splitPlain(text);
    return errors.length > 0 ? undefined : data[0];
  }

  /** `#N/A` is a value, and so is the id in `#12,0.5`. Code fences come with tables copied from documents. */
  private isComment(text: string): boolean {
    if (text[0] === "`") return text.startsWith("```");
    if (!(text[0] === "#" || (text[0] === " " && /^ +#/.test(text))) || SPREADSHEET_ERROR.test(text.trim()))
      return false;
    return /^ *#( |#|$)/.test(text) || !text.includes(this.delimiter);
  }
}

/** Twice as fast as String.split on short lines. */
function splitAt(text: string, delimiter: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, start)) {
    cells.push(text.slice(start, end));
    start = end + 1;
  }
  cells.push(text.slice(start));
  return cells;
}
