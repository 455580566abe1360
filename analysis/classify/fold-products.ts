import { addInnerProducts, innerProducts } from "../../numerics/linalg/inner-products.js";
import { Matrix } from "../../numerics/linalg/matrix.js";
import { sortOrder } from "../../numerics/order.js";
import { applyScaler, fitScaler } from "../scaler.js";
import type { Scaling } from "../settings.js";

/** Features by their values. A feature that is in several sets is the same array in each. */
export type Columns = readonly Float64Array[];

interface Feature {
  readonly values: Float64Array;
  /** Its rows by ascending value, bad values last. Sorting once serves every fold. */
  readonly order: Int32Array;
  readonly normalized: Float64Array;
  usable: boolean;
}

/**
 * All that a linear machine needs to know of the series: their inner products, with the features chosen and
 * normalised on one fold's training rows alone. What sets share with the first is multiplied out once a fold.
 */
export class FoldProducts {
  private readonly features: Feature[];
  private readonly shared: Feature[];
  private readonly sets: { readonly extendsShared: boolean; readonly own: Feature[] }[];
  private readonly rowCount: number;
  private readonly scaling: Scaling;
  private sharedProducts = new Matrix(0, 0);

  constructor(sets: readonly Columns[], rowCount: number, scaling: Scaling) {
    this.rowCount = rowCount;
    this.scaling = scaling;
    this.features = [...new Set(sets.flat())].map((values) => ({
      values,
      order: sortOrder(values),
      normalized: new Float64Array(rowCount),
      usable: false,
    }));
    const members = sets.map((columns) => new Set(columns));
    const large = members.filter((set) => 2 * sets[0].filter((column) => set.has(column)).length >= sets[0].length);
    const isShared = ({ values }: Feature): boolean => large.every((set) => set.has(values));
    this.shared = this.features.filter(isShared);
    this.sets = members.map((set) => {
      const extendsShared = large.includes(set);
      const own = this.features.filter((feature) => set.has(feature.values) && !(extendsShared && isShared(feature)));
      return { extendsShared, own };
    });
  }

  fitTo(training: readonly number[]): void {
    const isTraining = new Uint8Array(this.rowCount);
    for (const row of training) isTraining[row] = 1;
    const scratch = new Float64Array(this.rowCount);
    for (const feature of this.features) {
      const scaler = fitScaler(goodAscending(feature, isTraining, scratch), training.length, this.scaling);
      feature.usable = typeof scaler !== "string";
      if (typeof scaler !== "string") applyScaler(scaler, feature.values, feature.normalized);
    }
    this.sharedProducts = innerProducts(axesOf(this.shared), this.rowCount);
  }

  /** The products over one set in the fold last fitted, and how many of its features were usable. */
  of(set: number): { products: Matrix; featureCount: number } {
    const { extendsShared, own } = this.sets[set];
    const axes = axesOf(own);
    if (!extendsShared) return { products: innerProducts(axes, this.rowCount), featureCount: axes.length };
    const products = axes.length === 0 ? this.sharedProducts : addInnerProducts(this.sharedProducts.copy(), axes);
    return { products, featureCount: axes.length + axesOf(this.shared).length };
  }
}

function axesOf(features: readonly Feature[]): Float64Array[] {
  return features.filter(({ usable }) => usable).map(({ normalized }) => normalized);
}

function goodAscending({ values, order }: Feature, isTraining: Uint8Array, scratch: Float64Array): Float64Array {
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    scratch[count] = values[order[i]];
    count += isTraining[order[i]];
  }
  while (count > 0 && Number.isNaN(scratch[count - 1])) count--;
  return scratch.subarray(0, count);
}
