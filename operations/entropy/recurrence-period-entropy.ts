import { z } from "zod";
import { defineOperation } from "../../core/operation.js";
import { entropy, max, min, range } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { tabulate } from "../../numerics/vectors.js";
import { resolveLag } from "../shared/lag.js";
import { positiveInteger } from "../shared/parameters.js";
import { symbolDelay } from "../shared/symbols.js";

const RADIUS = 0.12;
/** No coordinate of two close vectors differs by more, whatever the rounding. */
const REACH = 1.001 * RADIUS;

function areClose(values: Float64Array, i: number, j: number, span: number, delay: number): boolean {
  let squared = 0;
  for (let offset = 0; offset <= span; offset += delay) {
    const gap = values[i + offset] - values[j + offset];
    squared += gap * gap;
  }
  return squared <= RADIUS * RADIUS;
}

/**
 * Sorts the times into strips of values a little wider than the radius, and lists for each strip, in time order, its
 * own times and those of the two beside it. Time t is at `places[t]` of its strip's list, which ends at `ends[t]`.
 */
function nearbyTimes(values: Float64Array): { times: Int32Array; places: Int32Array; ends: Int32Array } {
  const count = values.length;
  const lowest = min(values);
  const width = Math.max(REACH, range(values) / count);
  const strips = new Int32Array(count);
  const cursors = new Int32Array(count + 4);
  for (let t = 0; t < count; t++) {
    strips[t] = 1 + Math.floor((values[t] - lowest) / width);
    for (let strip = strips[t] - 1; strip <= strips[t] + 1; strip++) cursors[strip + 1]++;
  }
  for (let strip = 1; strip < cursors.length; strip++) cursors[strip] += cursors[strip - 1];
  const times = new Int32Array(3 * count);
  const places = new Int32Array(count);
  for (let t = 0; t < count; t++) {
    places[t] = cursors[strips[t]];
    for (let strip = strips[t] - 1; strip <= strips[t] + 1; strip++) times[cursors[strip]++] = t;
  }
  return { times, places, ends: strips.map((strip) => cursors[strip]) };
}

/** The extremes of any `size` successive values that start in block k of that size lie within `lows[k]` … `highs[k]`. */
interface BlockBounds {
  readonly size: number;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

function blockBounds(values: Float64Array): BlockBounds {
  const size = Math.ceil(Math.sqrt(values.length));
  const twoBlocks = (k: number): Float64Array => values.subarray(k * size, (k + 2) * size);
  return { size, lows: tabulate(size, (k) => min(twoBlocks(k))), highs: tabulate(size, (k) => max(twoBlocks(k))) };
}

/** The first vector after vector i that is not close to it. Flat stretches are passed a block at a time. */
function departureFrom(values: Float64Array, i: number, span: number, delay: number, bounds: BlockBounds): number {
  const count = values.length - span;
  let j = i + 1;
  for (; j + bounds.size <= count; j += bounds.size) {
    let squared = 0;
    for (let offset = 0; offset <= span; offset += delay) {
      const block = ((j + offset) / bounds.size) | 0;
      const gap = Math.max(values[i + offset] - bounds.lows[block], bounds.highs[block] - values[i + offset]);
      squared += gap * gap;
    }
    if (squared > RADIUS * RADIUS) break;
  }
  while (j < count && areClose(values, i, j, span, delay)) j++;
  return j;
}

/** How many of the `count` delay vectors first return after each number of steps. */
function tallyReturnTimes(values: Float64Array, count: number, delay: number): Float64Array {
  const span = values.length - count;
  const tally = new Float64Array(count);
  const { times, places, ends } = nearbyTimes(values.subarray(0, count));
  const bounds = blockBounds(values);
  for (let i = 0; i < count; i++) {
    const departure = departureFrom(values, i, span, delay, bounds);
    const latest = values[i + span];
    // The times before the departure are all close, so they come next in the list.
    for (let place = places[i] + departure - i, end = ends[i]; place < end; place++) {
      if (Math.abs(values[times[place] + span] - latest) > REACH) continue;
      if (!areClose(values, i, times[place], span, delay)) continue;
      tally[times[place] - i]++;
      break;
    }
  }
  return tally;
}

export const recurrencePeriodEntropy = defineOperation({
  name: "EN_rpde",
  description:
    "Recurrence period density entropy (Little et al. 2007): how varied the times are that the delay-embedded " +
    "trajectory takes to leave a ball of radius 0.12 about each of its points and come back. Near 0 for a periodic series.",
  keywords: ["entropy"],
  reference: "direct",
  parameters: z.tuple([positiveInteger, symbolDelay]),
  outputs: {
    H: "entropy of the return times, in nats",
    H_norm: "entropy of the return times over the log of the number of delay vectors",
    propNonZero: "number of distinct return times over the number of delay vectors",
    meanNonZero: "number of delay vectors over the number of distinct return times",
    maxRPD: "share of the commonest return time, times the number of delay vectors",
  },
  calls: [1, "ac"].map((delay) => ({ label: `EN_rpde_3_${delay}`, args: [3, delay] })),
  cost: { milliseconds: 0.6, growth: 1.6 },
  compute(series, dimension, delayRule) {
    const delay = resolveLag(series, delayRule);
    const count = series.length - (dimension - 1) * delay;
    definedIf(count >= 1, "there is no delay vector");
    const occurring = tallyReturnTimes(series.values, count, delay).filter((returns) => returns > 0);
    const total = occurring.reduce((returns, more) => returns + more, 0);
    const H = entropy(occurring, total);
    return {
      H,
      H_norm: H / Math.log(count),
      propNonZero: occurring.length / count,
      meanNonZero: total > 0 ? count / occurring.length : NaN,
      maxRPD: (count * max(occurring)) / total,
    };
  },
});
