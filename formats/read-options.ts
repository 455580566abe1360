import type { InputError } from "../core/errors.js";
import type { DateOrder, Layout, MissingRule } from "./choices.js";

/** How to read input files. Whatever is left out is detected. A column is given by its header or by its number, from 1. */
export interface ReadOptions {
  readonly layout?: Layout;
  /** One character; a space stands for any run of spaces and tabs. */
  readonly delimiter?: string;
  readonly decimal?: "." | ",";
  /** A label of the Encoding Standard, such as `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  /** Whether the first row of a table names its columns. */
  readonly header?: boolean;
  /** Lines to pass over at the top of each text file. */
  readonly skipLines?: number;
  readonly idColumn?: string;
  /** `none` says that there is no time column. */
  readonly timeColumn?: string;
  readonly kindColumn?: string;
  readonly labelColumns?: readonly string[];
  readonly valueColumns?: readonly string[];
  readonly ignoreColumns?: readonly string[];
  readonly dateOrder?: DateOrder;
  /** What to do about a gap inside a series. Without it, the series is refused. */
  readonly missing?: MissingRule;
  /** Put before the name of every series. */
  readonly namePrefix?: string;
  /** Added to the keywords of every series. */
  readonly keywords?: readonly string[];
  /** When given, it is told of each refused series, which is then skipped. Otherwise the error is thrown. */
  readonly onInvalid?: (error: InputError) => void;
  /** Told what was detected, a line at a time. */
  readonly onNotice?: (message: string) => void;
}
