/** Imported items keep their names and ids wherever they can. */

export interface Renaming {
  readonly kind: "series" | "master" | "feature";
  readonly from: string;
  readonly to: string;
}

/** hctsa's tables may hold a name twice, or none. Items taken in the same order always get the same names. */
export class UniqueNames {
  readonly renamed: Renaming[] = [];
  private readonly taken = new Set<string>();

  /** `place`, such as `ts_id 7`, is what sets a repeated name apart. */
  take(kind: Renaming["kind"], given: string, place: string, wanted = given): string {
    const mark = place.replace(" ", "_");
    let name = wanted || mark;
    while (this.taken.has(`${kind} ${name}`)) name += `_${mark}`;
    this.taken.add(`${kind} ${name}`);
    if (name !== given) this.renamed.push({ kind, from: given, to: name });
    return name;
  }
}

/** Ids are never reused, so only those above the last one given out can be kept. */
export function keepingIds<Item extends { readonly id?: number }>(
  items: readonly Item[],
  lastId: number,
): (Omit<Item, "id"> & { id?: number })[] {
  return items.map((item) => ({ ...item, id: (item.id ?? 0) > lastId ? item.id : undefined }));
}
