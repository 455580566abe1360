import { writeSync } from "node:fs";
import { InputError } from "../../core/errors.js";
import { type MatrixRow, type MatrixSource, NULL_QUALITY } from "../../core/matrix.js";
import { replaceFiles } from "../atomic-file.js";
import { bytesOf, fieldValue, fileHeader, logicalVariable, matrixHead, structHead } from "./mat-elements.js";

/** MATLAB loads no larger variable from a level-5 file. */
const MOST_VARIABLE_BYTES = 2 ** 31 - 1024;
const BLOCK_CELLS = 1 << 21;
const SERIES_FIELDS = ["ID", "Name", "Keywords", "Length", "Data"];

const MATRICES: Readonly<Record<string, (row: MatrixRow, feature: number) => number>> = {
  TS_DataMat: (row, i) => row.outputs[i],
  TS_Quality: (row, i) => row.quality[i],
  TS_CalcTime: (row, i) => row.seconds?.[i] ?? NaN,
};

/** hctsa's HCTSA.mat. MATLAB stores columns and we are given rows, so each block of rows is written into its places. */
export async function writeHctsaMat(source: MatrixSource, path: string, blockCells = BLOCK_CELLS): Promise<void> {
  checkSize("the matrix", 8 * source.seriesCount * source.features.length);
  await replaceFiles([path], async ([file]) => {
    const writer = new MatWriter(file.fd, source);
    const block: MatrixRow[] = [];
    for await (const row of source.rows({ data: true, seconds: true })) {
      writer.addSeries(row);
      if (block.push({ ...row, data: undefined }) * source.features.length >= blockCells)
        writer.addCells(block.splice(0));
    }
    writer.addCells(block);
    writer.finish();
  });
}

class MatWriter {
  private end = 0;
  private readonly matrixStarts: number[];
  private readonly seriesHeadStart: number;
  private seriesBytes = 0;
  private rowsDone = 0;

  constructor(
    private readonly descriptor: number,
    private readonly source: MatrixSource,
  ) {
    const { features, masters, seriesCount } = source;
    this.append(fileHeader());
    this.appendStructs(
      "Operations",
      ["ID", "Name", "Keywords", "CodeString", "MasterID"],
      features.map(({ id, name, keywords, code, masterId }) => [id, name, keywords.join(","), code, masterId]),
    );
    this.appendStructs(
      "MasterOperations",
      ["ID", "Label", "Code"],
      masters.map(({ id, label, code }) => [id, label, code]),
    );
    this.append(logicalVariable("fromDatabase", false));
    this.matrixStarts = Object.keys(MATRICES).map((name) => {
      this.append(matrixHead(name, seriesCount, features.length));
      const start = this.end;
      this.end += 8 * seriesCount * features.length;
      return start;
    });
    this.seriesHeadStart = this.end;
    this.append(this.seriesHead());
  }

  addSeries({ id, name, keywords, length, data = new Float64Array(0) }: MatrixRow): void {
    const record = Buffer.concat([id, name, keywords.join(","), length, data].map(fieldValue));
    this.seriesBytes += record.length;
    checkSize("the series' samples", this.seriesBytes);
    this.append(record);
  }

  addCells(rows: readonly MatrixRow[]): void {
    const { features, seriesCount } = this.source;
    const column = new Float64Array(rows.length);
    for (const [matrix, cellOf] of Object.values(MATRICES).entries()) {
      for (let i = 0; i < features.length; i++) {
        for (const [r, row] of rows.entries()) column[r] = row.quality[i] === NULL_QUALITY ? NaN : cellOf(row, i);
        this.write(bytesOf(column), this.matrixStarts[matrix] + 8 * (i * seriesCount + this.rowsDone));
      }
    }
    this.rowsDone += rows.length;
  }

  finish(): void {
    if (this.rowsDone !== this.source.seriesCount)
      throw new Error("Series were added or removed during the export. Run it again.");
    this.write(this.seriesHead(), this.seriesHeadStart);
  }

  private seriesHead(): Buffer {
    return structHead("TimeSeries", SERIES_FIELDS, this.source.seriesCount, this.seriesBytes);
  }

  private appendStructs(name: string, fields: readonly string[], records: (string | number)[][]): void {
    const values = Buffer.concat(records.flat().map(fieldValue));
    this.append(structHead(name, fields, records.length, values.length));
    this.append(values);
  }

  private append(bytes: Buffer): void {
    this.write(bytes, this.end);
    this.end += bytes.length;
  }

  private write(bytes: Buffer, position: number): void {
    for (let done = 0; done < bytes.length; )
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
  }
}

function checkSize(content: string, bytes: number): void {
  if (bytes <= MOST_VARIABLE_BYTES) return;
  throw new InputError(
    `A level-5 MAT-file holds 2 GB a variable, too little for ${content}. Select fewer series, or write Parquet.`,
  );
}
