#!/usr/bin/python3
"""Prints the figures on depth signals of docs/methods/spikes-and-hfos.md. Needs NumPy and SciPy.

    accuracy.py DATA [rates|real] [OPTION FOR DETECT ...]

DATA holds injected/, ieeg/ and interference/; docs/methods/data.md says what they are.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

from scipy.signal import resample_poly

import edf
import score

SHARPWAVE = Path(__file__).resolve().parent.parent / "sharpwave"
LEVELS_DB = (0, 5, 10, 15)
RATES_HZ = (2000, 2048, 2500, 4096, 1000, 1024)
FAST_RIPPLE_RATE_HZ = 1250


def detect(recording, scratch, options):
    table = scratch / "found.tsv"
    with open(table, "w") as out:
        subprocess.run([SHARPWAVE, "detect", recording, *options], stdout=out, stderr=subprocess.PIPE, check=True)
    return score.load(table)


def ripples_only(truth, found):
    """Drops the events that a low rate cannot carry, and neither credits nor blames finding them."""
    def on(fast, row):
        return (row["trial_type"] == "hfo" and row["channel"] == fast["channel"]
                and row["start"] <= fast["end"] and row["end"] >= fast["start"])
    fast_only = [row for row in truth if row["trial_type"] == "hfo" and "ripple" not in row["subtype"].split("+")]
    kept = [dict(row, subtype=row["subtype"].replace("+fast_ripple", "")) for row in truth if row not in fast_only]
    return kept, [row for row in found if not any(on(fast, row) for fast in fast_only)]


def injected(data, scratch, options, rates_hz):
    print("rate_hz\thfo_f1 at 0, 5, 10, 15 dB\tspike_f1\tsubtype at 10, 15 dB\tdelay_ms at 15 dB\tbcr spike, hfo")
    for rate_hz in rates_hz:
        pairs = []
        for level_db in LEVELS_DB:
            recording = data / f"injected/snr{level_db:02}.edf"
            truth = score.load(data / f"injected/snr{level_db:02}_events.tsv")
            labels, own_hz, samples = edf.read(recording)
            if rate_hz != own_hz:
                recording = scratch / "resampled.edf"
                edf.write(recording, labels, rate_hz, resample_poly(samples, rate_hz, int(own_hz), axis=1, padtype="line"))
            found = detect(recording, scratch, options)
            pairs.append((truth, found) if rate_hz >= FAST_RIPPLE_RATE_HZ else ripples_only(truth, found))
        hfos = [score.score([pair], "hfo") for pair in pairs]
        spikes = score.score(pairs, "spike")
        print(rate_hz, " ".join(f"{level['f1']:.3f}" for level in hfos), f"{spikes['f1']:.3f}",
              " ".join(f"{level.get('subtype_accuracy', 0):.3f}" for level in hfos[2:]),
              f"{1000 * hfos[3]['median_delay_s']:.0f}",
              f"{spikes['bcr']:.4f} {score.score(pairs, 'hfo')['bcr']:.4f}", sep="\t", flush=True)


def real(data, scratch, options):
    found = detect(data / "ieeg/zurich-looped.edf", scratch, options)
    print("zurich-looped", score.score([(score.load(data / "ieeg/zurich-looped_events.tsv"), found)], "hfo"))
    for name in ("interference/pulses", "ieeg/hfoapp", "ieeg/ripplelab-2", "ieeg/ripplelab-3"):
        hfos = [row for row in detect(data / f"{name}.edf", scratch, options) if row["trial_type"] == "hfo"]
        print(f"{name}: {len(hfos)} HFOs, {sum('fast' in row['subtype'] for row in hfos)} with a fast ripple")


def main(data, *options):
    part = options[0] if options[:1] in (("rates",), ("real",)) else None
    options = options[bool(part):]
    with tempfile.TemporaryDirectory() as scratch:
        if part != "real":
            injected(Path(data), Path(scratch), options, RATES_HZ if part else RATES_HZ[:1])
        if part != "rates":
            real(Path(data), Path(scratch), options)


if __name__ == "__main__":
    main(*sys.argv[1:]) if sys.argv[1:] else sys.exit(__doc__)
