import { join } from "node:path";
import { builtApi } from "../../test/support/cli.js";
import { type Benchmark, middle, printTable, realDataList } from "../benchmark.js";
import { generatedList, secondsOf, timeCommand } from "./support.js";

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
    const api = await builtApi();
    const list = generatedList(scratch, MANY_SERIES, 1000);
    const rates = { run: [] as number[], compute: [] as number[] };
    for (const threads of [1, 2]) {
      const { seconds } = await timeCommand(
        "run",
        list,
        "--set",
        "catch24",
        "--threads",
        String(threads),
        "-o",
        "out.csv",
      );
      rates.run.push(MANY_SERIES / seconds);
      const db = join(scratch, `${threads}.db`);
      await api.init({ db, set: "catch24" });
      await api.addSeries(list, { db });
      rates.compute.push(MANY_SERIES / (await secondsOf(() => api.compute({ db, threads }))));
    }
    printTable(
      ["series a second", "1 thread", "2 threads", "ratio", "target"],
      [
        ["`run`: files to CSV, whole process", ...rates.run, rates.run[1] / rates.run[0], "≥ 1.7"],
        ["`compute`: database to database", ...rates.compute, rates.compute[1] / rates.compute[0], ""],
      ],
    );
  },
};
