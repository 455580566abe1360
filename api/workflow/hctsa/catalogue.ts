import { splitFeatureCode } from "../../../core/catalogue.js";
import type { Transaction } from "../../../sql/driver.js";
import type { HctsaSource } from "../../../sql/hctsa-source.js";
import { addFeatures, type NewFeature } from "../../../sql/queries/add-features.js";
import { addMasters, type NewMaster } from "../../../sql/queries/add-masters.js";
import { IMPORTED_VERSION, readCatalogue } from "../../../sql/queries/read-catalogue.js";
import { readLastId } from "../../../sql/queries/read-last-id.js";
import { keepingIds, type UniqueNames } from "./identity.js";

export interface ImportedCatalogue {
  readonly masters: readonly NewMaster[];
  /** With the source's ids. */
  readonly features: readonly (NewFeature & { readonly id: number })[];
}

/** The source's masters and features, with unique names and a master for every feature. */
export async function readImportedCatalogue(source: HctsaSource, names: UniqueNames): Promise<ImportedCatalogue> {
  const masters: NewMaster[] = [];
  const labelById = new Map<number | null, string>();
  const labelBySpelling = new Map<string, string>();
  const addMaster = (given: string, code: string, place: string, id?: number): string => {
    const label = names.take("master", given, place, given.replaceAll(".", "_"));
    masters.push({ id, label, code: code || label, version: IMPORTED_VERSION, origin: `${place} of the source` });
    if (!labelBySpelling.has(given)) labelBySpelling.set(given, label);
    return label;
  };
  for (const { id, label, code } of await source.masters())
    labelById.set(id, addMaster(label, code, `mop_id ${id}`, id));

  const features = (await source.features()).map(({ id, name, code, keywords, masterId }) => {
    const place = `op_id ${id}`;
    const { label: given, field } = splitFeatureCode(code);
    // Without its master, a feature keeps its results under one that nothing can compute.
    const label = labelById.get(masterId) ?? labelBySpelling.get(given) ?? addMaster(given, "", place);
    return {
      id,
      name: names.take("feature", name, place),
      code: field === null ? label : `${label}.${field}`,
      keywords,
      origin: `${place} of the source`,
    };
  });
  return { masters, features };
}

/** Adds what is missing, and gives the features' ids by the source's. Needs the catalogue lock. */
export async function importCatalogue(
  transaction: Transaction,
  { masters, features }: ImportedCatalogue,
): Promise<{ masters: number; features: number; featureIds: Map<number, number> }> {
  const newMasters = await addMasters(transaction, keepingIds(masters, await readLastId(transaction, "mop_id")));
  const newFeatures = await addFeatures(transaction, keepingIds(features, await readLastId(transaction, "op_id")));
  const idByName = new Map((await readCatalogue(transaction)).features.map(({ name, id }) => [name, id]));
  return {
    masters: newMasters.ids.length,
    features: newFeatures.ids.length,
    featureIds: new Map(features.map(({ id, name }) => [id, idByName.get(name) as number])),
  };
}
