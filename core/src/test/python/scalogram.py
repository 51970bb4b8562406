#!/usr/bin/env python3
"""Writes ScalogramTest's reference: an analytic Morlet transform made in the frequency domain."""
from pathlib import Path

import numpy as np
from scipy import fft

RATE = 2000
t = (np.arange(4000) - 2000) / RATE
x = (
    20 * np.exp(-0.5 * (t / 0.015) ** 2) * np.sin(2 * np.pi * 140 * t)
    + 5 * np.exp(-0.5 * ((t - 0.05) / 0.005) ** 2) * np.cos(2 * np.pi * 410 * t)
    + 300 * np.exp(-0.5 * ((t + 0.04) / 0.004) ** 2)
    + 500 * np.sin(2 * np.pi * 3 * t)
)
hz = fft.fftfreq(len(x), 1 / RATE)
rows = []
for centre in np.geomspace(80, 500, 48)[::4]:
    wavelet = 2 * np.exp(-0.5 * (6 * (hz / centre - 1)) ** 2) * (hz > 0)
    rows.append(np.abs(fft.ifft(fft.fft(x) * wavelet))[1700:2300:20])
path = Path(__file__).resolve().parents[1] / "resources/dev/sharpwave/classify/scalogram.txt"
np.savetxt(path, rows, "%.4f")
