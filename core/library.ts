import { parseCall } from "./call-syntax.js";
import { type FeatureDefinition, featuresOf } from "./catalogue.js";
import { InputError } from "./errors.js";
import { type PreparedCall, prepareCall } from "./master.js";
import { didYouMean } from "./nearest-name.js";
import type { Operation } from "./operation.js";

/** Named lists of features. Each is a function, so that only the sets in use are derived. */
export type FeatureSets = Readonly<Record<string, () => readonly FeatureDefinition[]>>;

/** The code that a process may run: operations by name, and the sets of features that they declare. */
export class Library {
  readonly operations: readonly Operation[];
  private readonly sets: FeatureSets;
  private readonly byName = new Map<string, Operation>();
  private readonly prepared = new Map<string, PreparedCall>();
  private featuresByName: Map<string, FeatureDefinition> | undefined;

  constructor(operations: readonly Operation[], sets: FeatureSets = {}) {
    this.operations = operations;
    this.sets = sets;
    for (const operation of operations) {
      if (this.byName.has(operation.name)) {
        throw new InputError(`Two operations are named ${operation.name}. Give yours another name.`);
      }
      this.byName.set(operation.name, operation);
    }
  }

  /** This library and a user's own operations, whose declared features form the set `plugins`. */
  with(plugins: readonly Operation[]): Library {
    if (plugins.length === 0) return this;
    const earlier = this.sets.plugins;
    return new Library([...this.operations, ...plugins], {
      ...this.sets,
      plugins: () => [...(earlier?.() ?? []), ...featuresOf(plugins)],
    });
  }

  get setNames(): string[] {
    return Object.keys(this.sets);
  }

  operation(name: string): Operation | undefined {
    return this.byName.get(name);
  }

  /** Parses and checks a call. An unknown operation or a wrong argument is an `InputError`. */
  prepare(code: string): PreparedCall {
    const known = this.prepared.get(code);
    if (known !== undefined) return known;
    const call = parseCall(code);
    const operation = this.byName.get(call.operation);
    if (operation === undefined) {
      const hint = didYouMean(call.operation, this.byName.keys());
      throw new InputError(`${code}: there is no operation ${call.operation}.${hint} Load your own with --plugin.`);
    }
    const prepared = prepareCall(operation, call, code);
    this.prepared.set(code, prepared);
    return prepared;
  }

  set(name: string): readonly FeatureDefinition[] {
    if (Object.hasOwn(this.sets, name)) return this.sets[name]();
    throw new InputError(`There is no feature set "${name}". The sets are ${this.setNames.join(", ")}.`);
  }

  /** Every declared feature by name. Where two operations declare one name (`mean`), the first stands. */
  get features(): ReadonlyMap<string, FeatureDefinition> {
    if (this.featuresByName === undefined) {
      const features = new Map<string, FeatureDefinition>();
      for (const feature of featuresOf(this.operations)) {
        if (!features.has(feature.name)) features.set(feature.name, feature);
      }
      this.featuresByName = features;
    }
    return this.featuresByName;
  }

  feature(name: string): FeatureDefinition {
    const feature = this.features.get(name);
    if (feature !== undefined) return feature;
    throw new InputError(`There is no feature "${name}".${didYouMean(name, this.features.keys())}`);
  }
}
