"""Families of seizures that are hard to see, made from real recordings, for seizures.py.

Samples are channels by time, in microvolts. Each family takes a clip and a random generator, and
gives a clip whose onset is that of the seizure which is to be found.
"""
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.random import Generator
from scipy import signal

Samples: TypeAlias = np.ndarray[Any, Any]


class Clip(NamedTuple):
    labels: list[str]
    rate: int
    x: Samples
    onset: float

    def quiet(self) -> Samples:
        return self.x[:, :int(self.rate * min(self.onset - 12, 1e6))]

    def seizure(self, after_seconds: float = 0) -> Samples:
        """The seizure, less its first seconds if it is long enough."""
        rest = self.x[:, int(self.rate * self.onset):]
        return rest[:, int(min(self.rate * after_seconds, rest.shape[1] / 3)):]


def join(first: Samples, second: Samples, rate: int) -> Samples:
    share = np.linspace(0, np.pi / 2, rate // 4)
    overlap = first[:, -len(share):] * np.cos(share) + second[:, :len(share)] * np.sin(share)
    return np.hstack([first[:, :-len(share)], overlap, second[:, len(share):]])


def stretch(x: Samples, rate: int, seconds: float, rng: Generator) -> Samples:
    """Pieces of 5 to 20 s in random order."""
    x = x - x.mean(axis=1, keepdims=True)
    joined = x[:, :rate]
    while joined.shape[1] < seconds * rate:
        frames = min(x.shape[1], int(rate * rng.uniform(5, 20)))
        first = rng.integers(x.shape[1] - frames + 1)
        joined = join(joined, x[:, first:first + frames], rate)
    return joined[:, :int(seconds * rate)]


def abrupt(clip: Clip, rng: Generator) -> Clip:
    return clip


def no_seizure_for_5_minutes(clip: Clip, rng: Generator) -> Clip:
    """The patient's own background, in which whatever is found is false."""
    return clip._replace(x=stretch(clip.quiet(), clip.rate, 300, rng), onset=0)


def under_way(clip: Clip, rng: Generator) -> Clip:
    return clip._replace(x=stretch(clip.seizure(8), clip.rate, 180, rng), onset=0)


def fading_in(clip: Clip, rng: Generator) -> Clip:
    fade = rng.uniform(120, 360)
    seconds = 60 + fade + 120
    share = np.pi / 2 * np.clip((np.arange(int(seconds * clip.rate)) / clip.rate - 60) / fade, 0, 1)
    x = (np.cos(share) * stretch(clip.quiet(), clip.rate, seconds, rng)
         + np.sin(share) * stretch(clip.seizure(8), clip.rate, seconds, rng))
    return clip._replace(x=x, onset=60)


def second_after_45_s(clip: Clip, rng: Generator) -> Clip:
    x = clip.x - clip.x.mean(axis=1, keepdims=True)
    both = join(x, stretch(clip.quiet(), clip.rate, 45, rng), clip.rate)
    return clip._replace(x=join(both, clip._replace(x=x).seizure(), clip.rate), onset=both.shape[1] / clip.rate)


def spike_and_wave_in_30_s(clip: Clip, rng: Generator) -> Clip:
    x = stretch(clip.quiet(), clip.rate, 30, rng)
    hz = rng.uniform(2.6, 3.5) * (1 + 0.03 * np.sin(np.arange(x.shape[1]) / clip.rate * rng.uniform(0.3, 1)))
    phase = np.cumsum(hz) / clip.rate % 1
    wave = (rng.uniform(1, 2) * np.exp(-((phase - 0.1) / rng.uniform(0.03, 0.06)) ** 2)
            + np.where(phase > 0.25, np.sin(np.pi * (phase - 0.25) / 0.75), 0))
    field = [1 if name.upper().removeprefix("EEG ").startswith("F") else 0.4 for name in clip.labels]
    sizes = rng.uniform(120, 300) * rng.uniform(0.7, 1.3, len(x)) * field
    return clip._replace(x=x - np.outer(sizes, wave - wave.mean()), onset=0)


def beside_idle_inputs(clip: Clip, rng: Generator) -> Clip:
    white = rng.normal(size=(16, clip.x.shape[1]))
    idle = signal.lfilter([1], [1, -rng.uniform(0, 0.98)], white)
    idle *= rng.uniform(20, 300, (16, 1)) / idle.std(axis=1, keepdims=True)
    return clip._replace(labels=clip.labels + [str(33 + i) for i in range(16)], x=np.vstack([clip.x, idle]))


def under_hum(clip: Clip, rng: Generator) -> Clip:
    turns = 2 * np.pi * rng.choice([50, 60]) * np.arange(clip.x.shape[1]) / clip.rate
    count = len(clip.x)
    return clip._replace(x=clip.x + rng.uniform(90, 300, (count, 1)) * np.sin(turns + rng.uniform(0, 1, (count, 1))))


def implant(normal: list[Clip], seconds: float, rng: Generator) -> Clip:
    """Electrodes of eight contacts, each with the background of a real one."""
    count = int(rng.choice([8, 16, 32, 64, 128]))
    rate = normal[0].rate
    rows = []
    for _ in range(count):
        x = normal[rng.integers(len(normal))].x
        rows.append(stretch(x[[rng.integers(len(x))]], rate, seconds, rng))
    labels = [f"L{'ABDEGHIJKLMNQRSU'[i // 8]}{i % 8 + 1}" for i in range(count)]
    return Clip(labels, rate, np.vstack(rows), 60)


def some_contacts(clip: Clip, fewest: int, rng: Generator) -> range:
    first = int(8 * rng.integers(len(clip.x) // 8) + rng.integers(5))
    return range(first, first + rng.integers(fewest, 5))


def depth_fast_rhythm(normal: list[Clip], source: Clip, rng: Generator) -> Clip:
    clip = implant(normal, 90, rng)
    t = np.arange(30 * clip.rate) / clip.rate
    turns = 2 * np.pi * np.cumsum(rng.uniform(20, 80) * (1 - rng.uniform(0.3, 0.6) * t / 30)) / clip.rate
    for contact in some_contacts(clip, 2, rng):
        row = clip.x[contact]
        size = row.std() * rng.uniform(0.15, 0.5) * (1 + rng.uniform(2, 6) * t / 30)
        row[-len(t):] = rng.uniform(0.25, 0.6) * row[-len(t):] + size * np.sin(turns + rng.uniform(0, 2))
    return clip


def depth_real_seizure(normal: list[Clip], source: Clip, rng: Generator, seconds: int = 90, ictal: int = 30) -> Clip:
    clip = implant(normal, seconds, rng)
    seizure = signal.resample_poly(source.seizure(8), clip.rate, source.rate, axis=1)
    seizure = stretch(seizure, clip.rate, ictal, rng)
    times = np.exp(rng.uniform(np.log(3), np.log(20)))
    for contact in some_contacts(clip, 1, rng):
        wave = seizure[rng.integers(len(seizure))]
        clip.x[contact, -len(wave):] += times * clip.x[contact].std() * wave / wave.std()
    return clip


def depth_under_way(normal: list[Clip], source: Clip, rng: Generator) -> Clip:
    return depth_real_seizure(normal, source, rng, 120, 120)._replace(onset=0)


SCALP = (abrupt, under_way, fading_in, second_after_45_s, spike_and_wave_in_30_s, beside_idle_inputs, under_hum,
         no_seizure_for_5_minutes)
DEPTH = (depth_fast_rhythm, depth_real_seizure, depth_under_way)
