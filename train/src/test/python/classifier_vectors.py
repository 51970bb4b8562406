#!/usr/bin/env python3
"""Writes the scikit-learn reference vectors that the classifier tests read.

Run it from anywhere; it needs NumPy and scikit-learn. Each line of output is a name and its numbers.
"""
from pathlib import Path

import numpy as np
import sklearn
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis, QuadraticDiscriminantAnalysis
from sklearn.ensemble import AdaBoostClassifier, GradientBoostingClassifier
from sklearn.feature_selection import RFE
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import GaussianNB
from sklearn.neighbors import KNeighborsClassifier
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

OUT = Path(__file__).resolve().parents[1] / "resources/dev/sharpwave/train/internal/learn/classifiers.txt"
FEATURES, TRAINING_ROWS, TEST_ROWS, ADAM_STEPS = 5, 120, 30, 100


def draw(rng, classes):
    """Overlapping classes of unequal size and shape, in sixty-fourths, which floats hold exactly."""
    sizes = np.arange(2, 2 + classes)
    y = rng.choice(classes, TRAINING_ROWS + TEST_ROWS, p=sizes / sizes.sum())
    centres = rng.normal(0, 0.9, (classes, FEATURES))
    shapes = np.eye(FEATURES) + rng.normal(0, 0.3, (classes, FEATURES, FEATURES))
    x = centres[y] + np.einsum("rij,rj->ri", shapes[y], rng.standard_normal((len(y), FEATURES)))
    x = np.round(64 * x) / 64
    return x[:TRAINING_ROWS], y[:TRAINING_ROWS], x[TRAINING_ROWS:], y[TRAINING_ROWS:]


def perceptron(x, y, test):
    """Adam on whole batches from known weights, so that no dice are involved."""
    net = MLPClassifier((10, 5), learning_rate_init=0.01, batch_size=len(y), shuffle=False, random_state=1)
    net.partial_fit(x, y, np.unique(y))
    del net._optimizer  # Forgets the moments of the step that made the weights.
    start = np.concatenate([np.vstack([w, b]).T.ravel() for w, b in zip(net.coefs_, net.intercepts_)])
    for _ in range(ADAM_STEPS):
        net.partial_fit(x, y)
    return {"mlp_start": start, "mlp": net.predict_proba(test)}


def vectors(classes):
    x, y, test, test_labels = draw(np.random.default_rng(classes), classes)
    logistic = LogisticRegression(solver="liblinear")
    scaler = StandardScaler().fit(x)
    found = {
        "rows": x, "labels": y, "test_rows": test, "test_labels": test_labels,
        "scaled": scaler.transform(test),
        "ranking": RFE(logistic, n_features_to_select=1).fit(x, y).ranking_,
        "naive_bayes": GaussianNB().fit(x, y).predict_proba(test),
        "qda": QuadraticDiscriminantAnalysis(reg_param=1e-6).fit(x, y).predict_proba(test),
        "logistic_regression": logistic.fit(x, y).predict_proba(test),
        # On training rows: scikit-learn chooses at random among splits that part those alike.
        "gradient_boosting": GradientBoostingClassifier(n_estimators=50, random_state=1).fit(x, y).predict_proba(x),
        "svm": SVC(C=1000, gamma=0.01).fit(x, y).predict(test),
        "svm_rbf_margins": SVC(C=10, gamma=0.25).fit(x, y == 0).decision_function(test),
        "svm_poly_margins": SVC(kernel="poly", degree=3, gamma=0.25, coef0=1).fit(x, y == 0).decision_function(test),
        "lda": LinearDiscriminantAnalysis().fit(x, y).predict_proba(test),
        "nearest": KNeighborsClassifier(1).fit(scaler.transform(x), y).predict(scaler.transform(test)),
        "knn": KNeighborsClassifier(3).fit(x, y).predict_proba(test),
        "adaboost": AdaBoostClassifier(n_estimators=20, algorithm="SAMME", random_state=1).fit(x, y).predict(test),
    }
    # For two classes scikit-learn's network has one logistic output in place of a softmax.
    return found | perceptron(x, y, test) if classes > 2 else found


lines = [f"# Written by src/test/python/classifier_vectors.py with scikit-learn {sklearn.__version__}."]
for classes in 2, 3:
    for name, values in vectors(classes).items():
        lines.append(" ".join([f"{name}-{classes}", *(f"{v:.9g}" for v in np.ravel(values))]))
OUT.parent.mkdir(parents=True, exist_ok=True)
OUT.write_text("\n".join(lines) + "\n")
