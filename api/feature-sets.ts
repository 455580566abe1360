import { type FeatureDefinition, featuresOf } from "../core/catalogue.js";
import { InputError } from "../core/errors.js";
import type { Library } from "../core/library.js";
import { loadLibrary, loadLibraryForSet } from "../operations/load.js";
import { DEFAULT_SET, NO_SET } from "../operations/sets.js";
import type { Transaction } from "../sql/driver.js";
import { addFeatures } from "../sql/queries/add-features.js";
import { addMasters, isSameCall } from "../sql/queries/add-masters.js";
import { type Catalogue, readCatalogue } from "../sql/queries/read-catalogue.js";
import { type DatabaseOptions, pluginsOf } from "./session.js";

export type PluginOptions = Pick<DatabaseOptions, "plugins">;

/** Features that two sets declare under different masters, with one meaning. A database holds whichever came first. */
const SHARED_FEATURES = ["mean"];

/** The whole library, with the plugins' operations. */
export async function libraryOf(options: PluginOptions): Promise<Library> {
  return (await loadLibrary()).with(await pluginsOf(options));
}

export async function featuresOfSet(set: string, options: PluginOptions): Promise<readonly FeatureDefinition[]> {
  return (await loadLibraryForSet(set)).with(await pluginsOf(options)).set(set);
}

/** What `init` and `run` add: a set, and whatever the plugins declare. */
export async function featuresToInstall(
  options: PluginOptions & { readonly set?: string },
): Promise<readonly FeatureDefinition[]> {
  const { set = DEFAULT_SET } = options;
  if (set === NO_SET) return [];
  const features = [...new Set([...(await featuresOfSet(set, options)), ...featuresOf(await pluginsOf(options))])];
  const names = new Set<string>();
  for (const { name, master } of features) {
    if (names.has(name))
      throw new InputError(`Two features are named ${name}. Rename that of ${master.call.operation.name}.`);
    names.add(name);
  }
  return features;
}

/** The features that a database lacks. One that it holds by the same name with another meaning is refused. */
export function missingFeatures(catalogue: Catalogue, features: readonly FeatureDefinition[]): FeatureDefinition[] {
  const held = new Map(catalogue.features.map((feature) => [feature.name, feature]));
  return features.filter(({ name, field, master }) => {
    const stored = held.get(name);
    if (stored === undefined) return true;
    const call = catalogue.masterById.get(stored.masterId)?.code ?? "";
    if (SHARED_FEATURES.includes(name) || (stored.field === field && isSameCall(call, master.call.code))) return false;
    const spell = (code: string, part: string | null): string => (part === null ? code : `${code}.${part}`);
    throw new InputError(
      `In this database the feature ${name} is ${spell(call, stored.field)}, not ${spell(master.call.code, field)}. ` +
        'Use another database with --db, or take it out with "seriesmill remove ops".',
    );
  });
}

/** Adds the features that are missing, with their masters, and gives their ids. Needs the catalogue lock. */
export async function installFeatures(
  transaction: Transaction,
  features: readonly FeatureDefinition[],
): Promise<number[]> {
  const missing = missingFeatures(await readCatalogue(transaction), features);
  const masters = [...new Set(missing.map(({ master }) => master))];
  await addMasters(
    transaction,
    masters.map(({ label, call }) => ({ label, code: call.code, version: call.operation.version })),
  );
  return (await addFeatures(transaction, missing)).ids;
}
