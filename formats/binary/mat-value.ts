import type { NumericMatrix } from "./numeric-matrix.js";

/** A MATLAB value, as both versions of the file give it. Large parts are read only when asked for. */
export type MatValue =
  | { readonly kind: "numbers"; readonly matrix: NumericMatrix }
  | { readonly kind: "text"; rows(): string[] }
  | { readonly kind: "cell"; readonly dimensions: readonly number[]; items(): Iterable<MatValue> }
  | { readonly kind: "other"; readonly description: string };

export interface MatFile {
  readonly version: string;
  /** Every variable's name. */
  readonly names: readonly string[];
  get(name: string): Promise<MatValue | undefined>;
  close(): void;
}

export const EMPTY_VALUE: MatValue = {
  kind: "numbers",
  matrix: { rows: 0, columns: 0, block: () => new Float64Array(0) },
};

/** An array's rows and columns; undefined when more than two of its dimensions matter. */
export function matrixShape(dimensions: readonly number[]): readonly [number, number] | undefined {
  const sizes = dimensions.length > 2 ? dimensions.filter((size) => size !== 1) : dimensions;
  return sizes.length > 2 ? undefined : [sizes[0] ?? 1, sizes[1] ?? 1];
}

/** The rows of a character matrix, whose characters come column after column. */
export function textRows(characters: readonly string[], rows: number): string[] {
  const texts = new Array<string>(Math.min(rows, characters.length)).fill("");
  for (const [i, character] of characters.entries()) texts[i % rows] += character;
  return texts;
}
