import assert from "node:assert/strict";
import { test } from "node:test";
import {
  expandRanges,
  filterFeatures,
  formatRanges,
  inRanges,
  matchesGlob,
  parseRanges,
  toRanges,
} from "../../core/selection.js";
import { CellStates } from "../../sql/cell-states.js";

let seed = 7;
function below(limit: number) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}
const some = <Item>(most: number, make: () => Item) => Array.from({ length: below(most + 1) }, make);

test("cell states survive their text", () => {
  for (let trial = 0; trial < 200; trial++) {
    const expected = some(8, () => new Array(1 + below(120)).fill(below(12))).flat();
    const states = CellStates.parse("");
    for (const [id, state] of expected.entries()) states.set(id, state);
    const read = CellStates.parse(states.toString());
    assert.deepEqual(
      [...expected, 0].map((_, id) => read.get(id)),
      [...expected, 0],
    );
  }
  assert.equal(CellStates.allNull([{ id: 1 }, { id: 2 }, { id: 4 }]).toString(), "x2nxn");
  assert.throws(() => CellStates.parse("3?"), /check --repair/);
});

test("ranges hold exactly their numbers", () => {
  for (let trial = 0; trial < 200; trial++) {
    const numbers = [below(40), ...some(30, () => below(40))];
    const ranges = parseRanges(formatRanges(toRanges(numbers)), "--ts");
    assert.deepEqual(
      expandRanges(ranges),
      [...new Set(numbers)].sort((a, b) => a - b),
    );
    for (let number = 0; number <= 40; number++) assert.equal(inRanges(ranges, number), numbers.includes(number));
  }
  assert.equal(formatRanges(parseRanges(" 9 , 1 - 5,4-6, 20-,30", "--ts")), "1-6,9,20-");
  for (const text of ["", "5-1", "1,,2", "-3", "1.5", "1:5", "x"])
    assert.throws(() => parseRanges(text, "--ts"), /--ts takes/);
});

test("globs agree with regular expressions", () => {
  for (let trial = 0; trial < 3000; trial++) {
    const glob = some(6, () => ["a", "😀", "*", "?"][below(4)]).join("");
    const name = some(7, () => ["a", "😀"][below(2)]).join("");
    assert.equal(
      matchesGlob(glob, name),
      new RegExp(`^${glob.replaceAll("?", ".").replaceAll("*", ".*")}$`, "u").test(name),
      `${glob} ${name}`,
    );
  }
});

test("a feature must meet every condition", () => {
  const features = [
    ["a.1", "x"],
    ["a.2", "x,y"],
    ["ab1", "y"],
    ["A.1", "x"],
  ].map(([name, keywords], i) => ({ id: i + 1, name, keywords: keywords.split(",") }));
  const ids = (selection) => filterFeatures(features, selection).map(({ id }) => id);
  assert.deepEqual(ids({ features: ["a.*"] }), [1, 2]);
  assert.deepEqual(ids({ opKeywords: ["x"], notOpKeywords: ["y"] }), [1, 4]);
  assert.deepEqual(ids({ ops: "2-", opKeywords: ["x", "y"], features: ["*1"] }), [3, 4]);
});
