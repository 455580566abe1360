import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { REFERENCE_FOLDER, referencePages } from "../scripts/feature-reference.js";

test("the feature reference is what the library generates", async () => {
  const pages = await referencePages();
  assert.deepEqual(readdirSync(REFERENCE_FOLDER).sort(), [...pages.keys()].sort());
  const stale = [...pages].filter(([name, text]) => readFileSync(new URL(name, REFERENCE_FOLDER), "utf8") !== text);
  assert.deepEqual(
    stale.map(([name]) => name),
    [],
    "run npm run docs",
  );
});

test("every link between pages leads to a file", () => {
  const docs = new URL("../docs/", import.meta.url);
  const pages = ["../README.md", ...readdirSync(docs, { recursive: true }).filter((name) => name.endsWith(".md"))];
  const broken = pages.flatMap((page) => {
    const links = readFileSync(new URL(page, docs), "utf8").matchAll(/\]\(([\w./-]+\.[a-z]+)(#[\w-]*)?\)/g);
    return [...links]
      .filter(([, target]) => !existsSync(new URL(target, new URL(page, docs))))
      .map(([link]) => page + link);
  });
  assert.deepEqual(broken, []);
});
