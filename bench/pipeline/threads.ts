import { join } from "node:path";
import { type Benchmark, printTable } from "../benchmark.js";
import { generatedList, masterSeconds, timeCommand, type Usage } from "./support.js";

const MANY_SERIES = 60;
const LONG_SERIES = 20_000;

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
    const [many, long] = [generatedList(scratch, MANY_SERIES, 1000), generatedList(scratch, 1, LONG_SERIES)];
    const [manyOnOne, manyOnTwo] = [await measure(many, 1), await measure(many, 2)];
    const [longOnOne, longOnTwo] = [await measure(long, 1), await measure(long, 2)];
    printTable(
      ["work", "1 thread (s)", "2 threads (s)", "ratio", "target"],
      [
        [
          `${MANY_SERIES} series of 1,000 samples`,
          manyOnOne.seconds,
          manyOnTwo.seconds,
          manyOnOne.seconds / manyOnTwo.seconds,
          "≥ 1.8",
        ],
        [
          `one series of ${LONG_SERIES.toLocaleString("en")} samples`,
          longOnOne.seconds,
          longOnTwo.seconds,
          longOnOne.seconds / longOnTwo.seconds,
          "≥ 1.5",
        ],
      ],
    );
    const { seconds, masters, mainThreadSeconds } = manyOnOne;
    printTable(
      [`pipeline cost, ${MANY_SERIES} series, 1 thread`, "seconds", "% of compute", "target"],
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
