import { basename, dirname, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { seriesProblem, type TimeSeriesInput } from "../core/time-series.js";
import type { ReadOptions } from "./read-options.js";
import { readTextLines, type TextLine } from "./text-lines.js";

export type { ReadOptions } from "./read-options.js";

/** The series in the given files, one at a time. */
export async function* readSeries(
  inputs: readonly string[],
  options: ReadOptions = {},
): AsyncIterable<TimeSeriesInput> {
  for (const input of inputs) {
    const lines = await linesOf(input);
    const isList = lines.length > 0 && Number.isNaN(Number(lines[0].text));
    for (const { text } of isList ? lines : [{ text: basename(input) }]) {
      const [name, keywords] = text.split(/\s+/);
      const origin = resolve(dirname(input), name);
      try {
        const values = Float64Array.from(await linesOf(origin), (line) => Number(line.text));
        const problem = seriesProblem(values);
        if (problem) throw new InputError(`${origin} ${problem}.`);
        yield { name, keywords: keywords?.split(",") ?? [], values, origin };
      } catch (error) {
        if (!(error instanceof InputError && options.onInvalid)) throw error;
        options.onInvalid(error);
      }
    }
  }
}

async function linesOf(path: string): Promise<TextLine[]> {
  const lines: TextLine[] = [];
  for await (const line of readTextLines(path)) lines.push(line);
  return lines;
}
