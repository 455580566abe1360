import { InputError } from "../core/errors.js";
import type { Operation } from "../core/operation.js";
import { type Catalogue, IMPORTED_VERSION, type StoredMaster } from "../sql/queries/read-catalogue.js";
import { libraryForCalls } from "./plugins.js";

/** A master of the database, ready to be planned. */
export interface Master extends StoredMaster {
  /** Undefined only when a job is planned for workers that have code which this process lacks. */
  readonly operation: Operation | undefined;
  /** Masters of one group share intermediates, and are never parted. */
  readonly group: string;
  readonly featureIds: readonly number[];
  readonly fields: readonly (string | null)[];
}

export interface SkippedMaster {
  readonly master: Master;
  readonly reason: "imported" | "version" | "unknown";
  readonly detail: string;
}

/** A database's masters, parted into those that this process can compute and those that it must leave alone. */
export interface Repertoire {
  readonly catalogue: Catalogue;
  /** Those of a group are next to each other. */
  readonly runnable: readonly Master[];
  readonly skipped: readonly SkippedMaster[];
}

export async function repertoireOf(
  catalogue: Catalogue,
  plugins: readonly Operation[],
  masters: readonly StoredMaster[] = catalogue.masters,
): Promise<Repertoire> {
  const library = await libraryForCalls(
    masters.map(({ code }) => code),
    plugins,
  );
  const groups = new Map<string, Master[]>();
  const skipped: SkippedMaster[] = [];
  for (const stored of masters.filter(({ features }) => features.length > 0)) {
    let operation: Operation | undefined;
    let problem = "";
    try {
      operation = library.prepare(stored.code).operation;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem = error.message;
    }
    const master = plannable(stored, operation);
    if (stored.version === IMPORTED_VERSION) skipped.push({ master, reason: "imported", detail: stored.label });
    else if (operation === undefined) skipped.push({ master, reason: "unknown", detail: problem });
    else if (operation.version !== stored.version) {
      const detail = `${stored.label} is version ${stored.version} there and ${operation.version} here`;
      skipped.push({ master, reason: "version", detail });
    } else groups.set(master.group, [...(groups.get(master.group) ?? []), master]);
  }
  return { catalogue, runnable: [...groups.values()].flat(), skipped };
}

function plannable(stored: StoredMaster, operation: Operation | undefined): Master {
  return {
    ...stored,
    operation,
    group: operation?.shares === undefined ? stored.code.split("(", 1)[0] : `shares ${operation.shares}`,
    featureIds: stored.features.map(({ id }) => id),
    fields: stored.features.map(({ field }) => field),
  };
}

const EXPLANATIONS: Readonly<Record<SkippedMaster["reason"], (example: string) => string>> = {
  imported: (example) =>
    `whose results came from hctsa, such as ${example}. "seriesmill clear --stale" lets seriesmill compute them afresh.`,
  version: (example) =>
    `of another version than the database's (${example}). ` +
    'Use the code that the database expects, or move it to newer code with "seriesmill clear --stale".',
  unknown: (example) => `whose code is not here. ${example}`,
};

/** A line for each reason to leave masters alone. */
export function explainSkipped(skipped: readonly SkippedMaster[]): string[] {
  return Object.entries(EXPLANATIONS).flatMap(([reason, explain]) => {
    const some = skipped.filter((one) => one.reason === reason);
    return some.length === 0 ? [] : `Leaving alone ${some.length} master(s) ${explain(some[0].detail)}`;
  });
}
