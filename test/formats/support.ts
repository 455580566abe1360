import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "../../core/errors.js";
import { readSeries } from "../../formats/read-series.js";

const root = mkdtempSync(join(tmpdir(), "seriesmill-formats-"));
process.once("exit", () => rmSync(root, { recursive: true, force: true }));

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileWith = (content, name = "data.csv") => join(folderWith({ [name]: content }), name);

export async function readAll(inputs, options = {}) {
  const all = [];
  for await (const { name, keywords, values } of readSeries([inputs].flat(), options)) {
    all.push({ name, keywords, values: [...values] });
  }
  return all;
}

export async function valuesByName(inputs, options = {}) {
  return Object.fromEntries((await readAll(inputs, options)).map(({ name, values }) => [name, values]));
}

export const parse = (content, options = {}) => valuesByName(fileWith(content), options);

export function refuses(promise, pattern) {
  return assert.rejects(promise, (error) => {
    assert.ok(error instanceof InputError, error.stack);
    assert.match(error.message, pattern);
    return true;
  });
}

export const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));
export const lines = (count, make) => `${range(count, make).join("\n")}\n`;

/** Seeded numbers in [0, 1). */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Test options that skip when a tool is missing. Under CI nothing is skipped, so the test fails. */
function needs(command, args, packages) {
  const works = process.env.CI || spawnSync(command, args).status === 0;
  return { skip: works ? false : `install it with: apt-get install ${packages}` };
}

export const needsPython = () => needs("/usr/bin/python3", ["-c", "import scipy, h5py"], "python3-scipy python3-h5py");
export const needsOctave = () => needs("octave-cli", ["--version"], "octave");

const run = (command, args, cwd) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", env: { ...process.env, LC_ALL: "C.UTF-8" } });
export const python = (code, folder) => run("/usr/bin/python3", ["-c", code], folder);
export const octave = (code, folder) => run("octave-cli", ["--norc", "--quiet", "--eval", code], folder);
