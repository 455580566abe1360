// Compiles each AssemblyScript file in numerics/wasm/assembly to a module in numerics/wasm/built, if it changed.
import { mkdirSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const sources = fileURLToPath(new URL("../numerics/wasm/assembly", import.meta.url));
export const builtKernels = fileURLToPath(new URL("../numerics/wasm/built", import.meta.url));

// No runtime: kernels allocate nothing. No relaxed SIMD: its results differ between processors.
const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith(".ts"));
const sharedChangedAt = Math.max(
  ...filesIn(join(sources, "shared")).map((name) => changedAt(join(sources, "shared", name))),
);

mkdirSync(builtKernels, { recursive: true });
for (const name of filesIn(sources)) {
  const target = join(builtKernels, name.replace(/\.ts$/, ".wasm"));
  if (changedAt(target) > Math.max(sharedChangedAt, changedAt(join(sources, name)))) continue;
  const { default: asc } = await import("assemblyscript/asc");
  const partial = `${target}.${process.pid}.partial`;
  const { error, stderr } = await asc.main([name, "--baseDir", sources, "--outFile", partial, ...FLAGS]);
  if (error) {
    console.error(`Cannot compile ${name}:\n${stderr}`);
    process.exitCode = 1;
  } else renameSync(partial, target);
}
