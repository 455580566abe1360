import { statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { parseLocation } from "../sql/location.js";
import type { DatabaseOptions } from "./session.js";

export function refuseOverwritingDatabase(output: string, { db }: DatabaseOptions): void {
  const location = parseLocation(db);
  if (location.kind === "embedded" && isSameFile(output, location.path)) {
    throw new InputError(`The output ${output} is the database itself. Give another name with -o.`);
  }
}

export function refuseOverwritingInput(output: string, inputs: readonly string[]): void {
  if (output !== "-" && inputs.some((input) => isSameFile(output, input))) {
    throw new InputError(`The output ${output} is also an input. Give another name with -o.`);
  }
}

function isSameFile(first: string, second: string): boolean {
  if (resolve(first) === resolve(second)) return true;
  try {
    const [one, other] = [first, second].map((path) => statSync(path, { bigint: true }));
    return one.isFile() && one.dev === other.dev && one.ino === other.ino;
  } catch {
    return false;
  }
}
