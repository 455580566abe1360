import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../../core/errors.js";
import { blocksOf, type InputFile } from "../input/input-file.js";

export interface Encoding {
  readonly name: string;
  /** Set when the letters are surely not of this encoding, though digits will read well. */
  readonly doubt?: InputError;
}

const FOREIGN_FORMATS: readonly (readonly [magic: string, advice: string])[] = [
  ["504b0304", "a zip archive, an Excel workbook or an .npz file. Unpack it, or save it as CSV"],
  ["d0cf11e0", "an Excel workbook. Save it as CSV"],
  ["89484446", "an HDF5 file. Save the series as .npy, Parquet or a MATLAB -v7.3 file"],
  ["28b52ffd", "compressed with zstd. Unpack it, or pipe it in"],
  ["fd377a58", "compressed with xz. Unpack it, or pipe it in"],
  ["1f8b", "compressed twice. Unpack it once"],
  ["fffe0000", "in UTF-32. Save it as UTF-8"],
  ["0000feff", "in UTF-32. Save it as UTF-8"],
];

/** A byte-order mark decides; then the given name; then the bytes. Files that are not text are refused. */
export async function detectEncoding(file: InputFile, given: string | undefined): Promise<Encoding> {
  const head = file.read(0, 4096);
  const magic = head.toString("hex", 0, 4);
  const foreign = FOREIGN_FORMATS.find(([start]) => magic.startsWith(start));
  if (foreign) throw new InputError(`${file.label} is ${foreign[1]}.`);
  if (magic.startsWith("fffe")) return { name: "utf-16le" };
  if (magic.startsWith("feff")) return { name: "utf-16be" };
  if (magic.startsWith("efbbbf")) return { name: "utf-8" };
  if (given !== undefined) return { name: canonicalEncoding(given) };
  if (head.includes(0)) return { name: unmarkedUtf16(head, file.label) };
  const foreignBytes = await firstBytesNotUtf8(file);
  if (foreignBytes === undefined) return { name: "utf-8" };
  const problem = codePageProblem(foreignBytes);
  return { name: "windows-1252", doubt: problem ? new InputError(`${file.label} ${problem}.`) : undefined };
}

/** Why bytes that are not UTF-8 are not Western text either. */
function codePageProblem(bytes: string): string | undefined {
  // Western words have an accent here and there. Whole words of high bytes are another script.
  if (/[\x80-\xff]{4}/.test(bytes)) {
    return "is neither valid Unicode nor Western text. Name its code page, as in --encoding windows-1251 or --encoding shift_jis";
  }
  if (!/[\xc2-\xc5][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/.test(bytes)) return undefined;
  return "mixes UTF-8 with bytes of another encoding. Save it again as UTF-8, or give --encoding";
}

export function canonicalEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new InputError(`--encoding "${name}" is not known. Use a name such as utf-8, windows-1250 or shift_jis.`);
  }
}

function unmarkedUtf16(head: Buffer, label: string): string {
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i % 2]++;
  const most = Math.max(...zeros);
  if (most > head.length / 4 && Math.min(...zeros) < most / 10) return zeros[1] === most ? "utf-16le" : "utf-16be";
  throw new InputError(
    `${label} has NUL bytes, so it is not text; nor is it .mat (level 5 or v7.3), .npy or Parquet. Save it as one of these.`,
  );
}

/** The first block that is not UTF-8, a character a byte, after the first that was UTF-8 and not plain ASCII. */
async function firstBytesNotUtf8(file: InputFile): Promise<string | undefined> {
  let carried: Buffer = Buffer.alloc(0);
  let earlier = "";
  for await (const block of blocksOf(file)) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, block]) : block;
    // The last character may go on in the next block.
    let cut = bytes.length - 1;
    while (cut > 0 && cut > bytes.length - 4 && (bytes[cut] & 0xc0) === 0x80) cut--;
    if (bytes[cut] < 0x80) cut = bytes.length;
    const whole = bytes.subarray(0, cut);
    if (!isUtf8(whole)) return earlier + bytes.toString("latin1");
    if (earlier === "" && !isAscii(whole)) earlier = whole.toString("latin1");
    carried = bytes.subarray(cut);
  }
  return isUtf8(carried) ? undefined : earlier + carried.toString("latin1");
}
