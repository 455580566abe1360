import type { Command } from "commander";
import { DEFAULTS } from "../../../analysis/choices.js";
import type { FeatureRanking, RankedFeature } from "../../../analysis/top-features.js";
import { examples } from "../../options.js";
import { columns, count, grouped, print, printable, printJson } from "../../terminal.js";
import { probabilityText } from "./numbers.js";
import { type AnalysisFlags, addCommonOptions, addGroupOptions, addNumberOption, apiOptions } from "./options.js";

export function addTopFeaturesCommand(program: Command): void {
  const command = program
    .command("top-features")
    .summary("rank the features by how well each separates the groups")
    .description(
      "Ranks the features by their mean AUC between pairs of classes, with Kruskal–Wallis p-values corrected for the false " +
        "discovery rate (q), their meanings, and which nearly repeat each other.",
    )
    .action(async (flags: AnalysisFlags) => {
      const { topFeatures } = await import("../../../api/analysis/top-features.js");
      const ranking = await topFeatures(apiOptions(flags));
      if (flags.json) printJson(ranking);
      else print(rankingLines(ranking).join("\n"));
    });
  addNumberOption(command, "-n, --top <count>", "how many to list", DEFAULTS.topFeatures);
  command.option("--distinct", "list no near-duplicate of a better feature");
  addNumberOption(
    command,
    "--duplicate-threshold <rho>",
    "the absolute rank correlation of near-duplicates",
    DEFAULTS.duplicateThreshold,
  );
  addCommonOptions(addGroupOptions(command));
  examples(
    command,
    "top-features",
    "top-features --classes seizure,eyesOpen --distinct -n 10",
    "top-features --op-keyword entropy --json",
  );
}

function rankingLines({ features, tested, significant, classes }: FeatureRanking): string[] {
  const [header, ...rows] = columns([
    ["Rank", "AUC", "q", "Feature"],
    ...features.map(({ rank, auc, qValue, name }) => [String(rank), auc.toFixed(3), probabilityText(qValue), name]),
  ]);
  const indent = " ".repeat(header.indexOf("Feature") + 2);
  return [
    `${grouped(significant)} of ${count(tested, "feature")} differ between the ${classes.length} classes at a false discovery rate of 5%.`,
    "",
    header,
    ...features.flatMap((feature, i) => [
      rows[i],
      ...detailsOf(feature, classes).map((line) => indent + printable(line)),
    ]),
  ];
}

function detailsOf({ meaning, medians, duplicateOf, duplicates }: RankedFeature, classes: readonly string[]): string[] {
  const lines = meaning === null ? [] : [meaning];
  lines.push(`medians: ${classes.map((name, label) => `${name} ${Number(medians[label].toPrecision(3))}`).join(", ")}`);
  if (duplicateOf !== null) lines.push(`near-duplicate of ${duplicateOf}`);
  if (duplicates.length > 0)
    lines.push(
      `${count(duplicates.length, "near-duplicate")}${duplicates.length > 1 ? ", such as" : ":"} ${duplicates[0]}`,
    );
  return lines;
}
