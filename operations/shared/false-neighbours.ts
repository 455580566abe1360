/** False nearest neighbours (Kennel, Brown and Abarbanel 1992; Hegger and Kantz 1999). */
import { intermediate } from "../../core/series.js";
import { findStretchNeighbours } from "../../numerics/neighbours/stretch-search.js";
import { definedIf } from "../../numerics/undefined.js";
import { sevenDigits, unitSeries } from "./rounded.js";

/** One entry for each dimension from 1, up to the last in which some position has a neighbour close enough. */
export interface FalseNeighbourCurves {
  readonly falseShares: Float64Array;
  /** The root mean square distance to the neighbour, in the units of the series. */
  readonly distances: Float64Array;
}

/** The neighbours at delay 1. A longer delay only drops the last positions, so most of them serve it too. */
const neighboursAtUnitDelay = intermediate((series, dimensions: number, window: number, escapeFactor: number) => {
  const { values, deviation } = unitSeries(series);
  const limit = series.length - dimensions - 1;
  return findStretchNeighbours(values, { dimensions, window, radius: deviation / escapeFactor, limit });
});

/** As in hctsa, the coordinates are consecutive samples whatever the delay, which only shortens the series. */
export const falseNeighbourCurves = intermediate(
  (series, delay: number, dimensions: number, window: number, escapeFactor: number): FalseNeighbourCurves => {
    const limit = series.length - (dimensions + 1) * delay;
    definedIf(series.length >= 10 && limit > 0, "the series is too short to look for false neighbours");
    const { values, range, deviation } = unitSeries(series);
    const known = neighboursAtUnitDelay(series, dimensions, window, escapeFactor).subarray(
      0,
      (limit + delay) * dimensions,
    );
    const settings = { dimensions, window, radius: deviation / escapeFactor, limit };
    const neighbours = delay === 1 ? known : findStretchNeighbours(values, settings, known);
    const falseShares: number[] = [];
    const distances: number[] = [];
    for (let m = 1; m <= dimensions; m++) {
      const { counted, escaped, squares } = tally(values, neighbours, dimensions, m, escapeFactor);
      if (counted === 0) break;
      falseShares.push(sevenDigits(escaped / counted));
      distances.push(sevenDigits(range * Math.sqrt(squares / counted)));
    }
    definedIf(falseShares.length > 0, "no sample has a close neighbour");
    return { falseShares: Float64Array.from(falseShares), distances: Float64Array.from(distances) };
  },
);

function tally(
  values: Float64Array,
  neighbours: Int32Array,
  dimensions: number,
  m: number,
  escapeFactor: number,
): { counted: number; escaped: number; squares: number } {
  let counted = 0;
  let escaped = 0;
  let squares = 0;
  for (let i = 0; i * dimensions < neighbours.length; i++) {
    const j = neighbours[i * dimensions + m - 1];
    if (j < 0) continue;
    let distance = 0;
    for (let k = 0; k < m; k++) distance = Math.max(distance, Math.abs(values[i + k] - values[j + k]));
    counted++;
    squares += distance * distance;
    if (Math.abs(values[i + m] - values[j + m]) / distance > escapeFactor) escaped++;
  }
  return { counted, escaped, squares };
}

/** The first dimension whose share of false neighbours is below the threshold; one past the last if there is none. */
export function firstDimensionUnder({ falseShares }: FalseNeighbourCurves, threshold: number): number {
  const index = falseShares.findIndex((share) => share < threshold);
  return 1 + (index < 0 ? falseShares.length : index);
}
