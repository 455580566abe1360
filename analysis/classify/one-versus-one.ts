import type { Matrix } from "../../numerics/linalg/matrix.js";
import { decisionValue, trainSupportVectorMachine } from "../../numerics/support-vector-machine.js";

export interface Split {
  readonly training: readonly number[];
  readonly test: readonly number[];
}

/**
 * Trains a machine for each pair of classes and predicts the test rows by their votes; summed decision values break
 * ties. A class's box constraint is scaled by the inverse of its share of the training rows.
 */
export function predictByPairs(
  products: Matrix,
  { training, test }: Split,
  labels: Int32Array,
  boxConstraint: number,
): { predicted: number[]; converged: boolean } {
  const classes = [...new Set(training.map((row) => labels[row]))].sort((a, b) => a - b);
  const members = classes.map((label) => training.filter((row) => labels[row] === label));
  const limits = members.map((rows) => (boxConstraint * training.length) / (classes.length * rows.length));
  const tallies = test.map(() => classes.map((label) => ({ label, votes: 0, confidence: 0 })));
  let converged = true;
  for (let first = 0; first < classes.length; first++) {
    for (let second = first + 1; second < classes.length; second++) {
      const points = Int32Array.from([...members[first], ...members[second]]);
      const signedLimits = new Float64Array(points.length)
        .fill(-limits[second])
        .fill(limits[first], 0, members[first].length);
      const machine = trainSupportVectorMachine(products, points, signedLimits);
      converged &&= machine.converged;
      for (const [i, row] of test.entries()) {
        const value = decisionValue(machine, products, row);
        tallies[i][value > 0 ? first : second].votes++;
        tallies[i][first].confidence += value;
        tallies[i][second].confidence -= value;
      }
    }
  }
  const predicted = tallies.map(
    (tally) => tally.sort((a, b) => b.votes - a.votes || b.confidence - a.confidence)[0].label,
  );
  return { predicted, converged };
}
