import type { Command } from "commander";
import { examples } from "../../options.js";
import { addOutputOptions, parseOutputOptions } from "../../output-options.js";
import { count, printJson, say } from "../../terminal.js";
import { type AnalysisFlags, addCommonOptions, addMethodOption, apiOptions, refuseSharedOutput } from "./options.js";

export function addNormalizeCommand(program: Command): void {
  const command = program
    .command("normalize")
    .summary("write the matrix without poor series and features, on a common scale")
    .description(
      "Drops series with too few good values, then features with bad values or no variation, and writes the rest " +
        "normalised. The database is not changed. --json lists everything that was dropped.",
    )
    .option("-o, --output <file>", "a .csv, .tsv, .parquet or .mat file, or - for standard output", "-")
    .action(async (flags: AnalysisFlags & { readonly output: string }) => {
      refuseSharedOutput(flags);
      const { normalize } = await import("../../../api/analysis/normalize.js");
      const result = await normalize(flags.output, { ...apiOptions(flags), ...(await parseOutputOptions(flags)) });
      if (flags.json) printJson(result);
      else if (flags.output !== "-") {
        say(
          `Wrote ${count(result.series, "series", "series")} by ${count(result.features, "feature")} to ${flags.output}.`,
        );
      }
    });
  for (const add of [addMethodOption, addOutputOptions, addCommonOptions]) add(command);
  examples(
    command,
    "normalize -o normalized.csv",
    "normalize --method zscore --min-good-features 0.9 -o z.parquet --json",
  );
}
