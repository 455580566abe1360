/**
 * The autocorrelation function: lagged products of the deviations from one mean, over their sum of squares.
 * It is NaN at every lag for values that are constant or not finite, and at lags from the length on.
 */
import { intermediate } from "../../core/series.js";
import { LaggedProducts } from "../../numerics/lagged-products.js";
import { isConstant, mean, zScore } from "../../numerics/summaries.js";
import { shifted, tabulate } from "../../numerics/vectors.js";

/** The autocorrelation of a vector, each lag computed when it is first needed. */
export class Autocorrelation {
  readonly #length: number;
  readonly #products: LaggedProducts;
  readonly #squares: number;

  constructor(values: Float64Array) {
    let products = new LaggedProducts(shifted(values, mean(values)));
    if (products.at(0) < 1e-200 || products.at(0) > 1e200) products = new LaggedProducts(zScore(values));
    this.#length = values.length;
    this.#products = products;
    this.#squares = isConstant(values) ? NaN : products.at(0);
  }

  get isDefined(): boolean {
    return this.#squares > 0;
  }

  at(lag: number): number {
    return this.isDefined && lag >= 0 && lag < this.#length ? this.#products.at(lag) / this.#squares : NaN;
  }

  /** The values at the lags 0 … maxLag. */
  upTo(maxLag: number): Float64Array {
    return tabulate(maxLag + 1, (lag) => this.at(lag));
  }

  /** The first lag with a value strictly below the threshold, which is under 1; N − 1 if there is none. */
  firstBelow(threshold = 0): number {
    if (!this.isDefined) return NaN;
    let lag = 1;
    while (lag < this.#length - 1 && !(this.at(lag) < threshold)) lag++;
    return lag;
  }

  /** Where the straight line between `firstBelow` and the lag before it meets the threshold. */
  crossingPoint(threshold = 0): number {
    const lag = this.firstBelow(threshold);
    const [before, after] = [this.at(lag - 1), this.at(lag)];
    return after < threshold ? lag - 1 + (threshold - before) / (after - before) : lag;
  }
}

export const autocorrelationOf = intermediate((series) => new Autocorrelation(series.values));

export function autocorrelationAtLag(values: Float64Array, lag: number): number {
  return new Autocorrelation(values).at(lag);
}

/** The autocorrelations at the lags 0 … maxLag, indexed by lag. */
export function leadingAutocorrelations(values: Float64Array, maxLag: number): Float64Array {
  return new Autocorrelation(values).upTo(maxLag);
}

/** The first zero crossing, interpolated between lags. */
export function continuousZeroCrossing(values: Float64Array): number {
  return new Autocorrelation(values).crossingPoint();
}
