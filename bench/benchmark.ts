import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export interface BenchmarkContext {
  /** The folder given with --data, which may hold `empirical/INP_ts.txt` and `bonn/INP_ts.txt`. */
  readonly data?: string;
  /** An empty folder, deleted afterwards. */
  readonly scratch: string;
}

export interface Benchmark {
  /** What selects it: `npm run bench -- NAME`. */
  readonly name: string;
  readonly title: string;
  /** It takes many minutes, so it runs only when it is named. */
  readonly onRequest?: boolean;
  run(context: BenchmarkContext): Promise<void>;
}

/** The built package: benchmarks time what users run. */
export const dist = resolve(fileURLToPath(new URL("..", import.meta.url)), process.env.SERIESMILL_DIST ?? "dist");

export function importBuilt<Module>(path: string): Promise<Module> {
  return import(pathToFileURL(join(dist, path)).href);
}

/** The input list of a real data set, if --data has it. */
export function realDataList({ data }: BenchmarkContext, set: string): string | undefined {
  const list = data === undefined ? undefined : join(data, set, "INP_ts.txt");
  return list !== undefined && existsSync(list) ? list : undefined;
}

export function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function middle(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The run whose time is the median. */
export function medianRun<Run>(runs: readonly Run[], timeOf: (run: Run) => number): Run {
  const median = middle(runs.map(timeOf));
  return runs.find((run) => timeOf(run) === median) ?? runs[0];
}

/** The median of several timed runs. */
export function medianMilliseconds(runs: number, work: () => unknown): number {
  return middle(Array.from({ length: runs }, () => milliseconds(work)));
}

/** Prints a Markdown table, with fractions to three significant digits. */
export function printTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const text = (cell: string | number): string =>
    typeof cell === "string"
      ? cell
      : (Number.isInteger(cell) ? cell : Number(cell.toPrecision(3))).toLocaleString("en");
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.map(text).join(" | ")} |`);
  console.log();
}
