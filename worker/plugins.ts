import { existsSync } from "node:fs";
import module from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../core/errors.js";
import type { Library } from "../core/library.js";
import { isOperation, type Operation } from "../core/operation.js";
import { loadLibraryForCalls } from "../operations/load.js";

let hooked = false;

/** The operations that local modules export, singly or in lists. The paths come from flags and settings alone. */
export async function loadPlugins(paths: readonly string[] = []): Promise<Operation[]> {
  const operations = new Set<Operation>();
  for (const path of paths) {
    const exported = Object.values(await importPlugin(path))
      .flat()
      .filter(isOperation);
    if (exported.length === 0)
      throw new InputError(`The plugin ${path} exports no operation. Export what defineOperation returns.`);
    for (const operation of exported) operations.add(operation);
  }
  return [...operations];
}

/** The plugins' operations, and as many of the built-in ones as these calls need. */
export async function libraryForCalls(calls: readonly string[], plugins: readonly Operation[]): Promise<Library> {
  // A plugin's own name is looked up too, so that a clash is always found.
  return (await loadLibraryForCalls([...calls, ...plugins.map(({ name }) => name)])).with(plugins);
}

async function importPlugin(path: string): Promise<Record<string, unknown>> {
  const file = resolve(path);
  if (!existsSync(file)) throw new InputError(`The plugin ${path} does not exist.`);
  if (!hooked && !findsPackage(file)) {
    module.register?.(new URL("./plugin-hooks.js", import.meta.url));
    hooked = true;
  }
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    throw new InputError(`Cannot load the plugin ${path}: ${messageOf(error)}`, { cause: error });
  }
}

function findsPackage(file: string): boolean {
  try {
    return Boolean(module.createRequire(file).resolve("seriesmill/plugin"));
  } catch {
    return false;
  }
}
