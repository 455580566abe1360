import { splitFeatureCode } from "../../core/catalogue.js";
import type { MatrixFeature, MatrixMaster } from "../../core/matrix.js";
import type { Reader } from "../driver.js";
import { splitKeywords } from "../text.js";
import { CHANGING, type Header, readHeader } from "./read-header.js";

/** The version of results that hctsa computed, and of the masters that came with them. No code has it. */
export const IMPORTED_VERSION = 0;

export interface StoredFeature extends MatrixFeature {
  /** null when the master gives one number. */
  readonly field: string | null;
}

export interface StoredMaster extends MatrixMaster {
  /** Only code of this version may compute its cells. */
  readonly version: number;
  /** None of its results is of an earlier version than this. */
  readonly oldestVersion: number;
  readonly features: readonly StoredFeature[];
}

/** A database's masters and features, each in id order. */
export interface Catalogue extends Header {
  readonly masters: readonly StoredMaster[];
  readonly features: readonly StoredFeature[];
  readonly masterById: ReadonlyMap<number, StoredMaster>;
  readonly featureById: ReadonlyMap<number, StoredFeature>;
}

let latest: Catalogue | undefined;

/** It costs one small query while the catalogue is unchanged, and none if the header of a held lock is given. */
export async function readCatalogue(reader: Reader, lockedHeader?: Header): Promise<Catalogue> {
  for (;;) {
    const header = lockedHeader ?? (await readHeader(reader));
    if (latest?.revision === header.revision && latest.identity === header.identity) return latest;
    const catalogue = await readTables(reader, header);
    if (header.revision === CHANGING) return catalogue;
    if (lockedHeader === undefined && (await readHeader(reader)).revision !== header.revision) continue;
    latest = catalogue;
    return catalogue;
  }
}

async function readTables(reader: Reader, header: Header): Promise<Catalogue> {
  const masterRows = await reader.tuples<[number, string, string, number, number]>(
    "SELECT mop_id, MasterLabel, MasterCode, Version, OldestVersion FROM MasterOperations ORDER BY mop_id",
  );
  const featureRows = await reader.tuples<[number, string, string, string, number]>(
    "SELECT op_id, Name, Code, Keywords, mop_id FROM Operations ORDER BY op_id",
  );
  const masters = masterRows.map(([id, label, code, version, oldestVersion]) => ({
    id,
    label,
    code,
    version,
    oldestVersion,
    features: [] as StoredFeature[],
  }));
  const masterById = new Map(masters.map((master) => [master.id, master]));
  const features = featureRows.map(([id, name, code, keywords, masterId]) => {
    const feature = {
      id,
      name,
      code,
      keywords: splitKeywords(keywords),
      masterId,
      field: splitFeatureCode(code).field,
    };
    masterById.get(masterId)?.features.push(feature);
    return feature;
  });
  return {
    ...header,
    masters,
    features,
    masterById,
    featureById: new Map(features.map((feature) => [feature.id, feature])),
  };
}
