/** Column types, which each driver spells in its own way. Text compares exactly: by case, accent and trailing space. */
export type ColumnType =
  | "integer"
  | "bigint"
  | "tinyint"
  | "double"
  | "datetime"
  /** 32 hexadecimal digits. */
  | "hash"
  /** Up to `MAX_WORD_LENGTH` characters, and can be indexed. */
  | "word"
  | "text";

export const MAX_WORD_LENGTH = 255;

export interface Table {
  readonly name: string;
  /** A type that ends in `?` allows NULL. */
  readonly columns: Readonly<Record<string, ColumnType | `${ColumnType}?`>>;
  readonly key: readonly string[];
  readonly unique?: readonly string[];
  readonly indexed?: readonly string[];
  /** Its NULLs are later filled with numbers, so rows should have their final size from the start. */
  readonly filledInPlace?: boolean;
}

export function columnDefinitions({ columns }: Table, spell: (type: ColumnType) => string): string[] {
  return Object.entries(columns).map(
    ([name, type]) =>
      `${name} ${spell(type.replace("?", "") as ColumnType)} ${type.endsWith("?") ? "NULL" : "NOT NULL"}`,
  );
}
