import { connect, type Socket } from "node:net";
import mysql, { type Connection } from "mysql2/promise";
import { InputError, messageOf } from "../../core/errors.js";
import { errorCode } from "../driver.js";
import { type MysqlLocation, NoDatabaseError } from "../location.js";
import { isCertificateError } from "../server-url.js";

/** Strict, so that nothing is truncated in silence, and with the backslash escapes that the client writes. */
const SESSION =
  "SET SESSION sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', time_zone = '+00:00', autocommit = 1";

/** The server ends a worker's silent connection after this long, which frees the locks of a frozen or lost node. */
const WORKER_SILENCE_SECONDS = 30;
const MOST_CONNECTIONS = 3;
const MOST_IDLE_MILLISECONDS = 10_000;

export interface Link {
  readonly connection: Connection;
  readonly socket: Socket;
  broken: boolean;
  idleSince: number;
}

/** A few connections, each set up before its first use and dropped at its first fault. */
export class MysqlConnections {
  private readonly idle: Link[] = [];
  private readonly waiting: (() => void)[] = [];
  private inUse = 0;
  private closed = false;

  constructor(
    private readonly location: MysqlLocation,
    private readonly options: { readonly create: boolean; readonly patient: boolean },
  ) {}

  async use<Result>(work: (link: Link) => Promise<Result>): Promise<Result> {
    if (this.inUse >= MOST_CONNECTIONS) await new Promise<void>((resolve) => this.waiting.push(resolve));
    else this.inUse++;
    let link: Link | undefined;
    try {
      if (this.closed) throw new Error(`The database ${this.location.label} has been closed.`);
      link = this.takeIdle() ?? (await this.open());
      return await work(link);
    } finally {
      if (link?.broken) link.socket.destroy();
      else if (link && this.closed) await end(link);
      else if (link) this.idle.push(Object.assign(link, { idleSince: performance.now() }));
      const next = this.waiting.shift();
      if (next) next();
      else this.inUse--;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.idle.splice(0).map(end));
  }

  private takeIdle(): Link | undefined {
    for (let link = this.idle.pop(); link !== undefined; link = this.idle.pop()) {
      if (!link.broken && performance.now() - link.idleSince < MOST_IDLE_MILLISECONDS) return link;
      void end(link);
    }
    return undefined;
  }

  private async open(): Promise<Link> {
    const { host, port, user, password, tls } = this.location;
    const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 });
    // mysql2 gives TLS no name for an IP address; Node then checks the certificate against this, or else "localhost".
    Object.assign(socket, { _host: host });
    try {
      const connection = await mysql.createConnection({
        stream: socket,
        host,
        user,
        password,
        ssl: tls && {
          ca: tls.ca,
          cert: tls.cert,
          key: tls.key,
          rejectUnauthorized: tls.verify,
          verifyIdentity: tls.verify,
        },
        charset: "utf8mb4",
        connectTimeout: 5000,
        dateStrings: true,
        decimalNumbers: true,
        flags: ["-LOCAL_FILES"],
      });
      const link: Link = { connection, socket, broken: false, idleSince: 0 };
      connection.on("error", () => {
        link.broken = true;
      });
      await connection.query(this.options.patient ? `${SESSION}, wait_timeout = ${WORKER_SILENCE_SECONDS}` : SESSION);
      await connection.query("SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED");
      await this.enterDatabase(connection);
      return link;
    } catch (error) {
      socket.destroy();
      throw this.explained(error);
    }
  }

  private async enterDatabase(connection: Connection): Promise<void> {
    const name = mysql.escapeId(this.location.database, true);
    try {
      await connection.query(`USE ${name}`);
    } catch (error) {
      if (errorCode(error) !== "ER_BAD_DB_ERROR" || !this.options.create) throw error;
      await connection.query(`CREATE DATABASE IF NOT EXISTS ${name} CHARACTER SET utf8mb4`);
      await connection.query(`USE ${name}`);
    }
  }

  private explained(error: unknown): unknown {
    const { label } = this.location;
    const code = errorCode(error);
    if (code === "ER_BAD_DB_ERROR") return new NoDatabaseError(label);
    if (code.includes("ACCESS_DENIED")) {
      const remedy = "Check the user, its rights and its password, which SERIESMILL_DB_PASSWORD can give.";
      return new InputError(`${label} refused the login (${messageOf(error)}). ${remedy}`);
    }
    if (code === "HANDSHAKE_NO_SSL_SUPPORT" || isCertificateError(error)) {
      const remedy = "Check the server's certificate, and ssl-ca and ssl-mode in the URL.";
      return new InputError(`Cannot connect to ${label} with TLS (${messageOf(error)}). ${remedy}`);
    }
    return error;
  }
}

async function end({ connection, socket, broken }: Link): Promise<void> {
  if (broken) socket.destroy();
  else await connection.end().catch(() => socket.destroy());
}
