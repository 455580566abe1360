/** The class of a loop that bounds a surface. */
export const TRIVIAL = 0;

/**
 * The first homology group, modulo 2, of a growing complex. A class is a set of generators, named by a number;
 * after `current`, equal classes have equal numbers.
 */
export class LoopClasses {
  /** How many generators have been born and have not died. */
  alive = 0;
  readonly #births: number[] = [];
  /** For a dead generator, the class of older ones that it has become equal to. */
  readonly #heirs: (number | undefined)[] = [];
  readonly #generators: (readonly number[])[] = [[]];
  readonly #numbers = new Map<string, number>([["", TRIVIAL]]);
  #deaths = 0;
  /** The last answer of `current` for each class, and the count of deaths at which it was given. */
  readonly #resolved: number[] = [TRIVIAL];
  readonly #resolvedAt: number[] = [0];

  /** The class of a new generator. */
  create(birth: number): number {
    this.alive++;
    this.#heirs.push(undefined);
    return this.#numberOf([this.#births.push(birth) - 1]);
  }

  /** The same class, in generators that are alive. */
  current(loop: number): number {
    if (loop === TRIVIAL || this.#resolvedAt[loop] === this.#deaths) return this.#resolved[loop];
    const stale = this.#resolved[loop];
    let generators = this.#generators[stale];
    for (const generator of this.#generators[stale]) {
      const heir = this.#heirs[generator];
      if (heir === undefined) continue;
      generators = symmetricDifference(generators, [...this.#generators[this.current(heir)], generator]);
    }
    if (generators !== this.#generators[stale]) this.#resolved[loop] = this.#numberOf(generators);
    this.#resolvedAt[loop] = this.#deaths;
    return this.#resolved[loop];
  }

  sum(first: number, second: number): number {
    const a = this.current(first);
    const b = this.current(second);
    if (a === b) return TRIVIAL;
    if (a === TRIVIAL || b === TRIVIAL) return a + b;
    return this.#numberOf(symmetricDifference(this.#generators[a], this.#generators[b]));
  }

  /** Fills in a current class that is not trivial. Its youngest generator dies; the result is that one's birth. */
  fill(loop: number): number {
    const generators = this.#generators[loop];
    const youngest = generators[generators.length - 1];
    this.#heirs[youngest] = this.#numberOf(generators.slice(0, -1));
    this.alive--;
    this.#deaths++;
    return this.#births[youngest];
  }

  #numberOf(generators: readonly number[]): number {
    const key = generators.join();
    let loop = this.#numbers.get(key);
    if (loop === undefined) {
      loop = this.#generators.push(generators) - 1;
      this.#numbers.set(key, loop);
      this.#resolved.push(loop);
      this.#resolvedAt.push(this.#deaths);
    }
    return loop;
  }
}

/** The members of exactly one of two ascending lists, ascending. */
function symmetricDifference(a: readonly number[], b: readonly number[]): number[] {
  const members: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    if (j === b.length || (i < a.length && a[i] < b[j])) members.push(a[i++]);
    else if (i === a.length || b[j] < a[i]) members.push(b[j++]);
    else {
      i++;
      j++;
    }
  }
  return members;
}
