/**
 * A value is a function of the series and the call alone. So a work file's items are paired with a database's by name,
 * data and call, never by id, and its results outlive a reset or a series that was removed and added again.
 */
import { batchesOf } from "../../sql/batches.js";
import type { Reader } from "../../sql/driver.js";
import { isSameCall } from "../../sql/queries/add-masters.js";
import { findSeries } from "../../sql/queries/find-series.js";
import { type Catalogue, readCatalogue, type StoredFeature } from "../../sql/queries/read-catalogue.js";
import { groupsBySamples, readSeriesData, readSeriesInfo } from "../../sql/queries/read-series.js";
import { selectSeriesIds } from "../../sql/queries/select-series.js";
import { formatData, parseData } from "../../sql/series-data.js";

export interface Match {
  readonly fileCatalogue: Catalogue;
  readonly catalogue: Catalogue;
  /** Every series of the work file. */
  readonly fileSeriesIds: readonly number[];
  /** By the work file's ids, what stands for the same in the database. */
  readonly seriesIds: Map<number, number>;
  readonly features: Map<number, StoredFeature>;
  /** By the work file's ids, how an item differs from the one with its name. */
  readonly differingSeries: Map<number, string>;
  readonly differingFeatures: Map<number, string>;
}

export async function matchWorkFile(file: Reader, database: Reader): Promise<Match> {
  const match: Match = {
    fileCatalogue: await readCatalogue(file),
    catalogue: await readCatalogue(database),
    fileSeriesIds: await selectSeriesIds(file),
    seriesIds: new Map(),
    features: new Map(),
    differingSeries: new Map(),
    differingFeatures: new Map(),
  };
  matchFeatures(match);
  for (const ids of batchesOf(match.fileSeriesIds, 1000)) await matchSeries(file, database, ids, match);
  return match;
}

function matchFeatures({ fileCatalogue, catalogue, features, differingFeatures }: Match): void {
  const byName = new Map(catalogue.features.map((feature) => [feature.name, feature]));
  for (const { id, name, field, masterId } of fileCatalogue.features) {
    const twin = byName.get(name);
    const [own, other] = [fileCatalogue.masterById.get(masterId), twin && catalogue.masterById.get(twin.masterId)];
    if (twin === undefined || own === undefined || other === undefined) continue;
    if (field !== twin.field || !isSameCall(own.code, other.code)) {
      const spell = (code: string, part: string | null): string => (part === null ? code : `${code}.${part}`);
      const calls = `${spell(own.code, field)} in the work file and ${spell(other.code, twin.field)} in the database`;
      differingFeatures.set(id, `The feature ${name} is ${calls}.`);
    } else if (own.version > other.version) {
      const versions = `version ${own.version} in the work file and ${other.version} in the database`;
      differingFeatures.set(id, `The feature ${name} is ${versions}, which "seriesmill clear --stale" moves on.`);
    } else features.set(id, twin);
  }
}

/** It compares the data themselves, since SQL from outside can change them without their hashes. */
async function matchSeries(file: Reader, database: Reader, ids: readonly number[], match: Match): Promise<void> {
  const series = await readSeriesInfo(file, ids);
  const twins = await findSeries(
    database,
    series.map(({ name }) => name),
  );
  const pairs = series.flatMap(({ id, name, length }, i) => {
    const twin = twins[i];
    return twin === undefined ? [] : { id, name, twin, length: Math.max(length, twin.length) };
  });
  for (const group of groupsBySamples(pairs)) {
    const own = await readSeriesData(
      file,
      group.map(({ id }) => id),
    );
    const other = await readSeriesData(
      database,
      group.map(({ twin }) => twin.id),
    );
    for (const { id, name, twin } of group) {
      const [data, twinData] = [own.get(id), other.get(twin.id)];
      if (data === undefined || twinData === undefined) continue;
      if (twin.name !== name) {
        match.differingSeries.set(id, `The series "${name}" is named "${twin.name}" in the database.`);
      } else if (isSameData(data, twinData)) match.seriesIds.set(id, twin.id);
      else match.differingSeries.set(id, `The series "${name}" has other data in the database (ts_id ${twin.id}).`);
    }
  }
}

function isSameData(first: string, second: string): boolean {
  if (first === second) return true;
  try {
    return formatData(parseData(first)) === formatData(parseData(second));
  } catch {
    return false;
  }
}
