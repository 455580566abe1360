import { allowsColumnFile, type ColumnFile } from "./column-file.js";
import type { Reading } from "./reading.js";

/** Runs `readColumnFiles` on other threads. */
export interface ColumnReader {
  readonly threads: number;
  read(paths: readonly string[]): Promise<readonly (ColumnFile | undefined)[]>;
}

interface Batch<File> {
  readonly files: readonly File[];
  readonly columns: Promise<readonly (ColumnFile | undefined)[]>;
}

/** Fewer files than this are read before a thread has started. */
export const FILES_READ_IN_PLACE = 64;
/** A batch must outlast the pauses of the main thread, which hands out the next. */
const SAMPLES_A_BATCH = 250_000;
const MOST_FILES_A_BATCH = 256;
const FILES_A_FIRST_BATCH = 8;
/** More would only fill memory: the main thread stores no faster than a few threads read. */
const MOST_BATCHES_AHEAD = 8;

type WithColumn<File> = readonly [File, ColumnFile | undefined];

/** The files in their order, each with its content if another thread found it to be a column file. */
export async function* readAhead<File extends { readonly path: string }>(
  files: Iterable<File> | AsyncIterable<File>,
  { options, columnReader }: Pick<Reading, "options" | "columnReader">,
): AsyncGenerator<WithColumn<File>> {
  const batches = columnReader && allowsColumnFile(options) ? new Batches<File>(columnReader) : undefined;
  let seen = 0;
  try {
    for await (const file of files) {
      if (batches === undefined || ++seen <= FILES_READ_IN_PLACE) yield [file, undefined];
      else if (!batches.add(file)) yield* await batches.takeFirst();
    }
  } catch (error) {
    // The files before a fault in a list count, as they do when read one by one.
    if (batches) yield* batches.takeAll();
    throw error;
  }
  if (batches) yield* batches.takeAll();
}

class Batches<File extends { readonly path: string }> {
  private readonly underWay: Batch<File>[] = [];
  private filling: File[] = [];
  private size = FILES_A_FIRST_BATCH;

  constructor(private readonly reader: ColumnReader) {}

  /** Says whether there is room for more. */
  add(file: File): boolean {
    if (this.filling.push(file) >= this.size) this.send();
    return this.underWay.length <= Math.min(2 * this.reader.threads, MOST_BATCHES_AHEAD);
  }

  async takeFirst(): Promise<WithColumn<File>[]> {
    const batch = this.underWay.shift() as Batch<File>;
    const columns = await batch.columns;
    this.size = sizeAfter(columns);
    return batch.files.map((file, i) => [file, columns[i]]);
  }

  async *takeAll(): AsyncGenerator<WithColumn<File>> {
    if (this.filling.length > 0) this.send();
    while (this.underWay.length > 0) yield* await this.takeFirst();
  }

  private send(): void {
    const files = this.filling;
    this.filling = [];
    // If a thread fails, its files are read in place.
    this.underWay.push({ files, columns: this.reader.read(files.map(({ path }) => path)).catch(() => []) });
  }
}

function sizeAfter(columns: readonly (ColumnFile | undefined)[]): number {
  const lengths = columns.flatMap((column) => column?.values.length ?? []);
  if (lengths.length === 0) return MOST_FILES_A_BATCH;
  const samples = lengths.reduce((total, length) => total + length);
  return Math.min(MOST_FILES_A_BATCH, Math.ceil((SAMPLES_A_BATCH * lengths.length) / samples));
}
