import type { Command } from "commander";
import { addDatabaseOption, addPluginOption, type DatabaseFlags, databaseOptions, examples } from "../options.js";
import { addOutputOptions, parseOutputOptions } from "../output-options.js";
import { addSelectionOptions, type SelectionFlags, selectionOf } from "../selection-options.js";
import { count, say } from "../terminal.js";

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .summary("write the feature matrix to a file")
    .description("Writes the feature matrix: a row a series, a column a feature.")
    .option("-o, --output <file>", "a .csv, .tsv, .parquet or .mat file, or - for standard output", "-")
    .action(async (flags: DatabaseFlags & SelectionFlags & { readonly output: string }) => {
      const { exportMatrix } = await import("../../api/export.js");
      const options = { ...databaseOptions(flags), ...(await parseOutputOptions(flags)), select: selectionOf(flags) };
      const { series, features } = await exportMatrix(flags.output, options);
      if (flags.output !== "-")
        say(`Wrote ${count(series, "series", "series")} by ${count(features, "feature")} to ${flags.output}.`);
    });
  for (const add of [addOutputOptions, addDatabaseOption, addPluginOption, addSelectionOptions]) add(command);
  examples(
    command,
    "export -o features.csv",
    "export --set catch22 --ts-keyword seizure -o seizure.parquet",
    "export -o HCTSA.mat",
  );
}
