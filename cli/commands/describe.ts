import type { Command } from "commander";
import type { Description } from "../../api/features.js";
import { addPluginOption, type DatabaseFlags, databaseOptions, examples } from "../options.js";
import { columns, print, printJson } from "../terminal.js";

export function addDescribeCommand(program: Command): void {
  const command = program
    .command("describe")
    .summary("explain a feature")
    .description(
      "Says what a feature means and how it is computed. The name of a master or an operation lists its features.",
    )
    .argument("<name>", "a feature, a master's label or an operation")
    .option("--json", "print JSON")
    .action(async (name: string, flags: DatabaseFlags & { readonly json?: boolean }) => {
      const { describeFeature } = await import("../../api/features.js");
      const description = await describeFeature(name, databaseOptions(flags));
      if (flags.json) printJson(description);
      else print(linesOf(description).join("\n"));
    });
  examples(addPluginOption(command), "describe CO_trev_1_raw", "describe CO_trev");
}

function linesOf({ kind, operation, features, sets, references }: Description): string[] {
  const [first] = features;
  const rows: string[][] = [];
  if (kind === "feature")
    rows.push(["feature", first.name], ["meaning", first.meaning], ["keywords", first.keywords.join(", ")]);
  if (kind !== "operation") rows.push(["master", first.master], ["call", first.call]);
  if (kind === "feature" && first.field !== null) rows.push(["field", first.field]);
  rows.push(["operation", `${operation.name}, version ${operation.version}`]);
  if (operation.description !== "") rows.push(["method", operation.description.replace(/\s+/g, " ")]);
  rows.push(...operation.parameters.map((accepted, i) => [`argument ${i + 2}`, accepted]));
  if (sets.length > 0) rows.push(["sets", sets.join(", ")]);
  rows.push(...Object.entries(references).map(([reference, meaning]) => ["reference", `${reference}: ${meaning}`]));
  if (kind === "feature" || features.length === 0) return columns(rows);
  return [
    ...columns(rows),
    "",
    "Features",
    ...columns(
      features.map(({ name, meaning }) => [name, meaning]),
      "  ",
    ),
  ];
}
