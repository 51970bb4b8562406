#!/usr/bin/env python3
"""Writes the SciPy reference vectors that the filter and feature tests read.

Run it from anywhere; it needs NumPy and SciPy. Each line of output is a name and its numbers.
"""
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

RESOURCES = Path(__file__).resolve().parents[1] / "resources/dev/sharpwave"


def write(name, vectors):
    path = RESOURCES / name
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = [f"# Written by src/test/python/reference_vectors.py with SciPy {scipy.__version__}."]
    lines += [" ".join([key, *(f"{v:.7g}" for v in values)]) for key, values in vectors.items()]
    path.write_text("\n".join(lines) + "\n")


def band_pass(x, low, high, order, rate):
    sos = signal.butter(order, [low, high], "band", fs=rate, output="sos")
    return sos, signal.sosfilt(sos, x, zi=signal.sosfilt_zi(sos) * x[0])[0]


def filters():
    rng = np.random.default_rng(1)
    x = np.round(5000 + 100 * rng.standard_normal(400))
    vectors = {"input": x}
    designs = [(80, 500, 4, 2000), (30, 70, 4, 2000), (30, 70, 3, 250), (80, 450, 1, 1000),
               (1, 70, 3, 500), (250, 500, 2, 4096), (30, 70, 4, 32000)]
    for low, high, order, rate in designs:
        key = f"{low}-{high}-{order}-{rate}"
        sos, vectors["filtered-" + key] = band_pass(x, low, high, order, rate)
        at = [low, (low + high) / 2, high]
        vectors["delay-" + key] = sum(
            signal.group_delay((s[:3] / s[0], s[3:]), at, fs=rate)[1] for s in sos)

    # Whole periods, so that the FFT's transform is exact.
    for low, high, rate in [(80, 500, 2000), (30, 70, 400)]:
        hz = np.fft.rfftfreq(300, 1 / rate)
        spectrum = np.fft.rfft(rng.standard_normal(300)) * ((hz >= low) & (hz <= high))
        analytic = signal.hilbert(np.fft.irfft(spectrum))
        vectors[f"real-{low}-{high}-{rate}"] = analytic.real
        vectors[f"imaginary-{low}-{high}-{rate}"] = analytic.imag
    write("dsp/internal/filters.txt", vectors)


if __name__ == "__main__":
    filters()
