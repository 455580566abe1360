// Compiles the source to dist/, or to the folder in SERIESMILL_DIST. Types are checked by `npm run typecheck`.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { builtKernels } from "./build-wasm.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const outDir = resolve(root, process.env.SERIESMILL_DIST ?? "dist");
const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");

if (!process.env.SERIESMILL_DIST) rmSync(outDir, { recursive: true, force: true });
execFileSync(process.execPath, [tsc, "--noCheck", "--outDir", outDir], { cwd: root, stdio: "inherit" });
cpSync(builtKernels, join(outDir, "numerics", "wasm", "built"), { recursive: true });
const command = join(outDir, "cli", "main.js");
if (existsSync(command)) chmodSync(command, 0o755);
