import { type Benchmark, middle, printTable, realDataList } from "../benchmark.js";
import { generatedList, onOneCore, timeCommand } from "./support.js";

const MANY_SERIES = 10_000;

async function medianSeconds(runs: number, ...args: string[]): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) times.push((await timeCommand(...args)).seconds);
  return middle(times);
}

export const wholeProcess: Benchmark = {
  name: "process",
  title: "Whole commands, from start to exit",
  async run(context) {
    const one = generatedList(context.scratch, 1, 1000);
    const bonn = realDataList(context, "bonn");
    const eeg = bonn ?? generatedList(context.scratch, 500, 4097);
    printTable(
      ["command", "seconds (median)", "target"],
      [
        ["`--help`", await medianSeconds(7, "--help"), "≤ 0.2"],
        [
          "`run --set catch22`, one series of 1,000 samples",
          await medianSeconds(5, "run", one, "--set", "catch22", "-o", "out.csv"),
          "≤ 0.7",
        ],
        [
          `\`run --set catch24 --threads 1\`, 500 ${bonn ? "Bonn EEG" : "generated"} series of 4,097 samples`,
          await medianSeconds(3, "run", eeg, "--set", "catch24", "--threads", "1", "-o", "out.csv"),
          "≤ 4",
        ],
      ],
    );
  },
};

export const endToEnd: Benchmark = {
  name: "end-to-end",
  title: `catch24 on ${MANY_SERIES.toLocaleString("en")} files of 1,000 samples, embedded store`,
  async run({ scratch }) {
    const list = generatedList(scratch, MANY_SERIES, 1000);
    const rate = async (threads: number): Promise<number> =>
      MANY_SERIES /
      (await medianSeconds(3, "run", list, "--set", "catch24", "--threads", String(threads), "-o", "out.csv"));
    const [one, two] = [await rate(1), await rate(2)];
    printTable(
      ["series a second", "1 thread", "2 threads", "ratio", "target", "1 thread held to one core"],
      [["`run`: files to CSV, whole process", one, two, two / one, "≥ 1.7", await onOneCore(() => rate(1))]],
    );
  },
};
