import assert from "node:assert/strict";
import { test } from "node:test";
import { foundClasses, namedClasses } from "../../analysis/classes.js";
import { fewestSplittingKeywords } from "../../analysis/keyword-split.js";
import { seeded } from "../support/random.js";
import { assertWarns, range } from "./support.js";

const seriesWith = (...lists: string[]) =>
  lists.map((list, i) => ({ id: i + 1, name: `s${i}`, keywords: list ? list.split(",") : [] }));
const found = (...lists: string[]) => foundClasses(seriesWith(...lists), () => false);

test("classes are found past common keywords, stray ones and synonyms", () => {
  const classes = found("eeg,noisy,open,A", "eeg,open,A", "eeg,shut,B,noisy", "eeg,shut,B");
  assert.deepEqual([classes.names, classes.warnings], [["open", "shut"], []]);
});

test("two equally good splits, or none, are explained", () => {
  assert.match(found("ill,f", "ill,m", "well,f", "well,m"), /split by "ill", "well" and also by "f", "m"/);
  assert.match(found("a", "a", "b", "b", ""), /No keywords split the series exactly.*"a", "b"/);
  assert.match(found("a", "b", "c", "d"), /No keywords split/);
  assert.match(found("", ""), /no keywords/);
});

test("the search finds as few keywords as trying every subset does", () => {
  let splits = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const random = seeded(seed);
    const keywords = [..."abcdefgh"];
    const series = seriesWith(...range(6, () => keywords.filter(() => random.uniform() < 0.4).join()));
    const isSplit = (chosen) =>
      series.every((one) => chosen.filter((keyword) => one.keywords.includes(keyword)).length === 1);
    const useful = keywords.filter(
      (keyword) => new Set(series.map((one) => one.keywords.includes(keyword))).size === 2,
    );
    const sizes = range(2 ** useful.length, (bits) => useful.filter((_, k) => (bits >> k) & 1))
      .filter((chosen) => chosen.length <= 3 && isSplit(chosen))
      .map((chosen) => chosen.length);
    const chosen = fewestSplittingKeywords(series, () => false);
    assert.equal(chosen?.length ?? Infinity, Math.min(...sizes), `seed ${seed}`);
    if (chosen) assert.ok(isSplit(chosen) && ++splits);
  }
  assert.ok(splits > 30);
});

test("named classes leave other series out, and refuse overlaps and unknown keywords", () => {
  const series = seriesWith("open", "shut", "asleep", "open,noisy");
  const classes = namedClasses(series, ["shut", "open"]);
  assert.deepEqual(
    classes.members.map(({ id }) => id),
    [1, 2, 4],
  );
  assertWarns(classes, /Left out 1 series in none of the classes: "s2"/);
  assert.throws(() => namedClasses(series, ["open", "noisy"]), /"s3" is in "open", "noisy"/);
  assert.throws(() => namedClasses(series, ["open", "Shut"]), /Did you mean "shut"/);
  for (const names of [["open"], ["open", "open"]])
    assert.throws(() => namedClasses(series, names), /two or more different/);
});
