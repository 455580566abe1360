import { openInput } from "./input/input-file.js";
import type { ReadOptions } from "./read-options.js";
import { contentLines, describeEncoding, openText, type TextLine } from "./text/text-file.js";

export type { TextLine } from "./text/text-file.js";

/** A text file's lines in any encoding, trimmed, without `#` comments and blank lines. `-` is standard input. */
export async function* readTextLines(
  path: string,
  options: Pick<ReadOptions, "encoding" | "onNotice"> = {},
): AsyncGenerator<TextLine> {
  const file = await openInput(path);
  try {
    const text = await openText(file, { encoding: options.encoding });
    if (text.encoding.doubt) throw text.encoding.doubt;
    const finding = describeEncoding(text.encoding);
    if (finding) options.onNotice?.(`${file.label}: ${finding}`);
    yield* contentLines(text);
  } finally {
    file.close();
  }
}
