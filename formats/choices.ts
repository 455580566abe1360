/** The values that the input and output options take. This file imports nothing, so that `--help` stays quick. */

export const LAYOUTS = ["list", "columns", "rows", "long"] as const;
export type Layout = (typeof LAYOUTS)[number];

export const MISSING_RULES = ["drop", "interpolate"] as const;
export type MissingRule = (typeof MISSING_RULES)[number];

export const DATE_ORDERS = ["dmy", "mdy"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const OUTPUT_FORMATS = ["csv", "tsv", "parquet", "mat", "hctsa-csv"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];
