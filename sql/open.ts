import { Database, type Patience } from "./database.js";
import type { Location } from "./location.js";
import { migrate } from "./migrate.js";

export interface OpenOptions extends Patience {
  /** Make the database and its tables if they are missing. */
  readonly create?: boolean;
}

/** Opens a seriesmill database. Any other is refused untouched. */
export async function openDatabase(location: Location, options: OpenOptions = {}): Promise<Database> {
  const database = await connectDatabase(location, options);
  try {
    await migrate(database, options.create ?? false);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** Connects without looking at the tables, as for reading a database that hctsa made. */
export async function connectDatabase(location: Location, options: OpenOptions = {}): Promise<Database> {
  const { create = false, patient = false } = options;
  const driver =
    location.kind === "embedded"
      ? new (await import("./drivers/embedded.js")).EmbeddedDriver(location, create)
      : new (await import("./drivers/mysql.js")).MysqlDriver(location, { create, patient });
  return new Database(driver, location, options);
}
