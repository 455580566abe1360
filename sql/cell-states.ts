import { NULL_QUALITY } from "../core/matrix.js";
import { QUALITY_NAMES, Quality } from "../core/quality.js";

/** What is known of a cell without reading Results. A computed cell's state is `computed` plus its quality code. */
export const CellState = {
  /** There is no feature with this id. */
  absent: 0,
  null: 1,
  /** NULL, and asked of the workers. */
  requested: 2,
  /** Quality 1, and asked of the workers again. */
  retry: 3,
  computed: 4,
} as const;

/** Which cells a command means: those not computed, or those with quality 1. */
export type CellKind = "null" | "error";

/** A test of one cell. */
export type CellFilter = (state: number, featureId: number) => boolean;

export const isNull = (state: number): boolean => state === CellState.null || state === CellState.requested;
export const isError = (state: number): boolean =>
  state === CellState.retry || state === CellState.computed + Quality.error;
export const isRequested = (state: number): boolean => state === CellState.requested || state === CellState.retry;

/** The cells of one kind among some features; among all by default. */
export function cellsOfKind(kind: CellKind, features?: readonly { readonly id: number }[]): CellFilter {
  const isOfKind = kind === "null" ? isNull : isError;
  if (features === undefined) return isOfKind;
  const ids = new Set(features.map(({ id }) => id));
  return (state, featureId) => isOfKind(state) && ids.has(featureId);
}

/** A cell's quality code, or `NULL_QUALITY`. */
export function qualityOfState(state: number): number {
  if (state === CellState.retry) return Quality.error;
  return state < CellState.computed ? NULL_QUALITY : state - CellState.computed;
}

export interface CellCounts {
  readonly null: number;
  /** NULL cells and errors that the workers have been asked to compute. */
  readonly requested: number;
  /** By quality code. */
  readonly quality: readonly number[];
}

/** A letter for each state. */
const LETTERS = "xnqrGENPMCYF";

/** The states of one series' cells, indexed by op_id. Stored as runs: `x22G2n` is no id 0, 22 good cells, 2 NULL. */
export class CellStates {
  private constructor(private states: Uint8Array) {}

  static allNull(features: readonly { readonly id: number }[], state: number = CellState.null): CellStates {
    const states = new CellStates(new Uint8Array(0));
    for (const { id } of features) states.set(id, state);
    return states;
  }

  static parse(text: string): CellStates {
    const result = new CellStates(new Uint8Array(64));
    let end = 0;
    let count = 0;
    for (let i = 0; i < text.length; i++) {
      const digit = text.charCodeAt(i) - 48;
      if (digit >= 0 && digit <= 9) {
        count = 10 * count + digit;
        continue;
      }
      const state = LETTERS.indexOf(text[i]);
      if (state < 0) throw new Error('SeriesProgress is damaged. Mend it with "seriesmill check --repair".');
      const start = end;
      end += count || 1;
      result.reserve(end);
      result.states.fill(state, start, end);
      count = 0;
    }
    return result;
  }

  get(featureId: number): number {
    return featureId < this.states.length ? this.states[featureId] : CellState.absent;
  }

  set(featureId: number, state: number): void {
    this.reserve(featureId + 1);
    this.states[featureId] = state;
  }

  /** The ids of the features whose cells pass a test. */
  where(test: CellFilter): number[] {
    const { states } = this;
    const ids: number[] = [];
    for (let id = 0; id < states.length; id++)
      if (states[id] !== CellState.absent && test(states[id], id)) ids.push(id);
    return ids;
  }

  counts(): CellCounts {
    const byState = new Array<number>(LETTERS.length).fill(0);
    for (let id = 0; id < this.states.length; id++) byState[this.states[id]]++;
    const quality = QUALITY_NAMES.map((_, code) => byState[CellState.computed + code]);
    quality[Quality.error] += byState[CellState.retry];
    return {
      null: byState[CellState.null] + byState[CellState.requested],
      requested: byState[CellState.requested] + byState[CellState.retry],
      quality,
    };
  }

  toString(): string {
    const { states } = this;
    let text = "";
    for (let start = 0, end = 1; start < states.length; start = end++) {
      while (end < states.length && states[end] === states[start]) end++;
      if (end === states.length && states[start] === CellState.absent) break;
      text += `${end - start > 1 ? end - start : ""}${LETTERS[states[start]]}`;
    }
    return text;
  }

  private reserve(length: number): void {
    if (length <= this.states.length) return;
    const grown = new Uint8Array(Math.ceil(1.5 * length));
    grown.set(this.states);
    this.states = grown;
  }
}
