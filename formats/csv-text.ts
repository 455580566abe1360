/** Text and numbers as fields of the CSV files that we write. */

// Apostrophes count too, so that `unguardFormula` can undo exactly what `guardFormula` did.
const FORMULA_START = /^'*[=+\-@\t\r]/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function guardFormula(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

/** A field that stays text. Semicolons are quoted as well, since spreadsheets in many countries split at them. */
export function csvText(text: string): string {
  const guarded = guardFormula(text);
  return /[",;\t\r\n]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** The shortest form that reads back as the same number; `NaN`, `Inf` or `-Inf` for the others. */
export function csvNumber(value: number): string {
  if (value === Infinity) return "Inf";
  return value === -Infinity ? "-Inf" : String(value);
}

/** One record with its line end. `null` is an empty field. */
export function csvLine(fields: readonly (string | number | null)[], delimiter = ","): string {
  const texts = fields.map((field) => (typeof field === "number" ? csvNumber(field) : csvText(field ?? "")));
  return `${texts.join(delimiter)}\n`;
}
