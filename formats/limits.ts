/** The limits on input. docs/input-files.md lists them. */

const MEGABYTE = 1 << 20;

export const MAX_FILE_BYTES = 64 * 1024 * MEGABYTE;
/** Room for a row of the longest series at full precision. */
export const MAX_LINE_LENGTH = 16 * MEGABYTE;
export const MAX_SERIES_PER_FILE = 1_000_000;
export const MAX_COLUMNS = 501_000;
export const MAX_FOLDER_DEPTH = 32;
/** For one name or one list of keywords. */
export const MAX_TEXT_LENGTH = 65_536;

/** Compressed data may grow by any factor up to `FREE_EXPANSION_BYTES`, and past that by `MAX_EXPANSION`. */
export const FREE_EXPANSION_BYTES = 64 * MEGABYTE;
export const MAX_EXPANSION = 200;

/** Parquet's row groups and HDF5's chunks are unpacked whole. */
export const MAX_UNPACKED_BLOCK_BYTES = 512 * MEGABYTE;

export function expandsTooFar(packedBytes: number, unpackedBytes: number): boolean {
  return unpackedBytes > Math.max(FREE_EXPANSION_BYTES, MAX_EXPANSION * packedBytes);
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}
