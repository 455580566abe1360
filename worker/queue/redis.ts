import { Redis, type RedisOptions } from "ioredis";
import { InputError, messageOf } from "../../core/errors.js";
import { hostAndPort, isCertificateError, parseServerUrl, type ServerAddress } from "../../sql/server-url.js";

export interface QueueAddress extends ServerAddress {
  /** Names the server in messages, and never holds a password. */
  readonly label: string;
}

const RULES = {
  flag: "--queue",
  example: "redis://host:6379",
  defaultPort: 6379,
  passwordVariable: "SERIESMILL_QUEUE_PASSWORD",
};
const ANSWER_MILLISECONDS = 5000;

export function parseQueueUrl(text: string): QueueAddress {
  if (!/^rediss?:\/\//i.test(text))
    throw new InputError(`--queue takes a URL like ${RULES.example}, or rediss:// for TLS.`);
  const address = parseServerUrl(text, RULES);
  if (!/^\d*$/.test(address.database))
    throw new InputError(`The path in --queue must be a database number, as in ${RULES.example}/2.`);
  return { ...address, label: `${address.tls ? "rediss" : "redis"}://${hostAndPort(address)}` };
}

/** For a command: it fails within seconds if the server does not answer, now or later. */
export async function connectOnce(address: QueueAddress): Promise<Redis> {
  const redis = new Redis({
    ...optionsOf(address),
    lazyConnect: true,
    enableOfflineQueue: false,
    retryStrategy: () => null,
    commandTimeout: ANSWER_MILLISECONDS,
  });
  // A refused SELECT is only reported, while the connection goes on in another database.
  let firstError: unknown;
  redis.on("error", (error) => {
    firstError ??= error;
  });
  await redis.connect().catch((error) => {
    firstError ??= error;
  });
  if (firstError === undefined) return redis;
  redis.disconnect();
  const remedy = "Check the server and --queue.";
  throw (
    settingsError(firstError, address) ??
    new Error(`Cannot reach the queue ${address.label} (${messageOf(firstError) || "no answer"}). ${remedy}`)
  );
}

/** For a worker: commands wait while it reconnects, for as long as that takes. */
export function connectPatiently(address: QueueAddress): Redis {
  return new Redis({
    ...optionsOf(address),
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => Math.min(100 * tries, 2000),
  });
}

/** An error that no waiting will mend, explained; undefined for any other. */
export function settingsError(error: unknown, { label }: QueueAddress): InputError | undefined {
  const message = messageOf(error);
  if (/^(NOAUTH|WRONGPASS|ERR (AUTH|invalid password))/.test(message)) {
    return new InputError(`${label} refused the login. Check its password, which ${RULES.passwordVariable} can give.`);
  }
  if (message.includes("DB index")) return new InputError(`${label} has no database with the number in --queue.`);
  if (!isCertificateError(error)) return undefined;
  return new InputError(
    `Cannot connect to ${label} with TLS (${message}). Check the server's certificate, and ssl-ca in the URL.`,
  );
}

/** A warning, unless the server keeps its keys when memory is short. */
export async function evictionWarning(redis: Redis, { label }: QueueAddress): Promise<string | undefined> {
  const policy = /^maxmemory_policy:(\S+)/m.exec(await redis.info("memory"))?.[1];
  if (policy === undefined || policy === "noeviction") return undefined;
  return `${label} has maxmemory-policy ${policy}, so it may drop jobs and cause repeated work. Set it to noeviction.`;
}

function optionsOf({ host, port, user, password, database, tls }: QueueAddress): RedisOptions {
  return {
    host,
    port,
    username: user,
    password,
    db: Number(database),
    tls: tls && { ca: tls.ca, cert: tls.cert, key: tls.key, rejectUnauthorized: tls.verify },
    connectTimeout: ANSWER_MILLISECONDS,
    keepAlive: 10_000,
    disconnectTimeout: 100,
  };
}
