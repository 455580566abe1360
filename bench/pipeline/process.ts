import { type Benchmark, middle, printTable, realDataList } from "../benchmark.js";
import { generatedList, timeCommand } from "./support.js";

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
