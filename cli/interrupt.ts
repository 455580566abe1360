import { constants } from "node:os";
import { say } from "./terminal.js";

interface Listener {
  readonly controller: AbortController;
  readonly seconds: number;
  readonly message?: string;
}

let listener: Listener | undefined;
let exitCode: number | undefined;

/** Ends through `process.exit`, so that temporary files are removed. A second signal always ends at once. */
export function exitOnSignals(): void {
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      const isRepeat = exitCode !== undefined;
      exitCode = 128 + constants.signals[name];
      if (listener === undefined || isRepeat) process.exit(exitCode);
      if (listener.message !== undefined) say(listener.message);
      listener.controller.abort();
      if (listener.seconds < Infinity) setTimeout(() => process.exit(exitCode), 1000 * listener.seconds);
    });
  }
}

/** A signal that Ctrl-C and SIGTERM abort, after which the command has some seconds to save its work. */
export function stopSignal(message?: string, seconds = 5): AbortSignal {
  listener = { controller: new AbortController(), seconds, message };
  return listener.controller.signal;
}

/** The exit code that a signal calls for, if one has come. */
export function interruption(): number | undefined {
  return exitCode;
}
