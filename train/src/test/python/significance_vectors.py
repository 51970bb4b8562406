#!/usr/bin/env python3
"""Writes SciPy's Shapiro-Wilk, Friedman and Nemenyi results for made-up counts of errors. Needs NumPy and SciPy."""
from pathlib import Path

import numpy as np
import scipy
from scipy import stats

OUT = Path(__file__).resolve().parents[1] / "resources/dev/sharpwave/train/significance.txt"
lines = [f"# Written by src/test/python/significance_vectors.py with SciPy {scipy.__version__}."]
for classifiers, folds in (3, 3), (4, 4), (3, 5), (3, 6), (9, 10), (3, 11), (5, 12), (3, 40):
    errors = np.random.default_rng(folds).poisson(np.linspace(3, 7, classifiers)[:, None], (classifiers, folds))
    ranks = stats.rankdata(errors, axis=0).mean(1)
    z = abs(ranks - ranks[0]) / np.sqrt(classifiers * (classifiers + 1) / (6 * folds))
    vectors = {
        "errors": errors.ravel(),
        "shapiro": [stats.shapiro(row).pvalue for row in errors],
        "ranks": ranks,
        "friedman": stats.friedmanchisquare(*errors),
        "nemenyi": stats.studentized_range.sf(z * np.sqrt(2), classifiers, np.inf),
    }
    lines += [" ".join([f"{name}-{folds}", *(f"{v:.9g}" for v in values)]) for name, values in vectors.items()]
OUT.write_text("\n".join(lines) + "\n")
