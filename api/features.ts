import { acceptedArguments } from "../core/arguments.js";
import { type FeatureDefinition, featuresOf } from "../core/catalogue.js";
import { InputError } from "../core/errors.js";
import type { Library } from "../core/library.js";
import { didYouMean } from "../core/nearest-name.js";
import { type Operation, REFERENCE_MEANINGS, type Reference } from "../core/operation.js";
import { filterFeatures, type Selection } from "../core/selection.js";
import { featuresToInstall, libraryOf, type PluginOptions } from "./feature-sets.js";

export interface FeatureInfo {
  readonly name: string;
  /** The label of its master. */
  readonly master: string;
  readonly call: string;
  /** null when the master gives one number. */
  readonly field: string | null;
  readonly keywords: readonly string[];
  readonly meaning: string;
  /** What its reference values are worth; null for a plugin's feature. */
  readonly reference: Reference | null;
}

export interface OperationInfo {
  readonly name: string;
  readonly version: number;
  readonly description: string;
  /** In words, what each argument after the series may be. */
  readonly parameters: readonly string[];
}

export interface Description {
  /** What the name turned out to be. */
  readonly kind: "feature" | "master" | "operation";
  readonly operation: OperationInfo;
  /** The one feature, or all those of the master or the operation. */
  readonly features: readonly FeatureInfo[];
  /** The sets that hold any of them. */
  readonly sets: readonly string[];
  /** What each of their kinds of reference means. */
  readonly references: Readonly<Partial<Record<Reference, string>>>;
}

export type ListFeaturesOptions = PluginOptions & Pick<Selection, "set" | "features" | "opKeywords" | "notOpKeywords">;

/** The features of a set (`hctsa` by default) and of the plugins, in the set's order. It needs no database. */
export async function listFeatures(options: ListFeaturesOptions = {}): Promise<FeatureInfo[]> {
  const numbered = (await featuresToInstall(options)).map((feature, id) => ({ ...feature, id }));
  return filterFeatures(numbered, options).map(infoOf);
}

/** What a feature means and how it is computed. The name of a master or an operation gives all its features. */
export async function describeFeature(name: string, options: PluginOptions = {}): Promise<Description> {
  const library = await libraryOf(options);
  const { kind, operation, features } = find(name, library);
  const names = new Set(features.map((feature) => feature.name));
  const { version, description = "" } = operation;
  return {
    kind,
    operation: { name: operation.name, version, description, parameters: acceptedArguments(operation) },
    features: features.map(infoOf),
    sets: library.setNames.filter((set) => library.set(set).some((feature) => names.has(feature.name))),
    references: Object.fromEntries(
      features.flatMap(({ reference }) => (reference ? [[reference, REFERENCE_MEANINGS[reference]]] : [])),
    ),
  };
}

function find(
  name: string,
  library: Library,
): { kind: Description["kind"]; operation: Operation; features: readonly FeatureDefinition[] } {
  const all = featuresOf(library.operations);
  const feature = library.features.get(name) ?? all.find(({ code, field }) => field !== null && code === name);
  if (feature !== undefined) return { kind: "feature", operation: feature.master.call.operation, features: [feature] };
  const operation = library.operation(name);
  if (operation !== undefined) return { kind: "operation", operation, features: featuresOf([operation]) };
  const master = all.find((one) => one.master.label === name)?.master;
  if (master !== undefined) return { kind: "master", operation: master.call.operation, features: master.features };
  const names = [...library.features.keys(), ...library.operations.map((one) => one.name)];
  throw new InputError(`There is no feature, master or operation "${name}".${didYouMean(name, names)}`);
}

function infoOf({ name, master, field, keywords, meaning, reference }: FeatureDefinition): FeatureInfo {
  return { name, master: master.label, call: master.call.code, field, keywords, meaning, reference: reference ?? null };
}
