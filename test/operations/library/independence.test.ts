import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { mastersOf } from "../../../core/catalogue.js";
import { Series } from "../../../core/series.js";
import { cellsOf, operations } from "../../support/library.js";
import { seeded } from "../../support/random.js";

const masters = operations.flatMap(mastersOf);
const samples = {
  continuous: seeded(1).autoregressive(640),
  quantised: seeded(2)
    .autoregressive(333, 0.9)
    .map((value) => 30 + Math.round(2 * value)),
};

for (const [kind, values] of Object.entries(samples)) {
  const shared = new Series(values.slice());
  const stored = [];
  watch(shared, stored);
  const together = masters.map((master) => cellsOf(shared, master));
  const differing = (compute) =>
    masters
      .map((master, i) => ({ master, expected: together[i] }))
      .reverse()
      .filter(({ master, expected }) => !isDeepStrictEqual(compute(master) ?? expected, expected))
      .map(({ master }) => master.label);

  test(`a master alone gives bit for bit what it gives among all the others (${kind})`, () => {
    assert.deepEqual(
      differing((master) => cellsOf(new Series(values.slice()), master)),
      [],
    );
  });

  test(`features of x_z do not change when the series is scaled by a power of two (${kind})`, () => {
    const scaled = new Series(values.map((value) => value * 2 ** (kind === "continuous" ? 37 : -600)));
    assert.deepEqual(
      differing((master) => (master.call.input[0] === "zscore" ? cellsOf(scaled, master) : undefined)),
      [],
    );
  });

  test(`no master changes its input or a shared intermediate (${kind})`, () => {
    assert.deepEqual(shared.values, values);
    assert.ok(stored.length > 0);
    assert.deepEqual(
      stored.filter(({ value, digest }) => fingerprint(value) !== digest).map(({ source }) => source),
      [],
    );
  });
}

/** Fingerprints each intermediate at the moment that it is stored, on this series and those derived from it. */
function watch(series, stored) {
  const store = (map, key, value) => Map.prototype.set.call(map, key, value);
  series.intermediates.set = (compute, results) => {
    results.set = (key, value) => {
      stored.push({ value, digest: fingerprint(value), source: String(compute).slice(0, 120) });
      if (value instanceof Series) watch(value, stored);
      return store(results, key, value);
    };
    return store(series.intermediates, compute, results);
  };
}

function fingerprint(root) {
  const hash = createHash("md5");
  const seen = new Set();
  const visit = (value) => {
    if (typeof value !== "object" || value === null) return void hash.update(`${String(value)};`);
    if (seen.has(value)) return;
    seen.add(value);
    if (ArrayBuffer.isView(value)) hash.update(value);
    else if (value instanceof Series) visit(value.values);
    else (value instanceof Map || value instanceof Set ? [...value] : Object.values(value)).forEach(visit);
  };
  visit(root);
  return hash.digest("hex");
}
