import { readFileSync } from "node:fs";
import type { FeatureDefinition } from "../core/catalogue.js";
import { seeded } from "../test/support/random.js";
import {
  type Benchmark,
  type BenchmarkContext,
  importBuilt,
  medianMilliseconds,
  medianRun,
  milliseconds,
  printTable,
  realDataList,
} from "./benchmark.js";

/** Seconds for hctsa under GNU Octave, and milliseconds for catch22's C at -O3, on one core of the machine in the docs. */
const BASELINES = { ar2: 53, long: 436, catch24: 2.8 };
const PART_ONE = /^(CO|CR|DK|DN|DT|EN|EX|FC|HT|IN|MD|NW|PD|PH|SB|SC|ST|SY)_(?!nstat_z)/;

const loadApi = () => importBuilt<typeof import("../index.js")>("index.js");
const fixture = (name: string): Float64Array =>
  Float64Array.from(
    readFileSync(new URL(`../test/fixtures/series/${name}.txt`, import.meta.url), "utf8")
      .trim()
      .split("\n"),
    Number,
  );

interface Timing {
  readonly total: number;
  readonly slowestMaster: number;
  /** A shared intermediate counts toward the first operation that asks for it. */
  readonly byOperation: Map<string, number>;
}

/** A function that times the full set, or its operations that match a pattern, on one series in milliseconds. */
async function libraryTimer(): Promise<(values: Float64Array, only?: RegExp) => Timing> {
  const { Series } = await loadApi();
  const { library } = await importBuilt<typeof import("../operations/index.js")>("operations/index.js");
  const { evaluateMaster } = await importBuilt<typeof import("../core/master.js")>("core/master.js");
  const masters = [...new Set(library.set("hctsa").map(({ master }: FeatureDefinition) => master))];
  return (values, only = /./) => {
    const series = new Series(values);
    const byOperation = new Map<string, number>();
    let slowestMaster = 0;
    const total = milliseconds(() => {
      for (const { call, features } of masters.filter(({ call }) => only.test(call.operation.name))) {
        const { seconds, error } = evaluateMaster(
          series,
          call,
          features.map(({ field }) => field),
        );
        if (error !== undefined) throw new Error(`${call.code} failed: ${error}`);
        byOperation.set(call.operation.name, (byOperation.get(call.operation.name) ?? 0) + 1000 * seconds);
        slowestMaster = Math.max(slowestMaster, 1000 * seconds);
      }
    });
    return { total, slowestMaster, byOperation };
  };
}

async function thousandSampleSeries(context: BenchmarkContext): Promise<{ kind: string; all: Float64Array[] }> {
  const list = realDataList(context, "empirical");
  if (list === undefined) {
    return {
      kind: "generated",
      all: [0, 0.3, 0.6, 0.9, 0.99].map((memory, i) => seeded(i).autoregressive(1000, memory)),
    };
  }
  const { readSeries } = await importBuilt<typeof import("../formats/read-series.js")>("formats/read-series.js");
  const all: Float64Array[] = [];
  for await (const { values } of readSeries([list], {})) if (values.length === 1000) all.push(values);
  return { kind: "empirical", all };
}

const catch24: Benchmark = {
  name: "catch24",
  title: "catch24 on one series, one thread",
  async run() {
    const { computeFeatures } = await loadApi();
    const [short, long] = [1000, 10_000].map((length) => {
      const values = seeded(1).autoregressive(length);
      return medianMilliseconds(1_000_000 / length, () => computeFeatures(values, { set: "catch24" }));
    });
    printTable(
      ["samples", "ms", "target", "times faster than the C original"],
      [
        [1000, short, "≤ 1.4", BASELINES.catch24 / short],
        [10_000, long, "", ""],
      ],
    );
  },
};

const fullSet: Benchmark = {
  name: "library",
  title: "All 7,330 features of one series, one thread",
  async run(context) {
    const time = await libraryTimer();
    const typical = (runs: number, values: Float64Array, only?: RegExp): Timing => {
      const timings = Array.from({ length: runs }, () => time(values, only));
      return medianRun(timings, ({ total }) => total);
    };
    const cold = time(fixture("ar2")).total / 1000;
    const ar2 = typical(5, fixture("ar2"));
    const partOne = typical(5, fixture("ar2"), PART_ONE);
    const long = typical(3, fixture("long"));
    const { kind, all } = await thousandSampleSeries(context);
    const mean = all.reduce((total, values) => total + time(values).total, 0) / all.length;
    printTable(
      ["operation", "ar2, ms", "long, ms"],
      [...ar2.byOperation].sort((a, b) => b[1] - a[1]).map(([name, ms]) => [name, ms, long.byOperation.get(name) ?? 0]),
    );
    printTable(
      ["series", "seconds", "target", "times faster than hctsa under Octave"],
      [
        ["ar2 (1,000 samples)", ar2.total / 1000, "≤ 2", (1000 * BASELINES.ar2) / ar2.total],
        ["ar2, the first series of a process", cold, "", BASELINES.ar2 / cold],
        ["ar2, without the families CP, MF, NL, PP, SD, SP, WL", partOne.total / 1000, "≤ 0.6", ""],
        [`mean of ${all.length} ${kind} series of 1,000 samples`, mean / 1000, "≤ 2", ""],
        ["long (5,400 samples)", long.total / 1000, "≤ 12", (1000 * BASELINES.long) / long.total],
      ],
    );
  },
};

const growth: Benchmark = {
  name: "growth",
  title: "All 7,330 features by length, one thread",
  async run() {
    const time = await libraryTimer();
    time(seeded(2).autoregressive(1000));
    const targets = new Map([
      [10_000, "≤ 25 s"],
      [50_000, "< 1,000 MB"],
    ]);
    const rows = [200, 1000, 2000, 5000, 10_000, 50_000].map((length) => {
      const { total, slowestMaster } = time(seeded(1).autoregressive(length));
      return [
        length,
        total / 1000,
        slowestMaster / 1000,
        process.resourceUsage().maxRSS >> 10,
        targets.get(length) ?? "",
      ];
    });
    printTable(["samples", "seconds", "slowest master, s", "peak process memory, MB", "target"], rows);
  },
};

export const benchmarks: readonly Benchmark[] = [catch24, fullSet, growth];
