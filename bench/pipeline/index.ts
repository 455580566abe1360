import type { Benchmark } from "../benchmark.js";
import { cluster } from "./cluster.js";
import { endToEnd, wholeProcess } from "./process.js";
import { scale } from "./scale.js";
import { threads } from "./threads.js";

export const benchmarks: readonly Benchmark[] = [wholeProcess, endToEnd, threads, cluster, scale];
