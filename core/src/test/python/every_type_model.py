#!/usr/bin/env python3
"""Writes a model with every type of classifier from docs/files-and-training/model-format.md alone, and what each should predict.

The classifiers are scikit-learn's, fitted to made-up numbers, and the predictions are its own where it has the type.
"""
import zlib
from itertools import combinations
from pathlib import Path
from struct import pack

import numpy as np
import sklearn
from scipy.spatial.distance import cdist
from scipy.special import expit, softmax
from sklearn.discriminant_analysis import QuadraticDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

OUT = Path(__file__).resolve().parents[1] / "resources/dev/sharpwave/model"
rng = np.random.default_rng(1)
y = np.arange(18) % 3
x = np.round(16 * rng.normal(np.eye(3)[y] * 1.5, 1)) / 16
test = np.round(16 * rng.normal(0.5, 1, (8, 3))) / 16


def text(string):
    return counted(*(bytes([byte]) for byte in string.encode()))


def counted(*items):
    return pack(">I", len(items)) + b"".join(items)


def floats(*values):
    return np.hstack(values).astype(">f4").tobytes()


def rows(matrix):
    return counted(*map(floats, matrix))


def layers(*pairs):
    return counted(*(rows(np.column_stack([weights, biases])) for weights, biases in pairs))


# Each of these gives a type, its bytes and its shares for the test rows.

def svm(x, first, degree):
    fit = SVC(kernel="poly" if degree else "rbf", degree=degree, gamma=0.25, coef0=1).fit(x, first)
    share = expit(3 * fit.decision_function(test))
    data = pack(">I", degree) + floats(0.25, 1) + rows(fit.support_vectors_) + floats(fit.dual_coef_[0], fit.intercept_)
    return "svm", data, np.column_stack([share, 1 - share])


def code():
    pairs = list(combinations(range(3), 2))
    data, scores = rows([np.eye(3)[a] - np.eye(3)[b] for a, b in pairs]), np.zeros((len(test), 3))
    for degree, pair in zip((0, 2, 3), pairs):
        kept = np.isin(y, pair)
        kind, machine, shares = svm(x[kept], y[kept] == pair[0], degree)
        data += text(kind) + machine
        scores[:, pair] += np.log(1e-4 + shares)
    return "code", data, softmax(scores, axis=1)


def scaled():
    scaler = StandardScaler().fit(x)
    net = MLPClassifier((4,), solver="lbfgs", alpha=1, max_iter=2000, random_state=1).fit(scaler.transform(x), y)
    inner = text("layers") + layers(*((w.T, b) for w, b in zip(net.coefs_, net.intercepts_)))
    return "scaled", floats(scaler.mean_, scaler.scale_) + inner, net.predict_proba(scaler.transform(test))


def radial():
    fit = LogisticRegression().fit(rbf_kernel(x, x[:4], 0.25), y)
    data = floats(0.25) + rows(x[:4]) + layers((fit.coef_, fit.intercept_))
    return "radial", data, fit.predict_proba(rbf_kernel(test, x[:4], 0.25))


def gaussians():
    fit = QuadraticDiscriminantAnalysis(store_covariance=True).fit(x, y)
    data = b"".join(floats(np.log(prior) - np.log(np.diag(lower)).sum(), means, lower[np.tril_indices(3)])
                    for prior, means, lower in zip(fit.priors_, fit.means_, np.linalg.cholesky(fit.covariance_)))
    return "gaussians", data, fit.predict_proba(test)


def neighbours():
    nearness = np.column_stack([1 / cdist(test, x[y == k], "sqeuclidean").min(1) for k in range(3)])
    return "neighbours", b"".join(rows(x[y == k]) for k in range(3)), nearness / nearness.sum(1, keepdims=True)


def forest():
    return "forest", counted(pack(">Hf", 1, 0.5), pack(">H", 0x8000), pack(">H", 0x8001)), np.eye(3)[1 * (test[:, 1] > 0.5)]


found = sorted([svm(x, y == 0, 0), code(), scaled(), radial(), gaussians(), neighbours(), forest()])
classifiers = [text(kind) + text(kind) + counted(*map(text, "abc")) + counted(*map(text, "xyz"[:shares.shape[1]])) + data
               for kind, data, shares in found]
body = text("Made up.") + counted() + counted(*classifiers) + counted(text("extra") + counted(b"\0", b"\xff"))
(OUT / "every-type.swm").write_bytes(b"\x89SWM\r\n\x1a\n" + pack(">III", 1, len(body), zlib.crc32(body)) + body)
lines = [f"# Written by src/test/python/every_type_model.py with scikit-learn {sklearn.__version__}."]
lines += [" ".join([name, *(f"{v:.7g}" for v in values.ravel())]) for name, _, values in [("rows", b"", test), *found]]
(OUT / "every-type.txt").write_text("\n".join(lines) + "\n")
