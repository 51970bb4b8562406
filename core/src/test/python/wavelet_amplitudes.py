"""Prints MarkWaveletsTest's reference: Morlet RMS amplitudes from 2 to 30 Hz, by direct convolution.

Usage: python3 wavelet_amplitudes.py > ../resources/dev/sharpwave/mark/internal/amplitudes.txt
"""
import numpy as np
from scipy import signal

RATE_HZ, SECONDS = 250, 120
t = np.arange(RATE_HZ * SECONDS) / RATE_HZ
# The test makes the same signal: sines with a falling spectrum, and an alpha rhythm.
x = 30 * np.sin(2 * np.pi * 10.2 * t)
for k in range(1, 61):
    x += 20 / np.sqrt(k) * np.sin(2 * np.pi * (0.9 + 0.71 * k) * t + k * k)
for hz in np.arange(2, 30.25, 0.5):
    u = np.arange(-4 * RATE_HZ, 4 * RATE_HZ + 1) / RATE_HZ
    bell = np.exp(-((u * hz) ** 2) / 2)
    wavelet = 2 * bell / bell.sum() * np.exp(2j * np.pi * hz * u)
    w = signal.convolve(x, wavelet, mode="valid", method="direct")
    print(f"{np.sqrt(np.mean(np.abs(w) ** 2)):.4f}")
