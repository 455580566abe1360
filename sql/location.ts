import { resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { hostAndPort, parseServerUrl, passwordFrom, readSettingsFile, type ServerAddress } from "./server-url.js";

export const DEFAULT_DATABASE = "seriesmill.db";

/** Where a database is. `label` names it in messages and never holds a password. */
export type Location = EmbeddedLocation | MysqlLocation;

export interface EmbeddedLocation {
  readonly kind: "embedded";
  readonly label: string;
  readonly path: string;
}

export interface MysqlLocation extends ServerAddress {
  readonly kind: "mysql";
  readonly label: string;
}

const RULES = {
  flag: "--db",
  example: "mysql://user@host:3306/database",
  defaultPort: 3306,
  passwordVariable: "SERIESMILL_DB_PASSWORD",
};

/** Reads a `mysql://` URL, the path of an hctsa `sql_settings.conf`, or the path of an embedded database. */
export function parseLocation(text: string = DEFAULT_DATABASE): Location {
  if (/^(mysql|mariadb):/i.test(text)) return mysqlLocation(parseServerUrl(text, RULES));
  if (text === "" || text === ":memory:" || /^[\w+:-]{2,}:\/\/|^[^/\\]{2,}:.*@/.test(text)) {
    throw new InputError(`--db takes a URL like ${RULES.example}, a .conf file, or the path of an embedded database.`);
  }
  if (/\.conf$/i.test(text)) return mysqlLocation(readHctsaSettings(text));
  return embeddedLocation(text);
}

export function embeddedLocation(path: string): EmbeddedLocation {
  return { kind: "embedded", label: path, path: resolve(path) };
}

function mysqlLocation(address: ServerAddress): MysqlLocation {
  if (address.database === "") throw new InputError(`--db names no database. Add one, as in ${RULES.example}.`);
  const user = address.user === undefined ? "" : `${address.user}@`;
  return { ...address, kind: "mysql", label: `mysql://${user}${hostAndPort(address)}/${address.database}` };
}

function readHctsaSettings(path: string): ServerAddress {
  const form = "host,database,user,password[,port]";
  const active = readSettingsFile(path, "--db")
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: line.trim(), number: index + 1 }))
    .filter(({ text }) => text !== "" && !text.startsWith("%"));
  if (active.length !== 1) {
    throw new InputError(`${path} has ${active.length} active lines. Keep one, ${form}, and start the others with %.`);
  }
  const fields = active[0].text.split(",").map((field) => field.trim());
  const [host, database, user, password] = fields;
  const port = Number(fields[4] || RULES.defaultPort);
  if (
    fields.length < 4 ||
    fields.length > 5 ||
    !host ||
    !database ||
    !(Number.isInteger(port) && port > 0 && port < 65_536)
  ) {
    const remedy = `A password with a comma goes in ${RULES.passwordVariable}, with its field left empty.`;
    throw new InputError(`${path} line ${active[0].number} is not ${form}. ${remedy}`);
  }
  return { host, port, database, user, password: password || passwordFrom(RULES.passwordVariable) };
}

export class NoDatabaseError extends InputError {
  constructor(label: string) {
    super(`There is no database at ${label} yet. Make it with "seriesmill init", or name another with --db.`);
  }
}
