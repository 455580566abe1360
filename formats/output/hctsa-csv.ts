import { mkdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../core/errors.js";
import type { MatrixSource } from "../../core/matrix.js";
import { cellValue } from "../../core/quality.js";
import { checkWritable, replaceFiles, statIfExists, writeContent } from "../atomic-file.js";
import { csvLine } from "../csv-text.js";
import { explainFileError } from "../file-errors.js";

export const DATA_MATRIX_FILE = "hctsa_datamatrix.csv";
const FILES = [DATA_MATRIX_FILE, "hctsa_timeseries-info.csv", "hctsa_features.csv"];

/** Refuses a folder that could not be made or written. */
export async function checkHctsaFolder(path: string): Promise<void> {
  const folder = folderOf(path);
  const existing = await statIfExists(folder).catch((error) => {
    throw explainFileError(error, "write", folder);
  });
  if (existing ? !existing.isDirectory() : /\.csv$/i.test(folder)) {
    throw new InputError(`hctsa's set is three CSV files, so the output must be a folder, but it is ${folder}.`);
  }
  for (const file of existing ? FILES.map((name) => join(folder, name)) : [join(folder, ".")])
    await checkWritable(file);
}

/** hctsa's three CSV files: bare numbers, and a table each for their rows and columns. */
export async function writeHctsaCsv(source: MatrixSource, path: string): Promise<void> {
  const folder = folderOf(path);
  await mkdir(folder, { recursive: true });
  await replaceFiles(
    FILES.map((name) => join(folder, name)),
    async ([matrixFile, seriesFile, featuresFile]) => {
      // Both files come from one pass, so that they agree even while the database changes.
      async function* matrixLines(): AsyncGenerator<string> {
        const seriesLines = [csvLine(["ID", "Name", "Keywords", "Length"])];
        for await (const { id, name, keywords, length, outputs, quality } of source.rows()) {
          if (seriesLines.push(csvLine([id, name, keywords.join(","), length])) > 1000)
            await writeContent(seriesFile, seriesLines.splice(0));
          yield csvLine(Array.from(outputs, (output, i) => cellValue(output, quality[i])));
        }
        await writeContent(seriesFile, seriesLines);
      }
      await writeContent(matrixFile, matrixLines());
      await writeContent(featuresFile, [
        csvLine(["ID", "Name", "Keywords", "CodeString", "MasterID"]),
        ...source.features.map(({ id, name, keywords, code, masterId }) =>
          csvLine([id, name, keywords.join(","), code, masterId]),
        ),
      ]);
    },
  );
}

function folderOf(path: string): string {
  return basename(path) === DATA_MATRIX_FILE ? dirname(path) : path.replace(/(?<=.)[\\/]+$/, "");
}
