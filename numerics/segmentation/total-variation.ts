/**
 * Total-variation denoising by the primal–dual interior-point method of Kim, Koh, Boyd and Gorinevsky (2009).
 * The kernel makes the passes over the data, for two penalties at once; the steps and the stopping are decided here.
 */
import { mean } from "../summaries.js";
import { Kernel } from "../wasm/kernel.js";

const GAP_TOLERANCE = 1e-3;
const MOST_UPDATES = 61;
const MOST_HALVINGS = 19;
const LANES = [0, 1];

/** Offsets, in doubles, of the pairs in the kernel's record for one difference, and in its block of controls. */
const RECORD = { fall: 0, dual: 2, upper: 4, lower: 6, size: 16 };
const CONTROL = {
  penalty: 0,
  slackness: 2,
  step: 4,
  gap: 6,
  residual: 8,
  reached: 10,
  multiplierRate: 12,
  dualRate: 14,
  size: 16,
};

type Pass = (records: number, count: number, controls: number) => void;
const kernel = new Kernel<Record<"advance" | "findDirection" | "tryStep", Pass>>("total-variation");

export interface DenoisedSteps {
  readonly fit: Float64Array;
  readonly updates: number;
}

/** The solver's state for one penalty. */
interface Lane {
  readonly index: number;
  barrier: number;
}

function startRecords(records: Float64Array, values: Float64Array): void {
  for (let i = 1, at = RECORD.size; i < values.length; i++, at += RECORD.size) {
    for (let lane = at; lane < at + 2; lane++) {
      records[lane + RECORD.fall] = values[i - 1] - values[i];
      records[lane + RECORD.upper] = records[lane + RECORD.lower] = 1;
    }
  }
}

function currentFit(records: Float64Array, values: Float64Array, lane: number): Float64Array {
  const fit = new Float64Array(values.length);
  for (let t = 0, at = RECORD.dual + lane; t < fit.length; t++, at += RECORD.size) {
    fit[t] = values[t] - (records[at + RECORD.size] - records[at]);
  }
  return fit;
}

/** Leaves in the controls each lane's first step, of ever halved ones, that is feasible and lowers the residuals. */
function searchSteps(controls: Float64Array, lanes: Lane[], tryStep: () => void): void {
  let searching = lanes.map(({ index }) => {
    const longest = Math.min(1, 0.99 / controls[CONTROL.multiplierRate + index]);
    const shortest = longest / 2 ** MOST_HALVINGS;
    let step = longest;
    while (step > shortest && step * controls[CONTROL.dualRate + index] >= 1) step /= 2;
    controls[CONTROL.step + index] = step;
    return { index, shortest };
  });
  while (searching.length > 0) {
    tryStep();
    searching = searching.filter(({ index, shortest }) => {
      const step = controls[CONTROL.step + index];
      const isEnough = controls[CONTROL.reached + index] <= (1 - 0.01 * step) * controls[CONTROL.residual + index];
      return !isEnough && step > shortest;
    });
    for (const { index } of searching) controls[CONTROL.step + index] /= 2;
  }
}

/** Neither result depends on the other penalty. */
function denoiseTwice(values: Float64Array, penalties: [number, number]): DenoisedSteps[] {
  const count = values.length - 1;
  const { records, controls } = kernel.allocate({
    records: [Float64Array, (count + 2) * RECORD.size],
    controls: [Float64Array, CONTROL.size],
  });
  const { advance, findDirection, tryStep } = kernel.functions;
  const run = (pass: Pass): void => pass(records.byteOffset, count, controls.byteOffset);
  startRecords(records, values);
  controls.set(penalties, CONTROL.penalty);
  const results: DenoisedSteps[] = [];
  let lanes: Lane[] = LANES.map((index) => ({ index, barrier: 1e-10 }));
  for (let updates = 0; ; updates++) {
    run(advance);
    for (const lane of lanes) {
      const gap = controls[CONTROL.gap + lane.index];
      if (gap <= GAP_TOLERANCE || updates === MOST_UPDATES) {
        results[lane.index] = { fit: currentFit(records, values, lane.index), updates };
        controls[CONTROL.step + lane.index] = 0;
      } else if (updates === 0 || controls[CONTROL.step + lane.index] >= 0.2) {
        lane.barrier = Math.max((4 * count) / gap, 1.2 * lane.barrier);
        controls[CONTROL.slackness + lane.index] = 1 / lane.barrier;
      }
    }
    lanes = lanes.filter(({ index }) => results[index] === undefined);
    if (lanes.length === 0) return results;
    run(findDirection);
    searchSteps(controls, lanes, () => run(tryStep));
  }
}

/**
 * For each penalty, nearly minimises ½·Σ(y − x)² + penalty·Σ|Δx|.
 * The fixed, loose tolerance leaves small ramps between the steps.
 */
export function denoiseTotalVariation(values: Float64Array, penalties: readonly number[]): DenoisedSteps[] {
  const results: DenoisedSteps[] = [];
  for (let i = 0; i < penalties.length; i += 2) {
    results.push(...denoiseTwice(values, [penalties[i], penalties[i + 1] ?? penalties[i]]));
  }
  return results.slice(0, penalties.length);
}

/** The least penalty at which the best fit is a constant. */
export function flatteningPenalty(values: Float64Array): number {
  const centre = mean(values);
  let largest = 0;
  for (let t = 0, running = 0; t < values.length - 1; t++) {
    running += values[t] - centre;
    largest = Math.max(largest, Math.abs(running));
  }
  return largest;
}
