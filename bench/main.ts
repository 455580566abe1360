// npm run bench -- [NAME...] [--data FOLDER]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchmarks as analysis } from "./analysis.js";
import { benchmarks as features } from "./features.js";
import { kernels } from "./kernels.js";
import { benchmarks as pipeline } from "./pipeline/index.js";

const all = [...features, kernels, ...pipeline, ...analysis];
const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { data: { type: "string" }, help: { type: "boolean" } },
});

if (values.help || names.some((name) => !all.some((benchmark) => benchmark.name === name))) {
  console.log("usage: npm run bench -- [NAME...] [--data FOLDER]\n");
  for (const { name, title, onRequest } of all)
    console.log(`${name.padEnd(12)}${title}${onRequest ? " (only if named)" : ""}`);
  process.exit(values.help ? 0 : 2);
}

console.log(`${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}\n`);
for (const benchmark of all.filter(({ name, onRequest }) => (names.length > 0 ? names.includes(name) : !onRequest))) {
  console.log(`## ${benchmark.title}\n`);
  const scratch = mkdtempSync(join(tmpdir(), "seriesmill-bench-"));
  try {
    await benchmark.run({ data: values.data && resolve(values.data), scratch });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
