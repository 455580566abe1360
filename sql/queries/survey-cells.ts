import { type CellFilter, CellState, isNull } from "../cell-states.js";
import type { Reader } from "../driver.js";
import { type ProgressScope, progressPages } from "./progress.js";

export interface Survey {
  readonly cells: number;
  /** The series and the features that have such cells. */
  readonly seriesIds: readonly number[];
  readonly featureIds: ReadonlySet<number>;
}

/** Finds the cells that pass a test. It reads SeriesProgress, never Results. */
export async function surveyCells(reader: Reader, scope: ProgressScope, wanted: CellFilter): Promise<Survey> {
  const survey = { cells: 0, seriesIds: [] as number[], featureIds: new Set<number>() };
  for await (const page of progressPages(reader, scope)) {
    for (const { id, states } of page) {
      const featureIds = states.where(wanted);
      if (featureIds.length > 0) survey.seriesIds.push(id);
      for (const featureId of featureIds) survey.featureIds.add(featureId);
      survey.cells += featureIds.length;
    }
  }
  return survey;
}

export const isComputed = (state: number): boolean => state !== CellState.absent && !isNull(state);

/** The cells of some features that hold a result, be it an error. */
export function computedCellsOf(features: readonly { readonly id: number }[]): CellFilter {
  const ids = new Set(features.map(({ id }) => id));
  return (state, featureId) => isComputed(state) && ids.has(featureId);
}
