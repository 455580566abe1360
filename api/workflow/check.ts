import { batchesOf, seriesPerBatch } from "../../sql/batches.js";
import type { Database } from "../../sql/database.js";
import { errorCode, type Reader } from "../../sql/driver.js";
import { inspectCells } from "../../sql/integrity/cells.js";
import type { Finding } from "../../sql/integrity/finding.js";
import { inspectKeywordLinks } from "../../sql/integrity/keyword-links.js";
import { inspectSeries, seriesIdPages } from "../../sql/integrity/series-rows.js";
import { inspectFile, inspectTable, TABLE_RULES } from "../../sql/integrity/table-rules.js";
import { withCatalogueLock } from "../../sql/locks.js";
import { type Catalogue, IMPORTED_VERSION, readCatalogue } from "../../sql/queries/read-catalogue.js";
import { CHANGING, readHeader } from "../../sql/queries/read-header.js";
import { type DatabaseOptions, withDatabase } from "../session.js";
import { type LackingFeature, ownCodeFor } from "./own-code.js";

export interface CheckOptions extends DatabaseOptions {
  /** Mend what can be mended without deleting a whole result of a series and feature that exist. */
  readonly repair?: boolean;
}

export interface Problem {
  /** A stable name, such as `missing-cell`. */
  readonly kind: string;
  /** What has been counted. */
  readonly description: string;
  readonly count: number;
  /** The first place, such as `ts_id 7`. */
  readonly example?: string;
  readonly repaired: boolean;
  /** What to do, for a problem that `repair` does not mend. */
  readonly remedy?: string;
}

export interface CheckResult {
  /** Whether no problem is left. Stale results and lacking features are no problems. */
  readonly ok: boolean;
  readonly series: number;
  readonly features: number;
  readonly problems: readonly Problem[];
  /** Results of an earlier version than the code here, which `clear --stale` makes NULL. */
  readonly stale: number;
  /** Results that hctsa computed, stale or not. */
  readonly imported: number;
  readonly lacking: readonly LackingFeature[];
}

/** Reads every table and cell, and reports what does not fit. Workers may be running meanwhile. */
export function check(options: CheckOptions = {}): Promise<CheckResult> {
  return withDatabase(options, async (database) => {
    // Not from the cache, which knows nothing of changes by SQL from outside.
    const catalogue = await readCatalogue(database, { ...(await readHeader(database)), revision: CHANGING });
    const { featureVersions, lacking } = await ownCodeFor(catalogue, options);
    const inspector = new Inspector(database, catalogue, options);
    const totals = { series: 0, features: catalogue.features.length, stale: 0, imported: 0 };

    await inspector.find(inspectFile);
    for (const rule of TABLE_RULES) await inspector.find((reader) => inspectTable(reader, rule));
    for (const ids of batchesOf([...catalogue.featureById.keys()], 1000))
      await inspector.find((reader) => inspectKeywordLinks(reader, "ops", ids));
    for await (const ids of seriesIdPages(database, seriesPerBatch(totals.features))) {
      totals.series += ids.length;
      await inspector.find((reader) => inspectKeywordLinks(reader, "ts", ids));
      await inspector.find((reader) => inspectSeries(reader, ids));
      const { versions } = await inspector.run((reader, current) => inspectCells(reader, current, ids));
      for (const [featureId, counts] of versions) {
        totals.imported += counts.get(IMPORTED_VERSION) ?? 0;
        for (const [version, count] of counts)
          if (version < (featureVersions.get(featureId) ?? 0)) totals.stale += count;
      }
    }
    const problems = [...inspector.problems.values()];
    return { ok: problems.every(({ repaired }) => repaired), ...totals, problems, lacking };
  });
}

const READ_ONLY = /ACCESS_DENIED|READONLY|READ_ONLY|OPTION_PREVENTS/;

/** Looks without a lock. What seems wrong may be a change under way, so it is looked at again with all else shut out. */
class Inspector {
  readonly problems = new Map<string, Problem>();

  constructor(
    private readonly database: Database,
    private catalogue: Catalogue,
    private readonly options: CheckOptions,
  ) {}

  async find(inspect: (reader: Reader) => Promise<Finding[]>): Promise<void> {
    await this.run(async (reader) => ({ findings: await inspect(reader) }));
  }

  async run<Outcome extends { readonly findings: readonly Finding[] }>(
    inspect: (reader: Reader, catalogue: Catalogue) => Promise<Outcome>,
  ): Promise<Outcome> {
    const { repair: repairs = false, signal } = this.options;
    signal?.throwIfAborted();
    const glance = await inspect(this.database, this.catalogue);
    if (glance.findings.length === 0) return glance;
    const outcome = await withCatalogueLock(this.database, async (transaction) => {
      this.catalogue = await readCatalogue(transaction);
      const sure = await inspect(transaction, this.catalogue);
      for (const { repair } of repairs ? sure.findings : []) if (typeof repair !== "string") await repair(transaction);
      return sure;
    }).catch((error) => {
      if (!repairs && READ_ONLY.test(errorCode(error))) return glance;
      throw error;
    });
    for (const { kind, description, count, example, repair } of outcome.findings) {
      const remedy = typeof repair === "string" ? repair : undefined;
      const first = { kind, description, count: 0, example, repaired: repairs && remedy === undefined, remedy };
      const problem = this.problems.get(description) ?? first;
      this.problems.set(description, { ...problem, count: problem.count + count });
    }
    return outcome;
  }
}
