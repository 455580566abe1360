"""The analyses by SciPy and scikit-learn, for reference.test.ts. JSON in, JSON out."""
import itertools
import json
import sys

import numpy as np
from scipy import special, stats
from scipy.cluster import hierarchy
from scipy.spatial import distance
from sklearn import decomposition, metrics, preprocessing, svm

case = json.load(sys.stdin)
values, labels = np.array(case["values"]), np.array(case["labels"])
classes = np.unique(labels)


def iqr(rows):
    return np.subtract(*np.percentile(rows, [75, 25], axis=0, method="hazen"))


def mixed(training, rows):
    robust = iqr(training) > 0
    centre = np.where(robust, np.median(training, axis=0), training.mean(axis=0))
    spread = np.where(robust, iqr(training) / 1.35, training.std(axis=0, ddof=1))
    scaler = preprocessing.MinMaxScaler().fit(special.expit((training - centre) / spread))
    return scaler.transform(special.expit((rows - centre) / spread))


def cross_validate(folds):
    predicted = np.empty_like(labels)
    for test in folds:
        training = np.delete(np.arange(len(labels)), test)
        rows = mixed(values[training], values)
        machine = svm.SVC(kernel="linear", C=1, class_weight="balanced", break_ties=True)
        predicted[test] = machine.fit(rows[training], labels[training]).predict(rows[test])
    return predicted


def auc(column):
    pairs = [np.isin(labels, pair) for pair in itertools.combinations(classes, 2)]
    areas = np.array([metrics.roc_auc_score(labels[pair] == labels[pair].max(), column[pair]) for pair in pairs])
    return np.maximum(areas, 1 - areas).mean()


normalized = mixed(values, values)
spread = values[:, iqr(values) > 0]
pca = decomposition.PCA(3, svd_solver="full")
tests = [stats.kruskal(*(column[labels == label] for label in classes)) for column in values.T]
p_values = np.array([test.pvalue for test in tests])
scaled_p = p_values * len(p_values) / stats.rankdata(p_values, "max")
predicted = np.concatenate([cross_validate(folds) for folds in case["partitions"]])
truth = np.tile(labels, len(case["partitions"]))
binary = svm.SVC(kernel="linear", C=1, tol=1e-8).fit(normalized, labels == 0)

json.dump(
    {
        "normalized": {
            "mixed": normalized,
            "zscore": stats.zscore(values, ddof=1),
            "minmax": preprocessing.minmax_scale(values),
            "sigmoid": special.expit(stats.zscore(values, ddof=1)),
            "robust-sigmoid": special.expit((spread - np.median(spread, axis=0)) / (iqr(spread) / 1.35)),
        },
        "scores": pca.fit_transform(normalized).T,
        "explained": pca.explained_variance_ratio_,
        "distances": distance.squareform(distance.pdist(normalized)),
        "seriesLinkage": hierarchy.linkage(normalized, "average"),
        "featureLinkage": hierarchy.linkage(normalized.T, "average", "correlation"),
        "spearman": stats.spearmanr(values).correlation,
        "statistics": [test.statistic for test in tests],
        "pValues": p_values,
        "qValues": [min(1, scaled_p[p_values >= p].min()) for p in p_values],
        "auc": [auc(column) for column in values.T],
        "decisions": binary.decision_function(normalized),
        "confusion": metrics.confusion_matrix(truth, predicted),
        "accuracy": metrics.accuracy_score(truth, predicted),
        "balancedAccuracy": metrics.balanced_accuracy_score(truth, predicted),
    },
    sys.stdout,
    default=lambda array: array.tolist(),
)
