import { InputError } from "../core/errors.js";
import type { TimeSeriesInput } from "../core/time-series.js";
import { findFiles } from "./input/find-files.js";
import { STDIN } from "./input/input-file.js";
import { type ColumnReader, readAhead } from "./input/read-ahead.js";
import { acceptColumnFile, readFile } from "./input/read-file.js";
import { type Reading, splitKeywords } from "./input/reading.js";
import { MAX_TEXT_LENGTH } from "./limits.js";
import type { ReadOptions } from "./read-options.js";
import { canonicalEncoding } from "./text/encoding.js";

export type { ReadOptions } from "./read-options.js";

const MOST_NOTICES = 20;

/**
 * The series in files, folders, globs and standard input (`-`), one at a time and in bounded memory.
 * docs/input-files.md describes the formats and how series are named.
 */
export async function* readSeries(
  inputs: readonly string[],
  options: ReadOptions = {},
  columnReader?: ColumnReader,
): AsyncIterable<TimeSeriesInput> {
  if (options.encoding !== undefined) canonicalEncoding(options.encoding);
  const files = await findFiles(inputs, options.onNotice);
  const notices = new Notices(options.onNotice);
  for await (const [{ path, name, folders, searched }, column] of readAhead(files, { options, columnReader })) {
    const label = path === STDIN ? name : path;
    const scope = searched || files.length > 1 ? `${name}/` : "";
    const reading = { options, columnReader, label, fileName: name, scope, note: notices.about(label) };
    const route = searched ? "searched" : "named";
    for await (const read of column ? [acceptColumnFile(column, reading)] : readFile(path, route, reading)) {
      const outcome = read instanceof InputError ? read : completed(read, folders, options);
      if (!(outcome instanceof InputError)) yield outcome;
      else if (options.onInvalid) options.onInvalid(outcome);
      else throw outcome;
    }
  }
  notices.finish();
}

function completed(
  series: TimeSeriesInput,
  folders: readonly string[],
  options: ReadOptions,
): TimeSeriesInput | InputError {
  const name = (options.namePrefix ?? "") + series.name;
  // Keywords are stored with commas between them, so a comma in a folder's name parts it.
  const given = [...series.keywords, ...folders, ...(options.keywords ?? [])];
  const keywords = [...new Set(given.flatMap(splitKeywords))];
  if (name.length <= MAX_TEXT_LENGTH && keywords.join().length <= MAX_TEXT_LENGTH) return { ...series, name, keywords };
  return new InputError(`${series.origin} has a name or keywords of over ${MAX_TEXT_LENGTH} characters. Shorten them.`);
}

/** Says each finding once, so that a folder of a thousand files takes a few lines. */
class Notices {
  private readonly repeats = new Map<string, number>();

  constructor(private readonly notify: ((message: string) => void) | undefined) {}

  about(label: string): Reading["note"] {
    const said = new Set<string>();
    return (finding, example) => {
      if (said.has(finding)) return;
      said.add(finding);
      const repeats = this.repeats.get(finding);
      this.repeats.set(finding, repeats === undefined ? 0 : repeats + 1);
      if (repeats === undefined && this.repeats.size <= MOST_NOTICES)
        this.notify?.(`${label}: ${finding}${example ? ` (first in ${example})` : ""}`);
    };
  }

  finish(): void {
    for (const [finding, repeats] of [...this.repeats].slice(0, MOST_NOTICES)) {
      if (repeats > 0) this.notify?.(`Likewise ${repeats} more file(s): ${finding}`);
    }
    if (this.repeats.size > MOST_NOTICES)
      this.notify?.(`${this.repeats.size - MOST_NOTICES} more finding(s) are not shown`);
  }
}
