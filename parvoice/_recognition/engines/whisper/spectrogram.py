"""Whisper's log-mel spectrogram, at the clip's own length and not padded to 30 s."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft

from parvoice._audio.transmission import RATE, Audio

BANDS = 80
_WINDOW, _HOP = 400, 160  # samples
_HANN = np.hanning(_WINDOW + 1)[:-1].astype(np.float32)
_RANGE = 8.0  # decades of power that are kept below the loudest
_SILENCE = RATE // 5  # after the clip, so that the decoder hears that it has ended


def _mel_filters() -> NDArray[np.float32]:
    """Triangles of equal area on Slaney's scale, which is linear up to 1 kHz (15 mels) and logarithmic above."""
    step = np.log(6.4) / 27
    mels = np.linspace(0, 15 + np.log(RATE / 2 / 1000) / step, BANDS + 2)
    corners = np.where(mels < 15, mels * 200 / 3, 1000 * np.exp(step * (mels - 15)))
    low, centre, high = corners[:-2], corners[1:-1], corners[2:]
    hertz = fft.rfftfreq(_WINDOW, 1 / RATE)[:, None]
    triangles = np.minimum((hertz - low) / (centre - low), (high - hertz) / (high - centre)).clip(0)
    return (triangles * 2 / (high - low)).astype(np.float32)


_FILTERS = _mel_filters()


def log_mel(audio: Audio) -> NDArray[np.float32]:
    """Frames by bands, 100 frames a second. Their number is even, as the encoder halves it."""
    frames = (len(audio) + _SILENCE) // (2 * _HOP) * 2
    padded = np.pad(audio, (_WINDOW // 2, _SILENCE + _WINDOW))
    power = np.abs(fft.rfft(sliding_window_view(padded, _WINDOW)[::_HOP][:frames] * _HANN)) ** 2
    decades = np.log10(np.maximum(power @ _FILTERS, 1e-10))
    return ((np.maximum(decades, decades.max() - _RANGE) + 4) / 4).astype(np.float32)
