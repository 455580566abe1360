import { randomBytes } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../../core/errors.js";

/** A temporary file. It loses its name at once, so that not even kill -9 leaves it behind. */
export class ScratchFile {
  readonly descriptor: number;
  size = 0;

  constructor() {
    const path = join(tmpdir(), `seriesmill-${randomBytes(8).toString("hex")}`);
    this.descriptor = explained(() => openSync(path, "wx+", 0o600));
    unlinkSync(path);
  }

  append(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      done += explained(() => writeSync(this.descriptor, bytes, done, bytes.length - done, this.size + done));
    }
    this.size += bytes.length;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** Fills `target` from `position` on, and returns how many bytes there were. */
export function readInto(descriptor: number, target: Uint8Array, position: number): number {
  let done = 0;
  while (done < target.length) {
    const count = readSync(descriptor, target, done, target.length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

function explained<T>(action: () => T): T {
  try {
    return action();
  } catch (cause) {
    const remedy = "Set TMPDIR to a writable folder with room.";
    throw new Error(`Cannot write a temporary file in ${tmpdir()} (${messageOf(cause)}). ${remedy}`, { cause });
  }
}
