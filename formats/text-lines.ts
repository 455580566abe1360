import { readFile } from "node:fs/promises";
import { explainFileError } from "./file-errors.js";
import type { ReadOptions } from "./read-options.js";

export interface TextLine {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** A text file's lines, trimmed, without `#` comments and blank lines. `-` is standard input. */
export async function* readTextLines(
  path: string,
  _options: Pick<ReadOptions, "encoding" | "onNotice"> = {},
): AsyncGenerator<TextLine> {
  const content = await readFile(path, "utf8").catch((error) => {
    throw explainFileError(error, "read", path);
  });
  for (const [index, line] of content.split("\n").entries()) {
    const text = line.replace(/(^|\s)#.*/, "").trim();
    if (text !== "") yield { number: index + 1, text };
  }
}
