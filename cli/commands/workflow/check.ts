import type { Command } from "commander";
import type { CheckResult, Problem } from "../../../api/workflow/check.js";
import { addDatabaseOption, addPluginOption, type DatabaseFlags, databaseOptions, examples } from "../../options.js";
import { count, grouped } from "../../terminal.js";
import { addJsonOption, countSeries, type JsonFlag, lackingLines, report } from "./shared.js";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .summary("check the database's integrity")
    .description(
      "Reads every table and cell, and reports problems and stale results. It exits with 1 if a problem is left.",
    )
    .option("--repair", "mend keywords, counts and cells")
    .action(action);
  for (const add of [addDatabaseOption, addPluginOption, addJsonOption]) add(command);
  examples(command, "check", "check --repair --db sql_settings.conf");
}

async function action(flags: DatabaseFlags & JsonFlag & { readonly repair?: boolean }): Promise<void> {
  const { check } = await import("../../../api/workflow/check.js");
  const result = await check({ ...databaseOptions(flags), repair: flags.repair });
  const { problems, stale, imported, lacking } = result;
  report(
    flags,
    result,
    ...problems.map(describeProblem),
    verdict(result),
    imported > 0 && `Imported from hctsa: ${count(imported, "result")}.`,
    stale > 0 && `Stale: ${count(stale, "result")} of an earlier version. "seriesmill clear --stale" makes them NULL.`,
    ...lackingLines(lacking),
  );
  if (!result.ok) process.exitCode = 1;
}

function describeProblem({ description, count: number, example, repaired, remedy }: Problem): string {
  const line = `${repaired ? "Repaired" : "Problem"}: ${description}: ${grouped(number)} (first: ${example}).`;
  return remedy === undefined ? line : `${line} ${remedy}`;
}

function verdict({ series, features, problems }: CheckResult): string {
  const checked = `Checked ${countSeries(series)} by ${count(features, "feature")}`;
  const left = problems.filter(({ repaired }) => !repaired);
  if (left.length === 0) return `${checked}: no problems${problems.length > 0 ? " are left" : ""}.`;
  const mendable = left.filter(({ remedy }) => remedy === undefined).length;
  const hint = mendable > 0 ? ` "seriesmill check --repair" mends ${mendable === left.length ? "all" : mendable}.` : "";
  return `${checked}: ${count(left.length, "problem")}.${hint}`;
}
