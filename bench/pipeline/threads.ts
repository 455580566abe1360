import { join } from "node:path";
import { type Benchmark, printTable } from "../benchmark.js";
import { generatedList, masterSeconds, onOneCore, timeCommand, type Usage } from "./support.js";

const WORKLOADS = [
  { count: 300, length: 1000, target: "≥ 1.8" },
  { count: 1, length: 20_000, target: "≥ 1.5" },
  { count: 1, length: 50_000, target: "≥ 1.5" },
];

export const threads: Benchmark = {
  name: "threads",
  title: "The full set on one and two threads, embedded store, whole process",
  async run({ scratch }) {
    let runs = 0;
    const measure = async (list: string, threads: number): Promise<Usage & { masters: number }> => {
      const db = join(scratch, `${++runs}.db`);
      const usage = await timeCommand("run", list, "--db", db, "--threads", String(threads), "-o", "out.csv");
      return { ...usage, masters: await masterSeconds(db) };
    };
    const results = [];
    for (const { count, length, target } of WORKLOADS) {
      const list = generatedList(scratch, count, length);
      const work = `${count} series of ${length.toLocaleString("en")} samples`;
      const [one, two] = [await measure(list, 1), await measure(list, 2)];
      results.push({ work, target, one, two, confined: await onOneCore(async () => (await measure(list, 1)).seconds) });
    }
    printTable(
      ["work", "1 thread, s", "MB", "2 threads, s", "MB", "ratio", "target", "1 thread held to one core, s"],
      results.map(({ work, target, one, two, confined }) => [
        work,
        ...[one, two].flatMap(({ seconds, megabytes }) => [seconds, megabytes]),
        one.seconds / two.seconds,
        target,
        confined,
      ]),
    );
    const { seconds, masters, mainThreadSeconds } = results[0].one;
    printTable(
      [`pipeline cost, ${results[0].work}, 1 thread`, "seconds", "% of compute", "target"],
      [
        ["compute: the time inside masters", masters, 100, ""],
        [
          "the rest of the elapsed time, start-up included",
          seconds - masters,
          (100 * (seconds - masters)) / masters,
          "≤ 10",
        ],
        [
          "the main thread's work, mostly beside compute",
          mainThreadSeconds,
          (100 * mainThreadSeconds) / masters,
          "≤ 10",
        ],
      ],
    );
  },
};
