import type { ResolveHook } from "node:module";

/** Lets a plugin import "seriesmill" from a folder where the package is not installed. */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier === "seriesmill" ? new URL("../index.js", import.meta.url).href : specifier, context);
