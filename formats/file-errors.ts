import { InputError } from "../core/errors.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  ERR_INVALID_ARG_VALUE: "it is not a valid path",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** An `InputError` where the path is at fault, and the error itself otherwise. */
export function explainFileError(error: unknown, action: "read" | "write", path: string): unknown {
  const reason = REASONS[errorCode(error) ?? ""];
  return reason ? new InputError(`Cannot ${action} ${path}: ${reason}. Check the path.`, { cause: error }) : error;
}
