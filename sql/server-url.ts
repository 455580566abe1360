import { readFileSync } from "node:fs";
import { InputError } from "../core/errors.js";
import { errorCode } from "./driver.js";

export interface TlsSettings {
  /** Whether the server's certificate and name are checked. */
  readonly verify: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

/** How to reach a MySQL or Redis server. */
export interface ServerAddress {
  readonly host: string;
  readonly port: number;
  readonly user?: string;
  readonly password?: string;
  /** The URL's path, without its slash. */
  readonly database: string;
  readonly tls?: TlsSettings;
}

export interface UrlRules {
  readonly flag: string;
  readonly example: string;
  readonly defaultPort: number;
  readonly passwordVariable: string;
}

const PARAMETERS = ["ssl-mode", "ssl-ca", "ssl-cert", "ssl-key"];
const TLS_MODES = ["disabled", "required", "verify-identity"];

/** No message quotes the URL or a part of it, since a malformed one may have its password anywhere. */
export function parseServerUrl(text: string, rules: UrlRules): ServerAddress {
  const malformed = new InputError(
    `${rules.flag} is not a URL like ${rules.example}. Percent-encode any / ? # @ or % in a password, ` +
      `or put the password in ${rules.passwordVariable}.`,
  );
  const decode = (part: string): string => {
    try {
      return decodeURIComponent(part);
    } catch {
      throw malformed;
    }
  };
  if (!URL.canParse(text)) throw malformed;
  const url = new URL(text);
  if (url.hostname === "" || url.hash !== "" || url.pathname.includes("@")) throw malformed;
  if ([...url.searchParams.keys()].some((name) => !PARAMETERS.includes(name))) {
    throw new InputError(`The URL of ${rules.flag} takes only the parameters ${PARAMETERS.join(", ")}.`);
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port || rules.defaultPort),
    user: decode(url.username) || undefined,
    password: decode(url.password) || passwordFrom(rules.passwordVariable),
    database: decode(url.pathname.slice(1)),
    tls: tlsOf(url, rules.flag),
  };
}

/** The password in an environment variable, or in the file that the variable with `_FILE` names. */
export function passwordFrom(variable: string): string | undefined {
  const file = process.env[`${variable}_FILE`];
  if (process.env[variable] || !file) return process.env[variable] || undefined;
  return readSettingsFile(file, `${variable}_FILE`).replace(/\r?\n$/, "");
}

export function readSettingsFile(path: string, setting: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw new InputError(`Cannot read ${path}, which ${setting} names (${errorCode(error)}).`);
  }
}

/** `host:port`, for messages. */
export function hostAndPort({ host, port }: ServerAddress): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

function tlsOf({ protocol, searchParams }: URL, flag: string): TlsSettings | undefined {
  const implied = protocol === "rediss:" || searchParams.size > 0 ? "verify-identity" : "disabled";
  const mode = searchParams.get("ssl-mode")?.toLowerCase().replace("_", "-") ?? implied;
  if (!TLS_MODES.includes(mode))
    throw new InputError(`The ssl-mode of ${flag} must be one of ${TLS_MODES.join(", ")}.`);
  if (mode === "disabled") return undefined;
  const [ca, cert, key] = PARAMETERS.slice(1).map((name) => {
    const path = searchParams.get(name);
    return path === null ? undefined : readSettingsFile(path, name);
  });
  return { verify: mode === "verify-identity" || ca !== undefined, ca, cert, key };
}

/** Whether a connection failed because the server's certificate was not accepted. */
export function isCertificateError(error: unknown): boolean {
  return error instanceof Error && /certificate|CERT_|altnames/i.test(`${errorCode(error)} ${error.message}`);
}
