import assert from "node:assert/strict";
import { test } from "node:test";
import { acceptedArguments } from "../../../core/arguments.js";
import { featuresOf, mastersOf } from "../../../core/catalogue.js";
import { operations } from "../../support/library.js";

test("every operation says what it measures and which arguments it accepts", () => {
  const vague = operations.filter(
    (operation) =>
      !(operation.description?.length > 20) || acceptedArguments(operation).some((words) => words.includes("anything")),
  );
  assert.deepEqual(
    vague.map(({ name }) => name),
    [],
  );
});

test("every feature has a one-line meaning, keywords and a kind of reference", () => {
  const incomplete = featuresOf(operations).filter(
    ({ meaning, keywords, reference }) =>
      !/^.{8,}$/.test(meaning) || /undefined_|\[object/.test(meaning) || keywords.length === 0 || !reference,
  );
  assert.deepEqual(
    incomplete.map(({ name }) => name),
    [],
  );
});

test("no two features of a master have the same meaning, and no two masters the same label", () => {
  const masters = operations.flatMap(mastersOf);
  const repeated = (texts) => texts.filter((text, i) => texts.indexOf(text) !== i);
  assert.deepEqual(repeated(masters.map(({ label }) => label)), []);
  assert.deepEqual(
    masters.flatMap(({ label, features }) => repeated(features.map(({ meaning }) => `${label}: ${meaning}`))),
    [],
  );
});
