import { type Command, Option } from "commander";
import { DEFAULTS } from "../../../analysis/choices.js";
import type { Neighbourhood } from "../../../analysis/similar.js";
import { examples } from "../../options.js";
import { columns, count, grouped, print, printable, printJson } from "../../terminal.js";
import { type AnalysisFlags, addCommonOptions, addMethodOption, addNumberOption, apiOptions } from "./options.js";

export function addSimilarCommand(program: Command): void {
  const command = program
    .command("similar")
    .summary("list the series nearest to a series, or the features nearest to a feature")
    .description(
      "Series are compared by Euclidean distance over the normalised features, and features by the size of their " +
        "rank correlation. The selection says where to look; the target need not be in it.",
    )
    .argument("<target>", "the name or id of a series or a feature")
    .addOption(
      new Option("--kind <kind>", "what the target is (default: a series, failing that a feature)").choices([
        "series",
        "feature",
      ]),
    )
    .action(async (target: string, flags: AnalysisFlags) => {
      const { similar } = await import("../../../api/analysis/similar.js");
      const result = await similar(target, apiOptions(flags));
      if (flags.json) printJson(result);
      else print((result.kind === "series" ? seriesLines(result) : featureLines(result)).join("\n"));
    });
  addNumberOption(command, "-n, --top <count>", "how many to list", DEFAULTS.neighbours);
  addCommonOptions(addMethodOption(command));
  examples(command, "similar S/S001.txt", "similar 17 --ts-keyword seizure -n 5", "similar AC_1 --json");
}

function seriesLines({ target, neighbours, features }: Neighbourhood): string[] {
  const rows = neighbours.map(({ distance, id, name, keywords }) => [
    distance.toFixed(3),
    String(id),
    name,
    keywords.join(","),
  ]);
  const heading = `The series nearest to ${printable(target.name)}, over ${count(features, "feature")}:`;
  return [heading, "", ...columns([["Distance", "ts_id", "Name", "Keywords"], ...rows])];
}

function featureLines({ target, neighbours, series }: Neighbourhood): string[] {
  const rows = neighbours.map(({ correlation = NaN, name, meaning }) => [
    correlation.toFixed(3).padStart(6),
    name,
    meaning ?? "",
  ]);
  const heading = `The features nearest to ${printable(target.name)}, over ${grouped(series)} series:`;
  return [heading, "", ...columns([["Spearman", "Feature", "Meaning"], ...rows])];
}
