"""Prints WindowTest's reference values, as windows.csv: SciPy's band-pass and Hilbert transform, less the delay."""
import numpy as np
from scipy import signal

for rate in (2000, 2048, 5000):
    t = np.arange(6 * rate) / rate
    burst = np.exp(-((t - 3.075) / 0.015) ** 2 / 2)
    x = (500 + 300 * np.sin(2 * np.pi * 2 * t) + 20 * np.sin(2 * np.pi * 44 * t)
         + (5 + 40 * burst) * np.sin(2 * np.pi * 137 * t) + 2 * np.sin(2 * np.pi * 361 * t))
    length = round(0.15 * rate)
    for low, high, number in ((30, 70, 10), (80, 250, 10), (80, 250, 20), (250, 500, 10)):
        sos = signal.butter(4, [low, high], "band", fs=rate, output="sos")
        delay = sum(signal.group_delay((each[:3], each[3:]), [np.sqrt(low * high)], fs=rate)[1][0] for each in sos)
        z = signal.hilbert(signal.sosfilt(sos, x - x[0]))[number * length + round(delay):][:length]
        hz = np.average(np.diff(np.unwrap(np.angle(z))), weights=np.abs(z[1:] * z[:-1])) * rate / (2 * np.pi)
        values = np.sqrt(np.mean(z.real ** 2)), np.abs(z).mean(), np.abs(z).max(), hz, np.abs(np.diff(z.real)).sum()
        print(rate, low, high, number * length, *(f"{value:.4f}" for value in values), sep=",")
