import { Pool } from "../worker/pool/pool.js";
import { poolSettings, type ThreadOptions } from "./settings.js";

/** A pool starts no thread until it has work. */
export async function withPool<Result>(options: ThreadOptions, work: (pool: Pool) => Promise<Result>): Promise<Result> {
  const pool = new Pool(poolSettings(options));
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
