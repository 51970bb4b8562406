#!/usr/bin/env python3
"""Writes SciPy's tapers and spectra, and the features as SpectralMeasures's Javadoc defines them. Needs NumPy and SciPy."""
from pathlib import Path

import numpy as np
import scipy
from numpy import log
from scipy import signal, stats

OUT = Path(__file__).resolve().parents[1] / "resources/dev/sharpwave/classify/multitaper.txt"
RATE, BANDS = 256, [(1, 4), (4, 8), (8, 12), (12, 30), (30, 60)]


def densities(x, size):
    """By frame and bin, below 60 Hz."""
    length = min(size, len(x))
    each = [signal.spectrogram(x, RATE, taper, noverlap=length - 64, nfft=size)[2]
            for taper in signal.windows.dpss(length, 2, 3)]
    return np.mean(each, axis=0).T[:, :60 * size // RATE]


def of_power(power, low, high):
    p, hz = power[2 * low:2 * high], np.arange(low, high, 0.5)
    rms = np.sqrt(np.mean(p ** 2))
    return [log(p.mean()), log(p.std()), log(p.max()), hz[p.argmax()], log(p.sum() / power[2:].sum()),
            np.average(hz, weights=p), log(stats.kurtosis(p, fisher=False)), stats.skew(p), log(p @ hz),
            log(p @ hz ** 2), stats.entropy(p), log(rms), log(p.max() / rms), log(stats.gmean(p) / p.mean()),
            log(stats.variation(p))]


def of_spectrogram(frames, low, high):
    cells, hz = frames[:, low:high], np.arange(low, high)
    q = cells / cells.sum()
    centroid = q.sum(0) @ hz
    return [stats.entropy(q.ravel()) - log(q.size), log((q ** 3).sum()) / (1 - 3) - log(q.size), centroid,
            log(cells.sum(1).mean()), np.sqrt(q.sum(0) @ (hz - centroid) ** 2)]


def of_bispectrum(frames):
    f1, f2 = np.array([(a, b) for a in range(1, 60) for b in range(1, a + 1) if a + b < 60]).T
    b = np.sqrt(frames[:, f1] * frames[:, f2] * frames[:, f1 + f2]).mean(0)
    return [log(b.mean()), stats.entropy(b, base=len(b)), stats.entropy(b ** 2, base=len(b)),
            log(np.average(f1, weights=b)), log(np.average(f2, weights=b))]


vectors = {}
for length, product, count in (8, 1.5, 8), (65, 2.5, 4), (256, 2, 3), (4097, 4, 7):
    tapers = signal.windows.dpss(length, product, count)
    vectors[f"tapers-{length}"] = tapers[:, ::1 + length // 100].ravel()
rng = np.random.default_rng(1)
x = np.round(signal.lfilter([30], [1, -0.9], rng.standard_normal(900)) + 40 * np.sin(0.25 * np.arange(900)))
vectors["input"] = x
for length in 200, 900:
    power, frames = densities(x[:length], 512).mean(0), densities(x[:length], 256)
    vectors[f"power-{length}"] = power
    vectors[f"last-frame-{length}"] = frames[-1]
    vectors[f"features-{length}"] = np.concatenate(
        [of_power(power, *band) for band in BANDS] + [of_spectrogram(frames, *band) for band in BANDS]
        + [of_bispectrum(frames)])
lines = [f"# Written by src/test/python/multitaper_vectors.py with SciPy {scipy.__version__}."]
lines += [" ".join([name, *(f"{v:.7g}" for v in values)]) for name, values in vectors.items()]
OUT.parent.mkdir(parents=True, exist_ok=True)
OUT.write_text("\n".join(lines) + "\n")
