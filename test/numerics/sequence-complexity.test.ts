import assert from "node:assert/strict";
import { test } from "node:test";
import { countPhrases } from "../../numerics/lempel-ziv.js";
import { sortOrder } from "../../numerics/order.js";
import { ordinalPatterns, patternCount } from "../../numerics/ordinal-patterns.js";
import { RandomStream } from "../../numerics/random.js";
import { sampleEntropy } from "../../numerics/sample-entropy.js";
import { matchesByWindow, matchingPairs } from "../../numerics/window-matches.js";

/** Every other series is in tenths, so that differences tie with each other and with the tolerance. */
function* randomSeries(seed) {
  const stream = new RandomStream(seed);
  for (let length = 0; length < 300; length += 1 + 2 * (length >> 3)) {
    const values = stream.uniforms(length);
    yield length % 2 === 0 ? values : values.map((value) => Math.round(10 * value) / 10);
  }
}

function matchesByComparingAll(values, tolerance, length) {
  const starts = Array.from({ length: values.length - length + 1 }, (_, start) => start);
  const match = (a, b) => values.subarray(a, a + length).every((v, i) => Math.abs(v - values[b + i]) < tolerance);
  return starts.map((a) => starts.filter((b) => match(a, b)).length);
}

test("window matches are those found by comparing every pair", () => {
  for (const values of randomSeries(1)) {
    const counts = matchesByWindow(values, 0.3, 4).map((byWindow) => [...byWindow]);
    const expected = [1, 2, 3, 4].map((length) => matchesByComparingAll(values, 0.3, length));
    assert.deepEqual(counts, expected);
    const pairs = expected.map((byWindow) => byWindow.reduce((total, count) => total + (count - 1) / 2, 0));
    assert.deepEqual(matchingPairs(values, 0.3, 4), pairs);
  }
});

test("the sample entropy of uniform noise is minus the log of the chance that two values agree", () => {
  const values = new RandomStream(2).uniforms(3000);
  for (const order of [0, 1, 2]) assert.ok(Math.abs(sampleEntropy(values, 0.2, order) + Math.log(0.36)) < 0.02);
});

test("ordinal patterns are equal just when their stable sort orders are", () => {
  for (const values of randomSeries(3)) {
    const patterns = [...ordinalPatterns(values, 4, 2)];
    const orders = patterns.map((_, t) => sortOrder(Float64Array.from([0, 2, 4, 6], (i) => values[t + i])).join());
    assert.deepEqual(
      patterns.map((pattern) => patterns.indexOf(pattern)),
      orders.map((order) => orders.indexOf(order)),
    );
    assert.ok(patterns.every((pattern) => pattern < patternCount(4)));
  }
});

test("Lempel–Ziv phrases are those found by searching the text", () => {
  for (const values of randomSeries(4)) {
    const symbols = Uint8Array.from(values, (value) => 2.9 * value * value);
    const text = symbols.join("");
    let phrases = 0;
    for (let start = 0, end = 1; end <= text.length; end++) {
      if (text.indexOf(text.slice(start, end)) < start) continue;
      phrases++;
      start = end;
    }
    assert.equal(countPhrases(symbols, 3), phrases);
  }
});
