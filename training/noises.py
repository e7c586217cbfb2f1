"""Fireground noises, made from formulas at 8 kHz. None is a recording of the real thing."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import fft, signal

RATE = 8000
Wave = NDArray[np.floating]
Noise = Callable[[Wave, Generator], Wave]  # given the time of each sample


def shaped(audio: Wave, gain: Callable[[Wave], Wave]) -> Wave:
    """Filter by a gain for each frequency, with no delay."""
    size = fft.next_fast_len(len(audio) + 256, real=True)
    return fft.irfft(fft.rfft(audio, size) * gain(fft.rfftfreq(size, 1 / RATE) + 1), size)[: len(audio)]


def wander(t: Wave, rng: Generator, per_second: float) -> Wave:
    knots = rng.standard_normal(int(t[-1] * per_second) + 2)
    return np.interp(t * per_second, np.arange(len(knots)), knots)


def _phase(hertz: Wave) -> Wave:
    return 2 * np.pi * np.cumsum(hertz) / RATE


def hiss(t: Wave, rng: Generator) -> Wave:
    slope = rng.uniform(-1, 0.3)
    return shaped(rng.standard_normal(len(t)), lambda f: (f + 80) ** slope)


def saw(t: Wave, rng: Generator) -> Wave:
    revs = rng.uniform(60, 230) * np.exp(rng.uniform(0.02, 0.25) * wander(t, rng, rng.uniform(1, 5)))
    unevenness = 1 + rng.uniform(0, 0.7) * rng.standard_normal(len(t))
    strokes = np.diff(signal.sawtooth(_phase(revs)), prepend=0) * unevenness
    body = rng.standard_normal(60) * np.exp(-np.arange(60) / rng.uniform(3, 25))
    return np.convolve(strokes + rng.uniform(0, 0.2) * rng.standard_normal(len(t)), body, "same")


def pump(t: Wave, rng: Generator) -> Wave:
    beat = 1 + rng.uniform(0.3, 1) * np.sin(2 * np.pi * rng.uniform(8, 60) * t)
    rumble = hiss(t, rng) * beat
    return rumble / rumble.std() + rng.uniform(0, 0.8) * np.sin(2 * np.pi * rng.uniform(200, 1500) * t)


def siren(t: Wave, rng: Generator) -> Wave:
    sweep = signal.sawtooth(2 * np.pi * rng.choice([0.2, 0.4, 3, 5]) * t + rng.uniform(0, 7), rng.uniform(0.3, 0.7))
    return np.tanh(rng.uniform(1, 4) * np.sin(_phase(rng.uniform(850, 1150) + 400 * sweep)))


def pass_alarm(t: Wave, rng: Generator) -> Wave:
    cycle = 2 * np.pi * rng.uniform(0.8, 8) * t + rng.uniform(0, 7)
    shape = (signal.sawtooth, signal.square, np.sin)[rng.integers(3)]
    gate = signal.square(cycle * rng.choice([0.5, 1, 2]), rng.choice([0.5, 0.7, 1])) > 0
    return np.sin(_phase(rng.uniform(1400, 3000) + rng.uniform(0, 900) * shape(cycle))) * gate


def low_air_alarm(t: Wave, rng: Generator) -> Wave:
    """A bell, or the rattle of a vibrating regulator."""
    ring = np.sin(2 * np.pi * rng.uniform(1200, 3200) * t) if rng.random() < 0.5 else rng.standard_normal(len(t))
    return ring * np.exp(-(t * rng.uniform(8, 35) % 1) * rng.uniform(2, 8))


def breathing(t: Wave, rng: Generator) -> Wave:
    centre = rng.uniform(1000, 3000)
    breath = np.maximum(np.sin(2 * np.pi * t / rng.uniform(1.2, 3) + rng.uniform(0, 7)) - 0.3, 0.01)
    return shaped(rng.standard_normal(len(t)), lambda f: 1 / (1 + ((f - centre) / 900) ** 2)) * breath


def crackle(t: Wave, rng: Generator) -> Wave:
    pops = rng.standard_normal(len(t)) * (rng.random(len(t)) < rng.uniform(0.0005, 0.01))
    ring = rng.standard_normal(40) * np.exp(-np.arange(40) / 8)
    return np.convolve(pops, ring, "same") + 0.02 * rng.standard_normal(len(t))


def tones(t: Wave, rng: Generator) -> Wave:
    """Paging tones, a horn or a talk-permit beep."""
    notes = rng.uniform(280, 2200, 8)[(t / rng.uniform(0.1, 2)).astype(int) % 8]
    return np.tanh(rng.uniform(0.3, 5) * np.sin(_phase(notes)))


NOISES: tuple[Noise, ...] = (
    hiss,
    hiss,
    saw,
    saw,
    pump,
    siren,
    pass_alarm,
    pass_alarm,
    low_air_alarm,
    breathing,
    crackle,
)
