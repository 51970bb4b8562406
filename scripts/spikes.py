#!/usr/bin/python3
"""Prints the scalp figures of docs/methods/spikes-and-hfos.md, on people left out of training.

    spikes.py DATA FOLDER

DATA holds healthy/ and background/. FOLDER gets the unpacked background and a model for each fold,
which take a few minutes to train and are reused. It needs NumPy and SciPy. What is laid over the
recordings here shares no code and no heart with what the model learns from.
"""
import collections
import csv
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from scipy import signal

import edf

ROOT = Path(__file__).resolve().parent.parent
WARM_UP_SECONDS = 2
GRID = [["", "Fp1", "", "Fp2", ""], ["F7", "F3", "Fz", "F4", "F8"], ["T3", "C3", "Cz", "C4", "T4"],
        ["T5", "P3", "Pz", "P4", "T6"], ["", "O1", "", "O2", ""]]
PLACES = {name: (row, column) for row, names in enumerate(GRID) for column, name in enumerate(names) if name}
OLDER_NAMES = {"T7": "T3", "T8": "T4", "P7": "T5", "P8": "T6"}
Laid = collections.namedtuple("Laid", "start end sites")


def java(name, *arguments):
    run = subprocess.run(["java", "-XX:MaxRAMPercentage=50", "-cp", f"{ROOT}/cli/target/sharpwave-cli.jar", name, *map(str, arguments)],
                         stderr=subprocess.PIPE, text=True)
    if run.returncode:
        sys.exit(run.stderr)


def spike_and_wave(rng, rate):
    """A sharp triangle that points down and peaks at 0.1 s, its overshoot, and a slow wave."""
    t = np.arange(int(0.6 * rate)) / rate - 0.1
    rise, fall, slow = rng.uniform(0.015, 0.035), rng.uniform(0.025, 0.05), rng.uniform(0.15, 0.3)
    wave = np.interp(t, [-rise, 0, fall, fall + 0.04], [0, -1, rng.uniform(0.1, 0.5), 0])
    wave -= rng.uniform(0.3, 0.6) * np.sin(np.pi * np.clip((t - fall - 0.02) / slow, 0, 1))
    return signal.sosfiltfilt(signal.butter(2, 70, fs=rate, output="sos"), wave)


def nothing(labels, rate, x, rng):
    return labels, x, []


def focal(labels, rate, x, rng):
    laid = []
    for at in np.arange(6, x.shape[1] / rate - 3, 12):
        at += rng.uniform(0, 2)
        focus = PLACES[rng.choice(labels)]
        steps = np.array([np.hypot(*np.subtract(PLACES[name], focus)) for name in labels])
        field = rng.uniform(0.4, 0.7) ** (steps ** 1.5)
        wave = spike_and_wave(rng, rate) * rng.uniform(70, 160)
        x[:, int(at * rate):][:, :len(wave)] += np.outer(field, wave)
        laid.append(Laid(at, at + 0.2, {name for name, step in zip(labels, steps) if step < 1.5}))
    return labels, x, laid


def generalised(labels, rate, x, rng):
    """Each burst of one to six complexes counts as one discharge."""
    laid = []
    for at in np.arange(6, x.shape[1] / rate - 5, 12):
        fall = rng.uniform(0.1, 0.22)
        field = np.array([1 - fall * abs(PLACES[name][0] - 1) - 0.1 * abs(PLACES[name][1] - 2) for name in labels])
        wave = spike_and_wave(rng, rate) * rng.uniform(70, 160)
        starts = at + np.arange(rng.integers(1, 7)) / rng.uniform(2.5, 3.5)
        for start in starts:
            x[:, int(start * rate):][:, :len(wave)] += np.outer(field, wave)
        laid.append(Laid(at, starts[-1] + 0.2, set(labels)))
    return labels, x, laid


def heartbeat(hearts, with_channel):
    def lay(labels, rate, x, rng):
        names, own_rate, all_channels = edf.read(hearts[rng.integers(len(hearts))])
        ecg = signal.resample_poly(all_channels[names.index("ECG ECG")], rate, round(own_rate))
        ecg = np.resize(ecg / np.median(np.abs(ecg[:len(ecg) // (2 * rate) * 2 * rate]).reshape(-1, 2 * rate).max(1)), x.shape[1])
        across = np.array([PLACES[name][1] / 4 for name in labels])
        weights = [rng.uniform(0.3, 1, len(labels)), 1 - 0.7 * across, 1 - 2 * across][rng.integers(3)]
        x += np.outer(weights, ecg) * rng.uniform(30, 80) * rng.choice([-1, 1])
        return (labels + ["ECG"], np.vstack([x, 800 * ecg]), []) if with_channel else (labels, x, [])
    return lay


def measure(title, files, model_of, change, montages):
    """Prints a row for each montage."""
    rng = np.random.default_rng(15)
    with tempfile.TemporaryDirectory() as scratch:
        cases = []
        for file in files:
            labels, rate, x = edf.read(file)
            labels, x, laid = change(labels, round(rate), x, rng)
            copy = Path(scratch, model_of(file).stem, file.name)
            copy.parent.mkdir(exist_ok=True)
            edf.write(copy, labels, round(rate), x)
            cases.append((copy, model_of(file), x.shape[1] / rate, sum("ECG" not in name for name in labels), laid))
        for montage in montages:
            for folder, model in {(copy.parent, model) for copy, model, *_ in cases}:
                java("dev.sharpwave.cli.Main", "detect", folder, "--force", "--events", "spike", "--model", model, "--montage", montage)
            minutes = seen = found = flagged = false = 0
            for copy, _, seconds, channels, laid in cases:
                with open(copy.parent / "derivatives/sharpwave" / f"{copy.stem}_events.tsv") as table:
                    rows = list(csv.DictReader(table, delimiter="\t"))
                kept = [row for row in rows if row["likely_artifact"] == "false"]
                minutes += (channels - (montage == "longitudinal")) * (seconds - WARM_UP_SECONDS) / 60
                flagged += len(rows) - len(kept)
                seen += count_found(laid, rows)
                found += count_found(laid, kept)
                false += sum(not any(each.start - 0.05 <= float(row["onset"]) <= each.end + 0.4 for each in laid) for row in kept)
            total = sum(len(case[-1]) for case in cases)
            print(title, montage, total, *(f"{count / total:.3f}" if total else "n/a" for count in (seen, found)),
                  f"{false / minutes:.3f}", f"{flagged / minutes:.2f}", sep="\t", flush=True)


def count_found(laid, rows):
    events = [(float(row["onset"]), {OLDER_NAMES.get(site, site) for site in row["channel"].split("-")}) for row in rows]
    return sum(any(each.start - 0.05 <= at <= each.end and sites & each.sites for at, sites in events) for each in laid)


def main(data, folder):
    subprocess.run(["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"],
                   cwd=ROOT, stdout=sys.stderr, check=True)
    for name in ("adults", "headband", "children"):
        if not (folder / name).exists():
            with tarfile.open(data / "background" / f"{name}.tar.xz") as archive:
                archive.extractall(folder)
    adults, headband, healthy = (sorted(each.glob("*.edf")) for each in (folder / "adults", folder / "headband", data / "healthy"))
    children = sorted((folder / "children").glob("*.edf"))
    trained = [file for file in healthy if file.name < "S07"]
    unseen = [file for file in healthy if file not in trained]
    if not (folder / "folds.tsv").exists():
        java("dev.sharpwave.train.internal.shipped.SpikeReviewTraining", folder, *trained, *adults, *headband)
    folds = dict(line.split("\t") for line in (folder / "folds.tsv").read_text().splitlines())

    def model_of(file):
        return folder / f"fold-{folds.get(file.name, 0)}.swm"
    print("signal\tmontage\tlaid\tfound\tfound_unflagged\tother_unflagged_a_channel_minute\tflagged_a_channel_minute")
    both = ("as-recorded", "longitudinal")
    measure("adults", adults, model_of, nothing, both)
    measure("focal", adults, model_of, focal, both)
    measure("generalised", adults, model_of, generalised, both)
    measure("heartbeat", adults, model_of, heartbeat(unseen, False), both)
    measure("heartbeat, with an ECG channel", adults, model_of, heartbeat(unseen, True), both[:1])
    measure("healthy", unseen, model_of, nothing, both[:1])
    measure("children", children, model_of, nothing, both[:1])
    measure("headband", headband, model_of, nothing, both[:1])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
