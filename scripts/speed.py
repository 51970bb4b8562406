#!/usr/bin/python3
"""Times `sharpwave detect` beside bench/scipy_baseline.py. Needs NumPy, SciPy and scikit-learn.

    speed.py RECORDING.edf [CHANNELS,RATE_HZ,SECONDS,THREADS ...]

The recording is resampled, and tiled to each width and length with its copies shifted in time.
A cost is the time for that length less the time for 30 s, so start-up does not count. Decoding and
printing do, and so does the rest of the JIT's warm-up. Each round also times the baseline. A figure
is the median of the rounds, of which there are five, or as many as ROUNDS in the environment says.
"""
import hashlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.signal import resample_poly

import edf

ROOT = Path(__file__).resolve().parent.parent
CASES = ("256,2000,150,1", "256,2000,1800,1", "256,2000,1800,2", "24,2000,600,1", "24,2000,14400,1",
         "2560,2000,180,1", "256,32000,120,1")
BASELINE_RATE_HZ = 2000
SHORT_SECONDS = 30
ROUNDS = int(os.environ.get("ROUNDS", 5))
SHIFT_SECONDS = 3.7
MOST_SAMPLES_IN_MEMORY = 160e6


def tile(recording, path, channels, rate_hz, seconds):
    _, own_hz, samples = edf.read(recording)
    samples = resample_poly(samples, rate_hz, int(own_hz), axis=1, padtype="line").astype(np.float32)
    longest = min(samples.shape[1] // rate_hz, MOST_SAMPLES_IN_MEMORY // (channels * rate_hz))
    loop = max(n for n in range(1, int(longest) + 1) if seconds % n == 0)
    rows = [np.roll(samples[c % len(samples)], int(c // len(samples) * SHIFT_SECONDS * rate_hz))[:loop * rate_hz].copy()
            for c in range(channels)]
    edf.write(path, [f"X{c + 1}" for c in range(channels)], rate_hz, np.array(rows), seconds // loop)


def timed(path, threads):
    with open(path.with_suffix(".tsv"), "wb") as table:
        start = time.perf_counter()
        subprocess.run([ROOT / "sharpwave", "detect", path, "--events", "spike,hfo", "--threads", str(threads)],
                       stdout=table, stderr=subprocess.PIPE, check=True)
        return time.perf_counter() - start


def baseline_ns(channels, rate_hz):
    if rate_hz != BASELINE_RATE_HZ or channels > 256:
        return float("nan")
    return float(subprocess.check_output([sys.executable, ROOT / "bench/scipy_baseline.py", str(channels)]))


def main(recording, *cases):
    print("channels\trate_hz\tseconds\tthreads\tns_a_sample\tbaseline_ns\ttimes_faster\tleast\tmost\tevents\tdigest")
    subprocess.run([ROOT / "sharpwave", "--version"], stdout=subprocess.DEVNULL, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        short, long = Path(scratch, "short.edf"), Path(scratch, "long.edf")
        for case in cases or CASES:
            channels, rate_hz, seconds, threads = map(int, case.split(","))
            tile(recording, short, channels, rate_hz, SHORT_SECONDS)
            tile(recording, long, channels, rate_hz, seconds)
            samples = channels * rate_hz * (seconds - SHORT_SECONDS)
            rounds = [((timed(long, threads) - timed(short, threads)) / samples * 1e9, baseline_ns(channels, rate_hz))
                      for _ in range(ROUNDS)]
            ratios = [baseline / own for own, baseline in rounds]
            figures = (*map(statistics.median, (*zip(*rounds), ratios)), min(ratios), max(ratios))
            table = long.with_suffix(".tsv").read_bytes()
            print(channels, rate_hz, seconds, threads, *(f"{figure:.1f}" for figure in figures), table.count(b"\n") - 1,
                  hashlib.sha256(table).hexdigest()[:8], sep="\t", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if sys.argv[1:] else sys.exit(__doc__)
