import type { Reader } from "../driver.js";
import { groupsBySamples } from "../queries/read-series.js";
import { parseData, storedData } from "../series-data.js";
import { hashOf, randomToken } from "../text.js";
import type { Finding } from "./finding.js";

interface Row {
  readonly id: number;
  readonly name: string;
  readonly length: number;
  readonly nameHash: string;
  readonly dataHash: string;
}

/** The rising ids of every row of TimeSeries, in pages. It trusts no other table. */
export async function* seriesIdPages(reader: Reader, size: number): AsyncGenerator<number[]> {
  for (let after = -1; ; ) {
    const sql = `SELECT ts_id FROM TimeSeries WHERE ts_id > ? ORDER BY ts_id LIMIT ${size}`;
    const ids = (await reader.tuples<[number]>(sql, [after])).flat();
    if (ids.length === 0) return;
    yield ids;
    after = ids[ids.length - 1];
  }
}

/** Finds the series of a batch whose Name or Data has been changed from outside. */
export async function inspectSeries(reader: Reader, ids: readonly number[]): Promise<Finding[]> {
  const rows = await reader.all<Row>(
    `SELECT ts_id AS id, Name AS name, Length AS length, NameHash AS nameHash, DataHash AS dataHash
     FROM TimeSeries WHERE ts_id IN (?) ORDER BY ts_id`,
    [ids],
  );
  const findings: Finding[] = [];
  for (const group of groupsBySamples(rows)) {
    const sql = "SELECT ts_id, Data FROM TimeSeries WHERE ts_id IN (?)";
    const data = new Map(await reader.tuples<[number, string]>(sql, [group.map(({ id }) => id)]));
    for (const row of group) {
      const faults = [await inspectName(reader, row), await inspectData(reader, row, data.get(row.id) ?? "")];
      for (const fault of faults) if (fault) findings.push({ ...fault, count: 1, example: `ts_id ${row.id}` });
    }
  }
  return findings;
}

type Fault = Omit<Finding, "count"> | undefined;

async function inspectName(reader: Reader, { id, name, nameHash }: Row): Promise<Fault> {
  const hash = hashOf(name);
  if (hash === nameHash) return undefined;
  if ((await reader.tuples("SELECT 1 FROM TimeSeries WHERE Name = ? AND ts_id <> ?", [name, id])).length > 0)
    return { kind: "same-name", description: "series with another's Name", repair: "Rename or remove them." };
  return {
    kind: "renamed",
    description: "series whose Name was changed",
    async repair(transaction) {
      // The series that had this name may still hold its hash. Its own turn comes later.
      await transaction.run("UPDATE TimeSeries SET NameHash = ? WHERE NameHash = ?", [randomToken(), hash]);
      await transaction.run("UPDATE TimeSeries SET NameHash = ? WHERE ts_id = ?", [hash, id]);
    },
  };
}

async function inspectData(reader: Reader, { id, length, dataHash }: Row, text: string): Promise<Fault> {
  if (hashOf(text) === dataHash && text.split(",").length === length) return undefined;
  let values: Float64Array;
  try {
    values = parseData(text);
  } catch {
    const repair = 'Put the Data back, or take them out with "seriesmill remove ts".';
    return { kind: "unreadable-data", description: "series whose Data is not a list of finite numbers", repair };
  }
  const anyResult = "SELECT 1 FROM Results WHERE ts_id = ? AND QualityCode IS NOT NULL LIMIT 1";
  if (storedData(values).dataHash !== dataHash && (await reader.tuples(anyResult, [id])).length > 0) {
    return {
      kind: "changed-data",
      description: "series whose results are of other Data than they now hold",
      repair: 'Put the Data back, or run "seriesmill clear --ts ID" and repair again.',
    };
  }
  return {
    kind: "data-summary",
    description: "series whose Length or DataHash does not fit their Data",
    // Read again, so that the findings of a batch do not hold all its data.
    async repair(transaction) {
      const [[stored]] = await transaction.tuples<[string]>("SELECT Data FROM TimeSeries WHERE ts_id = ?", [id]);
      const samples = parseData(stored);
      const plain = storedData(samples);
      const sql = "UPDATE TimeSeries SET Data = ?, DataHash = ?, Length = ? WHERE ts_id = ?";
      await transaction.run(sql, [plain.data, plain.dataHash, samples.length, id]);
    },
  };
}
