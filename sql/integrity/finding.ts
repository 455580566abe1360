import type { Transaction } from "../driver.js";

/** Something that is not as it should be. */
export interface Finding {
  /** A stable name, for programs. */
  readonly kind: string;
  /** What has been counted, in the plural. */
  readonly description: string;
  readonly count: number;
  /** Where it is, such as `ts_id 7`. */
  readonly example?: string;
  /** Mends it in the transaction that found it, under the catalogue lock; or says what its owner must do. */
  readonly repair: ((transaction: Transaction) => Promise<unknown>) | string;
}
