import { join } from "node:path";
import { Redis } from "ioredis";
import type { MariaDb, RedisServer } from "../../test/support/servers.js";
import { type Benchmark, printTable } from "../benchmark.js";
import { generatedTable, timeCommand, type Usage, withServers } from "./support.js";

const COUNTS = [10_000, 100_000];

export const scale: Benchmark = {
  name: "scale",
  title: "catch24 on 10,000 and 100,000 series of 200 samples (targets: under 500 MB, linear time, status under 1 s)",
  onRequest: true,
  run: ({ scratch }) =>
    withServers(async (mariaDb, redis) => {
      const [few, many] = [
        await measureAll(scratch, COUNTS[0], mariaDb, redis),
        await measureAll(scratch, COUNTS[1], mariaDb, redis),
      ];
      printTable(
        ["command", "10,000: s", "MB", "100,000: s", "MB", "growth in time"],
        [...many].map(([name, large]) => {
          const small = few.get(name) as Usage;
          return [
            name,
            small.seconds,
            Math.round(small.megabytes),
            large.seconds,
            Math.round(large.megabytes),
            large.seconds / small.seconds,
          ];
        }),
      );
      const client = new Redis(redis.url);
      const peak = Number(/used_memory_peak:(\d+)/.exec(await client.info("memory"))?.[1]);
      client.disconnect();
      console.log(`Redis held at most ${(peak / 2 ** 20).toFixed(1)} MB (target: under 50).\n`);
    }),
};

async function measureAll(
  scratch: string,
  count: number,
  mariaDb: MariaDb,
  redis: RedisServer,
): Promise<Map<string, Usage>> {
  const table = generatedTable(scratch, count, 200);
  const usages = new Map<string, Usage>();
  const stores = [
    { name: "embedded", db: join(scratch, `${count}.db`), work: [["compute", "--threads", "2"]] },
    {
      name: "MariaDB",
      db: mariaDb.newDatabase(),
      work: [
        ["compute", "--detach", "--queue", redis.url],
        ["worker", "--threads", "2", "--until-idle", "--queue", redis.url],
      ],
    },
  ];
  for (const { name, db, work } of stores) {
    await timeCommand("init", "--set", "catch24", "--db", db);
    for (const args of [["add", "ts", ...table], ...work, ["status"], ["export", "-o", "out.csv"]]) {
      usages.set(
        `${name}: \`${args[0]}${args[1] === "--detach" ? " --detach" : ""}\``,
        await timeCommand(...args, "--db", db),
      );
    }
  }
  return usages;
}
