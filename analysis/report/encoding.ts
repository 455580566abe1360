/** Shrinks numbers to what a picture of them needs. */
import { max, min } from "../../numerics/summaries.js";
import type { ReportSeries, Trace } from "./data.js";

const TRACE_POINTS = 800;
const OPENING_SAMPLES = 300;

export function base64Of(array: Uint8Array | Float64Array): string {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("base64");
}

export function rounded(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}

/** 0 for the least value and 255 for the greatest. */
export function levelsOf(values: Float64Array): Uint8Array {
  // Halved, so that the range cannot overflow.
  const [low, high] = [min(values) / 2, max(values) / 2];
  const levels = new Uint8Array(values.length);
  if (high > low)
    for (let i = 0; i < values.length; i++) levels[i] = 0.5 + 255 * ((values[i] / 2 - low) / (high - low));
  return levels;
}

export function tracesOf(samples: Float64Array): Pick<ReportSeries, "whole" | "opening"> {
  const isLong = samples.length > TRACE_POINTS;
  return {
    whole: traceOf(isLong ? envelopeOf(samples) : samples, samples.length),
    opening: isLong ? traceOf(samples.subarray(0, OPENING_SAMPLES), OPENING_SAMPLES) : null,
  };
}

function traceOf(points: Float64Array, samples: number): Trace {
  return { samples, low: min(points), high: max(points), levels: base64Of(levelsOf(points)) };
}

/** The extremes of each short stretch, in their order, so that no spike is lost. */
function envelopeOf(samples: Float64Array): Float64Array {
  const points = new Float64Array(TRACE_POINTS);
  const edge = (point: number): number => Math.floor((point * samples.length) / TRACE_POINTS);
  for (let point = 0; point < TRACE_POINTS; point += 2) {
    const stretch = samples.subarray(edge(point), edge(point + 2));
    const extremes = [min(stretch), max(stretch)];
    points.set(
      extremes.sort((a, b) => stretch.indexOf(a) - stretch.indexOf(b)),
      point,
    );
  }
  return points;
}
