/** hctsa's lists of master operations and of operations. */
import { InputError } from "../../core/errors.js";
import { readTextLines } from "../../formats/text-lines.js";
import type { DatabaseOptions } from "../session.js";

/** A labelled call, such as `CO_trev(x_z,7)` as `trev_7`. */
export interface MasterEntry {
  readonly call: string;
  readonly label: string;
}

export interface FeatureEntry {
  /** `LABEL` or `LABEL.field`. */
  readonly code: string;
  readonly name: string;
  readonly keywords?: readonly string[];
}

/** Paths of lists, `-` for standard input, or entries in memory. */
export type ListInput<Entry> = string | Iterable<string | Entry>;

export interface ListOptions extends DatabaseOptions {
  /** The lists' encoding, where it cannot be detected. */
  readonly encoding?: string;
}

export type Placed<Entry> = Entry & { readonly origin?: string };

const MOST_SHOWN = 10;

/** `call label`. The call may hold spaces, as in `[1 2 3]`. */
export function parseMasterLine(text: string): MasterEntry {
  const end = text.lastIndexOf(")") + 1;
  const label = text.slice(end).trim();
  if (end > 0 && /^\s+\S+$/.test(text.slice(end))) return { call: text.slice(0, end), label };
  throw new InputError(`expected a call and then a label, as in "CO_trev(x_z,7) trev_7", not "${text.slice(0, 200)}".`);
}

/** `LABEL[.field] name keywords`. The keywords are parted by commas, and may be left out. */
export function parseFeatureLine(text: string): FeatureEntry {
  const [, code, name, keywords] = /^([^\s(]+)\s+(\S+)(.*)$/s.exec(text) ?? [];
  if (code !== undefined) return { code, name, keywords: keywords.split(/[,\t]/).flatMap((one) => one.trim() || []) };
  throw new InputError(
    `expected LABEL[.field], a name and keywords, as in "trev_7.raw trev_7_raw nonlinear,mine", not "${text.slice(0, 200)}".`,
  );
}

export async function readEntries<Entry extends object>(
  input: ListInput<Entry>,
  parse: (text: string) => Entry,
  options: ListOptions,
): Promise<Placed<Entry>[]> {
  const entries: Placed<Entry>[] = [];
  const refusals = new Refusals();
  for (const item of typeof input === "string" ? [input] : input) {
    if (typeof item !== "string") {
      entries.push(item);
      continue;
    }
    const file = item === "-" ? "standard input" : item;
    let isEmpty = true;
    for await (const { number, text } of readTextLines(item, options)) {
      const origin = `${file} line ${number}`;
      refusals.attempt(origin, () => entries.push({ ...parse(text), origin }));
      isEmpty = false;
    }
    if (isEmpty) throw new InputError(`${file} holds only comments and blank lines. Put an entry on each line.`);
  }
  refusals.throwIfAny();
  return entries;
}

/** Gathers the faults of a list, so that one run shows several. */
export class Refusals {
  private readonly messages: string[] = [];

  attempt(origin: string | undefined, check: () => unknown): void {
    try {
      check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.messages.push(origin === undefined ? error.message : `${origin}: ${error.message}`);
      if (this.messages.length === MOST_SHOWN) this.throwIfAny("There may be more. ");
    }
  }

  throwIfAny(note = ""): void {
    if (this.messages.length > 0) throw new InputError(`${this.messages.join("\n")}\n${note}Nothing was added.`);
  }
}
