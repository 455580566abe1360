import type { ResolveHook } from "node:module";

const ENTRIES = new Map([
  ["seriesmill", "../index.js"],
  ["seriesmill/plugin", "../api/plugin.js"],
]);

/** Lets a plugin import this package from a folder where it is not installed. */
export const resolve: ResolveHook = (specifier, context, next) => {
  const entry = ENTRIES.get(specifier);
  return next(entry === undefined ? specifier : new URL(entry, import.meta.url).href, context);
};
