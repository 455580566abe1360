import { isAbsolute, join } from "node:path";
import { isFile } from "../input/find-files.js";
import { splitKeywords } from "../input/reading.js";
import { kindOf } from "../table/cells.js";
import { contentLines, type TextFile } from "./text-file.js";

export interface ListEntry {
  readonly name: string;
  readonly path: string;
  readonly keywords: readonly string[];
}

const LINES_TO_JUDGE = 10;
const LONGEST_PATH = 1024;

/** Whether a text file is hctsa's list: its lines start with the names of files, and hold no run of numbers. */
export async function looksLikeList(text: TextFile, folder: string): Promise<boolean> {
  const lines: string[] = [];
  for await (const line of contentLines(text)) if (lines.push(line.text.slice(0, 4096)) === LINES_TO_JUDGE) break;
  const entries = lines.filter((line) => mayBeEntry(line, folder));
  if (entries.length <= lines.length / 2) return false;
  const paths = entries.map((line) => parseEntry(line, folder).path);
  const withNumbers = entries.filter((line) => numbersIn(line) > 0).length;
  // A name that comes again and again with a number is an id in long form.
  if (withNumbers > 1 && new Set(paths).size < paths.length) return false;
  if (paths.filter(isFile).length > (withNumbers > 0 ? paths.length / 2 : 0)) return true;
  return withNumbers === 0 && entries.every((line) => /^[^,;]*\.[a-z]\w{0,6}"?(\s|$)/i.test(line));
}

function mayBeEntry(line: string, folder: string): boolean {
  const [first, second] = line.split(/[\s,;]+/, 2);
  if (kindOf(first) !== "text") return kindOf(second) === "text" && isFile(locate(first, folder));
  return (
    numbersIn(line) <= 1 || (second !== undefined && isFile(locate(first, folder)) && /^\S+\s+\S*[a-z]{2}/i.test(line))
  );
}

function numbersIn(line: string): number {
  return line.split(/[\s,;]+/).filter((word) => kindOf(word) === "number").length;
}

export async function* listEntries(text: TextFile, folder: string): AsyncGenerator<ListEntry & { line: number }> {
  for await (const line of contentLines(text))
    if (!line.text.startsWith("```")) yield { ...parseEntry(line.text, folder), line: line.number };
}

/** A file's name, then keywords. The name may hold spaces, so it ends at the first break where a file is found. */
function parseEntry(line: string, folder: string): ListEntry {
  const entryOf = (name: string, rest: string): ListEntry => ({
    name,
    path: locate(name, folder),
    keywords: splitKeywords(rest.replace(/^[\s,;]+|"/g, "").replaceAll("\t", ",")),
  });
  const inQuotes = /^"([^"]+)"(.*)/s.exec(line);
  if (inQuotes) return entryOf(inQuotes[1], inQuotes[2]);
  for (const { index } of line.slice(0, LONGEST_PATH).matchAll(/[\s,;]+|$/g)) {
    const entry = entryOf(line.slice(0, index), line.slice(index));
    if (isFile(entry.path)) return entry;
  }
  const end = line.search(line.includes("\t") ? /\t/ : /\s|$/);
  return entryOf(line.slice(0, end).trim(), line.slice(end));
}

function locate(name: string, folder: string): string {
  // Never "-" alone, which would be standard input.
  const path = isAbsolute(name) ? name : join(folder, name).replace(/^-$/, "./-");
  return name.includes("\\") && !isFile(path) ? path.replaceAll("\\", "/") : path;
}
