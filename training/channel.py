"""The radio channel simulator: a mouth, a facepiece, a noisy scene, a microphone, a codec and the air."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy import ndimage, signal

from training import codecs, corpus, noises
from training.noises import RATE, Wave, shaped, wander

CODECS = {
    "": 0.33,
    "p25": 0.3,
    "p25-unprotected": 0.1,
    "codec2-3200": 0.15,
    "codec2-2400": 0.05,
    "codec2-1600": 0.02,
    "GSM610": 0.03,
    "mp3-8": 0.02,
}
BIT_ERRORS = {"p25": (0, 0, 0.01, 0.03, 0.05), "p25-unprotected": (0, 0.002, 0.005, 0.01)}
ROUGH_BIT_ERRORS = (0, 0.002, 0.006)  # of any other codec


@dataclass(frozen=True)
class Channel:
    snr_db: float  # in the passband
    codec: str = ""
    facepiece: bool = False
    alarm: bool = False  # a PASS alarm as well as the other noise
    rough: bool = False  # strain, echo, clipping, gain pumping, fades, dropouts and a scanner's MP3
    bit_errors: float = 0  # the share of the codec's bits that are flipped
    coloured: bool = False  # a cheap microphone's uneven response
    low_hz: float = 300
    high_hz: float = 3000

    @staticmethod
    def draw(rng: Generator, mild_share: float = 0.45) -> "Channel":
        """Most real traffic comes from a quiet cab or desk, so a large share is mild."""
        codec, mild = str(rng.choice(list(CODECS), p=list(CODECS.values()))), rng.random() < mild_share
        rough = rng.random() < 0.4
        return Channel(
            snr_db=rng.uniform(18, 45) if mild else rng.triangular(2, 10, 30),
            codec=codec,
            facepiece=rng.random() < (0.15 if mild else 0.55),
            alarm=not mild and rng.random() < 0.22,
            rough=rough,
            bit_errors=rng.choice(BIT_ERRORS.get(codec, ROUGH_BIT_ERRORS if rough else (0,))),
            coloured=rng.random() < 0.7,
            low_hz=rng.uniform(100, 480),
            high_hz=rng.uniform(2600, 3900),
        )


def load_noise(folders: Sequence[Path]) -> list[Wave]:
    paths = sorted(path for folder in folders for path in folder.rglob("*") if path.suffix in corpus.SUFFIXES)
    return [signal.resample_poly(corpus.read(path), 1, 2) for path in paths]


def _unit(audio: Wave) -> Wave:
    return audio / (audio.std() + 1e-9)


def _facepiece(voice: Wave, rng: Generator) -> Wave:
    peaks = [(rng.uniform(350, 2800), rng.uniform(80, 500), rng.uniform(-10, 12)) for _ in range(4)]
    corner, order = rng.uniform(900, 3000), rng.uniform(0.5, 2)

    def gain(hertz: Wave) -> Wave:
        resonances_db = sum(db / (1 + ((hertz - centre) / width) ** 2) for centre, width, db in peaks)
        return 10 ** (resonances_db / 20) / np.sqrt(1 + (hertz / corner) ** (2 * order))

    voice = shaped(voice, gain)
    lag = int(rng.integers(4, 60))
    return voice + rng.uniform(-0.3, 0.7) * np.pad(voice, (lag, 0))[:-lag]


def _microphone(voice: Wave, rng: Generator) -> Wave:
    corners_hz, gains_db = np.linspace(0, RATE / 2, 8), rng.normal(0, 4, 8) + np.linspace(0, rng.uniform(-4, 14), 8)
    return shaped(voice, lambda f: np.interp(f, corners_hz, 10 ** (gains_db / 20)))


def _strain_and_echo(voice: Wave, rng: Generator) -> Wave:
    tilt = rng.uniform(-0.3, 1)
    voice = shaped(voice, lambda f: (f + 300) ** tilt)
    if rng.random() < 0.35:
        room = rng.standard_normal(2400) * np.exp(-np.arange(2400) / rng.uniform(100, 600)) * rng.uniform(0.01, 0.06)
        room[0] = 1
        voice = signal.fftconvolve(voice, room)[: len(voice)]
    return voice


def _recorded(length: int, recordings: Sequence[Wave], rng: Generator) -> Wave:
    recording = recordings[int(rng.integers(len(recordings)))]
    places = (rng.integers(len(recording)) + np.arange(length) * rng.uniform(0.7, 1.3)) % (len(recording) - 1)
    return np.interp(places, np.arange(len(recording)), recording)


def _rough_air(audio: Wave, t: Wave, rng: Generator) -> Wave:
    if rng.random() < 0.3:  # fading lets the hiss up
        fade = 1 / (1 + np.exp(-2 * wander(t, rng, rng.uniform(1, 8)) - 2))
        audio = audio * fade + (1 - fade) * rng.uniform(0, 0.6) * audio.std() * rng.standard_normal(len(t))
    for start in rng.integers(len(t), size=rng.poisson(0.25 * t[-1])):
        audio[start : start + rng.integers(100, 480)] = 0
    if rng.random() < 0.3:  # squelch tail
        tail = min(len(t), int(rng.integers(200, 1200)))
        audio[-tail:] += rng.standard_normal(tail) * audio.std() * rng.uniform(0.3, 2)
    return audio


def transmit(speech: corpus.Audio, channel: Channel, recordings: Sequence[Wave], rng: Generator) -> corpus.Audio:
    """16 kHz in and out, with no delay."""
    voice = signal.resample_poly(speech, 1, 2)
    t = np.arange(len(voice)) / RATE
    steepness = rng.choice([4, 8, 12])

    def passband(hertz: Wave) -> Wave:
        below, above = (channel.low_hz / hertz) ** steepness, (hertz / channel.high_hz) ** (2 * steepness)
        return ((1 + below) * (1 + above)) ** -0.5

    def band(audio: Wave) -> Wave:
        return shaped(audio, passband)

    if channel.rough:
        voice = _strain_and_echo(voice, rng)
        start = int(np.argmax(np.abs(voice) > 0.1 * np.abs(voice).max()))
        voice[: start + rng.integers(800) * (rng.random() < 0.3)] = 0  # keyed late
    if channel.facepiece:
        voice = _facepiece(voice, rng)
    if channel.coloured:
        voice = _microphone(voice, rng)
    noise = np.zeros(len(t))
    for level in (1, rng.uniform(0, 0.8)):
        use_recording = recordings and rng.random() < 0.45
        made = noises.NOISES[rng.integers(len(noises.NOISES))]
        noise += level * _unit(_recorded(len(t), recordings, rng) if use_recording else made(t, rng))
    if channel.alarm:
        noise = _unit(band(noise)) + rng.uniform(0.4, 1.2) * _unit(noises.pass_alarm(t, rng))
    audio = _unit(band(voice)) + _unit(band(noise)) * 10 ** (-channel.snr_db / 20)
    if channel.rough and rng.random() < 0.5:  # automatic gain, pumping
        level = ndimage.uniform_filter1d(np.abs(audio), int(rng.integers(400, 4000)))
        audio = audio / (level + 0.1) ** rng.uniform(0.3, 0.9)
    if rng.random() < 0.5:
        drive = _unit(audio) * rng.uniform(0.2, 2 if channel.rough else 0.8)
        audio = band(np.tanh(drive) if rng.random() < 0.6 else drive.clip(-1, 1))
    audio *= rng.uniform(0.3, 0.9) / (np.abs(audio).max() + 1e-9)
    if channel.codec:
        audio = codecs.through(channel.codec, audio, rng, channel.bit_errors)
    if channel.rough:
        audio = _rough_air(audio, t, rng)
        if rng.random() < 0.15:
            audio = codecs.through("mp3-16", audio.clip(-1, 1), rng)
    return signal.resample_poly(audio, 2, 1)[: len(speech)].astype(np.float32)
