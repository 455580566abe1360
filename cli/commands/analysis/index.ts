import type { Command } from "commander";
import { addClassifyCommand } from "./classify.js";
import { addNormalizeCommand } from "./normalize.js";
import { addReportCommand } from "./report.js";
import { addSimilarCommand } from "./similar.js";
import { addTopFeaturesCommand } from "./top-features.js";

export function addAnalysisCommands(program: Command): void {
  for (const add of [
    addNormalizeCommand,
    addClassifyCommand,
    addTopFeaturesCommand,
    addSimilarCommand,
    addReportCommand,
  ])
    add(program);
}
