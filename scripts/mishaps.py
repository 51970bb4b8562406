"""Families of mishaps to lay over real EEG, for seizures.py.

They are the families that the model learns from, written a second time, so they are no independent test. Each takes
samples (channels by time, in microvolts), the rate, the frame at which it begins and a random
generator, and changes the samples in place. Those that lose frames return the gaps.
"""
import numpy as np
from scipy import signal


def band_noise(rng, shape, rate, low, high):
    """Noise within a band, with a root mean square of one."""
    sos = signal.butter(3, [low, min(high, 0.48 * rate)], "band", fs=rate, output="sos")
    noise = signal.sosfilt(sos, rng.standard_normal((*shape[:-1], shape[-1] + 4 * rate)))[..., 4 * rate:]
    return noise / noise.std(axis=-1, keepdims=True)


def size(x, rate):
    """The usual root mean square of the EEG, without what all of its many channels share."""
    own = x - np.median(x, axis=0) if len(x) > 4 else x
    waves = signal.sosfilt(signal.butter(2, [1, 30], "band", fs=rate, output="sos"), own - own[:, :1])
    return np.median(np.abs(waves)) / 0.675


def weights(x, rng):
    """Some or all channels, each by another amount."""
    chosen = rng.random(len(x)) < rng.choice([0.3, 0.6, 1])
    chosen[rng.integers(len(x))] = True
    return (chosen * rng.uniform(0.4, 1, len(x)))[:, None]


def span(x, rate, at, rng):
    """The samples of the next 20 to 60 s, and their times."""
    part = x[:, at:at + int(rate * rng.uniform(20, 60))]
    return part, np.arange(part.shape[1]) / rate


def beats(rng, seconds, hz):
    """The times of a rhythm that a person keeps."""
    return np.cumsum(rng.normal(1 / hz, rng.uniform(0, 0.08) / hz, int(seconds * hz) + 1))


def gain(x, rate, at, rng):
    x[:, at:] *= rng.choice([2, 3])


def cautery(x, rate, at, rng):
    part, t = span(x, rate, at, rng)
    on = signal.square(2 * np.pi * t / rng.uniform(3, 40), duty=rng.uniform(0.4, 0.9)) > 0
    noise = rng.standard_normal(part.shape) + np.sin(2 * np.pi * rng.uniform(20, rate / 2) * t)
    part += on * noise * size(x, rate) * rng.uniform(8, 60)


def patting(x, rate, at, rng):
    part, t = span(x, rate, at, rng)
    times = beats(rng, t[-1], rng.uniform(1, 3))
    phase = 2 * np.pi * np.interp(t, times, np.arange(len(times)))
    wave = [np.sin(phase), np.maximum(0, np.sin(phase)) ** 2 * 2, signal.sawtooth(phase, 0.25)][rng.integers(3)]
    part += weights(x, rng) * wave * size(x, rate) * rng.uniform(3, 12)


def chewing(x, rate, at, rng):
    part, t = span(x, rate, at, rng)
    times = beats(rng, t[-1], rng.uniform(1, 3))
    bite = np.maximum(0, np.sin(2 * np.pi * np.interp(t, times, np.arange(len(times))))) ** 2
    muscle = band_noise(rng, part.shape, rate, rng.uniform(15, 25), 100)
    part += weights(x, rng) * bite * (muscle + rng.uniform(0, 1)) * size(x, rate) * rng.uniform(3, 12)


def loose_reference(x, rate, at, rng):
    part, t = span(x, rate, at, rng)
    wander = band_noise(rng, t.shape, rate, 0.3, rng.uniform(2, 12))
    hum = rng.uniform(0, 1) * np.sin(2 * np.pi * rng.choice([50, 60]) * t)
    part += (wander + hum) * size(x, rate) * rng.uniform(4, 25)


def zero_filled_dropouts(x, rate, at, rng):
    x += rng.normal(0, rng.choice([0, 100, 3000]), (len(x), 1))
    length, period = rng.choice([0.02, 0.05, 0.2, 0.6]), rng.uniform(1, 4)
    part, t = span(x, rate, at, rng)
    part[:, t % period < length] = 0


def widespread(rng, shape, rate, low, high):
    shared = rng.uniform(0.3, 0.9)
    return (shared * band_noise(rng, shape[1:], rate, low, high) * rng.uniform(0.5, 1.3, (shape[0], 1))
            + (1 - shared) * band_noise(rng, shape, rate, low, high))


def falling_asleep(x, rate, at, rng):
    part = x[:, at:]
    depth = np.minimum(1, np.arange(part.shape[1]) / rate / rng.uniform(10, 60))
    alpha = signal.sosfiltfilt(signal.butter(2, [8, 13], "band", fs=rate, output="sos"), part)
    part += depth * (widespread(rng, part.shape, rate, 3, 7) * size(x, rate) * rng.uniform(0.7, 2) - 0.8 * alpha)


def transients(x, rate, at, rng, every, wave):
    field = rng.uniform(0.3, 1, (len(x), 1)) * size(x, rate)
    while True:
        one = wave()
        if at + len(one) > x.shape[1]:
            return
        x[:, at:at + len(one)] += field * one
        at += len(one) + int(rate * rng.uniform(*every))


def spindles(x, rate, at, rng):
    hz, height = rng.uniform(11, 15), rng.uniform(2, 6)

    def spindle():
        t = np.arange(int(rate * rng.uniform(0.6, 2))) / rate
        return height * np.hanning(len(t)) * np.sin(2 * np.pi * hz * t)
    transients(x, rate, at, rng, (1, 6), spindle)


def k_complexes(x, rate, at, rng):
    def complex_():
        t = np.linspace(0, 1, int(rate * rng.uniform(0.8, 1.4)))
        return rng.uniform(5, 14) * (0.6 * np.exp(-((t - 0.6) / 0.17) ** 2) - np.exp(-((t - 0.25) / 0.09) ** 2))
    transients(x, rate, at, rng, (2, 10), complex_)


def slow_wave_sleep(x, rate, at, rng):
    part = x[:, at:]
    depth = np.minimum(1, np.arange(part.shape[1]) / rate / rng.uniform(3, 60))
    part += depth * widespread(rng, part.shape, rate, 0.5, 2) * size(x, rate) * rng.uniform(2, 6)


def arousal(x, rate, at, rng):
    usual = size(x, rate)
    x[:, :at] += widespread(rng, (len(x), at), rate, 0.5, 4) * usual * rng.uniform(0, 2)
    part = x[:, at:at + int(rate * rng.uniform(5, 25))]
    part += widespread(rng, part.shape, rate, 8, 12) * usual * rng.uniform(0.7, 2)
    part += weights(x, rng) * band_noise(rng, part.shape, rate, 18, 100) * usual * rng.uniform(1, 4)


def invalid_in_turn(x, rate, at, rng):
    for channel in x:
        channel[15 * rate + rng.integers(2 * rate)::2 * rate] = np.nan


def invalid_at_once(x, rate, at, rng):
    x[:, 15 * rate + rng.integers(2 * rate)::2 * rate] = np.nan


def short_losses(x, rate, at, rng):
    return [(first, round(0.04 * rate)) for first in range(rng.integers(rate, 2 * rate), x.shape[1], round(2.2 * rate))]


def unplugged(x, rate, at, rng):
    """Takes the first minute, for which seizures.py makes room."""
    noise = band_noise(rng, (len(x), 60 * rate), rate, 0.2, rng.choice([3, 30, 100]))
    hum = rng.choice([0, 1]) * np.sin(2 * np.pi * 50 * np.arange(60 * rate) / rate)
    x[:, :60 * rate] = (noise + hum) * rng.choice([0.5, 3, 300])


def outage(x, rate, at, rng):
    return [(at - int(rate * rng.uniform(4, 7)), 4 * rate)]


def gain_divided(x, rate, at, rng):
    x[:, max(0, at - int(rate * rng.uniform(5, 40))):] /= 4


# These must raise no alarm, and these must hide no seizure. The second kind begins at its onset.
NO_SEIZURE = (gain, cautery, patting, chewing, loose_reference, zero_filled_dropouts,
              falling_asleep, spindles, k_complexes, slow_wave_sleep, arousal)
AROUND_SEIZURE = (invalid_in_turn, invalid_at_once, short_losses, unplugged, outage, gain_divided)
