"""Telling speech from paging tones, the horn, squelch tails and plain noise. In doubt, it is speech."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from parvoice._audio import tones
from parvoice._audio.transmission import Audio

_WINDOW, _HOP = 768, 256  # 48 ms every 16 ms
_BAND = slice(14, 146)  # 300 to 3000 Hz
_STEADY = 0.96  # likeness of spectra 64 ms apart; a voice never holds still for long
_FEWEST_CHANGES, _ENOUGH_CHANGES = 4, 10  # frames whose spectrum is not steady


def is_speech(audio: Audio, one_syllable_counts: bool = True) -> bool:
    if len(audio) < 4 * _WINDOW:
        return False
    frames = sliding_window_view(audio, _WINDOW)[::_HOP] * np.hanning(_WINDOW).astype(np.float32)
    spectra = np.abs(np.fft.rfft(frames))[:, _BAND] + 1e-9
    level = 10 * np.log10((spectra**2).sum(axis=1))
    shape = spectra / np.linalg.norm(spectra, axis=1, keepdims=True)
    sounding = level > max(level.max() - 35, np.percentile(level, 5) + 3)
    both = sounding[4:] & sounding[:-4] & (np.abs(level[4:] - level[:-4]) < 20)
    changing = both & ((shape[4:] * shape[:-4]).sum(axis=1) < _STEADY)
    steady = both & ~changing
    window = np.ones(min(40, len(both)))
    changes = np.convolve(changing, window, "valid")
    enough = _ENOUGH_CHANGES
    if one_syllable_counts:  # a lone "no" has few frames in all
        enough = min(max(int(both.sum()) // 2, _FEWEST_CHANGES), _ENOUGH_CHANGES)
    if not ((changes >= enough) & (changes > np.convolve(steady, window, "valid"))).any():
        return False
    # Noise changes too, but its colour and level stay put once it is averaged over a syllable.
    inner = np.flatnonzero(np.convolve(sounding, np.ones(7), "same") == 7)
    if len(inner) < 6:
        return len(inner) > 0 and bool(changing.sum() > 20)
    bands = (spectra[inner] ** 2).reshape(len(inner), 4, -1).sum(axis=2)
    smooth = 10 * np.log10(sliding_window_view(bands, 4, axis=0).mean(axis=2))
    return bool(np.ptp(smooth, axis=0).max() > 5.5)


def is_worth_hearing(audio: Audio) -> bool:
    """Speech, even behind loud tones, or a PASS alarm."""
    if is_speech(audio) or tones.is_pass_alarm(audio):
        return True
    levelled = tones.levelled(audio)
    return levelled is not audio and is_speech(levelled, one_syllable_counts=False)
