import assert from "node:assert/strict";
import { test } from "node:test";
import { ripsPersistence } from "../../numerics/topology/rips-persistence.js";
import { seeded } from "../support/random.js";

/** The textbook algorithm: reduce the boundary of every triangle. */
function loopsByReduction(axes) {
  const n = axes[0].length;
  const edges = [];
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) {
      edges.push({ a, b, length: Math.sqrt(axes.reduce((sum, axis) => sum + (axis[a] - axis[b]) ** 2, 0)) });
    }
  }
  edges.sort((first, second) => first.length - second.length);
  const rank = new Map(edges.map(({ a, b }, i) => [a * n + b, i]));
  const triangles = edges
    .flatMap(({ a, b }) =>
      Array.from({ length: b }, (_, c) => [a * n + b, a * n + c, b * n + c].map((key) => rank.get(key))),
    )
    .sort((first, second) => Math.max(...first) - Math.max(...second));
  const columns = new Map();
  const loops = [];
  const pivot = (column) => column.toString(2).length - 1;
  for (const sides of triangles) {
    let column = sides.reduce((bits, side) => bits | (1n << BigInt(side)), 0n);
    while (column !== 0n && columns.has(pivot(column))) column ^= columns.get(pivot(column));
    if (column === 0n) continue;
    columns.set(pivot(column), column);
    loops.push({ birth: edges[pivot(column)].length, death: edges[Math.max(...sides)].length });
  }
  return loops.filter(({ birth, death }) => death > birth);
}

const inOrder = (loops) => loops.toSorted((a, b) => a.birth - b.birth || a.death - b.death);

test("the loops are those of the full reduction, on clouds, rings and lattices with ties", () => {
  const random = seeded(5);
  let loopsSeen = 0;
  for (let trial = 0; trial < 45; trial++) {
    const n = random.integer(3, 36);
    const angles = Float64Array.from({ length: n }, () => 2 * Math.PI * random.uniform());
    const axes = Array.from({ length: 2 + (trial % 2) }, (_, k) =>
      angles.map(
        [random.normal, () => random.integer(0, 4), (angle) => Math.cos(angle + k) + 0.1 * random.normal()][trial % 3],
      ),
    );
    const expected = loopsByReduction(axes);
    loopsSeen += expected.length;
    assert.deepEqual(inOrder(ripsPersistence(axes, Infinity).loops), inOrder(expected), `trial ${trial}`);
  }
  assert.ok(loopsSeen > 50);
});

test("a unit square has one loop, from its side to its diagonal, unless the limit comes first", () => {
  const square = [Float64Array.of(0, 0, 1, 1), Float64Array.of(0, 1, 0, 1)];
  assert.deepEqual(ripsPersistence(square, 2), { merges: [1, 1, 1], loops: [{ birth: 1, death: Math.SQRT2 }] });
  assert.deepEqual(ripsPersistence(square, 1.2).loops, []);
});
