// Loaded into a timed command with --import. At exit it writes what the process used to the file in BENCH_USAGE.
import { writeFileSync } from "node:fs";

process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = {
    megabytes: maxRSS / 1024,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    mainThreadSeconds: performance.eventLoopUtilization().active / 1000,
  };
  writeFileSync(process.env.BENCH_USAGE, JSON.stringify(usage));
});
