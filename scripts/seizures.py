#!/usr/bin/python3
"""Prints the figures of docs/methods/seizures.md, on people left out of training. Needs NumPy and SciPy.

    seizures.py DATA FOLDER [alarms|curve|mishaps|course|scalp|depth|patients ...]

DATA holds siena/, chbmit/, healthy/, background/ and patients/. FOLDER gets the unpacked archives and a
model for each fold, which take five minutes to train and are reused.
"""
import collections
import statistics
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np

import edf
import mishaps
import score
import sickest

ROOT = Path(__file__).resolve().parent.parent
PATIENTS = ("siena", "chbmit")
BACKGROUND = ("adults", "children", "headset", "headband")
LEARNED = ("anaesthesia", "ambulatory", "icu")
ONLY_MEASURED = ("asleep", "depth-normal", "depth-seizures")
EARLY_SECONDS = 10
TRIALS_PER_SET = 30
Seizure = collections.namedtuple("Seizure", "phase onset duration alarm end_seen")


def java(name, *arguments):
    subprocess.run(["java", "-XX:MaxRAMPercentage=50", "-cp", f"{ROOT}/cli/target/lib/*",
                    "dev.sharpwave.train.internal.shipped." + name, *map(str, arguments)], check=True)


class Study:
    """The recordings by set, and the models that have not seen them."""

    def __init__(self, data, folder):
        subprocess.run(["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"],
                       cwd=ROOT, stdout=sys.stderr, check=True)
        self.folder = folder
        for name in (*BACKGROUND, *LEARNED, *ONLY_MEASURED):
            if not (folder / name).exists():
                with tarfile.open(data / ("background" if name in BACKGROUND else "patients") / f"{name}.tar.xz") as archive:
                    archive.extractall(folder)
        self.sets = {name: sorted(((folder if name in BACKGROUND else data) / name).glob("*.edf"))
                     for name in (*PATIENTS, "healthy", *BACKGROUND)}
        self.others = {name: sorted((folder / name).glob("*.edf")) for name in (*LEARNED, *ONLY_MEASURED)}
        if not (folder / "folds.tsv").exists():
            java("SeizureTraining", folder, *self.files(self.sets), *(file for name in LEARNED for file in self.others[name]))
        self.folds = dict(line.split("\t") for line in (folder / "folds.tsv").read_text().splitlines())

    def files(self, names):
        return [file for name in names for file in self.sets[name]]

    def model(self, file):
        return self.folder / (f"fold-{self.folds[file.name]}.swm" if file.name in self.folds else "all.swm")


def search(jobs):
    """For each (model, sensitivity, recording, gaps), the seconds searched and the seizures."""
    with tempfile.TemporaryDirectory() as scratch:
        asked, told = Path(scratch, "jobs"), Path(scratch, "found")
        asked.write_text("".join("\t".join(map(str, (*job[:3], *np.ravel(job[3] or [])))) + "\n" for job in jobs))
        java("AlarmLister", asked, told)
        rows = [line.split("\t") for line in told.read_text().splitlines()]
    return [(float(row[0]), [Seizure(cell[0], *map(float, cell[1:4]), cell[4] == "true")
                             for cell in map(str.split, row[1:])]) for row in rows]


def onset(file):
    marks = score.load(file.with_name(file.stem + "_events.tsv"))
    return marks[0]["start"] if marks else np.inf


def delay(seizures, true_onset):
    """Of the first alarm in the seizure whose onset is not too early, or None."""
    return next((each.alarm - true_onset for each in seizures
                 if each.alarm >= true_onset and each.onset >= true_onset - EARLY_SECONDS), None)


def tally(files, results):
    """Seizures, those found, their median delay, false alarms, and hours searched outside seizures."""
    delays, false, seconds = [], 0, 0
    for file, (searched, seizures) in zip(files, results):
        start = onset(file)
        false += sum(each.alarm < start or each.onset < start - EARLY_SECONDS for each in seizures)
        seconds += searched if start == np.inf else min(searched, start - EARLY_SECONDS)
        delays += [delay(seizures, start)] if start < np.inf else []
    found = [each for each in delays if each is not None]
    return len(delays), len(found), f"{statistics.median(found):.1f}" if found else "n/a", false, seconds / 3600


def alarms(study):
    print("set\tseizures\tfound\tmedian_delay_s\tfalse_alarms\thours_searched\tfalse_a_day")

    def row(label, files, model):
        *counts, hours = tally(files, search([(model(file), 0.5, file, None) for file in files]))
        print(label, *counts, f"{hours:.2f}", f"{24 * counts[-1] / hours:.1f}", sep="\t", flush=True)
    for name in study.sets:
        row(name, study.sets[name], study.model)
    row("all background", study.files(BACKGROUND), study.model)


def curve(study):
    print("sensitivity\tfound_of_91\tmedian_delay_s\tfalse_in_clips\tfalse_in_background\tfalse_a_day")
    for sensitivity in (0.1, 0.3, 0.5, 0.7, 0.9, 1):
        clips, quiet = (tally(files, search([(study.model(file), sensitivity, file, None) for file in files]))
                        for files in (study.files(PATIENTS), study.files(BACKGROUND)))
        print(sensitivity, *clips[1:4], quiet[3], f"{24 * quiet[3] / quiet[4]:.1f}", sep="\t", flush=True)


def read_eeg(file):
    labels, rate, x = edf.read(file)
    kept = [i for i, label in enumerate(labels) if "ECG" not in label]
    return [labels[i] for i in kept], round(rate), x[kept]


def write(path, labels, rate, x):
    """As BrainVision, which can hold invalid samples."""
    x.T.astype("<f4").tofile(path.with_suffix(".eeg"))
    path.write_text("Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\n"
                    f"DataFile={path.stem}.eeg\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n"
                    f"NumberOfChannels={len(labels)}\nSamplingInterval={1e6 / rate}\n"
                    "[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\n"
                    + "".join(f"Ch{i + 1}={label},,1,uV\n" for i, label in enumerate(labels)))
    return path


def run(study, files, change):
    """Searches changed copies. The change takes samples, rate and file, and gives samples and gaps."""
    with tempfile.TemporaryDirectory() as scratch:
        jobs = []
        for i, file in enumerate(files):
            labels, rate, x = read_eeg(file)
            x, gaps = change(x, rate, file)
            jobs.append((study.model(file), 0.5, write(Path(scratch, f"{i}.vhdr"), labels, rate, x), gaps))
        return [seizures for _, seizures in search(jobs)]


def mishap_table(study):
    rng = np.random.default_rng(14)
    print("mishap\ttrials\talarms\tshare")
    for mishap in mishaps.NO_SEIZURE:
        def change(x, rate, file):
            quiet = x[:, :int(rate * min(onset(file) - 2, 1e6))]
            first = rng.integers(max(1, quiet.shape[1] - 120 * rate))
            quiet = quiet[:, first:first + 120 * rate].copy()
            return quiet, mishap(quiet, rate, int(quiet.shape[1] * rng.uniform(0.4, 0.5)), rng)
        files = [names[i] for names in study.sets.values() for i in rng.integers(len(names), size=TRIALS_PER_SET)]
        count = sum(map(bool, run(study, files, change)))
        print(mishap.__name__, len(files), count, f"{count / len(files):.3f}", sep="\t", flush=True)

    print("\nmishap\tfound_without\tfound_with\tlost\tfalse_alarms")
    files = study.files(PATIENTS)
    before = [delay(seizures, onset(file)) is not None
              for file, seizures in zip(files, run(study, files, lambda x, rate, file: (x, None)))]
    for mishap in mishaps.AROUND_SEIZURE:
        lead = 60 if mishap is mishaps.unplugged else 0

        def change(x, rate, file):
            x = np.hstack([np.zeros((len(x), lead * rate)), x])
            return x, mishap(x, rate, int(rate * (onset(file) + lead)), rng)
        results = list(zip((onset(file) + lead for file in files), run(study, files, change)))
        after = [delay(seizures, start) is not None for start, seizures in results]
        print(mishap.__name__, sum(before), sum(after), sum(was and not now for was, now in zip(before, after)),
              sum(each.alarm < start for start, seizures in results for each in seizures), sep="\t", flush=True)


def course(study):
    """Each clip is followed by its own background, forth and back, so that its seizure ends."""
    files, ends = study.files(PATIENTS), []

    def change(x, rate, file):
        quiet = x[:, :int(rate * (onset(file) - 2))]
        ends.append(x.shape[1] / rate)
        return np.hstack([x, quiet - quiet[:, :1] + x[:, -1:], quiet[:, ::-1] - quiet[:, :1] + x[:, -1:]]), None
    found = [(file, end, [each for each in seizures if each.alarm >= onset(file)])
             for file, seizures, end in zip(files, run(study, files, change), ends)]
    found = [row for row in found if row[2]]
    errors = [seizures[-1].onset + seizures[-1].duration - end for _, end, seizures in found
              if seizures[-1].phase == "CONFIRMED"]
    print("found", len(found), "of", len(files))
    print("cut into pieces:", *[file.stem for file, _, seizures in found if len(seizures) > 1])
    print("withdrawn:", *[file.stem for file, _, seizures in found if seizures[-1].phase != "CONFIRMED"])
    print("end not seen:", *[file.stem for file, _, seizures in found if not seizures[-1].end_seen])
    print("error of the onset, s, percentiles 10 50 90:",
          *np.percentile([seizures[0].onset - onset(file) for file, _, seizures in found], [10, 50, 90]).round())
    print("error of the end, s, percentiles 10 50 90:", *np.percentile(errors, [10, 50, 90]).round())


def first_alarms(cases):
    """For each model and clip, the delay of the first alarm from the clip's onset on, or None, and those before."""
    with tempfile.TemporaryDirectory() as scratch:
        jobs, onsets = [], []
        for i, (model, clip) in enumerate(cases):
            jobs.append((model, 0.5, write(Path(scratch, f"{i}.vhdr"), *clip[:3]), None))
            onsets.append(clip.onset)
        return [(delay(seizures, start), sum(each.alarm < start for each in seizures))
                for (_, seizures), start in zip(search(jobs), onsets)]


def print_family(family, results, *more):
    found = [seconds for seconds, _ in results if seconds is not None]
    print(family.__name__, len(results), len(found), f"{statistics.median(found):.1f}" if found else "n/a",
          *more, sep="\t", flush=True)


def scalp(study):
    print("family\tseizures\tfound\tmedian_delay_s\tshare_of_abrupt")
    rng, abrupt = np.random.default_rng(25), 0
    clips = [(study.model(file), sickest.Clip(*read_eeg(file), onset(file))) for file in study.files(PATIENTS)]
    for family in sickest.SCALP:
        results = first_alarms((model, family(clip, rng)) for model, clip in clips)
        found = sum(seconds is not None for seconds, _ in results)
        abrupt = abrupt or found
        print_family(family, results, f"{found / abrupt:.2f}")


def depth(study):
    print("family\tseizures\tfound\tmedian_delay_s\talarms_before")
    rng, files = np.random.default_rng(25), study.files(PATIENTS)
    normal = [sickest.Clip(*read_eeg(file), np.inf) for file in study.others["depth-normal"]]
    for family in sickest.DEPTH:
        results = first_alarms((study.model(file), family(normal, sickest.Clip(*read_eeg(file), onset(file)), rng))
                               for file in rng.choice(files, 40))
        print_family(family, results, sum(before for _, before in results))


def patients(study):
    print("set\thours_searched\talarms\trecordings_and_seconds")
    for name, files in study.others.items():
        results = search([(study.model(file), 0.5, file, None) for file in files])
        found = [f"{file.stem}:{each.alarm:.0f}" for file, (_, seizures) in zip(files, results) for each in seizures]
        print(name, f"{sum(seconds for seconds, _ in results) / 3600:.1f}", len(found), " ".join(found), sep="\t", flush=True)


PARTS = {"alarms": alarms, "curve": curve, "mishaps": mishap_table, "course": course,
         "scalp": scalp, "depth": depth, "patients": patients}

if __name__ == "__main__":
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(PARTS):
        sys.exit(__doc__)
    Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
    everything = Study(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
    for part in sys.argv[3:] or PARTS:
        PARTS[part](everything)
        print()
