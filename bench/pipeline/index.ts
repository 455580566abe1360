import type { Benchmark } from "../benchmark.js";
import { cluster } from "./cluster.js";
import { wholeProcess } from "./process.js";
import { scale } from "./scale.js";
import { endToEnd, threads } from "./threads.js";

export const benchmarks: readonly Benchmark[] = [wholeProcess, endToEnd, threads, cluster, scale];
