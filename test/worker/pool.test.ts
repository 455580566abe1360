import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { importBuilt } from "../support/cli.js";

const { Pool } = await importBuilt<typeof import("../../worker/pool/pool.js")>("worker/pool/pool.js");

// The fault that this looks for aborts the process.
test("a pool can be closed at any moment of a thread's start", async () => {
  for (let delay = 40; delay < 340; delay += 7) {
    const pool = new Pool({ threads: 1, timeLimit: 60, memoryLimit: 2048, plugins: [] });
    pool.warmUp("catch22");
    await sleep(delay);
    await assert.doesNotReject(pool.close());
  }
});
