// CommonJS, for the reason given in worker/pool/thread-entry.cts.
export = async (paths: readonly string[]): Promise<unknown> => (await import("./thread.js")).prepareColumns(paths);
