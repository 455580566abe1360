import type { TimeSeriesInput } from "../core/time-series.js";
import type { Database } from "../sql/database.js";
import { NoDatabaseError } from "../sql/location.js";
import { withSeriesLock } from "../sql/locks.js";
import { type AddedSeries, addSeries as insertSeries, rehearseAddSeries } from "../sql/queries/add-series.js";
import { type SeriesInput, type SeriesInputOptions, SeriesReading } from "./series-input.js";
import { type QueueOptions, withDatabase, withProducer } from "./session.js";

export interface AddSeriesOptions extends QueueOptions, SeriesInputOptions {}

export interface AddSeriesResult {
  /** The ids of the series that were given, new or not, in rising order. */
  readonly ids: readonly number[];
  readonly added: number;
  /** Series that were there already, with the same name and data. */
  readonly skipped: number;
  /** The NULL cells of these series that are on the queue. */
  readonly enqueued: number;
}

/** Adds series and their NULL cells, in one transaction: if one is refused, none is added. */
export function addSeries(input: SeriesInput, options: AddSeriesOptions = {}): Promise<AddSeriesResult> {
  return withDatabase(options, (database) =>
    withProducer(database, options, async (producer) => {
      const reading = new SeriesReading(input, options);
      // Requested with the series themselves, so that a crash before the next step forgets nothing.
      const settings = { onInvalid: options.read?.onInvalid, request: producer !== undefined };
      const outcome = await withSeriesLock(database, (transaction) => insertSeries(transaction, reading, settings), {
        repeatable: () => !reading.started,
      });
      const result = summarise(outcome, options);
      return { ...result, enqueued: (await producer?.enqueue(result.ids)) ?? 0 };
    }),
  );
}

export interface PreviewOptions extends SeriesInputOptions {
  /** Told of each series that is read. */
  readonly onSeries?: (series: TimeSeriesInput) => void;
}

/** Reads and checks an input as `addSeries` would, and says what it would add. It changes and creates nothing. */
export async function previewSeries(
  input: SeriesInput,
  options: PreviewOptions = {},
): Promise<{ added: number; skipped: number }> {
  async function* series(): AsyncGenerator<TimeSeriesInput> {
    for await (const one of new SeriesReading(input, options)) {
      options.onSeries?.(one);
      yield one;
    }
  }
  const rehearse = (database?: Database): Promise<AddedSeries> =>
    rehearseAddSeries(database, series(), { onInvalid: options.read?.onInvalid });
  const { added, skipped } = await withDatabase(options, rehearse).catch((error) => {
    if (error instanceof NoDatabaseError) return rehearse();
    throw error;
  });
  return { added, skipped };
}

export function summarise(
  { ids, added, skipped, otherKeywords }: AddedSeries,
  { onNotice }: SeriesInputOptions,
): Omit<AddSeriesResult, "enqueued"> {
  if (otherKeywords > 0) {
    onNotice?.(
      `${otherKeywords} series were there already with other keywords, which they keep. "seriesmill keywords ts" changes keywords.`,
    );
  }
  return { ids: [...new Set(ids)].sort((a, b) => a - b), added, skipped };
}
