#!/usr/bin/python3
"""Times `sharpwave detect` beside bench/scipy_baseline.py. Needs NumPy, SciPy and scikit-learn.

    speed.py RECORDING.edf [CHANNELS,RATE_HZ,SECONDS,THREADS ...]

The recording is resampled, and tiled to each width and length with its copies shifted in time.
A time is the median of three runs, less that of a one-second file, which is the start-up.
Decoding, printing and the JIT's warm-up all count.
"""
import hashlib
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
    times = []
    for _ in range(3):
        with open(path.with_suffix(".tsv"), "wb") as table:
            start = time.perf_counter()
            subprocess.run([ROOT / "sharpwave", "detect", path, "--events", "spike,hfo", "--threads", str(threads)],
                           stdout=table, stderr=subprocess.PIPE, check=True)
            times.append(time.perf_counter() - start)
    return statistics.median(times), path.with_suffix(".tsv").read_bytes()


def main(recording, *cases):
    print("channels\trate_hz\tseconds\tthreads\tns_a_sample\tbaseline_ns\ttimes_faster\tevents\tdigest")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "tiled.edf")
        for case in cases or CASES:
            channels, rate_hz, seconds, threads = map(int, case.split(","))
            tile(recording, path, channels, rate_hz, 1)
            start_up, _ = timed(path, threads)
            tile(recording, path, channels, rate_hz, seconds)
            total, table = timed(path, threads)
            ns = (total - start_up) / (channels * rate_hz * (seconds - 1)) * 1e9
            ratio = ("n/a", "n/a")
            if rate_hz == BASELINE_RATE_HZ and channels <= 256:
                baseline_ns = float(subprocess.check_output([sys.executable, ROOT / "bench/scipy_baseline.py", str(channels)]))
                ratio = (baseline_ns, f"{baseline_ns / ns:.1f}")
            print(channels, rate_hz, seconds, threads, f"{ns:.1f}", *ratio, table.count(b"\n") - 1,
                  hashlib.sha256(table).hexdigest()[:8], sep="\t", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if sys.argv[1:] else sys.exit(__doc__)
