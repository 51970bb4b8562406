#!/usr/bin/env python3
"""Scores models of HFO subtypes beside the detector's own, on the same detections in DATA/injected.

usage: subtypes.py DATA MODEL...
SHARPWAVE names another launcher, such as extras/deep/sharpwave.
"""
import csv
import os
import subprocess
import sys
from pathlib import Path

LAUNCHER = os.environ.get("SHARPWAVE", Path(__file__).resolve().parent.parent / "sharpwave")
SLACK_SECONDS = 0.05


def table(text):
    return list(csv.DictReader(text.splitlines(), delimiter="\t"))


def middle(row):
    return float(row["onset"]) + float(row["duration"]) / 2


def nearest(mark, rows):
    def apart(row):
        return abs(middle(row) - middle(mark))

    near = [
        row for row in rows
        if row["channel"] == mark["channel"]
        and apart(row) <= (float(row["duration"]) + float(mark["duration"])) / 2 + SLACK_SECONDS
    ]
    return min(near, key=apart, default=None)


if len(sys.argv) < 3:
    sys.exit(__doc__)
files = sorted((Path(sys.argv[1]) / "injected").glob("*.edf"))
print("model\tfile\tevents\tmodel_right\tdetector_right")
for model in sys.argv[2:]:
    command = [LAUNCHER, "classify", "--model", model, *files]
    rows = table(subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout)
    classes = {name.removeprefix("share:") for name in rows[0] if name.startswith("share:")}
    for file in files:
        own = [row for row in rows if row["source"] == str(file)]
        marks = table(file.with_name(file.stem + "_events.tsv").read_text())
        pairs = [(mark["subtype"], nearest(mark, own)) for mark in marks if mark["subtype"] in classes]
        pairs = [(truth, row) for truth, row in pairs if row]
        right = [sum(row[column] == truth for truth, row in pairs) for column in ("class", "detector_subtype")]
        print(Path(model).stem, file.stem, len(pairs), *right, sep="\t")
