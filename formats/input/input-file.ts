import { closeSync, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { InputError, messageOf } from "../../core/errors.js";
import { errorCode, explainFileError } from "../file-errors.js";
import { expandsTooFar, MAX_EXPANSION, MAX_FILE_BYTES, megabytes } from "../limits.js";
import { readInto, ScratchFile } from "./scratch-file.js";

export const STDIN = "-";
const IN_MEMORY_BYTES = 4 << 20;
const BLOCK_BYTES = 1 << 16;

/** Bytes that can be read in any order and more than once, wherever they came from. */
export interface InputFile {
  /** What messages call it. */
  readonly label: string;
  /** Set when the bytes are those of a plain file on disk. */
  readonly path?: string;
  readonly size: number;
  /** Shorter than `length` at the end of the file. */
  read(position: number, length: number): Buffer;
  close(): void;
}

/** Opens a file, a pipe or standard input, and unpacks gzip. What cannot be re-read goes to a scratch file. */
export async function openInput(path: string): Promise<InputFile> {
  const file = await openRaw(path).catch((error) => {
    throw explainFileError(error, "read", path);
  });
  const magic = file.read(0, 2);
  if (magic[0] !== 0x1f || magic[1] !== 0x8b) return file;
  try {
    return await unpack(file, 0, file.size);
  } finally {
    file.close();
  }
}

/** Unpacks a stretch of gzip or zlib data, and stops as soon as it grows past the limits. */
export async function unpack(file: InputFile, start: number, length: number): Promise<InputFile> {
  const { createUnzip } = await import("node:zlib");
  const unzip = createUnzip({ chunkSize: BLOCK_BYTES });
  const packed = Readable.from(blocksOf(file, start, length));
  packed.on("error", (error) => unzip.destroy(error)).pipe(unzip);
  try {
    return await collect(file.label, unzip, (size) => {
      if (expandsTooFar(unzip.bytesWritten, size)) throw tooExpansive(file, "give it uncompressed");
    });
  } catch (error) {
    throw errorCode(error)?.startsWith("Z_") ? damaged(file, messageOf(error)) : error;
  } finally {
    packed.destroy();
  }
}

export async function* blocksOf(file: InputFile, start = 0, length = file.size - start): AsyncGenerator<Buffer> {
  for (let done = 0; done < length; done += BLOCK_BYTES) {
    // Reads are synchronous, so let signals and timers in now and then.
    if (done > 0 && done % (16 * BLOCK_BYTES) === 0) await setImmediate();
    yield readExactly(file, start + done, Math.min(BLOCK_BYTES, length - done));
  }
}

export function readExactly(file: InputFile, position: number, length: number): Buffer {
  const bytes = position + length <= file.size ? file.read(position, length) : undefined;
  if (bytes?.length !== length) throw damaged(file, "it ends too soon");
  return bytes;
}

export function damaged(file: InputFile, reason: string): InputError {
  return new InputError(`${file.label} is damaged or cut short (${reason}). Copy or save it again.`);
}

export function tooExpansive(file: InputFile, remedy: string): InputError {
  return new InputError(
    `${file.label} unpacks to over ${MAX_EXPANSION} times its size, which is the limit. If it is sound, ${remedy}.`,
  );
}

async function openRaw(path: string): Promise<InputFile> {
  if (path === STDIN) {
    if (process.stdin.isTTY) throw new InputError("Standard input is a terminal. Pipe data in, or name a file.");
    return collect("stdin", process.stdin);
  }
  const stats = statSync(path);
  if (stats.isCharacterDevice()) throw new InputError(`${path} is a device. Name a file.`);
  if (!stats.isFile()) return collect(path, createReadStream(path));
  checkSize(path, stats.size);
  const descriptor = openSync(path, "r");
  const file = { ...onDisk(path, descriptor, fstatSync(descriptor).size), path };
  if (file.size > IN_MEMORY_BYTES) return file;
  try {
    return { ...inMemory(path, file.read(0, file.size)), path };
  } finally {
    file.close();
  }
}

async function collect(
  label: string,
  blocks: AsyncIterable<Buffer>,
  check?: (size: number) => void,
): Promise<InputFile> {
  const held: Buffer[] = [];
  let scratch: ScratchFile | undefined;
  let size = 0;
  try {
    for await (const block of blocks) {
      size += block.length;
      checkSize(label, size);
      check?.(size);
      held.push(block);
      if (size <= IN_MEMORY_BYTES) continue;
      scratch ??= new ScratchFile();
      for (const bytes of held.splice(0)) scratch.append(bytes);
    }
  } catch (error) {
    scratch?.close();
    throw error;
  }
  return scratch ? onDisk(label, scratch.descriptor, size) : inMemory(label, Buffer.concat(held));
}

function checkSize(label: string, size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new InputError(`${label} is over the limit of ${megabytes(MAX_FILE_BYTES)}. Split it.`);
}

function inMemory(label: string, bytes: Buffer): InputFile {
  return { label, size: bytes.length, read: (start, length) => bytes.subarray(start, start + length), close() {} };
}

function onDisk(label: string, descriptor: number, size: number): InputFile {
  return {
    label,
    size,
    read(position: number, length: number): Buffer {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
      return bytes.subarray(0, readInto(descriptor, bytes, position));
    },
    close: () => closeSync(descriptor),
  };
}
