import { falseDiscoveryRates } from "../numerics/hypothesis/false-discovery.js";
import { betweenGroupShare, type KruskalWallis, kruskalWallis } from "../numerics/hypothesis/kruskal-wallis.js";
import { medianInPlace } from "../numerics/order.js";
import { meanPairwiseAuc } from "../numerics/pairwise-auc.js";
import { tabulate, withoutNaN } from "../numerics/vectors.js";
import { type Groups, rowsBySubject } from "./study.js";
import type { UsableFeature } from "./usable-features.js";

export interface FeatureTest extends KruskalWallis {
  readonly tested: UsableFeature;
  /** It ranks the features. H would favour one whose tied values single out one class and say nothing of the rest. */
  readonly auc: number;
  /** The p-value, adjusted for the false discovery rate over all the tests. */
  readonly qValue: number;
  /** What was compared: a value a series, or a median a subject and class. */
  readonly values: Float64Array;
  readonly labels: Int32Array;
}

/** Tests each feature alone for a difference between the classes; best first. One that a class lacks is left out. */
export function testFeatures(usable: readonly UsableFeature[], groups: Groups): FeatureTest[] {
  const classCount = groups.classes.length;
  const observations = observationsOf(groups);
  const allLabels = Int32Array.from(observations, ([row]) => groups.labels[row]);
  const observe = (values: Float64Array): Float64Array =>
    groups.hasSubjects ? tabulate(observations.length, (i) => medianOfRows(values, observations[i])) : values;

  const tests = usable.flatMap((tested) => {
    const observed = observe(tested.values);
    const isGood = (_: number, i: number): boolean => !Number.isNaN(observed[i]);
    const complete = !observed.some(Number.isNaN);
    const [values, labels] = complete ? [observed, allLabels] : [observed.filter(isGood), allLabels.filter(isGood)];
    if (!complete && new Set(labels).size < classCount) return [];
    // Ranks cannot choose between features that all separate the classes fully; the width of the gaps can.
    const gaps = betweenGroupShare(tested.normalized, groups.labels, classCount);
    const auc = meanPairwiseAuc(values, labels, classCount);
    return { tested, values, labels, auc, gaps, ...kruskalWallis(values, labels, classCount) };
  });
  const qValues = falseDiscoveryRates(Float64Array.from(tests, ({ pValue }) => pValue));
  const rounded = (auc: number): number => Math.round(auc * 1e12);
  return tests
    .map((test, i) => ({ ...test, qValue: qValues[i] }))
    .sort((a, b) => rounded(b.auc) - rounded(a.auc) || b.gaps - a.gaps);
}

/** The rows behind each observation. One subject's series are not independent, so they count once in each class. */
function observationsOf({ labels, subjects }: Groups): number[][] {
  return rowsBySubject(subjects).flatMap((rows) =>
    [...new Set(rows.map((row) => labels[row]))].map((label) => rows.filter((row) => labels[row] === label)),
  );
}

function medianOfRows(values: Float64Array, rows: readonly number[]): number {
  return medianInPlace(withoutNaN(tabulate(rows.length, (i) => values[rows[i]])));
}
