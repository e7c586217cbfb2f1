"""Whether two recordings are of one transmission. A codec changes the waveform, and leaves the rise and fall."""

import numpy as np

from parvoice._audio.transmission import RATE, Audio

FRAMES_PER_S = 100
_HOP, _WINDOW = RATE // FRAMES_PER_S, 512
_BAND_EDGES = [10, 26, 52]  # bins: from 300, 800 and 1600 Hz
_TOP = 96  # 3000 Hz
ALIKE = 0.8  # a correlation
_EDGE_FRAMES = 70  # one receiver may keep this much more quiet or squelch at an end than another


def contour(audio: Audio) -> Audio:
    """The loudness of three bands, a row for each hundredth of a second."""
    frames = np.lib.stride_tricks.sliding_window_view(np.pad(audio, (0, _WINDOW)), _WINDOW)[::_HOP]
    power = np.abs(np.fft.rfft(frames * np.hanning(_WINDOW))[:, :_TOP]) ** 2
    loudness = np.add.reduceat(power, _BAND_EDGES, axis=1) ** 0.25
    return ((loudness - loudness.mean(axis=0)) / (loudness.std(axis=0) + 1e-9)).astype(np.float32)


def offset_s(first: Audio, second: Audio, alike: float = ALIKE) -> float | None:
    """Given two contours: how far into the first the second begins, or None unless one lies within the other."""
    products = sum(np.correlate(first[:, band], second[:, band], "full") for band in range(first.shape[1]))
    shift = int(np.argmax(products)) - (len(second) - 1)
    start, end = max(0, shift), min(len(first), shift + len(second))
    shorter = min(len(first), len(second))
    if end - start < max(shorter - _EDGE_FRAMES, shorter / 2):
        return None
    a, b = first[start:end], second[start - shift : end - shift]
    a, b = (a - a.mean(axis=0)).ravel(), (b - b.mean(axis=0)).ravel()
    likeness = a @ b / (np.linalg.norm(a) * np.linalg.norm(b) + 1e-9)
    return shift / FRAMES_PER_S if likeness >= alike else None
