import { readdirSync } from "node:fs";
import { type Benchmark, medianMilliseconds, printTable } from "./benchmark.js";

/** One piece of work done twice: by a WebAssembly kernel, and by the best plain TypeScript for it. */
export interface KernelComparison {
  readonly work: string;
  /** How far the results may differ, relative to the largest of them; they are equal by default. */
  readonly tolerance?: number;
  plain(): ArrayLike<number>;
  simd(): ArrayLike<number>;
}

/** The `comparisons` of every file in bench/kernels. The tests check that their two forms agree. */
export async function loadComparisons(): Promise<KernelComparison[]> {
  const files = readdirSync(new URL("kernels", import.meta.url)).sort();
  const modules = await Promise.all(files.map((file) => import(`./kernels/${file}`)));
  return modules.flatMap((module) => module.comparisons);
}

export const kernels: Benchmark = {
  name: "kernels",
  title: "WebAssembly SIMD kernels beside their TypeScript forms",
  async run() {
    const rows = (await loadComparisons()).map(({ work, plain, simd }) => {
      const [plainTime, simdTime] = [plain, simd].map((form) => medianMilliseconds(9, form));
      return [work, plainTime, simdTime, plainTime / simdTime];
    });
    printTable(["work", "TypeScript, ms", "WebAssembly, ms", "gain"], rows);
  },
};
