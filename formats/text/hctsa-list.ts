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
  const numbersIn = (line: string): number => line.split(/[\s,;]+/).filter((word) => kindOf(word) === "number").length;
  if (lines.some((line) => /\s[^,]*\s/.test(line) && numbersIn(line) > 3 && !/\.[a-z]/i.test(line))) return false;
  const entries = lines.filter((line) => kindOf(line.split(/[\s,;]/)[0]) === "text" && numbersIn(line) <= 3);
  if (entries.length <= lines.length / 2) return false;
  if (entries.some((line) => isFile(parseEntry(line, folder).path))) return true;
  return entries.every((line) => /^[^,;]*\.[a-z]\w{0,6}"?(\s|$)/i.test(line)) && lines.some((line) => !numbersIn(line));
}

/** A file's name, then keywords. The name may hold spaces, so it ends at the first break where a file is found. */
export function parseEntry(line: string, folder: string): ListEntry {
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
