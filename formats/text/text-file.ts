import { InputError } from "../../core/errors.js";
import { errorCode } from "../file-errors.js";
import { blocksOf, type InputFile } from "../input/input-file.js";
import { MAX_LINE_LENGTH, megabytes } from "../limits.js";
import type { ReadOptions } from "../read-options.js";
import { detectEncoding, type Encoding } from "./encoding.js";

export interface TextLine {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

export interface TextFile {
  readonly label: string;
  readonly encoding: Encoding;
  /** Every line, in batches, from the top each time. */
  lines(): AsyncIterable<TextLine[]>;
}

/** The one place where bytes become lines, whatever the encoding and the line ends. */
export async function openText(
  file: InputFile,
  options: Pick<ReadOptions, "encoding" | "skipLines">,
): Promise<TextFile> {
  const encoding = await detectEncoding(file, options.encoding);
  return { label: file.label, encoding, lines: () => splitLines(file, encoding.name, options.skipLines ?? 0) };
}

/** The lines that say something: trimmed, and without a `#` that starts the line or follows a space, and what follows it. */
export async function* contentLines(text: TextFile): AsyncGenerator<TextLine> {
  for await (const batch of text.lines()) {
    for (const line of batch) {
      const content = line.text.replace(/(^|\s)#.*/s, "").trim();
      if (content !== "") yield { number: line.number, text: content };
    }
  }
}

export function describeEncoding({ name }: Encoding): string | undefined {
  if (name === "utf-8") return undefined;
  return name.startsWith("utf") ? "read as UTF-16" : `read as ${name} (--encoding names another code page)`;
}

async function* splitLines(file: InputFile, encoding: string, skipped: number): AsyncGenerator<TextLine[]> {
  let count = 0;
  let unfinished = "";
  let afterReturn = false;
  for await (const decoded of decode(file, encoding)) {
    const block: string = afterReturn && decoded.startsWith("\n") ? decoded.slice(1) : decoded;
    afterReturn = block.endsWith("\r");
    const texts = block.includes("\r") ? block.split(/\r\n?|\n/) : block.split("\n");
    texts[0] = unfinished + texts[0];
    if (texts[0].length > MAX_LINE_LENGTH) {
      throw new InputError(
        `${file.label} line ${count + 1} is longer than the limit of ${megabytes(MAX_LINE_LENGTH)}. Split it.`,
      );
    }
    if (block.includes("\0")) {
      const line = count + 1 + texts.findIndex((text) => text.includes("\0"));
      throw new InputError(
        `${file.label} line ${line} has a NUL byte, which no text has. Check that the file is whole.`,
      );
    }
    unfinished = texts.pop() ?? "";
    const lines: TextLine[] = [];
    for (const text of texts) if (++count > skipped) lines.push({ number: count, text });
    yield lines;
  }
  // Old Windows programs end a file with Ctrl-Z.
  if (unfinished !== "" && unfinished !== "\x1a" && count >= skipped) yield [{ number: count + 1, text: unfinished }];
}

async function* decode(file: InputFile, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for await (const block of blocksOf(file)) yield decoder.decode(block, { stream: true });
    yield decoder.decode();
  } catch (error) {
    if (errorCode(error) !== "ERR_ENCODING_INVALID_ENCODED_DATA") throw error;
    throw new InputError(`${file.label} is not valid ${encoding}. Check --encoding, or save it again as UTF-8.`);
  }
}
