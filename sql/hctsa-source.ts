import { InputError } from "../core/errors.js";
import type { Database } from "./database.js";
import { kindOfDatabase } from "./migrate.js";

export interface HctsaMaster {
  readonly id: number;
  readonly label: string;
  readonly code: string;
}

export interface HctsaFeature {
  readonly id: number;
  readonly name: string;
  readonly code: string;
  readonly keywords: readonly string[];
  readonly masterId: number | null;
}

export interface HctsaSeries {
  readonly id: number;
  readonly name: string;
  readonly keywords: readonly string[];
  /** As its row states it, which need not be true. */
  readonly length: number | null;
  readonly dataCharacters: number;
}

export type HctsaCell = [
  seriesId: number,
  featureId: number,
  output: number | null,
  quality: number | null,
  seconds: number | null,
  modified: string | null,
];

/** Text may be NULL, and comes as bytes from a BLOB. */
type Text = string | Buffer | null;

const TABLES = ["TimeSeries", "MasterOperations", "Operations", "Results"] as const;
type TableNames = Readonly<Record<(typeof TABLES)[number], string>>;
const PAGE = 1000;

/** A database that hctsa made. It sends only SELECTs, and never compares text on the server, whose collation is loose. */
export class HctsaSource {
  private constructor(
    private readonly database: Database,
    private readonly tables: TableNames,
  ) {}

  static async of(database: Database): Promise<HctsaSource> {
    const { label } = database.location;
    const kind = await kindOfDatabase(database);
    if (kind === "seriesmill")
      throw new InputError(`${label} was made by seriesmill, not by hctsa. Use it as it is, with --db.`);
    const names = await database.retrying(() => database.driver.tableNames());
    const entries = TABLES.map((table) => {
      // A dump from macOS or Windows has its names in lower case.
      const name = names.includes(table) ? table : names.find((one) => one.toLowerCase() === table.toLowerCase());
      if (name !== undefined) return [table, name];
      throw new InputError(
        `${label} has no table ${table} that this user may read. Name a database that hctsa made, and check the user's rights.`,
      );
    });
    return new HctsaSource(database, Object.fromEntries(entries));
  }

  async masters(): Promise<HctsaMaster[]> {
    const rows = await this.database.tuples<[number, Text, Text]>(
      `SELECT mop_id, MasterLabel, MasterCode FROM ${this.tables.MasterOperations} ORDER BY mop_id`,
    );
    return rows.map(([id, label, code]) => ({ id, label: textOf(label).trim(), code: textOf(code).trim() }));
  }

  async features(): Promise<HctsaFeature[]> {
    const rows = await this.database.tuples<[number, Text, Text, Text, number | null]>(
      `SELECT op_id, Name, Code, Keywords, mop_id FROM ${this.tables.Operations} ORDER BY op_id`,
    );
    return rows.map(([id, name, code, keywords, masterId]) => ({
      id,
      name: textOf(name),
      code: textOf(code).trim(),
      keywords: keywordsOf(keywords),
      masterId,
    }));
  }

  /** Every series in id order, without its data. */
  async *series(): AsyncGenerator<HctsaSeries> {
    for (let after = -1; ; ) {
      const rows = await this.database.tuples<[number, Text, Text, number | null, number]>(
        `SELECT ts_id, Name, Keywords, Length, COALESCE(LENGTH(Data), 0) FROM ${this.tables.TimeSeries}
         WHERE ts_id > ? ORDER BY ts_id LIMIT ${PAGE}`,
        [after],
      );
      for (const [id, name, keywords, length, dataCharacters] of rows)
        yield { id, name: textOf(name), keywords: keywordsOf(keywords), length, dataCharacters };
      if (rows.length < PAGE) return;
      after = rows[PAGE - 1][0];
    }
  }

  /** The samples by id. Whatever is not a number becomes NaN. */
  async samples(seriesIds: readonly number[]): Promise<Map<number, Float64Array>> {
    const rows = await this.database.tuples<[number, Text]>(
      `SELECT ts_id, Data FROM ${this.tables.TimeSeries} WHERE ts_id IN (?)`,
      [seriesIds],
    );
    return new Map(rows.map(([id, data]) => [id, samplesOf(textOf(data))]));
  }

  /** The rows of some series. A cell may have none, or several. */
  cells(seriesIds: readonly number[]): Promise<HctsaCell[]> {
    return this.database.tuples<HctsaCell>(
      `SELECT ts_id, op_id, Output, QualityCode, CalculationTime, LastModified FROM ${this.tables.Results}
       WHERE ts_id IN (?) AND (Output IS NOT NULL OR QualityCode IS NOT NULL) ORDER BY ts_id, op_id`,
      [seriesIds],
    );
  }

  async countResultsWithoutSeries(): Promise<number> {
    const { Results, TimeSeries } = this.tables;
    const [[count]] = await this.database.tuples<[number]>(
      `SELECT COUNT(*) FROM ${Results} WHERE QualityCode IS NOT NULL
       AND NOT EXISTS (SELECT 1 FROM ${TimeSeries} WHERE ${TimeSeries}.ts_id = ${Results}.ts_id)`,
    );
    return count;
  }
}

function textOf(text: Text): string {
  return text?.toString() ?? "";
}

function keywordsOf(text: Text): string[] {
  const keywords = textOf(text).split(",");
  return [...new Set(keywords.flatMap((keyword) => keyword.trim() || []))];
}

function samplesOf(data: string): Float64Array {
  const text = data.trim().replace(/,$/, "");
  if (text === "") return new Float64Array(0);
  return Float64Array.from(text.split(","), (sample) => (sample.trim() === "" ? NaN : Number(sample)));
}
