// Runs the test files under the given files or folders (default: test/). Node 20's runner takes no globs.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

const places = process.argv.length > 2 ? process.argv.slice(2) : ["test"];
const files = places
  .flatMap((place) =>
    statSync(place).isDirectory() ? readdirSync(place, { recursive: true }).map((file) => join(place, file)) : place,
  )
  .filter((file) => file.endsWith(".test.ts"))
  .sort();
const flags = [
  "--import=tsx",
  "--test",
  "--test-reporter=spec",
  `--test-concurrency=${availableParallelism()}`,
  // Ends a file whose failed test left a process running.
  "--test-timeout=300000",
];
process.exit(spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1);
