/** Reference values that the definitions do not reproduce, each with its cause. The list must be exact. */
export const knownDisagreements = [];
