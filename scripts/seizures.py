#!/usr/bin/env python3
"""Prints the figures of docs/methods/seizures.md, leaving one person out of training at a time.

    seizures.py DATA [default|paper] [FOLDER]

DATA holds siena/, chbmit/ and healthy/. A FOLDER keeps the detections, and is reused if it has them.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import score

ROOT = Path(__file__).resolve().parent.parent
SETS = ("siena", "chbmit", "healthy")


def seconds(recording):
    with open(recording, "rb") as file:
        head = file.read(256)
    return int(head[236:244]) * float(head[244:252])


def report(data, found):
    print("set\tscored\tseizures\tfound\tfalse\tbackground_minutes\tmedian_delay_s")
    for name in SETS:
        recordings = sorted((data / name).glob("*.edf"))
        truths = [score.load(data / name / f"{file.stem}_events.tsv") for file in recordings]
        minutes = sum(truth[0]["start"] if truth else seconds(file) for file, truth in zip(recordings, truths)) / 60
        for scored in ("events", "notices"):
            tables = [score.load(found / f"{file.stem}_{scored}.tsv") for file in recordings]
            result = score.score(list(zip(truths, tables)), "seizure")
            print(name, scored, result["events"], result["found"], result["false"], f"{minutes:.1f}",
                  result.get("median_delay_s", "n/a"), sep="\t")


def main(data, preset="default", folder=None):
    with tempfile.TemporaryDirectory() as scratch:
        found = Path(folder or scratch)
        if not any(found.glob("*.tsv")):
            found.mkdir(parents=True, exist_ok=True)
            files = [file for name in SETS for file in sorted(Path(data, name).glob("*.edf"))]
            subprocess.run(["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"],
                           cwd=ROOT, stdout=sys.stderr, check=True)
            subprocess.run(["java", "-cp", f"{ROOT}/cli/target/lib/*", "dev.sharpwave.train.internal.shipped.SeizureValidation",
                            preset, found, *files], check=True)
        report(Path(data), found)


if __name__ == "__main__":
    main(*sys.argv[1:]) if sys.argv[1:] else sys.exit(__doc__)
