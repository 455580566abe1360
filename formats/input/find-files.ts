import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../core/errors.js";
import { explainFileError } from "../file-errors.js";
import { MAX_FOLDER_DEPTH } from "../limits.js";
import { STDIN } from "./input-file.js";

export interface FoundFile {
  readonly path: string;
  /** Its path from the deepest folder that holds all the inputs, so the working directory plays no part. */
  readonly name: string;
  /** The sub-folders in `name`. */
  readonly folders: readonly string[];
  /** Whether a folder or a glob led to it. */
  readonly searched: boolean;
}

interface Expansion {
  /** Undefined for standard input and pipes. */
  readonly base?: string;
  readonly paths: readonly string[];
  readonly searched: boolean;
}

const DATA_FILE = /(^[^.]+|\.(txt|dat|csv|tsv|tab|asc|ascii|data|1d|npy|parquet|pq|mat|\d+))(\.gz)?$/i;
const NOT_DATA = /^(readme|licen[cs]e|copying|changelog|citation|makefile|(sha\d*|md5)sums)\b/i;
const HIDDEN = /^(\.|~\$|__MACOSX$)/;
const GLOB = /[*?[{]/;

/** The files that the inputs stand for, each once, in an order that does not depend on the file system. */
export async function findFiles(inputs: readonly string[], notify?: (message: string) => void): Promise<FoundFile[]> {
  const expansions: Expansion[] = [];
  for (const input of inputs) expansions.push(await expand(input, notify));
  const root = commonFolder(expansions.flatMap(({ base }) => (base === undefined ? [] : resolve(base))));
  const found = new Map<string, FoundFile>();
  for (const { base, paths, searched } of expansions) {
    for (const path of paths) {
      const parts = base === undefined ? [path === STDIN ? "stdin" : basename(path)] : relative(root, path).split(sep);
      const name = parts.join("/").replace(/\.gz$/i, "");
      if (!found.has(resolve(path))) found.set(resolve(path), { path, name, folders: parts.slice(0, -1), searched });
    }
  }
  return [...found.values()];
}

export function isFile(path: string): boolean {
  return statOrNothing(path)?.isFile() ?? false;
}

async function expand(input: string, notify?: (message: string) => void): Promise<Expansion> {
  if (input === STDIN) return { paths: [input], searched: false };
  if (GLOB.test(input) && !statOrNothing(input)) return expandGlob(input);
  try {
    const stats = statSync(input);
    if (stats.isDirectory()) return expandFolder(input, notify);
    return { base: stats.isFile() ? dirname(input) : undefined, paths: [input], searched: false };
  } catch (error) {
    throw explainFileError(error, "read", (error as NodeJS.ErrnoException).path ?? input);
  }
}

function expandFolder(folder: string, notify?: (message: string) => void): Expansion {
  const paths: string[] = [];
  const others: string[] = [];
  for (const path of inNaturalOrder([...walk(folder, [])])) {
    (DATA_FILE.test(basename(path)) && !NOT_DATA.test(basename(path)) ? paths : others).push(path);
  }
  if (paths.length === 0) {
    throw new InputError(
      `${folder} holds no data files. For other extensions give a glob, as in "${join(folder, "*.eeg")}".`,
    );
  }
  if (others.length > 0) notify?.(`${folder}: passed over ${others.length} other file(s), such as ${others[0]}`);
  return { base: folder, paths, searched: true };
}

function* walk(folder: string, ancestors: readonly string[]): Generator<string> {
  const real = realpathSync(folder);
  if (ancestors.includes(real)) return;
  if (ancestors.length > MAX_FOLDER_DEPTH) {
    throw new InputError(`${folder} is nested past the limit of ${MAX_FOLDER_DEPTH} folders. Name a deeper folder.`);
  }
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (HIDDEN.test(entry.name)) continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statOrNothing(path) : entry;
    if (target?.isDirectory()) yield* walk(path, [...ancestors, real]);
    // A broken link is kept, so that it is reported.
    else if (!target || target.isFile()) yield path;
  }
}

async function expandGlob(pattern: string): Promise<Expansion> {
  const { glob } = await import("tinyglobby");
  const parts = pattern.split(sep === "/" ? "/" : /[\\/]/);
  const fixed = parts.findIndex((part, i) => GLOB.test(part) && !statOrNothing(parts.slice(0, i + 1).join("/")));
  const base = fixed === 0 ? "." : `${parts.slice(0, fixed).join("/")}/`;
  const settings = { cwd: base, deep: MAX_FOLDER_DEPTH, caseSensitiveMatch: false, expandDirectories: false };
  const paths = (await glob(parts.slice(fixed).join("/"), settings)).map((path) => join(base, path));
  if (paths.length === 0) throw new InputError(`No file matches ${pattern}. Check the pattern.`);
  return { base, paths: inNaturalOrder(paths), searched: true };
}

/** Sorts so that `run2` comes before `run10`, whatever the locale. */
function inNaturalOrder(paths: readonly string[]): string[] {
  return paths
    .map((path) => ({ path, key: `${path.replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${path}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ path }) => path);
}

function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? ".";
  for (const folder of folders) {
    while (relative(common, folder).split(sep)[0] === "..") common = dirname(common);
  }
  return common;
}

export function statOrNothing(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
