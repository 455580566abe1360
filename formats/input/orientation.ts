import { InputError } from "../../core/errors.js";

/** Fewer rows than this rise or repeat by chance too often. */
export const ENOUGH_ROWS = 10;
/** So few samples are not taken for a series where there is another reading. */
export const FEW = 16;

/** Which way the series of a bare matrix run, if one side is too short to be time and the other much longer. */
export function orientationByShape(rows: number, columns: number): "rows" | "columns" | undefined {
  if (columns === 1) return "columns";
  if (rows === 1) return "rows";
  if (columns <= FEW && rows > Math.max(FEW, 4 * columns)) return "columns";
  return rows <= FEW && columns > Math.max(FEW, 4 * rows) ? "rows" : undefined;
}

export function unclearOrientation(label: string): InputError {
  return new InputError(
    `${label} could hold a series in each column or in each row. Give --layout columns or --layout rows.`,
  );
}

/** Whether numbers rise in equal steps, give or take the rounding of printed times. */
export function risesEvenly(values: ArrayLike<number>): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  if (!(step > 0)) return false;
  for (let i = 1; i < values.length; i++) {
    if (!(Math.abs(values[i] - values[0] - i * step) <= 0.15 * step)) return false;
  }
  return true;
}
