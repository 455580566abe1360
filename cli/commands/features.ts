import type { Command } from "commander";
import { addPluginOption, type DatabaseFlags, databaseOptions, examples } from "../options.js";
import { addListOptions, FEATURE_NAME_FLAGS, type SelectionFlags, selectionOf } from "../selection-options.js";
import { print, printJson } from "../terminal.js";

export function addFeaturesCommand(program: Command): void {
  const command = program
    .command("features")
    .summary("list the features of the library")
    .description("Lists the features of a set, one a line: name, call and keywords, with tabs between.")
    .option(
      "--set <name>",
      "hctsa (default), catch24 or catch22, plus any plugins' features; or plugins for those alone",
    )
    .option("--json", "print JSON, with each feature's meaning")
    .action(async (flags: DatabaseFlags & SelectionFlags & { readonly json?: boolean }) => {
      const { listFeatures } = await import("../../api/features.js");
      const features = await listFeatures({ ...selectionOf(flags), plugins: databaseOptions(flags).plugins });
      if (flags.json) return printJson(features);
      const lines = features.map(
        ({ name, call, field, keywords }) =>
          `${name}\t${call}${field === null ? "" : `.${field}`}\t${keywords.join(",")}`,
      );
      if (lines.length > 0) print(lines.join("\n"));
    });
  addListOptions(addPluginOption(command), FEATURE_NAME_FLAGS);
  examples(command, "features --set catch22", "features --op-keyword entropy", "features --feature 'CO_trev_*' --json");
}
