#!/usr/bin/env python3
"""Measures `sharpwave clean` beside MNE's ICA on EEGLAB's sample recording.

Needs MNE, SciPy and scikit-learn, and matplotlib for --plot. Exits 1 if, calibrated on the whole
recording, Sharpwave removes under 80% of the blinks or changes occipital alpha by 10% or more.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np
from scipy import signal

LAUNCHER = Path(__file__).resolve().parent.parent / "sharpwave"
EOG = ["EOG1", "EOG2"]
OCCIPITAL = ["O1", "Oz", "O2"]
BLINK_UV = 100


def frontal_uv(raw: mne.io.BaseRaw) -> np.ndarray:
    return mne.filter.filter_data(raw.get_data("FPz")[0] * 1e6, raw.info["sfreq"], 1, 10)


def blink_uv(raw: mne.io.BaseRaw, peaks: np.ndarray) -> float:
    """Peak to peak of the mean blink, so that an over-correction counts as a remainder."""
    reach = round(0.3 * raw.info["sfreq"])
    trace = frontal_uv(raw)
    return float(np.ptp(np.mean([trace[p - reach : p + reach] for p in peaks], axis=0)))


def alpha_power(raw: mne.io.BaseRaw, start: int) -> float:
    rate_hz = raw.info["sfreq"]
    hz, density = signal.welch(raw.get_data(OCCIPITAL, start), rate_hz, nperseg=round(2 * rate_hz))
    return float(density[:, (hz >= 8) & (hz <= 12)].sum())


def by_sharpwave(file: Path, with_eog: bool, seconds: float) -> mne.io.BaseRaw:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "clean.edf"
        options = [] if with_eog else ["--exclude", ",".join(EOG)]
        subprocess.run(
            [LAUNCHER, "clean", file, out, "--calibration", str(seconds), *options], check=True
        )
        return mne.io.read_raw_edf(out, preload=True)


def by_mne(raw: mne.io.BaseRaw, with_eog: bool, seconds: float) -> dict[str, mne.io.BaseRaw]:
    """By MNE's default threshold, which may pass no component, and by its top score alone."""
    stretch = raw.copy().crop(0, min(seconds, raw.times[-1])).filter(1, 40)
    ica = mne.preprocessing.ICA(20, method="fastica", random_state=0).fit(stretch, picks="eeg")
    bad, scores = ica.find_bads_eog(stretch, ch_name=EOG if with_eog else "FPz")
    best = int(np.abs(np.atleast_2d(scores)).max(axis=0).argmax())
    return {
        "mne": ica.apply(raw.copy(), exclude=bad),
        "mne_best_component": ica.apply(raw.copy(), exclude=[best]),
    }


def plot(raws: dict[str, mne.io.BaseRaw], middle_seconds: float, file: Path) -> None:
    import matplotlib.pyplot as plt

    _, axes = plt.subplots(4, sharex=True, figsize=(12, 8), layout="tight")
    for axis, channel in zip(axes, ["FPz", "F3", "Cz", "Oz"]):
        for name, raw in raws.items():
            axis.plot(raw.times, raw.get_data(channel)[0] * 1e6, label=name, linewidth=0.7)
        axis.set(ylabel=f"{channel} (µV)", xlim=(middle_seconds - 6, middle_seconds + 6))
    axes[0].legend()
    axes[-1].set_xlabel("seconds")
    plt.savefig(file)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="blinks/eeglab.edf")
    parser.add_argument("--plot", type=Path, help="draws before and after into this image")
    args = parser.parse_args()
    if not args.file.is_file():
        sys.exit(f"{args.file} does not exist")
    mne.set_log_level("ERROR")
    raw = mne.io.read_raw_edf(args.file, eog=EOG, preload=True)
    rate_hz = raw.info["sfreq"]
    peaks, _ = signal.find_peaks(frontal_uv(raw), height=BLINK_UV, distance=rate_hz / 2)
    peaks = peaks[(peaks > rate_hz) & (peaks < raw.n_times - rate_hz)]
    met = True
    print("calibration_s\tmeasured_from_s\tblinks\teog\tmethod\tblink_removed\talpha_change")
    for seconds, from_seconds in [(300, 0), (120, 120)]:
        start = round(from_seconds * rate_hz)
        blinks = peaks[peaks >= start]
        for with_eog in (True, False):
            cleaned = {
                "sharpwave": by_sharpwave(args.file, with_eog, seconds),
                **by_mne(raw, with_eog, seconds),
            }
            for method, after in cleaned.items():
                removed = 1 - blink_uv(after, blinks) / blink_uv(raw, blinks)
                change = alpha_power(after, start) / alpha_power(raw, start) - 1
                row = [seconds, from_seconds, len(blinks), "yes" if with_eog else "no", method]
                print(*row, f"{removed:.1%}", f"{change:+.1%}", sep="\t", flush=True)
                if method == "sharpwave" and start == 0:
                    met &= removed >= 0.8 and abs(change) < 0.1
            if args.plot and with_eog and start == 0:
                shown = {"recorded": raw, "sharpwave": cleaned["sharpwave"]}
                plot(shown, peaks[len(peaks) // 2] / rate_hz, args.plot)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
