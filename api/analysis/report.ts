import { buildReportData, type ReportContentOptions } from "../../analysis/report/build.js";
import { reportHtml } from "../../analysis/report/html.js";
import { checkWritable, writeAtomically } from "../../formats/atomic-file.js";
import { refuseOverwritingDatabase } from "../output-path.js";
import type { SelectOptions } from "../select.js";
import { analyse, datasetOf, stoppable } from "./dataset.js";

export interface ReportOptions extends SelectOptions, ReportContentOptions {}

export interface ReportResult {
  /** The size of the page. */
  readonly bytes: number;
  /** How many series it shows, and how many those were taken from. */
  readonly series: number;
  readonly selectedSeries: number;
  /** How many features were usable. */
  readonly features: number;
  /** Empty without groups. */
  readonly classes: readonly string[];
  /** null if no classes were compared. */
  readonly accuracy: number | null;
  readonly balancedAccuracy: number | null;
  readonly warnings: readonly string[];
}

/** Writes every analysis of the selection to one HTML file, which works offline. */
export async function report(path: string, options: ReportOptions = {}): Promise<ReportResult> {
  refuseOverwritingDatabase(path, options);
  await checkWritable(path);
  return analyse(options, async (reader, block) => {
    const data = await buildReportData(await datasetOf(reader, block, options), stoppable(options));
    const page = await reportHtml(data);
    options.signal?.throwIfAborted();
    await writeAtomically(path, page);
    return {
      bytes: Buffer.byteLength(page),
      series: data.series.length,
      selectedSeries: data.population,
      features: data.structure?.featureOrder.length ?? 0,
      classes: data.classes,
      accuracy: data.classification?.accuracy ?? null,
      balancedAccuracy: data.classification?.balancedAccuracy ?? null,
      warnings: data.notes,
    };
  });
}
