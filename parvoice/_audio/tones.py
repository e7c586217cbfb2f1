"""Tones on the air: paging tones that drown a voice, and the PASS alarm of a firefighter who has stopped moving."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from parvoice._audio.paging import HELD_S, paging_notes
from parvoice._audio.transmission import RATE, Audio

_HOP = 256  # 16 ms
_FRAME_S = _HOP / RATE

_STEADY_FRAMES, _STEADY_DB = 5, 2.0  # a tone holds its level for longer than a syllable does
_NEAR_FRAMES = _STEADY_FRAMES // 2 + 3  # a tone's rise and fall
_TWO_NOTES_BINS, _TWO_NOTES_SHARE = 8, 0.995
_CLICK_FRAMES = 6
_MOSTLY_TONES = 0.65  # their share of all the power; a vocoder's vowels can reach a half
_LOUDER_DB, _MUCH_LOUDER_DB, _DROWNS_AFTER_S = 6, 15, 0.2
_UNDER_THE_VOICE_DB = 15

_HERTZ = np.fft.rfftfreq(_HOP, 1 / RATE)
_PASSBAND = (_HERTZ >= 300) & (_HERTZ <= 4000)
_PURE = 0.6  # the share of a frame's power that lies in one narrow band
_SHRILL_HZ = 1700  # sirens, Morse, keypads and a dispatcher's warble all stay below this
_CRACKLE_FRAMES = 3
_PAGE_OUTWEIGHS = 2  # long notes that last this many times as long as the short ones make it a page
_ALARM_S, _ALARM_SHARE = 0.8, 0.2


def _widened(marked: NDArray[np.bool_], frames: int) -> NDArray[np.bool_]:
    return np.asarray(sliding_window_view(np.pad(marked, frames), 2 * frames + 1).any(axis=1))


def _frames(audio: Audio) -> Audio:
    return np.pad(audio, (0, -len(audio) % _HOP)).reshape(-1, _HOP)


def _power(audio: Audio) -> Audio:
    """A row for each frame, and a column for each pitch of the passband."""
    return np.asarray(np.abs(np.fft.rfft(_frames(audio) * np.hanning(_HOP))[:, _PASSBAND]) ** 2)


def _turned_down(
    audio: Audio, level: Audio, tone: NDArray[np.bool_], louder_db: float, click_frames: int = 0
) -> Audio | None:
    """None unless tones are so much louder than the voice, which is all the rest but for its loudest `click_frames`."""
    rest = np.sort(level[~_widened(tone, _NEAR_FRAMES)])
    if len(rest) <= 3 * click_frames:
        return None
    voice_db = rest[-1 - click_frames]
    too_loud = level > voice_db + louder_db
    if (tone & too_loud).sum() * _FRAME_S < _DROWNS_AFTER_S:
        return None
    drowning = too_loud if click_frames else tone & too_loud
    turned_down = _widened(drowning, _NEAR_FRAMES) & (level > voice_db)
    loudest_near = sliding_window_view(np.pad(level, 1, "edge"), 3).max(axis=1)
    gain_db = np.where(turned_down, voice_db - _UNDER_THE_VOICE_DB - loudest_near, 0)
    return audio * np.repeat(10 ** (gain_db / 20), _HOP)[: len(audio)].astype(np.float32)


def levelled(audio: Audio) -> Audio:
    """The same, with any tones or steady sound that are far louder than all the rest turned down below it.

    A recogniser sets its level by the loudest sound, so it hears nothing of a quiet voice after paging tones.
    Nothing is cut out, and speech alone comes back unchanged.
    """
    if len(audio) < 2 * _STEADY_FRAMES * _HOP:
        return audio
    level = 10 * np.log10(np.convolve(_frames(audio).var(axis=1), [0.5, 0.5], "same") + 1e-12)
    spans = np.ptp(sliding_window_view(np.pad(level, _STEADY_FRAMES // 2, "edge"), _STEADY_FRAMES), axis=1)
    steady, power = spans < _STEADY_DB, np.sort(_power(audio), axis=1)
    # A keypad's tones are too short to be steady, and a page may flutter, or follow a click as loud as itself.
    # A vowel can pass for either, so these must be much louder to count, and be most of the sound.
    two_notes = power[:, -_TWO_NOTES_BINS:].sum(axis=1) > _TWO_NOTES_SHARE * power.sum(axis=1)
    turned_down = None
    if power[two_notes].sum() > _MOSTLY_TONES * power.sum():
        turned_down = _turned_down(audio, level, steady | two_notes, _MUCH_LOUDER_DB, _CLICK_FRAMES)
    if turned_down is None:
        turned_down = _turned_down(audio, level, steady, _LOUDER_DB)
    return audio if turned_down is None else turned_down


def _held(pitch: NDArray[np.intp], pure: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The frames that are part of one long note. It may waver a little, or have a crackle in it."""
    reach = round(HELD_S / _FRAME_S / 2)
    on_the_note = np.abs(sliding_window_view(np.pad(pitch, reach), 2 * reach + 1) - pitch[:, None]) <= 1
    on_the_note &= sliding_window_view(np.pad(pure, reach), 2 * reach + 1)
    return _widened((~on_the_note).sum(axis=1) <= _CRACKLE_FRAMES, reach + 1)


def _paged(audio: Audio) -> NDArray[np.bool_]:
    """The frames that are part of a five-tone or a two-tone page."""
    paged = np.zeros(len(_frames(audio)), bool)
    for note in paging_notes(audio):
        paged[int(note.begin_s / _FRAME_S) : int(note.end_s / _FRAME_S) + 1] = True
    return paged


def is_pass_alarm(audio: Audio) -> bool:
    """Whether much of it is a shrill, pure tone that sweeps, warbles or pulses, as a PASS device's alarm does."""
    if len(audio) < _ALARM_S * RATE:
        return False
    power = _power(audio)
    total, pitch = power.sum(axis=1) + 1e-12, power.argmax(axis=1)
    near_the_pitch = np.abs(np.arange(power.shape[1]) - pitch[:, None]) <= 3
    sounding = total > total.max() / 1000
    pure = sounding & ((power * near_the_pitch).sum(axis=1) > _PURE * total)
    held = pure & _held(pitch, pure)
    alarm = pure & (_HERTZ[_PASSBAND][pitch] >= _SHRILL_HZ) & ~held
    if held.sum() > _PAGE_OUTWEIGHS * alarm.sum():
        return False
    enough = max(_ALARM_S / _FRAME_S, _ALARM_SHARE * sounding.sum())
    return bool(alarm.sum() >= enough and (alarm & ~_paged(audio)).sum() >= enough)
