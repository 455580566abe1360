import assert from "node:assert/strict";
import { test } from "node:test";
import { digamma } from "../../numerics/special/gamma.js";
import { mean } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { flattestWindow, straddling } from "../../operations/dynamics/best-window.js";
import { fixedMassCurve } from "../../operations/dynamics/fixed-mass.js";
import { seeded } from "../support/random.js";

test("a flat window costs nothing but its reward", () => {
  for (let level = 0.05; level < 1; level += 0.1) {
    const curve = tabulate(40, (i) => (i >= 8 && i < 30 ? level : 3 * (i % 2) - 1));
    const { start, end, cost } = flattestWindow(curve, straddling(40), 0.001);
    assert.deepEqual([start, end], [8, 30]);
    assert.ok(Math.abs(cost + 0.022) < 1e-14);
  }
});

test("fixed-mass radii match a direct search on continuous, quantised, flat and trending series", () => {
  const [count, window, centres] = [400, 5, 40];
  const usable = count - 2 * window - 1;
  const masses = new Set(tabulate(18, (step) => Math.floor((2 ** (step / 2) * usable) / count) + 1));
  for (const shape of [(v) => v, (v) => Math.round(2 * v) / 3, (v, t) => (t % 200 < 120 ? 0 : v), (_, t) => t / 7]) {
    const values = seeded(2)
      .normals(count + 1)
      .map(shape);
    const { logRadii, logMasses } = fixedMassCurve(values, 2, window, centres);
    for (const [level, mass] of [...masses].entries()) {
      const rank = Math.min(mass, 100);
      const pool = Math.floor((usable * rank) / mass);
      const library = pool + 2 * window + 1;
      const logs = tabulate(centres, (j) => {
        const centre = (j * count) / centres;
        const distances = tabulate(library, (i) => {
          const apart = Math.abs(centre - i) % library;
          if (apart <= window || apart >= library - window) return Infinity;
          return Math.max(Math.abs(values[i] - values[centre]), Math.abs(values[i + 1] - values[centre + 1]));
        });
        return Math.log(Math.max(distances.sort()[rank - 1], 1e-20));
      });
      assert.ok(Math.abs(logRadii[level] - (mean(logs) * centres) / (centres - 1)) < 1e-11);
      assert.equal(logMasses[level], digamma(rank) - Math.log(pool));
    }
  }
});
