import type { ColumnReader } from "../../formats/input/read-ahead.js";
import type { StoredData } from "../../sql/series-data.js";
import type { Pool } from "../../worker/pool/pool.js";
import type { PreparedColumn } from "./thread.js";

const ENTRY = new URL("./thread-entry.cjs", import.meta.url);

/** Reads column files on a pool's threads, which have nothing to compute until the series are added. */
export class PoolReader implements ColumnReader {
  readonly threads: number;
  private readonly prepared = new WeakMap<Float64Array, StoredData>();

  constructor(private readonly pool: Pool) {
    this.threads = pool.threads;
  }

  async read(paths: readonly string[]): Promise<(PreparedColumn | undefined)[]> {
    const columns = await this.pool.lend<(PreparedColumn | undefined)[]>(ENTRY, paths);
    for (const column of columns) if (column) this.prepared.set(column.values, column.stored);
    return columns;
  }

  /** The stored form of values that `read` gave. */
  storedDataOf(values: Float64Array): StoredData | undefined {
    return this.prepared.get(values);
  }
}
