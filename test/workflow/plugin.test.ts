import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cli, cliOk, root, scratchFolder } from "../support/cli.js";
import { api, fileWith, refused } from "./support.js";

const EXAMPLE = join(root, "examples", "plugin", "excursions.mjs");

test("the example plugin works from any folder, and a new version replaces the old results", async () => {
  const cwd = scratchFolder();
  const [db, plugin] = [join(cwd, "seriesmill.db"), join(cwd, "mine.mjs")];
  copyFileSync(EXAMPLE, plugin);
  // The mean is 1 and the standard deviation about 1.49, so the 2s are above level 0, and the 4 is above level 1 too.
  writeFileSync(join(cwd, "steps.txt"), [0, 2, 2, 4, 0, 0, 2, 0, 0, 0].join("\n"));
  const flags = ["--plugin", "mine.mjs", "--threads", "1"];
  const { stdout } = await cliOk(["run", "steps.txt", "--set", "plugins", "-o", "-", ...flags], { cwd });
  const [names, values] = stdout
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(",").slice(3));
  assert.deepEqual(Object.fromEntries(names.map((name, i) => [name, Number(values[i])])), {
    ...{ excursions_0_rate: 0.2, excursions_0_longest: 3, excursions_0_mean: 2 },
    ...{ excursions_1_rate: 0.1, excursions_1_longest: 1, excursions_1_mean: 1, path_length: 12 },
  });

  await refused(api.addMasters(fileWith("MY_Excursions(x,3) three"), { db }), /no operation MY_Excursions.*--plugin/);
  assert.equal((await api.clear({ db, stale: true })).cleared, 0);
  assert.equal((await api.check({ db })).lacking.length, 7);

  writeFileSync(plugin, readFileSync(EXAMPLE, "utf8").replace("version: 1", "version: 2"));
  assert.match((await cli(["check", "--plugin", plugin], { cwd })).stdout, /Stale: 6 results/);
  assert.equal((await api.clear({ db, stale: true, plugins: [plugin] })).cleared, 6);
  assert.equal((await api.compute({ db, plugins: [EXAMPLE] })).computed, 0);
  assert.equal((await api.compute({ db, plugins: [plugin], threads: 1 })).computed, 6);
  assert.equal((await api.clear({ db, stale: true, plugins: [EXAMPLE] })).cleared, 0);
});
