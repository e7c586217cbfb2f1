"""Low-rate codecs at 8 kHz.

`blip25-vocoder` is for research only, and its half rate is under patent. So only its full rate is used, and only here.
"""

import ctypes
import ctypes.util
import io
from functools import cache

import av
import blip25_vocoder
import numpy as np
import soundfile

from training.noises import RATE, Wave

CODEC2_MODES = {"codec2-3200": 0, "codec2-2400": 1, "codec2-1600": 2, "codec2-1300": 4}
P25_RATES = {
    "p25": blip25_vocoder.Rate.FULL_RATE_7200X4400,  # as on the air: error correction repairs most bit errors
    "p25-unprotected": blip25_vocoder.Rate.FULL_RATE_4400X4400,  # every bit error reaches the vocoder
}
P25_DELAY = 344  # samples
FFMPEG = {
    "mp3-8": ("libmp3lame", "mp3", 8000),
    "mp3-16": ("libmp3lame", "mp3", 16000),
}


@cache
def _library() -> ctypes.CDLL:
    library = ctypes.CDLL(ctypes.util.find_library("codec2"))
    library.codec2_create.restype = ctypes.c_void_p
    return library


def _codec2(audio: Wave, mode: int, bit_errors: float, rng: np.random.Generator) -> Wave:
    library = _library()
    state = ctypes.c_void_p(library.codec2_create(mode))
    size = library.codec2_samples_per_frame(state)
    frames = (np.pad(audio, (0, 2 * size - len(audio) % size)) * 32767).astype(np.int16).reshape(-1, size)
    bits = np.zeros(8, np.uint8)
    for frame, flips in zip(frames, np.packbits(rng.random((len(frames), 64)) < bit_errors, axis=1), strict=True):
        library.codec2_encode(state, bits.ctypes, frame.ctypes)
        bits ^= flips
        library.codec2_decode(state, frame.ctypes, bits.ctypes)
    library.codec2_destroy(state)
    return frames.ravel()[160:] / 32768  # less the codec's delay


def _p25(audio: Wave, rate: blip25_vocoder.Rate, bit_errors: float, rng: np.random.Generator) -> Wave:
    samples = (np.pad(audio, (0, P25_DELAY + 320)) * 20000).astype(np.int16)
    sent = np.frombuffer(b"".join(blip25_vocoder.LiveEncoder(rate).push(samples)), np.uint8)
    received = sent ^ np.packbits(rng.random(8 * len(sent)) < bit_errors)
    frames = blip25_vocoder.LiveDecoder(rate).push(received.tobytes())
    return np.concatenate(frames)[P25_DELAY:] / 32768


def _ffmpeg(audio: Wave, codec: str, container: str, bit_rate: int) -> Wave:
    packed = io.BytesIO()
    with av.open(packed, "w", container) as out:
        stream = out.add_stream(codec, RATE, {"compression_level": "5"}, layout="mono", bit_rate=bit_rate)
        assert isinstance(stream, av.AudioStream)
        frame = av.AudioFrame.from_ndarray(audio.astype(np.float32)[None], "fltp", "mono")
        frame.sample_rate = RATE
        out.mux(stream.encode(frame) + stream.encode(None))
    packed.seek(0)
    with av.open(packed, "r", container) as source:
        to_8k = av.AudioResampler("flt", "mono", RATE)
        return np.concatenate([f.to_ndarray()[0] for frame in source.decode(audio=0) for f in to_8k.resample(frame)])


def through(codec: str, audio: Wave, rng: np.random.Generator, bit_errors: float = 0) -> Wave:
    """`audio` lies within ±1. The result has the same length."""
    if codec in CODEC2_MODES:
        result = _codec2(audio, CODEC2_MODES[codec], bit_errors, rng)
    elif codec in P25_RATES:
        result = _p25(audio, P25_RATES[codec], bit_errors, rng)
    elif codec in FFMPEG:
        result = _ffmpeg(audio, *FFMPEG[codec])
    else:
        packed = io.BytesIO()
        soundfile.write(packed, audio, RATE, codec, format="WAV")
        result = soundfile.read(io.BytesIO(packed.getvalue()))[0]
    return np.pad(result, (0, max(0, len(audio) - len(result))))[: len(audio)]
