/**
 * Thrown where a method cannot handle its data: too few points, a singular system, a constant input.
 * It is an answer, not a fault: every output of the master that lets it through is NaN (quality 2).
 */
export class UndefinedResult extends Error {
  override readonly name = "UndefinedResult";
}

/** Gives up, with an undefined result, unless the condition holds. */
export function definedIf(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new UndefinedResult(reason);
}

/** The result of `attempt`, or the fallback where it is undefined. Real faults still propagate. */
export function whenDefined<T, Fallback>(attempt: () => T, fallback: Fallback): T | Fallback {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof UndefinedResult) return fallback;
    throw error;
  }
}
