import { featuresOf } from "../core/catalogue.js";
import { Library } from "../core/library.js";
import type { Operation } from "../core/operation.js";
import { familyOf } from "./families.js";

export const DEFAULT_SET = "hctsa";
export const NO_SET = "none";
export const CATCH_FAMILY = "catch22";
export const CATCH_SETS: readonly string[] = ["catch24", "catch22"];

/** A library of the given built-in operations, with the sets that they make up. */
export function libraryOf(operations: readonly Operation[]): Library {
  const isCatch = ({ name }: Operation): boolean => familyOf(name) === CATCH_FAMILY;
  const catch24 = operations.filter(isCatch);
  return new Library(operations, {
    hctsa: () => featuresOf(operations.filter((operation) => !isCatch(operation))),
    catch24: () => featuresOf(catch24),
    catch22: () => featuresOf(catch24).filter(({ name }) => name !== "mean" && name !== "std"),
  });
}
