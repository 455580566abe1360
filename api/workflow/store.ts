import { z } from "zod";
import { InputError } from "../../core/errors.js";
import type { CellKind } from "../../sql/cell-states.js";
import { countCells } from "../../sql/queries/progress.js";
import { type QueueOptions, withDatabase, withProducer } from "../session.js";
import { checkSettings } from "../settings.js";
import { type Match, matchWorkFile } from "./match-work-file.js";
import { type TransferCounts, transfer } from "./transfer.js";
import { withWorkFile } from "./work-file.js";

export interface StoreOptions extends QueueOptions {
  /** `null` (the default) fills only NULL cells; `error` also replaces errors. */
  readonly cells?: CellKind;
  /** Store the rest when some series or features differ from the database's, instead of refusing the file. */
  readonly skipMismatched?: boolean;
  /** Check and count, but write nothing. */
  readonly dryRun?: boolean;
}

export interface StoreResult extends Readonly<TransferCounts> {
  /** The work file's cells that are still NULL. */
  readonly notComputed: number;
  readonly enqueued: number;
}

const schema = z.object({ cells: z.enum(["null", "error"], "must be null or error").default("null") });
const MOST_SHOWN = 5;

/** Checks a work file against the database, and writes its results back. It is safe to repeat, and to run at once. */
export async function store(path: string, options: StoreOptions = {}): Promise<StoreResult> {
  const { cells } = checkSettings(schema, options);
  const { dryRun, signal } = options;
  return withWorkFile(path, (file) =>
    withDatabase(options, (database) =>
      withProducer(database, dryRun ? {} : options, async (producer) => {
        const match = await matchWorkFile(file, database);
        checkMatch(match, path, database.location.label, options);
        const counts = await transfer(file, database, match, { cells, dryRun, signal });
        const seriesIds = [...match.seriesIds.values()].sort((a, b) => a - b);
        const enqueued = (await producer?.enqueue(seriesIds, [...match.features.values()])) ?? 0;
        return { ...counts, notComputed: (await countCells(file)).null, enqueued };
      }),
    ),
  );
}

function checkMatch(match: Match, path: string, label: string, { skipMismatched, onNotice }: StoreOptions): void {
  const { fileCatalogue, catalogue } = match;
  if (fileCatalogue.identity === catalogue.identity)
    throw new InputError(`--db names the work file ${path} itself. Name the database that it came from.`);
  const differences = [...match.differingSeries.values(), ...match.differingFeatures.values()];
  const more = differences.length > MOST_SHOWN ? [`… and ${differences.length - MOST_SHOWN} more.`] : [];
  const list = [...differences.slice(0, MOST_SHOWN), ...more].join("\n  ");
  if (differences.length > 0 && !skipMismatched) {
    throw new InputError(
      `${path} does not match ${label}, so nothing was stored:\n  ${list}\n` +
        "Check --db, or store the rest with --skip-mismatched.",
    );
  }
  if (differences.length > 0) onNotice?.(`Leaving out what does not match:\n  ${list}`);
  if (fileCatalogue.sourceIdentity === catalogue.identity || match.fileSeriesIds.length === 0) return;
  const origin = `${path} came from another database than ${label}, or from before a reset`;
  if (match.seriesIds.size === 0 || match.features.size === 0)
    throw new InputError(`${origin}, and none of its cells is there. Check --db, or add its series and features.`);
  onNotice?.(`${origin}. Its results go to the series and features with the same names, data and calls.`);
}
