import { messageOf } from "../../core/errors.js";
import { evaluateMaster, type MasterResult, type PreparedCall } from "../../core/master.js";
import { Quality } from "../../core/quality.js";
import { Series } from "../../core/series.js";
import { loadLibraryForCalls, loadLibraryForSet } from "../../operations/load.js";
import { parseData } from "../../sql/series-data.js";
import { loadPlugins } from "../plugins.js";
import { Control, type Task, type TaskCall, type TaskErrors } from "./task.js";

const prepared = new Map<string, PreparedCall>();

export async function warmUp(set: string): Promise<void> {
  await loadLibraryForSet(set);
}

export async function runTask(task: Task): Promise<TaskErrors> {
  const { calls, data, seriesOfStep, callOfStep, control } = task;
  const preparedCalls = await prepareCalls(task);
  const errors: TaskErrors = new Map();
  const deadline = performance.now() + task.milliseconds;
  let series: Series | string = "";
  let cell = 0;
  Atomics.store(control, Control.started, 1);
  for (let step = 0; step < callOfStep.length && Atomics.load(control, Control.stop) === 0; step++) {
    const { fields, group } = calls[callOfStep[step]];
    const isNewSeries = step === 0 || seriesOfStep[step] !== seriesOfStep[step - 1];
    if (step > 0 && (isNewSeries || group !== calls[callOfStep[step - 1]].group) && performance.now() > deadline) break;
    if (isNewSeries) series = readSeries(data[seriesOfStep[step]]);
    const result: MasterResult =
      typeof series === "string"
        ? { outputs: [], quality: fields.map(() => Quality.error), seconds: 0, error: series }
        : evaluateMaster(series, preparedCalls[callOfStep[step]], fields);
    task.outputs.set(result.outputs, cell);
    task.quality.set(result.quality, cell);
    task.secondsOfStep[step] = result.seconds;
    if (result.error !== undefined) errors.set(step, result.error);
    cell += fields.length;
    Atomics.store(control, Control.done, step + 1);
  }
  return errors;
}

/** The series, or why its text is not one. */
function readSeries(text: string): Series | string {
  try {
    return new Series(parseData(text));
  } catch (error) {
    return messageOf(error);
  }
}

async function prepareCalls({ calls, plugins }: Task): Promise<PreparedCall[]> {
  const missing = calls.map(({ code }) => code).filter((code) => !prepared.has(code));
  if (missing.length > 0) {
    // The built-in code first: imports are slower once a plugin has needed its hook.
    const library = (await loadLibraryForCalls(missing)).with(await loadPlugins(plugins));
    for (const code of missing) prepared.set(code, library.prepare(code));
  }
  return calls.map(checked);
}

/** A new thread reads the code from disk again, where it may have been replaced. */
function checked({ code, version }: TaskCall): PreparedCall {
  const call = prepared.get(code) as PreparedCall;
  if (call.operation.version === version) return call;
  throw new Error(`the code of ${call.operation.name} changed on disk; start the command again`);
}
