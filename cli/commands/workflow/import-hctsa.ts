import type { Command } from "commander";
import type { ImportOptions, ImportResult } from "../../../api/workflow/import-hctsa.js";
import { addDatabaseOption, addPluginOption, type DatabaseFlags, databaseOptions, examples } from "../../options.js";
import { ProgressDisplay } from "../../progress.js";
import { count, grouped, say } from "../../terminal.js";
import { addJsonOption, countSeries, type JsonFlag, lackingLines, report } from "./shared.js";

type Flags = DatabaseFlags & JsonFlag & Pick<ImportOptions, "skipInvalid" | "seriesOnly" | "namePrefix">;

export function addImportCommand(program: Command): void {
  const command = program
    .command("import-hctsa")
    .summary("copy in a database that hctsa made")
    .description(
      "Copies the series, keywords, operations and results of a database that hctsa made into --db. " +
        "The source is only read. Run again, it resumes.",
    )
    .argument("<source>", "a mysql:// URL, or hctsa's sql_settings.conf")
    .option("--series-only", "copy no operations and no results")
    .option("--skip-invalid", "leave out the series that cannot be added, and name each")
    .option("--name-prefix <text>", "put this before the name of every series")
    .action(action);
  for (const add of [addDatabaseOption, addPluginOption, addJsonOption]) add(command);
  examples(
    command,
    "import-hctsa sql_settings.conf --db imported.db",
    "import-hctsa mysql://reader@localhost/hctsa --db mysql://me@localhost/mill",
  );
}

async function action(source: string, flags: Flags): Promise<void> {
  const { importHctsa } = await import("../../../api/workflow/import-hctsa.js");
  const { skipInvalid, seriesOnly, namePrefix } = flags;
  const { onRead } = new ProgressDisplay();
  const result = await importHctsa(source, { ...databaseOptions(flags), skipInvalid, seriesOnly, namePrefix, onRead });
  report(flags, result, ...describe(result), ...lackingLines(result.lacking));
  if (result.results > 0)
    say('The results are marked as hctsa\'s. "seriesmill clear --stale" lets seriesmill compute its own instead.');
}

function describe(result: ImportResult): (string | false)[] {
  const { series, masters, features, results, renamed } = result;
  const note = (number: number, what: string): string | false => number > 0 && `${what}: ${grouped(number)}.`;
  const items = `${countSeries(series)}, ${count(masters, "master")}, ${count(features, "feature")}`;
  return [
    `Imported ${items} and ${count(results, "result")}.`,
    note(result.kept, "Cells that had a result already, and keep it"),
    note(result.invalidSeries, "Series left out, with their results"),
    note(result.wrongLengths, "Series whose Length was not that of their Data"),
    note(result.renumbered, "Series and features with a new id, because theirs had been used"),
    note(result.duplicates, "Repeated rows of Results"),
    note(result.conflicts, "Rows of Results that lost to a later row, or to a value, for the same cell"),
    note(result.unusable, "Rows of Results left out for want of an Output or a known QualityCode"),
    note(result.orphans, "Rows of Results left out for want of their series or feature"),
    renamed.length > 0 &&
      `Renamed, to be unique: ${grouped(renamed.length)}, such as the ${renamed[0].kind} "${renamed[0].from}" to "${renamed[0].to}".`,
  ];
}
