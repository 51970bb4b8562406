#!/usr/bin/env python3
"""Compares Sharpwave's readers with MNE's, and has MNE read back the events that Sharpwave writes.

Usage: scripts/check_formats.py DATA
Every EDF, BDF and BrainVision file under the folder DATA is compared. Needs MNE and NumPy.
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np

SHARPWAVE = Path(__file__).resolve().parent.parent / "sharpwave"
AWKWARD_LABELS = ["A1,A2", "B:1", "C#1", "=D1", "Ä1-Ö2", "海馬1"]


def sharpwave(*arguments):
    done = subprocess.run([SHARPWAVE, *map(str, arguments)], capture_output=True, encoding="utf-8")
    if done.returncode:
        raise RuntimeError(done.stderr.strip())
    return done.stdout


def open_raw(path, only=None):
    if path.suffix == ".vhdr":
        return mne.io.read_raw_brainvision(path)
    # As a stimulus channel, a signal would be masked to its trigger bits and not scaled.
    return mne.io.read_raw(path, stim_channel=None, include=only)


def in_our_unit(path, raw, name):
    """MNE gives volts where it knows the unit to be a voltage, and otherwise its own scaling."""
    unit = raw._orig_units.get(name, "")
    if unit in ("V", "mV", "µV", "uV", "nV"):
        return 1e6
    return 1 / raw.info["chs"][raw.ch_names.index(name)]["range"] if path.suffix == ".vhdr" else 1


def channel_differences(path, raw, channels):
    if len(channels) != len(raw.ch_names):
        yield f"{len(channels)} channels against {len(raw.ch_names)}"
        return
    mixed = len({channel["rate_hz"] for channel in channels}) > 1
    for ours, name in zip(channels, raw.ch_names):
        # MNE numbers repeated labels in a way of its own.
        if ours["label"] != name and ours["label"].split("#")[0] != name.rsplit("-", 1)[0]:
            yield f"label {ours['label']} against {name}"
        # MNE brings all channels that it opens to one rate, so each is opened alone.
        source = open_raw(path, [name]) if mixed else raw
        samples = source.get_data([name])[0] * in_our_unit(path, raw, name)
        rms = np.sqrt(np.mean(samples ** 2))
        for field, theirs, slack in (("rate_hz", source.info["sfreq"], 2e-6 * source.info["sfreq"]),
                                     ("samples", len(samples), 0),
                                     ("mean_uv", samples.mean(), 1e-5 * rms),
                                     ("rms_uv", rms, 1e-5 * rms)):
            if not abs(ours[field] - theirs) <= slack:
                yield f"{field} of {name}: {ours[field]} against {theirs}"


def annotation_differences(ours, theirs):
    def rounded(rows):
        return sorted((round(float(onset), 5), round(float(duration), 5), str(text))
                      for onset, duration, text in rows)

    left = rounded(ours)
    right = rounded(zip(theirs.onset, theirs.duration, theirs.description))
    if left != right:
        yield (f"{len(left)} annotations against {len(right)}; only ours {sorted(set(left) - set(right))[:3]}, "
               f"only MNE's {sorted(set(right) - set(left))[:3]}")


def mne_annotations(path, raw):
    # Read apart from the signal, since MNE would crop them to its length.
    if path.suffix != ".vhdr":
        return mne.read_annotations(path)
    name = re.search(r"MarkerFile=(.*)", path.read_text("latin-1"))[1].strip()
    notes = mne.read_annotations(path.with_name(name), sfreq=raw.info["sfreq"])
    notes.description = np.array([text.strip("/") for text in notes.description])
    return notes


def compare(path):
    """Returns the differences, or None if MNE cannot open the file."""
    try:
        raw = open_raw(path)
    except (ValueError, RuntimeError, OSError) as error:
        print(f"skipped  {path.name}: MNE says {str(error)[:80]}")
        return None
    info = json.loads(sharpwave("info", path, "--json", "--stats"))
    notes = [(note["onset"], note["duration"], note["text"]) for note in info["annotations"]]
    return [*channel_differences(path, raw, info["channels"]),
            *annotation_differences(notes, mne_annotations(path, raw))]


def write_recordings(folder):
    """Yields a simulated recording with awkward labels, and one too short for any event."""
    sharpwave("simulate", "--channels", len(AWKWARD_LABELS), "--seconds", 60, folder / "simulated")
    raw = open_raw(folder / "simulated.edf")
    for name, frames, labels in (("labels", len(raw), AWKWARD_LABELS), ("quiet", 1000, raw.ch_names)):
        path = folder / f"{name}.tsv"
        np.savetxt(path, raw.get_data(stop=frames).T * 1e6, "%.2f", "\t", comments="", encoding="utf-8",
                   header=f"# Sample rate = {raw.info['sfreq']} Hz\n" + "\t".join(labels))
        yield path


def unescape(label):
    label = re.sub(r"\{U\+(\w+)}", lambda code: chr(int(code[1], 16)), label)
    return label.replace("{COMMA}", ",").replace("{HASH}", "#").removeprefix("'")


def read_back_differences(recording, form, events):
    out = recording.with_name(f"{recording.stem}_events.{'txt' if form == 'mne' else form}")
    sharpwave("detect", recording, "--format", form, "--out", out)
    theirs = mne.read_annotations(out)
    if form == "mne":
        names = [unescape(names[0]) for names in theirs.ch_names]
        theirs.description = np.array([f"{text}@@{name}" for text, name in zip(theirs.description, names)])
    else:
        # Newer releases of MNE take the channel out of the text.
        theirs.description = np.array(["@@".join((text, *names))
                                       for text, names in zip(theirs.description, theirs.ch_names)])
    return list(annotation_differences(
        [(event["onset"], event["duration"],
          "/".join(filter(None, (event["trial_type"], event["subtype"]))) + "@@" + event["channel"])
         for event in events], theirs))


def check_writers(folder):
    for recording, labels in zip(write_recordings(folder), (AWKWARD_LABELS, [])):
        events = [json.loads(line) for line in sharpwave("detect", recording, "--format", "jsonl").splitlines()]
        if {event["channel"] for event in events} != set(labels):
            yield report(recording.name, [f"expected events on just these channels: {labels}"])
        for form in ("mne", "edf"):
            yield report(f"--format {form}, {len(events)} events", read_back_differences(recording, form, events))


def report(name, differences):
    print(f"{'DIFFERS' if differences else 'same':8} {name}", *differences[:6], sep="\n    ")
    return bool(differences)


def main(data):
    mne.set_log_level("CRITICAL")
    failures = 0
    for path in sorted(path for path in data.rglob("*") if path.suffix in (".edf", ".bdf", ".vhdr")):
        differences = compare(path)
        failures += differences is not None and report(path.name, differences)
    with tempfile.TemporaryDirectory() as folder:
        return failures + sum(check_writers(Path(folder)))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit(1 if main(Path(sys.argv[1])) else 0)
