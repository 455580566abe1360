/** A wrong call or bad input. Its message names the file, line or value and the remedy; commands exit with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
