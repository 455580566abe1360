// npm's `prepare` step. For `npm install --global --install-links GIT_URL`, npm runs it in a clone that lacks the compilers.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

if (!existsSync(join(root, "node_modules", "assemblyscript"))) {
  const flags = ["--global=false", "--prefix", root, "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { cwd: root, stdio: ["ignore", 2, 2] });
}
await import("./build.mjs");
