import type { Library } from "../core/library.js";
import { FAMILIES, familyOf } from "./families.js";
import { CATCH_FAMILY, CATCH_SETS, libraryOf } from "./sets.js";

/** The whole library. */
export function loadLibrary(): Promise<Library> {
  return loadFamilies(new Set(FAMILIES.keys()));
}

/** As much of the library as one set needs. Its other sets may be incomplete. */
export function loadLibraryForSet(set: string): Promise<Library> {
  return CATCH_SETS.includes(set) ? loadFamilies(new Set([CATCH_FAMILY])) : loadLibrary();
}

/** As much of the library as these calls need. Its sets may be incomplete. */
export function loadLibraryForCalls(calls: Iterable<string>): Promise<Library> {
  return loadFamilies(new Set(Array.from(calls, familyOf)));
}

async function loadFamilies(prefixes: ReadonlySet<string>): Promise<Library> {
  const wanted = [...FAMILIES].filter(([prefix]) => prefixes.has(prefix));
  const modules = await Promise.all(wanted.map(([, load]) => load()));
  return libraryOf(modules.flatMap(({ operations }) => operations));
}
