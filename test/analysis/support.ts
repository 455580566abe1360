import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Dataset } from "../../analysis/dataset.js";
import { NULL_QUALITY } from "../../core/matrix.js";
import { qualityOf } from "../../core/quality.js";
import { seeded } from "../support/random.js";

export interface Row {
  name?: string;
  keywords?: string[];
  /** null is a cell that has not been computed. */
  values: (number | null)[];
}

export const range = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, i) => make(i));

/** Series s0, s1… with ids from 1, and features f0, f1…. `read` gathers the ids whose cells were asked for. */
export function datasetOf(rows: Row[], { featureNames = [] as string[], featureKeywords = [] as string[][] } = {}) {
  const features = rows[0].values.map((_, k) => {
    const name = featureNames[k] ?? `f${k}`;
    return { id: k + 1, name, code: name, keywords: featureKeywords[k] ?? [], masterId: k + 1 };
  });
  const masters = features.map(({ id, name }) => ({ id, label: name, code: `op_${name}(x)` }));
  const series = rows.map(({ name, keywords = [] }, i) => ({ id: i + 1, name: name ?? `s${i}`, keywords }));
  const read = new Set<number>();
  const dataset: Dataset = {
    series,
    matrix: (ids) => ({
      features,
      masters,
      seriesCount: ids.length,
      async *rows({ data } = {}) {
        for (const id of ids) {
          read.add(id);
          const { values } = rows[id - 1];
          yield {
            ...series[id - 1],
            length: 1000,
            data: data ? seeded(id).normals(1000) : undefined,
            outputs: Float64Array.from(values, (value) => (Number.isFinite(value) ? value : 0)),
            quality: Int8Array.from(values, (value) => (value === null ? NULL_QUALITY : qualityOf(value))),
          };
        }
      },
    }),
  };
  return { ...dataset, read };
}

/** Gaussian classes a, b, c… of these sizes, whose means lie `gap` standard deviations apart in each feature. */
export function blobs(sizes: number[], featureCount: number, gap: number, seed = 1): Row[] {
  const random = seeded(seed);
  return sizes.flatMap((size, label) => {
    const centre = random.normals(featureCount);
    return range(size, () => ({
      keywords: ["abcdefghijklmnopqrstuvwxyz"[label]],
      values: range(featureCount, (k) => gap * centre[k] + random.normal()),
    }));
  });
}

export function assertClose(actual, expected, tolerance = 1e-10) {
  const [ours, theirs] = [actual, expected].map((values) => [values].flat(Infinity));
  assert.equal(ours.length, theirs.length);
  assert.ok(ours.length > 0);
  ours.forEach((value, i) => {
    assert.ok(
      Math.abs(value - theirs[i]) <= tolerance * (1 + Math.abs(theirs[i])),
      `entry ${i} is ${value}, not ${theirs[i]}`,
    );
  });
}

export const refuses = (promise: Promise<unknown>, message: RegExp) =>
  assert.rejects(promise, { name: "InputError", message });

export function assertWarns({ warnings }: { warnings: readonly string[] }, pattern: RegExp) {
  assert.match(warnings.join("\n"), pattern);
}

const PYTHON = "/usr/bin/python3";

/** Skips without SciPy and scikit-learn, except under CI, where the test then fails. */
export function needsScikitLearn() {
  const works = process.env.CI || spawnSync(PYTHON, ["-c", "import scipy, sklearn"]).status === 0;
  return { skip: works ? false : "needs: apt-get install python3-scipy python3-sklearn" };
}

export function referenceResults(input: object) {
  const script = fileURLToPath(new URL("reference.py", import.meta.url));
  return JSON.parse(execFileSync(PYTHON, [script], { input: JSON.stringify(input), encoding: "utf8" }));
}
