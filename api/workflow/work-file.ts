import { randomBytes } from "node:crypto";
import { existsSync, realpathSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../core/errors.js";
import type { Database } from "../../sql/database.js";
import { embeddedLocation } from "../../sql/location.js";
import { kindOfDatabase } from "../../sql/migrate.js";
import { connectDatabase, openDatabase } from "../../sql/open.js";
import { readHeader } from "../../sql/queries/read-header.js";

/** Where SQLite keeps changes that have not reached a database's own file. */
const JOURNALS = ["-wal", "-shm", "-journal"];

export class NotWorkFileError extends InputError {
  constructor(path: string) {
    super(`${path} is not a work file. "seriesmill retrieve -o FILE" makes one.`);
  }
}

/** Opens a work file for reading, for the time of some work. */
export async function withWorkFile<Result>(path: string, work: (file: Database) => Promise<Result>): Promise<Result> {
  if (!existsSync(path)) throw new InputError(`The work file ${path} does not exist.`);
  if (!(await isWorkFile(path))) throw new NotWorkFileError(path);
  const file = await openDatabase(embeddedLocation(path));
  try {
    return await work(file);
  } finally {
    await file.close();
  }
}

async function isWorkFile(path: string): Promise<boolean> {
  const file = await connectDatabase(embeddedLocation(path));
  try {
    return (await kindOfDatabase(file)) === "seriesmill" && (await readHeader(file)).sourceIdentity !== null;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  } finally {
    await file.close();
  }
}

/** Has `fill` make a new embedded database, which takes the place of `path` only once it is complete. */
export async function createWorkFile<Result>(path: string, fill: (file: Database) => Promise<Result>): Promise<Result> {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = join(dirname(target), `.seriesmill-${randomBytes(6).toString("hex")}.part`);
  const discard = (): void => {
    for (const suffix of ["", ...JOURNALS]) rmSync(draft + suffix, { force: true });
  };
  process.once("exit", discard);
  try {
    const file = await openDatabase(embeddedLocation(draft), { create: true });
    const result = await fill(file).finally(() => file.close());
    // The journal that a killed command left beside the old file would be played into the new one.
    for (const suffix of JOURNALS) rmSync(target + suffix, { force: true });
    renameSync(draft, target);
    return result;
  } finally {
    discard();
    process.off("exit", discard);
  }
}
