import type { CellFilter } from "../sql/cell-states.js";
import type { Reader } from "../sql/driver.js";
import { type ProgressScope, progressPages } from "../sql/queries/progress.js";
import type { Master } from "./repertoire.js";

/** The masters that are to be run on one series. */
export interface SeriesWork {
  readonly id: number;
  readonly length: number;
  readonly masters: readonly Master[];
}

/** The series, in id order, on which any of the masters has a wanted cell. It reads SeriesProgress, never Results. */
export async function* findWork(
  reader: Reader,
  scope: ProgressScope,
  masters: readonly Master[],
  wanted: CellFilter,
): AsyncGenerator<SeriesWork> {
  if (masters.length === 0) return;
  for await (const page of progressPages(reader, scope)) {
    for (const { id, length, states } of page) {
      const isWanted = (featureId: number): boolean => wanted(states.get(featureId), featureId);
      const needed = masters.filter(({ featureIds }) => featureIds.some(isWanted));
      if (needed.length > 0) yield { id, length, masters: needed.length === masters.length ? masters : needed };
    }
  }
}

/** How many cells are wanted: all of them, and those that these masters give. */
export async function countWanted(
  reader: Reader,
  scope: ProgressScope,
  masters: readonly Master[],
  wanted: CellFilter,
): Promise<{ all: number; ofMasters: number }> {
  const featureIds = new Set(masters.flatMap((master) => master.featureIds));
  const counts = { all: 0, ofMasters: 0 };
  for await (const page of progressPages(reader, scope)) {
    for (const { states } of page) {
      for (const id of states.where(wanted)) {
        counts.all++;
        if (featureIds.has(id)) counts.ofMasters++;
      }
    }
  }
  return counts;
}
