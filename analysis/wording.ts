/** Pieces of the analyses' messages. */

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}

export function seriesCount(count: number): string {
  return counted(count, "series", "series");
}

/** A user's text in quotes, with its control characters spelled out. */
export function quoted(text: string): string {
  return JSON.stringify(text);
}

/** The first few names in quotes, and how many more there are. */
export function someOf(names: readonly string[], most = 3): string {
  const shown = names.slice(0, most).map(quoted).join(", ");
  return names.length > most ? `${shown} and ${(names.length - most).toLocaleString("en")} more` : shown;
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toFixed(1))}%`;
}
