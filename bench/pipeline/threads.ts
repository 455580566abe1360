import { join } from "node:path";
import { type Benchmark, printTable } from "../benchmark.js";
import { compareThreads, printComparisons } from "./compare-threads.js";
import { generatedList, masterSeconds, timeCommand, type Usage } from "./support.js";

const WORKLOADS = [
  { count: 300, length: 1000, rounds: 1, target: "≥ 1.8" },
  { count: 1, length: 20_000, rounds: 5, target: "≥ 1.5" },
  { count: 1, length: 50_000, rounds: 3, target: "≥ 1.5" },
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
    for (const { count, length, rounds, target } of WORKLOADS) {
      const list = generatedList(scratch, count, length);
      const work = `${count} series of ${length.toLocaleString("en")} samples`;
      results.push({ work, target, ...(await compareThreads(rounds, (threads) => measure(list, threads))) });
    }
    printComparisons(results);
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

const MANY_SERIES = 10_000;

export const endToEnd: Benchmark = {
  name: "end-to-end",
  title: `catch24 on ${MANY_SERIES.toLocaleString("en")} files of 1,000 samples, embedded store, whole process`,
  async run({ scratch }) {
    const list = generatedList(scratch, MANY_SERIES, 1000);
    const { one, two, confined } = await compareThreads(5, (threads) =>
      timeCommand("run", list, "--set", "catch24", "--threads", String(threads), "-o", "out.csv"),
    );
    printComparisons([{ work: "`run`: files to CSV", target: "≥ 1.7", one, two, confined }]);
    printTable(
      ["threads", "series a second", "the main thread's work, s"],
      [one, two].map(({ seconds, mainThreadSeconds }, i) => [i + 1, MANY_SERIES / seconds, mainThreadSeconds]),
    );
  },
};
