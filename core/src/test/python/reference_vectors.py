#!/usr/bin/env python3
"""Writes the SciPy reference vectors that the filter and feature tests read.

Run it from anywhere; it needs NumPy and SciPy. Each line of output is a name and its numbers.
"""
from pathlib import Path

import numpy as np
import scipy
from scipy import fft, ndimage, signal, stats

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


def morlet_map(x, low, high, rate):
    rows = []
    for hz in np.geomspace(low, high, 16):
        sigma = 6 * rate / (2 * np.pi * hz)
        reach = int(np.ceil(3 * sigma))
        gaussian = signal.windows.gaussian(2 * reach + 1, sigma)
        carrier = np.exp(2j * np.pi * hz / rate * np.arange(-reach, reach + 1))
        rows.append(np.abs(signal.convolve(x, 2 * gaussian / gaussian.sum() * carrier, "same")))
    return np.array(rows)[:, ::int(rate / high)]


def table_2(z, low, high, rate):
    """F1 to F13 of one window of the analytic signal, as PaperFeature's Javadoc defines them."""
    x = z.real
    size = 1 << (len(x) - 1).bit_length()
    spectrum = 2 * np.abs(fft.rfft(x, size)) / len(x)
    hz = fft.rfftfreq(size, 1 / rate)
    band = (hz >= low) & (hz <= high)
    peaks = signal.find_peaks(spectrum, height=spectrum[band].max() / 2)[0]
    peaks = spectrum[peaks[band[peaks]]]
    tf = morlet_map(x, low, high, rate)
    maxima = (tf == ndimage.maximum_filter(tf, 3)) & (tf >= tf.max() / 2)
    return [
        x.mean(), x.std(), np.mean(x**2), np.mean(np.diff(x >= 0)),
        stats.entropy(np.histogram(x, 16)[0], base=2),
        spectrum[band].mean(), len(peaks), peaks.mean() if len(peaks) else 0,
        np.abs(z).mean(), np.angle(z).mean(),
        np.diff(np.unwrap(np.angle(z))).mean() * rate / (2 * np.pi),
        tf.mean(), maxima[1:-1, 1:-1].sum() / tf.size,
    ]


def features():
    rng = np.random.default_rng(2)
    vectors = {}
    for low, high, rate, hop in [(80, 500, 2000, 60), (30, 70, 256, 7), (80, 500, 2048, 101)]:
        window = round(0.15 * rate)
        t = np.arange(3 * window) / rate
        burst = 60 * np.exp(-(((t - 0.25) / 0.02) ** 2)) * np.sin(2 * np.pi * 1.7 * low * t)
        x = band_pass(20 * rng.standard_normal(len(t)) + burst, low, high, 4, rate)[1]
        z = np.round(signal.hilbert(x), 4)
        key = f"{low}-{high}-{rate}"
        vectors["real-" + key], vectors["imaginary-" + key] = z.real, z.imag
        vectors["features-" + key] = np.concatenate(
            [table_2(z[end - window:end], low, high, rate) for end in range(window, len(z) + 1, hop)])

    # Too long to store, so the test makes the same three tones.
    for low, high, rate in [(80, 500, 32000), (80, 25000, 64000)]:
        t = np.arange(round(0.15 * rate)) / rate
        z = sum(size * np.exp(1j * (2 * np.pi * share * high * t + 1))
                for size, share in [(10, 0.2613), (7, 0.5171), (6, 0.8837)])
        vectors[f"tones-{low}-{high}-{rate}"] = table_2(z, low, high, rate)
    write("feature/internal/features.txt", vectors)


if __name__ == "__main__":
    filters()
    features()
