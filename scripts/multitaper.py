#!/usr/bin/env python3
"""Prints the multitaper figures of docs/segments.md.

    multitaper.py BONN [SEEDS]

BONN holds the folders Z, O, N, F and S. The spread is over the seeds 1 to SEEDS, by default 10.
"""
import csv
import os
import statistics
import subprocess
import sys
from pathlib import Path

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


def compare(bonn, classes, *options):
    """Each classifier's row, by its name, and what the Friedman test said."""
    words = [f"--class={name}=" + ",".join(str(bonn / folder) for folder in name) for name in classes]
    run = subprocess.run([COMMAND, "compare", "--features", "multitaper", "--rate", "173.61", *words, *options],
                         capture_output=True, text=True)
    if run.returncode:
        sys.exit(run.stderr)
    rows = {row["classifier"]: row for row in csv.DictReader(run.stdout.splitlines(), delimiter="\t")}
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


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    table_3(Path(sys.argv[1]))
    spread(Path(sys.argv[1]), max(2, int(sys.argv[2])) if len(sys.argv) == 3 else 10)
    control(Path(sys.argv[1]))
