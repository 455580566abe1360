import type { Command } from "commander";
import { DEFAULTS } from "../../../analysis/choices.js";
import { examples } from "../../options.js";
import { count, grouped, printJson, say } from "../../terminal.js";
import {
  type AnalysisFlags,
  addClassifierOptions,
  addCommonOptions,
  apiOptions,
  foldProgress,
  refuseSharedOutput,
} from "./options.js";

export function addReportCommand(program: Command): void {
  const command = program
    .command("report")
    .summary("write every analysis to one HTML file that works offline")
    .description(
      "Writes a page with the principal components, the classification, the top features, the clustered matrix, " +
        "quality by operation and a feature search. Without classes it shows the rest.",
    )
    .option("-o, --output <file>", "the HTML file, or - for standard output", "report.html")
    .option("--title <text>", "the page's heading")
    .action(async (flags: AnalysisFlags & { readonly output: string }) => {
      refuseSharedOutput(flags);
      const { report } = await import("../../../api/analysis/report.js");
      const result = await report(flags.output, { ...apiOptions(flags), onProgress: foldProgress() });
      const size = `${(result.bytes / 1e6).toFixed(1)} MB`;
      if (flags.json) printJson(result);
      else if (flags.output !== "-")
        say(
          `Wrote ${flags.output} (${size}): ${grouped(result.series)} series by ${count(result.features, "feature")}.`,
        );
    });
  addCommonOptions(addClassifierOptions(command, DEFAULTS.reportedSeries));
  examples(command, "report -o report.html", "report --classes seizure,eyesOpen --title 'Seizures' -o seizures.html");
}
