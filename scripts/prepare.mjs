// npm's `prepare` step. For `npm install --global GIT_URL`, npm runs it in a clone that lacks the compilers.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_execpath: npm, npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;

if (!existsSync(join(root, "node_modules", "assemblyscript"))) {
  const flags = ["--global=false", "--prefix", root, "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [npm, "ci", ...flags], { cwd: root, stdio: ["ignore", 2, 2] });
}
await import("./build.mjs");

// It also links that temporary clone into the global folder, and would then unpack the package into the dead link.
if (isGlobal === "true" && /_cacache[\\/]tmp[\\/]git-clone/.test(root)) {
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "seriesmill");
  if (lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(installed) === root) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
