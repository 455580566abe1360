import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pow } from "../../numerics/powers.js";
import { root } from "../support/cli.js";
import { seeded } from "../support/random.js";

test("pow agrees with the operator but for rounding, and is exact where a double can be", () => {
  const random = seeded(3);
  for (let i = 0; i < 5000; i++) {
    const [base, exponent] = [Math.exp(5 * random.normal()), 3 * random.normal()];
    assert.ok(Math.abs(pow(base, exponent) / base ** exponent - 1) <= 2 * Number.EPSILON, `${base}, ${exponent}`);
  }
  const special = [0, -0, 1, -1, 2, -2, Infinity, -Infinity, NaN];
  for (const base of special) for (const exponent of special) assert.equal(pow(base, exponent), base ** exponent);
  assert.deepEqual([pow(10, 22), pow(-3, 5), pow(1000, 49 / 49), pow(-8, 1 / 3)], [1e22, -243, 1000, NaN]);
});

test("no value passes through a power that rounds by the version of Node", () => {
  const inexact = /Math\.pow|(?<![^\w.]2) \*\*=?\s(?!2(?![\d.]))/;
  assert.match("y = x ** 3", inexact);
  const offenders = ["numerics", "core", "operations", "analysis"]
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith(".ts") && !file.includes("assembly"))
    .filter((file) => inexact.test(readFileSync(join(root, file), "utf8")));
  assert.deepEqual(offenders, []);
});
