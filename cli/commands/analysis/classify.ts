import type { Command } from "commander";
import { DEFAULTS } from "../../../analysis/choices.js";
import type { Classification } from "../../../analysis/classify/result.js";
import { examples } from "../../options.js";
import { columns, count, grouped, print, printJson } from "../../terminal.js";
import { percentText, probabilityText } from "./numbers.js";
import { type AnalysisFlags, addClassifierOptions, addCommonOptions, apiOptions, foldProgress } from "./options.js";

export function addClassifyCommand(program: Command): void {
  const command = program
    .command("classify")
    .summary("measure how well the features tell groups of series apart")
    .description(
      "Cross-validates a linear support vector machine, with features chosen and normalised inside each training " +
        "fold, and compares the selected features with catch22 and with those free of level, scale and length.",
    )
    .action(async (flags: AnalysisFlags) => {
      const { classify } = await import("../../../api/analysis/classify.js");
      const result = await classify({ ...apiOptions(flags), onProgress: foldProgress() });
      if (flags.json) printJson(result);
      else
        print(
          [headline(result), confusionLines(result), setLines(result)]
            .filter((lines) => lines.length > 0)
            .map((lines) => lines.join("\n"))
            .join("\n\n"),
        );
    });
  addCommonOptions(addClassifierOptions(command, DEFAULTS.classifiedSeries));
  examples(
    command,
    "classify",
    "classify --classes seizure,eyesOpen --permutations 999 --json",
    "classify --group-by subject --not-op-keyword raw",
  );
}

function headline(result: Classification): string[] {
  const { series, subjects, classes, features, folds, repeats, seed, pValue, permutationTest } = result;
  const from = subjects === null ? "" : ` from ${count(subjects, "subject")}`;
  const rows = [
    ["Accuracy", percentText(result.accuracy)],
    ["Balanced accuracy", `${percentText(result.balancedAccuracy)} (chance is ${percentText(result.chance)})`],
  ];
  if (pValue !== null && permutationTest !== null) {
    const { permutations, shuffling, nullMean } = permutationTest;
    rows.push([
      "p-value",
      `${probabilityText(pValue)} (${count(permutations, "shuffle")} of ${shuffling}, which average ${percentText(nullMean)})`,
    ]);
  }
  return [
    `${grouped(series)} series${from} in ${classes.length} classes, ${count(features, "feature")} per fold.`,
    `Linear SVM, ${folds}-fold cross-validation, ${count(repeats, "repeat")}, seed ${seed}.`,
    "",
    ...columns(rows),
  ];
}

function confusionLines({ classes, confusion, repeats }: Classification): string[] {
  return [
    `Predictions over ${count(repeats, "repeat")}; a row is a true class:`,
    ...columns([["", ...classes], ...confusion.map((row, label) => [classes[label], ...row.map(grouped)])], "  "),
  ];
}

function setLines({ sets, repeats }: Classification): string[] {
  if (sets.length < 2) return [];
  const rows = sets.map(({ name, features, balancedAccuracy, balancedAccuracySd }) => [
    name,
    grouped(features),
    `${percentText(balancedAccuracy)}${repeats > 1 ? ` ± ${(100 * balancedAccuracySd).toFixed(1)}` : ""}`,
  ]);
  return columns([["Set", "Features", `Balanced accuracy${repeats > 1 ? " ± SD of repeats" : ""}`], ...rows]);
}
