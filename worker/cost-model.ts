import { estimatedMilliseconds } from "../core/operation.js";
import type { MasterCost } from "../sql/queries/master-costs.js";
import type { Master } from "./repertoire.js";

const UNKNOWN_MILLISECONDS_A_SAMPLE = 0.001;
/** The declared cost counts for this much measuring, so that one slow first run does not outweigh it. */
const PRIOR_SECONDS = 0.005;

/** Predicts a master's time: its declared cost, scaled by how that has compared with the times measured. */
export class CostModel {
  private unsaved = new Map<number, MasterCost>();

  constructor(private readonly measured = new Map<number, MasterCost>()) {}

  milliseconds(master: Master, length: number): number {
    const { seconds = 0, estimatedSeconds = 0 } = this.measured.get(master.id) ?? {};
    return (declared(master, length) * (seconds + PRIOR_SECONDS)) / (estimatedSeconds + PRIOR_SECONDS);
  }

  record(master: Master, length: number, seconds: number): void {
    const estimatedSeconds = declared(master, length) / 1000;
    for (const totals of [this.measured, this.unsaved]) {
      const total = totals.get(master.id) ?? { runs: 0, seconds: 0, estimatedSeconds: 0 };
      total.runs++;
      total.seconds += seconds;
      total.estimatedSeconds += estimatedSeconds;
      totals.set(master.id, total);
    }
  }

  /** What has been recorded since the last call. */
  takeUnsaved(): Map<number, MasterCost> {
    const { unsaved } = this;
    this.unsaved = new Map();
    return unsaved;
  }
}

function declared({ operation }: Master, length: number): number {
  const milliseconds = operation === undefined ? NaN : estimatedMilliseconds(operation, length);
  return milliseconds > 0 && milliseconds < Infinity ? milliseconds : UNKNOWN_MILLISECONDS_A_SAMPLE * length;
}
