import { pow } from "../numerics/powers.js";
import { InputError } from "./errors.js";

/** Vectors `[1,2]`, ranges `1:5` and cells `{'ac',3}` all become arrays. */
export type Argument = number | boolean | string | readonly Argument[];

export const INPUT_TRANSFORMS = ["zscore", "diff", "abs", "sign"] as const;
export type InputTransform = (typeof INPUT_TRANSFORMS)[number];

/** A master operation's call, such as `CO_trev(x_z,1)`. */
export interface Call {
  readonly operation: string;
  /** What turns the stored series into the first argument, innermost first: `abs(x_z)` is zscore, abs. */
  readonly input: readonly InputTransform[];
  readonly args: readonly Argument[];
}

const MAX_CALL_LENGTH = 10_000;
const MAX_DEPTH = 32;
const MAX_VECTOR_LENGTH = 100_000;

const CONSTANTS = new Map<string, number | boolean>([
  ["true", true],
  ["false", false],
  ["Inf", Infinity],
  ["inf", Infinity],
  ["NaN", NaN],
  ["nan", NaN],
  ["pi", Math.PI],
]);

const FUNCTIONS = new Map<string, (value: number) => number>([
  ["exp", Math.exp],
  ["log", Math.log],
  ["log2", Math.log2],
  ["log10", Math.log10],
  ["sqrt", Math.sqrt],
]);

const NAME = /[A-Za-z]\w*/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const TEXT = /'(?:[^']|'')*'/y;

/** Parses a call in the subset of MATLAB's syntax that hctsa's calls use. Nothing is executed. */
export function parseCall(code: string): Call {
  if (code.length > MAX_CALL_LENGTH) {
    throw new InputError(`A call may have at most ${MAX_CALL_LENGTH} characters; "${code.slice(0, 40)}…" has more.`);
  }
  return new CallParser(code).call();
}

class CallParser {
  private position = 0;
  private depth = 0;
  /** Inside [] and {} a space separates elements, so `[1 -2]` has two and `[1 - 2]` has one. */
  private inList = false;
  private readonly code: string;

  constructor(code: string) {
    this.code = code;
  }

  call(): Call {
    const operation = this.match(NAME) ?? this.fail("an operation's name, as in CO_trev(x_z,1)");
    this.expect("(");
    const input = this.input();
    const args: Argument[] = [];
    while (this.take(",")) args.push(this.rangeOrValue());
    this.expect(")");
    if (this.peek() !== "") this.fail("the end of the call");
    return { operation, input, args };
  }

  private input(): InputTransform[] {
    const start = this.position;
    const name = this.match(NAME);
    if (name === "x") return [];
    // Older hctsa libraries call the z-scored series y.
    if (name === "x_z" || name === "y") return ["zscore"];
    const transform = INPUT_TRANSFORMS.find((known) => known === name);
    if (transform === undefined) {
      this.position = start;
      this.fail(`the series: x, x_z, or one of ${INPUT_TRANSFORMS.join(", ")} applied to it`);
    }
    return [...this.parenthesised(() => this.input()), transform];
  }

  private rangeOrValue(): Argument {
    const first = this.sum();
    if (!this.take(":")) return first;
    const start = this.numeric(first);
    const second = this.numeric(this.sum());
    const [step, end] = this.take(":") ? [second, this.numeric(this.sum())] : [1, second];
    // The allowance keeps the end of 0:0.1:0.3, which rounding would otherwise drop.
    const count = step === 0 ? 0 : Math.max(0, Math.floor(((end - start) / step) * (1 + 4 * Number.EPSILON)) + 1);
    if (!(count <= MAX_VECTOR_LENGTH)) this.fail(`a range of at most ${MAX_VECTOR_LENGTH} values`);
    const clamp = step > 0 ? Math.min : Math.max;
    return Array.from({ length: count }, (_, i) => clamp(start + i * step, end));
  }

  private sum(): Argument {
    let value = this.product();
    while (!this.atSignedElement()) {
      if (this.take("+")) value = this.numeric(value) + this.numeric(this.product());
      else if (this.take("-")) value = this.numeric(value) - this.numeric(this.product());
      else break;
    }
    return value;
  }

  private atSignedElement(): boolean {
    this.peek();
    return this.inList && /^\s[+-]\S/.test(this.code.slice(this.position - 1, this.position + 2));
  }

  private product(): Argument {
    let value = this.signed(() => this.power());
    for (;;) {
      if (this.take("*")) value = this.numeric(value) * this.numeric(this.signed(() => this.power()));
      else if (this.take("/")) value = this.numeric(value) / this.numeric(this.signed(() => this.power()));
      else return value;
    }
  }

  private signed(operand: () => Argument): Argument {
    let sign: number | undefined;
    for (;;) {
      if (this.take("-")) sign = -(sign ?? 1);
      else if (this.take("+")) sign ??= 1;
      else return sign === undefined ? operand() : sign * this.numeric(operand());
    }
  }

  private power(): Argument {
    let value = this.primary();
    while (this.take("^")) value = pow(this.numeric(value), this.numeric(this.signed(() => this.primary())));
    return value;
  }

  private primary(): Argument {
    if (this.peek() === "(") return this.parenthesised(() => this.rangeOrValue());
    if (this.take("{")) return this.nested(true, () => this.elements("}"));
    if (this.take("[")) return this.nested(true, () => this.vector());
    const number = this.match(NUMBER);
    if (number !== undefined) return Number(number);
    const text = this.match(TEXT);
    if (text !== undefined) return text.slice(1, -1).replaceAll("''", "'");
    const start = this.position;
    const name = this.match(NAME) ?? "";
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return constant;
    const apply = FUNCTIONS.get(name);
    if (apply !== undefined) return apply(this.numeric(this.parenthesised(() => this.sum())));
    this.position = start;
    return this.fail("a number, 'text' in single quotes, true, false, a [vector] or a {cell}");
  }

  private vector(): number[] {
    const values: number[] = [];
    for (const element of this.elements("]")) {
      for (const value of Array.isArray(element) ? element : [element]) values.push(this.numeric(value));
    }
    return values;
  }

  private elements(closer: string): Argument[] {
    const elements: Argument[] = [];
    let size = 0;
    while (!this.take(closer)) {
      if (this.peek() === "" || this.peek() === ")") this.fail(`"${closer}"`);
      if (elements.length > 0 && !this.take(",") && !/\s/.test(this.code[this.position - 1])) {
        this.fail(`"," or "${closer}"`);
      }
      const element = this.rangeOrValue();
      size += Array.isArray(element) ? element.length : 1;
      if (size > MAX_VECTOR_LENGTH) this.fail(`a list of at most ${MAX_VECTOR_LENGTH} values`);
      elements.push(element);
    }
    return elements;
  }

  private parenthesised<T>(parse: () => T): T {
    this.expect("(");
    const value = this.nested(false, parse);
    this.expect(")");
    return value;
  }

  private nested<T>(inList: boolean, parse: () => T): T {
    if (++this.depth > MAX_DEPTH) this.fail(`at most ${MAX_DEPTH} levels of brackets`);
    const outer = this.inList;
    this.inList = inList;
    const value = parse();
    this.inList = outer;
    this.depth--;
    return value;
  }

  private numeric(value: Argument): number {
    return typeof value === "number" || typeof value === "boolean" ? Number(value) : this.fail("a number before this");
  }

  /** The next character that is not a space; empty at the end. */
  private peek(): string {
    while (/\s/.test(this.code.charAt(this.position))) this.position++;
    return this.code.charAt(this.position);
  }

  private take(symbol: string): boolean {
    if (this.peek() !== symbol) return false;
    this.position++;
    return true;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.fail(`"${symbol}"`);
  }

  private match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.code)?.[0];
    this.position += text?.length ?? 0;
    return text;
  }

  private fail(expected: string): never {
    throw new InputError(`Cannot read the call ${this.code}: at character ${this.position + 1}, expected ${expected}.`);
  }
}
