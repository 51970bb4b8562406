#!/usr/bin/env python3
"""Prints the multitaper figures of docs/methods/multitaper.md.

    multitaper.py BONN [SEEDS]

BONN holds the folders Z, O, N, F and S. The spread is over the seeds 1 to SEEDS, by default 10. Needs SciPy.
"""
import csv
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy import signal

COMMAND = os.environ.get("SHARPWAVE", Path(__file__).resolve().parent.parent / "sharpwave")
TWO, FOUR, FIVE = ("ZO", "FS"), tuple("ZOFS"), tuple("ZONFS")
BEST = "svm_rbf,svm_poly,knn"

# Table 3 of Oliva and Rosa (2020): the mean error and its deviation in percent, for two classes and for four.
PAPER = {
    "svm_rbf": (1.75, 2.37, 4.50, 3.69),
    "svm_poly": (3.75, 3.58, 4.50, 2.58),
    "mlp": (2.00, 2.58, 3.75, 3.17),
    "knn": (2.50, 3.12, 6.25, 3.58),
    "random_forest": (1.25, 1.77, 4.75, 4.48),
    "lda": (2.75, 3.22, 6.25, 4.45),
    "qda": (1.75, 1.69, 7.25, 4.48),
    "rbf_network": (4.75, 5.71, 11.00, 5.16),
    "pruned_tree": (3.00, 2.30, 11.25, 4.45),
}


def sharpwave(*words):
    run = subprocess.run([COMMAND, *words], capture_output=True, text=True)
    if run.returncode:
        sys.exit(run.stderr)
    return run


def table(run):
    return list(csv.DictReader(run.stdout.splitlines(), delimiter="\t"))


def compare(bonn, classes, *options):
    """Each classifier's row, by its name, and what the Friedman test said."""
    words = [f"--class={name}=" + ",".join(str(bonn / folder) for folder in name) for name in classes]
    run = sharpwave("compare", "--features", "multitaper", "--rate", "173.61", *words, *options)
    rows = {row["classifier"]: row for row in table(run)}
    return rows, next(line for line in run.stderr.splitlines() if line.startswith("Friedman"))


def percent(row, column):
    return 100 * float(row[column])


def table_3(bonn):
    runs = [compare(bonn, classes) for classes in (TWO, FOUR, FIVE)]
    print("classifier\ttwo_paper\ttwo\tfour_paper\tfour\tfive")
    for name, paper in PAPER.items():
        ours = [f"{percent(rows[name], 'error'):.2f} ({percent(rows[name], 'error_sd'):.2f})" for rows, _ in runs]
        print(name, "%.2f (%.2f)" % paper[:2], ours[0], "%.2f (%.2f)" % paper[2:], *ours[1:], sep="\t")
    for rows, friedman in runs:
        print(friedman, {name: row["beaten_by"] for name, row in rows.items() if row["beaten_by"] != "none"})


def spread(bonn, seeds):
    print("\nclasses\tclassifier\tmean\tsd\tleast\tmost")
    for classes in TWO, FOUR:
        runs = [compare(bonn, classes, "--classifier", BEST, f"--seed={seed}")[0] for seed in range(1, seeds + 1)]
        for name in runs[0]:
            values = [percent(rows[name], "accuracy") for rows in runs]
            figures = statistics.mean(values), statistics.stdev(values), min(values), max(values)
            print(len(classes), name, *(f"{figure:.2f}" for figure in figures), sep="\t")


def control(bonn):
    print("\nclasses\tshuffled_least\tshuffled_most")
    for classes in TWO, FOUR:
        values = [percent(row, "accuracy") for row in compare(bonn, classes, "--shuffle-labels")[0].values()]
        print(f"{len(classes)}\t{min(values):.2f}\t{max(values):.2f}")


def transfer(bonn, work):
    """Trains on every other file of four classes, and classifies the rest as they are and altered."""
    held = []
    for name in FOUR:
        files = sorted((bonn / name).iterdir())
        (work / name).mkdir()
        for file in files[::2]:
            (work / name / file.name).write_bytes(file.read_bytes())
        held += [(name, np.loadtxt(file)) for file in files[1::2]]
    model = work / "model.swm"
    sharpwave("train", "--features", "multitaper", "--rate", "173.61", "--out", model,
              *(f"--class={name}={work / name}" for name in FOUR))
    print("\nrate_hz\toffset\tlength\tgain\taccuracy\tunclassified")
    for rate, offset, length, gain in ((173.61, 0, 1, 1), (256, 5000, 1, 1), (2000, 5000, 1, 1), (173.61, 0, 0.6, 1),
                                       (173.61, 0, 1, 0.5), (173.61, 0, 1, 2), (173.61, 0, 1, 10)):
        truth = {}
        for index, (name, x) in enumerate(held):
            x = signal.resample(x, round(len(x) * rate / 173.61))
            file = work / f"{index}.txt"
            file.write_text("".join(f"{v:.2f}\n" for v in (gain * x[:int(length * len(x))] + offset).tolist()))
            truth[str(file)] = name
        rows = table(sharpwave("classify", "--model", model, "--rate", str(rate), *truth))
        right = sum(row["class"] == truth[row["source"]] for row in rows)
        print(rate, offset, length, gain, 100 * right / len(held), sum(row["class"] == "n/a" for row in rows), sep="\t")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    table_3(Path(sys.argv[1]))
    spread(Path(sys.argv[1]), max(2, int(sys.argv[2])) if len(sys.argv) == 3 else 10)
    control(Path(sys.argv[1]))
    with tempfile.TemporaryDirectory() as folder:
        transfer(Path(sys.argv[1]), Path(folder))
