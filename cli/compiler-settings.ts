import { setFlagsFromString } from "node:v8";

/**
 * Each thread compiles the library for itself, which on Node 20 takes seconds of CPU time. Inlining less and optimising
 * later shortens that, and the code runs as fast. Later versions gain little, and lack the second flag.
 * The flags hold for the whole process, so the command sets them and the API does not.
 */
export function compileSparingly(): void {
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
  setFlagsFromString("--interrupt-budget=270000");
}
