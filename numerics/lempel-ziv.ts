/** Lempel and Ziv's (1976) parsing of a sequence into new phrases, in linear time. */

/** The suffix automaton of a sequence: following a block's symbols from state 0 finds where it first occurs. */
interface SuffixAutomaton {
  /** The state after `state` and `symbol` is at `state·alphabetSize + symbol`; 0 for none. */
  readonly moves: Int32Array;
  /** Where the first occurrence of a state's blocks ends. */
  readonly firstEnd: Int32Array;
}

function suffixAutomaton(symbols: Uint8Array, alphabetSize: number): SuffixAutomaton {
  const capacity = 2 * symbols.length + 1;
  const moves = new Int32Array(capacity * alphabetSize);
  const firstEnd = new Int32Array(capacity);
  const depth = new Int32Array(capacity);
  const suffixLink = new Int32Array(capacity);
  suffixLink[0] = -1;
  for (let t = 0, stateCount = 1, latest = 0; t < symbols.length; t++) {
    const symbol = symbols[t];
    let state = latest;
    latest = stateCount++;
    depth[latest] = t + 1;
    firstEnd[latest] = t;
    for (; state >= 0 && moves[state * alphabetSize + symbol] === 0; state = suffixLink[state]) {
      moves[state * alphabetSize + symbol] = latest;
    }
    if (state < 0) continue;
    const target = moves[state * alphabetSize + symbol];
    if (depth[target] === depth[state] + 1) {
      suffixLink[latest] = target;
      continue;
    }
    // Only the shorter blocks of the target also end here: they move to a copy of it.
    const copy = stateCount++;
    for (let s = 0; s < alphabetSize; s++) moves[copy * alphabetSize + s] = moves[target * alphabetSize + s];
    depth[copy] = depth[state] + 1;
    firstEnd[copy] = firstEnd[target];
    suffixLink[copy] = suffixLink[target];
    suffixLink[target] = copy;
    suffixLink[latest] = copy;
    for (; state >= 0 && moves[state * alphabetSize + symbol] === target; state = suffixLink[state]) {
      moves[state * alphabetSize + symbol] = copy;
    }
  }
  return { moves, firstEnd };
}

/** The completed phrases: each is the shortest block, from the end of the last, that has no earlier occurrence. */
export function countPhrases(symbols: Uint8Array, alphabetSize: number): number {
  const { moves, firstEnd } = suffixAutomaton(symbols, alphabetSize);
  let phrases = 0;
  for (let t = 0, state = 0; t < symbols.length; t++) {
    state = moves[state * alphabetSize + symbols[t]];
    if (firstEnd[state] < t) continue;
    phrases++;
    state = 0;
  }
  return phrases;
}
