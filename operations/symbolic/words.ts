/** Frequencies and entropies of the words of up to four letters in a symbol sequence. */
import { pow } from "../../numerics/powers.js";
import { entropy } from "../../numerics/summaries.js";
import { fieldsFor, integers } from "../shared/declare.js";

const LONGEST_WORD = 4;

/** How often each word occurs. A word's number has its symbols as digits, the earliest the most significant. */
export function tallyWords(symbols: Uint8Array, alphabetSize: number, length: number): Float64Array {
  const vocabulary = pow(alphabetSize, length);
  const counts = new Float64Array(vocabulary);
  for (let t = 0, word = 0; t < symbols.length; t++) {
    word = word * alphabetSize + symbols[t];
    if (t >= length) word -= vocabulary * symbols[t - length];
    if (t >= length - 1) counts[word]++;
  }
  return counts;
}

export function countPositive(counts: Float64Array): number {
  let positive = 0;
  for (let i = 0; i < counts.length; i++) positive += +(counts[i] > 0);
  return positive;
}

/** Names words with the given letters, one for each symbol; `h`, `hh`, … name the entropies of each length. */
export class Vocabulary {
  readonly #letters: string;
  readonly #wordsByLength: string[][] = [[""]];
  readonly #lengths: number[];

  constructor(letters: string, shortest: number) {
    this.#letters = letters;
    this.#lengths = integers(shortest, LONGEST_WORD);
    for (let length = 1; length <= LONGEST_WORD; length++) {
      const stems = this.#wordsByLength[length - 1];
      this.#wordsByLength.push(stems.flatMap((stem) => [...letters].map((letter) => stem + letter)));
    }
  }

  /** The meaning of each field, given what each letter stands for. */
  meanings(letterMeanings: readonly string[]): Record<string, string> {
    const spell = (word: string): string =>
      [...word].map((letter) => letterMeanings[this.#letters.indexOf(letter)]).join(", ");
    const entries = this.#lengths.flatMap((length): [string, string][] => [
      ...this.#wordsByLength[length].map((word): [string, string] => [word, `frequency of the word: ${spell(word)}`]),
      ["h".repeat(length), `bias-corrected entropy of the words of length ${length}, in nats`],
    ]);
    return fieldsFor(entries, (entry) => entry);
  }

  measure(symbols: Uint8Array): Record<string, number> {
    const size = this.#letters.length;
    const results: Record<string, number> = {};
    for (const length of this.#lengths) {
      const counts = tallyWords(symbols, size, length);
      const windows = symbols.length - length + 1;
      this.#wordsByLength[length].forEach((word, i) => {
        results[word] = windows < 0 ? 0 : counts[i] / windows;
      });
      // Miller and Madow's correction, less the degrees of freedom that the fixed letter frequencies remove.
      const freedom = Math.max(0, countPositive(counts) - 1 - length * (size - 1));
      results["h".repeat(length)] = windows > 0 ? entropy(counts, windows) + freedom / (2 * windows) : 0;
    }
    return results;
  }
}
