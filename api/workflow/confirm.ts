import type { Database } from "../../sql/database.js";

/** What a command is about to destroy. */
export interface Loss {
  /** Names the database, without its password. */
  readonly database: string;
  readonly series: number;
  readonly features: number;
  /** The cells that hold a result. */
  readonly results: number;
}

export interface ConfirmOptions {
  /** Asked before any change. If it answers false, the call rejects and nothing is changed. */
  readonly confirm?: (loss: Loss) => boolean | Promise<boolean>;
}

/** `measure` runs only if there is someone to ask. */
export async function askFirst(
  database: Database,
  { confirm }: ConfirmOptions,
  measure: () => Promise<Omit<Loss, "database">>,
): Promise<void> {
  if (confirm === undefined) return;
  if (!(await confirm({ database: database.location.label, ...(await measure()) })))
    throw new Error("Cancelled. Nothing was changed.");
}
