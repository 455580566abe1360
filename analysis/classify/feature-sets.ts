import type { MatrixFeature } from "../../core/matrix.js";
import { tabulate } from "../../numerics/vectors.js";
import type { ReferenceSet } from "../dataset.js";
import type { SampleVisitor, Table } from "../table.js";
import type { Columns } from "./fold-products.js";

export interface FeatureSet {
  readonly name: string;
  readonly columns: Columns;
}

/** The keywords of features that change with a series' level, scale or length rather than with its dynamics. */
const LEFT_OUT: readonly [name: string, keywords: readonly string[]][] = [
  ["without location-dependent", ["locationDependent"]],
  ["without spread-dependent", ["spreadDependent"]],
  ["without length-dependent", ["lengthDependent"]],
  ["without location-, spread- and length-dependent", ["locationDependent", "spreadDependent", "lengthDependent"]],
];

export function hasSameFeatures(first: FeatureSet, second: FeatureSet): boolean {
  const columns = new Set(first.columns);
  return first.columns.length === second.columns.length && second.columns.every((column) => columns.has(column));
}

/** The sets that all the selected features are compared with. */
export class SetComparison {
  /** For `readTable`, if the reference set has to be computed from the samples. */
  readonly onSamples: SampleVisitor | undefined;
  private readonly reference: ReferenceSet | undefined;
  private readonly computed = new Map<number, ArrayLike<number>>();

  constructor(reference: ReferenceSet | undefined, selected: readonly MatrixFeature[]) {
    this.reference = reference;
    const names = new Set(selected.map(({ name }) => name));
    if (reference?.features.some((name) => !names.has(name))) {
      this.onSamples = (id, samples) => this.computed.set(id, reference.compute(samples));
    }
  }

  setsOf(table: Table): FeatureSet[] {
    const subsets = LEFT_OUT.map(([name, keywords]) => ({
      name,
      columns: table.columns.filter(
        (_, k) => !keywords.some((keyword) => table.features[k].keywords.includes(keyword)),
      ),
    }));
    return [...this.referenceSets(table), ...subsets].filter(({ columns }) => columns.length > 0);
  }

  private referenceSets({ series, features, columns }: Table): FeatureSet[] {
    if (this.reference === undefined) return [];
    const stored = (name: string): Float64Array => columns[features.findIndex((feature) => feature.name === name)];
    const fresh = (_: string, k: number): Float64Array =>
      tabulate(series.length, (row) => {
        const value = this.computed.get(series[row].id)?.[k] ?? NaN;
        return Number.isFinite(value) ? value : NaN;
      });
    return [{ name: this.reference.name, columns: this.reference.features.map(this.onSamples ? fresh : stored) }];
  }
}
