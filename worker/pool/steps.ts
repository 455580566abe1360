import { Quality } from "../../core/quality.js";
import type { MasterCells } from "../../sql/queries/write-results.js";
import type { Master } from "../repertoire.js";
import { Control, type Task, type TaskErrors } from "./task.js";

/** One master on one series. The pool fills in `result`. */
export interface Step {
  readonly seriesId: number;
  readonly data: string;
  readonly master: Master;
  result?: MasterCells;
}

export function taskOf(steps: readonly Step[], plugins: readonly string[], milliseconds: number): Task {
  const callOf = new Map<Master, number>();
  const data: string[] = [];
  const seriesOfStep = new Int32Array(steps.length);
  const callOfStep = new Int32Array(steps.length);
  let cells = 0;
  steps.forEach((step, i) => {
    if (step.seriesId !== steps[i - 1]?.seriesId) data.push(step.data);
    if (!callOf.has(step.master)) callOf.set(step.master, callOf.size);
    seriesOfStep[i] = data.length - 1;
    callOfStep[i] = callOf.get(step.master) as number;
    cells += step.master.fields.length;
  });
  return {
    plugins,
    calls: [...callOf.keys()].map(({ code, version, group, fields }) => ({ code, version, group, fields })),
    data,
    seriesOfStep,
    callOfStep,
    milliseconds,
    control: new Int32Array(new SharedArrayBuffer(4 * Object.keys(Control).length)),
    outputs: new Float64Array(new SharedArrayBuffer(8 * cells)),
    quality: new Int8Array(new SharedArrayBuffer(cells)),
    secondsOfStep: new Float64Array(new SharedArrayBuffer(8 * steps.length)),
  };
}

/** Takes the finished steps' results. Without `errors`, which die with a thread, a step that failed is left to run again. */
export function collectResults(steps: readonly Step[], task: Task, done: number, errors: TaskErrors | undefined): void {
  let end = 0;
  for (let i = 0; i < done; i++) {
    const { id: masterId, version, featureIds } = steps[i].master;
    const start = end;
    end += featureIds.length;
    if (errors === undefined && task.quality[start] === Quality.error) continue;
    steps[i].result = {
      masterId,
      version,
      featureIds,
      outputs: task.outputs.subarray(start, end),
      quality: task.quality.subarray(start, end),
      seconds: Math.round(1e6 * task.secondsOfStep[i]) / 1e6,
      error: errors?.get(i),
    };
  }
}

export function failStep(step: Step, error: string, seconds: number): void {
  const { id: masterId, version, featureIds } = step.master;
  const quality = featureIds.map(() => Quality.error);
  step.result = { masterId, version, featureIds, outputs: featureIds.map(() => 0), quality, seconds, error };
}
