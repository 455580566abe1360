/** Helpers for declaring calls and outputs by rule. */

/** The whole numbers from `first` to `last`, both included. */
export function integers(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}

/** A number as labels spell it: 0.05 is `005`, −1 is `n1`. */
export function inLabel(value: number): string {
  return String(value).replace(".", "").replace("-", "n");
}

/** A record with one entry for each item, for outputs and results whose fields follow a rule. */
export function fieldsFor<Item, Value>(
  items: readonly Item[],
  entry: (item: Item, index: number) => readonly [field: string, value: Value],
): Record<string, Value> {
  return Object.fromEntries(items.map(entry));
}
