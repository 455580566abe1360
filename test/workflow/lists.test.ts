import assert from "node:assert/strict";
import { test } from "node:test";
import { chooseCells } from "../../api/workflow/hctsa/cells.js";
import { parseFeatureLine, parseMasterLine } from "../../api/workflow/operation-lists.js";
import { seeded } from "../support/random.js";

const { pick, integer, uniform } = seeded(11);
const gap = () => pick([" ", "\t", "   ", " \t "]);
const word = () => Array.from({ length: integer(1, 6) }, () => pick([..."aZ9_-';α😀"])).join("");

test("a line of a list reads back as it was written, however it is spaced", () => {
  for (let i = 0; i < 500; i++) {
    const [label, name] = [word(), word()];
    const call = pick(["A(x)", "A(abs(x_z), [1 2 3])", "A( y ,{'a b', ')'} )"]);
    assert.deepEqual(parseMasterLine(call + gap() + label), { call, label });
    const [code, keywords] = [pick([label, `${label}.a.b`]), Array.from({ length: integer(0, 3) }, word)];
    const line = `${code}${gap()}${name}${gap()}${keywords.join(pick([",", ", "]))}`.trim();
    assert.deepEqual(parseFeatureLine(line), { code, name, keywords });
  }
});

test("a line of the other list, or one that is cut short, is refused", () => {
  for (const line of ["A(x)", "A(x)b", "A(x) b c", "b A(x)", "trev.raw raw"])
    assert.throws(() => parseMasterLine(line), /expected a call and then a label/);
  for (const line of ["trev.raw", "CO_trev(x_z,1) trev"]) assert.throws(() => parseFeatureLine(line), /expected LABEL/);
});

test("of hctsa's rows for one cell, the latest value wins in any order", () => {
  const ids = new Map([[1, 1]]);
  for (let i = 0; i < 200; i++) {
    const rows = Array.from({ length: integer(1, 5) }, (_, year) => [1, 1, year, pick([0, 1]), 0, `201${year}`]);
    const winner = rows.findLast((row) => row[3] === 0);
    const shuffled = rows.toSorted(() => uniform() - 0.5);
    const { cells, leftOut } = chooseCells(shuffled, ids, ids);
    assert.deepEqual(cells, [[1, 1, winner?.[2] ?? 0, winner ? 0 : 1, 0, 0]]);
    assert.equal(leftOut.duplicates + leftOut.conflicts, rows.length - 1);
  }
});
