import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { constants, rmSync, type Stats } from "node:fs";
import { access, type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { InputError } from "../core/errors.js";
import { errorCode, explainFileError } from "./file-errors.js";

export type Chunk = string | Uint8Array;
export type Content = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

/** The path that stands for standard output. */
export const STDOUT = "-";
const WRITE_BYTES = 1 << 18;

/** Writes a file whole or not at all. `-` is standard output, and a name that ends in `.gz` is compressed. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  // /dev/stdout may lead to a file that is being appended to, which must not be replaced.
  if (path === STDOUT || path === "/dev/stdout") return writeToStdout(content);
  await replaceFiles([path], ([file]) => writeContent(file, /\.gz$/i.test(path) ? gzipped(content) : content));
}

/** Has `fill` write temporary files, which take the places of `paths` only once all of them are complete. */
export async function replaceFiles(paths: string[], fill: (files: FileHandle[]) => Promise<void>): Promise<void> {
  const drafts: Draft[] = [];
  const discard = (): void => {
    for (const { temporary } of drafts) if (temporary) rmSync(temporary, { force: true });
  };
  process.once("exit", discard);
  try {
    for (const path of paths) drafts.push(await openDraft(path));
    await fill(drafts.map((draft) => draft.file));
    for (const { file, temporary } of drafts) {
      if (temporary) await file.sync();
      await file.close();
    }
    for (const { temporary, target } of drafts) if (temporary) await rename(temporary, target);
  } finally {
    await Promise.allSettled(drafts.map((draft) => draft.file.close()));
    discard();
    process.off("exit", discard);
  }
}

/** Refuses a path that could not be written, without touching it. */
export async function checkWritable(path: string): Promise<void> {
  if (path === STDOUT) return;
  if (path === "") throw new InputError("The output path is empty. Give a file name, or - for standard output.");
  try {
    const existing = await statIfExists(path);
    if (existing?.isDirectory() || /[\\/]$/.test(path)) {
      throw new InputError(`Cannot write ${path}: it is a folder. Give a file name.`);
    }
    if (existing) await access(path, constants.W_OK);
    if (!existing || existing.isFile()) await access(dirname(existing ? await realpath(path) : path), constants.W_OK);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw explainFileError(error, "write", path);
    throw new InputError(`Cannot write ${path}: the folder ${dirname(path)} does not exist. Create it first.`);
  }
}

/** Appends content to an open file, in few large writes. */
export async function writeContent(file: FileHandle, content: Content): Promise<void> {
  for await (const block of blocksOf(content)) await file.writeFile(block);
}

export async function statIfExists(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

interface Draft {
  readonly file: FileHandle;
  readonly target: string;
  /** Undefined for a pipe or a device, which is written in place: renaming would replace it. */
  readonly temporary?: string;
}

async function openDraft(path: string): Promise<Draft> {
  await checkWritable(path);
  try {
    const existing = await statIfExists(path);
    if (existing && !existing.isFile()) return { file: await open(path, "w"), target: path };
    const target = existing ? await realpath(path) : path;
    const temporary = join(dirname(target), `.seriesmill-${randomBytes(6).toString("hex")}.part`);
    return { file: await open(temporary, "wx", existing?.mode), target, temporary };
  } catch (error) {
    throw explainFileError(error, "write", path);
  }
}

async function writeToStdout(content: Content): Promise<void> {
  const write = (block: Buffer): Promise<void> =>
    new Promise((resolve, reject) => process.stdout.write(block, (error) => (error ? reject(error) : resolve())));
  // A failed write is also emitted as an event, which would end the process if nothing listened.
  const listening = new AbortController();
  once(process.stdout, "error", { signal: listening.signal }).catch(() => undefined);
  try {
    for await (const block of blocksOf(content)) await write(block);
    listening.abort();
  } catch (error) {
    // A reader that has seen enough, such as `head`, is not a failure.
    if (errorCode(error) !== "EPIPE") throw error;
  }
}

async function* blocksOf(content: Content): AsyncGenerator<Buffer> {
  let pending: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of typeof content === "string" || content instanceof Uint8Array ? [content] : content) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    pending.push(bytes);
    size += bytes.length;
    if (size < WRITE_BYTES) continue;
    yield Buffer.concat(pending);
    pending = [];
    size = 0;
  }
  if (size > 0) yield Buffer.concat(pending);
}

async function* gzipped(content: Content): AsyncGenerator<Buffer> {
  const { createGzip } = await import("node:zlib");
  const gzip = createGzip();
  Readable.from(blocksOf(content))
    .on("error", (error) => gzip.destroy(error))
    .pipe(gzip);
  yield* gzip;
}
