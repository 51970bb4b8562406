#!/usr/bin/python3
"""Prints the figures of docs/methods/adapting.md. Needs NumPy and SciPy.

    adapt.py transients [SEED]
    adapt.py seizures DATA FOLDS

FOLDS is the folder that seizures.py has filled with a model for each fold, so that every patient
is new to the model that is adapted.
"""
import csv
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import edf

COMMAND = [Path(__file__).resolve().parent.parent / "sharpwave"]
SECONDS = 480
VERDICTS = 20
EARLY_SECONDS = 10


def bell(t, width):
    return np.exp(-2.77 * (t / width) ** 2)


# Each is a wave of about unit size. Every one that is laid in differs a little in size and pace.
TRANSIENTS = {
    "small sharp spike": ("spike", 1, lambda t: bell(t, 0.014) - 0.8 * bell(t - 0.018, 0.018)),
    "wicket": ("spike", 1, lambda t: bell(t, 0.22) * (0.6 - np.abs(np.sin(np.pi * 9 * t)) ** 0.7) * 1.6),
    "triangle": ("spike", 1, lambda t: np.maximum(0, 1 - np.abs(t) / 0.03)),
    "three phases": ("spike", 1, lambda t: bell(t, 0.022) - 0.5 * bell(t + 0.025, 0.02) - 0.5 * bell(t - 0.025, 0.02)),
    "spike and wave": ("spike", 1, lambda t: bell(t, 0.03) - 0.5 * bell(t - 0.12, 0.13)),
    "steady tone": ("hfo", 0.06, lambda t: np.sin(2 * np.pi * 130 * t) / (1 + (t / 0.05) ** 8)),
    "brief fast burst": ("hfo", 0.05, lambda t: np.sin(2 * np.pi * 330 * t) * bell(t, 0.018)),
    "falling tone": ("hfo", 0.08, lambda t: np.sin(2 * np.pi * (190 - 350 * t) * t) * bell(t, 0.05)),
}


def run(*words):
    return subprocess.run([*COMMAND, *map(str, words)], capture_output=True, text=True, check=True).stdout


def table(text):
    return [row for row in csv.DictReader(text.splitlines(), delimiter="\t") if row.get("likely_artifact") != "true"]


def write_verdicts(recording, rows):
    lines = ["onset\tduration\ttrial_type\tchannel", *("\t".join(map(str, row)) for row in rows)]
    recording.with_name(recording.stem + "_review.tsv").write_text("\n".join(lines) + "\n")


def covers(row, channel, start, end):
    return row["channel"] == channel and float(row["onset"]) < end and float(row["onset"]) + float(row["duration"]) > start


def transients(folder, seed):
    print("transient\tkind\ttransients_before\tafter\treal_found_before\tafter")
    run("simulate", folder / "patient", "--seconds", SECONDS, "--seed", seed, "--channels", 4)
    labels, rate, clean = edf.read(folder / "patient.edf")
    rate = int(rate)
    truth = table((folder / "patient_events.tsv").read_text())
    random = np.random.default_rng(seed)
    for name, (kind, share, shape) in TRANSIENTS.items():
        spans = [(row["channel"], float(row["onset"]), float(row["onset"]) + float(row["duration"]), row["trial_type"]) for row in truth]
        real = [span[:3] for span in spans if span[3] == kind]
        x, laid = clean.copy(), []
        for at in np.arange(5, SECONDS - 2, 1.5):
            channel = random.integers(len(labels))
            if not any(label == labels[channel] and start - 0.6 < at < end + 0.6 for label, start, end, _ in spans):
                frames = np.arange(round((at - 0.5) * rate), round((at + 0.5) * rate))
                size = share * 7 * np.median(np.abs(clean[channel] - np.median(clean[channel]))) * 1.48
                x[channel, frames] += size * random.uniform(0.8, 1.25) * shape((frames / rate - at) * random.uniform(0.92, 1.08))
                laid.append((labels[channel], at - 0.1, at + 0.1))
        recording = folder / "laid.edf"
        edf.write(recording, labels, rate, x)
        before = table(run("detect", recording, "--events", kind))
        early = [row for row in before if float(row["onset"]) < SECONDS / 2]
        write_verdicts(recording, [
            (row["onset"], row["duration"], prefix + kind, row["channel"]) for prefix, spans in (("", real), ("not_", laid))
            for row in [row for row in early if any(covers(row, *span) for span in spans)][:VERDICTS]])
        run("train", recording, "--adapt", "--even-if-worse", "--force", "--out", folder / "own.swm")
        after = table(run("detect", recording, "--events", kind, "--model", folder / "own.swm"))
        counts = [[sum(any(covers(row, *span) for row in rows) for span in spans if span[1] > SECONDS / 2) for rows in (before, after)]
                  for spans in (laid, real)]
        later = sum(span[1] > SECONDS / 2 for span in real)
        print(name, kind, *counts[0], *(f"{count / later:.3f}" for count in counts[1]), sep="\t", flush=True)


def alarms(files, model, folder):
    """For each file, the times of its first notices and the seizures' spans."""
    links = Path(tempfile.mkdtemp(dir=folder))
    for file in files:
        (links / file.name).symlink_to(file.resolve())
    run("detect", links, "--events", "seizure", "--model", model)
    return [table((links / "derivatives/sharpwave" / f"{file.stem}_events.tsv").read_text()) for file in files]


def marked(file):
    row, = table(file.with_name(file.stem + "_events.tsv").read_text())
    return float(row["onset"]), float(row["duration"])


def delays(files, model, folder):
    """Each file's delay or None, and the false alarms of all."""
    found, false = [], 0
    for file, rows in zip(files, alarms(files, model, folder)):
        times = [float(row["detected_at"]) - marked(file)[0] for row in rows]
        found.append(next((time for time in times if time >= -EARLY_SECONDS), None))
        false += sum(time < -EARLY_SECONDS for time in times)
    return found, false


def with_artifact(file, path, random):
    """The background before a seizure, there and back, with a machine's rhythm that slows as a seizure's does."""
    labels, rate, x = edf.read(file)
    rate = int(rate)
    quiet = x[:2, :int(marked(file)[0] - 5) * rate]
    x = np.tile(np.hstack([quiet, quiet[:, ::-1]]), 4)[:, :130 * rate]
    t = np.arange(30 * rate) / rate
    phase = 2 * np.pi * random.uniform(5.5, 6.5) * t * (1 - t / 150)
    wave = (np.sin(phase) + 0.5 * np.sin(2 * phase + 1) + 0.25 * np.sin(3 * phase + 2)) * np.minimum(1, 0.3 + t / 12)
    x[:, 60 * rate:90 * rate] += random.uniform(3, 5) * quiet.std() * np.outer([1, random.uniform(0.6, 1)], wave)
    edf.write(path, labels[:2], rate, x)
    return path


def seizures(folder, data, folds):
    fold = dict(line.split("\t") for line in (folds / "folds.tsv").read_text().splitlines())
    clips = sorted((data / "chbmit").glob("*.edf"))
    pairs, false, artifact, kept = [], np.zeros(2, int), np.zeros(2, int), np.zeros(2, int)
    random = np.random.default_rng(1)
    for patient in sorted({file.name[:5] for file in clips}):
        files = [file for file in clips if file.name.startswith(patient)]
        base, own = folds / f"fold-{fold[files[0].name]}.swm", folder / "own.swm"
        adapt = ["--adapt", "--even-if-worse", "--force", "--model", base, "--out", own]
        before, false_before = delays(files, base, folder)
        if len(files) > 1:
            run("train", files[0], *adapt)
            after, false_after = delays(files, own, folder)
            pairs += list(zip(before, after))[1:]
            false += false_before, false_after
        faulty = [with_artifact(files[i % len(files)], folder / f"{patient}-{i}.edf", random) for i in range(8)]
        alarmed = [(file, rows[0]) for file, rows in zip(faulty, alarms(faulty, base, folder)) if rows]
        if len(alarmed) > 3:
            for file, row in alarmed[:3]:
                write_verdicts(file, [(row["onset"], row["duration"], "not_seizure", "n/a")])
            run("train", *(file for file, _ in alarmed[:3]), *adapt)
            artifact += len(alarmed) - 3, sum(map(bool, alarms([file for file, _ in alarmed[3:]], own, folder)))
            kept += [sum(delay is not None for delay in some) for some in (before, delays(files, own, folder)[0])]
    both = [(before, after) for before, after in pairs if before is not None and after is not None]
    print("measure\tbefore\tafter")
    print(f"one seizure marked: others found, of {len(pairs)}", *(sum(pair[i] is not None for pair in pairs) for i in (0, 1)), sep="\t")
    print("  median delay of those found by both, s", *(f"{statistics.median(pair[i] for pair in both):.1f}" for i in (0, 1)), sep="\t")
    print(f"  median gain, s\t\t{statistics.median(before - after for before, after in both):.1f}")
    print("  false alarms", *false, sep="\t")
    print("three alarms rejected: later alarms from the artifact", *artifact, sep="\t")
    print("  the patients' seizures found", *kept, sep="\t")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1:2] == ["transients"]:
            transients(Path(scratch), int(sys.argv[2]) if len(sys.argv) > 2 else 101)
        elif sys.argv[1:2] == ["seizures"] and len(sys.argv) == 4:
            seizures(Path(scratch), Path(sys.argv[2]), Path(sys.argv[3]))
        else:
            sys.exit(__doc__)
