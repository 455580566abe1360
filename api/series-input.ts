import { InputError } from "../core/errors.js";
import { seriesProblem, type TimeSeriesInput } from "../core/time-series.js";
import type { ReadOptions } from "../formats/read-options.js";
import { readSeries } from "../formats/read-series.js";
import type { NewSeries } from "../sql/queries/add-series.js";
import type { PoolReader } from "./reading-threads/pool-reader.js";
import type { DatabaseOptions } from "./session.js";

/** A series in memory. */
export interface SeriesData {
  readonly name: string;
  readonly keywords?: readonly string[];
  readonly values: ArrayLike<number>;
}

/** Paths of files and folders, globs, `-` for standard input, or series in memory. */
export type SeriesInput = string | Iterable<string | SeriesData> | AsyncIterable<string | SeriesData>;

export interface SeriesInputOptions extends DatabaseOptions {
  /** How to read files. Its `onInvalid` also covers series in memory and names that are taken. */
  readonly read?: ReadOptions;
  /** Told the number of series read so far. */
  readonly onRead?: (count: number) => void;
}

/** One pass over an input. Files that are next to each other are read together, since that decides their series' names. */
export class SeriesReading implements AsyncIterable<NewSeries> {
  /** Once it is true, the input cannot be read again. */
  started = false;

  constructor(
    private readonly input: SeriesInput,
    private readonly options: SeriesInputOptions,
    private readonly reader?: PoolReader,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<NewSeries> {
    this.started = true;
    let count = 0;
    for await (const series of this.series()) {
      this.options.signal?.throwIfAborted();
      this.options.onRead?.(++count);
      const stored = this.reader?.storedDataOf(series.values);
      yield stored ? { ...series, stored } : series;
    }
  }

  private async *series(): AsyncGenerator<TimeSeriesInput> {
    const read = { onNotice: this.options.onNotice, ...this.options.read };
    const paths: string[] = [];
    for await (const item of typeof this.input === "string" ? [this.input] : this.input) {
      if (typeof item === "string") {
        paths.push(item);
        continue;
      }
      if (paths.length > 0) yield* readSeries(paths.splice(0), read, this.reader);
      const { name, keywords = [], values } = item;
      const problem =
        typeof values?.length === "number" ? seriesProblem(values) : "needs an array of numbers as its values";
      if (problem === undefined) {
        const named = read.namePrefix === undefined ? name : read.namePrefix + name;
        yield { name: named, keywords: [...keywords, ...(read.keywords ?? [])], values: Float64Array.from(values) };
        continue;
      }
      const error = new InputError(`The series "${name}" ${problem}.`);
      if (read.onInvalid === undefined) throw error;
      read.onInvalid(error);
    }
    if (paths.length > 0) yield* readSeries(paths, read, this.reader);
  }
}
