"""Audio files as a stream of 16 kHz mono blocks."""

import io
from collections.abc import Iterator
from pathlib import Path

import av
import numpy as np
import soxr

from parvoice import _limits
from parvoice._audio.transmission import RATE, Audio
from parvoice._errors import ParvoiceError, cause, warn

SUFFIXES = (".wav", ".flac", ".mp3", ".ogg", ".oga", ".opus", ".m4a", ".mp4", ".aac", ".aif", ".aiff", ".au")
# FFmpeg also reads playlists, which would let a file name other files or addresses.
_OPTIONS = {"format_whitelist": "wav,w64,flac,mp3,ogg,mov,mp4,m4a,aac,aiff,au", "protocol_whitelist": "none"}


class Mono:
    """Blocks of any rate and channels in; 16 kHz mono out. A channel that is wired in reverse is turned round."""

    def __init__(self, rate: float) -> None:
        self._resampler = soxr.ResampleStream(rate, RATE, 1, "float32") if rate != RATE else None
        self._agreement: Audio | float = 0.0

    def __call__(self, channels: Audio, last: bool = False) -> Audio:
        channels = np.nan_to_num(channels, posinf=0, neginf=0).clip(-32768, 32768)
        self._agreement = 0.9 * self._agreement + channels @ channels[0]
        mixed = (np.where(self._agreement < 0, -1, 1) @ channels / len(channels)).astype(np.float32)
        return self._resampler.resample_chunk(mixed, last) if self._resampler else mixed


class AudioFile:
    """Iterate for the blocks. `progress` runs from 0 to 1."""

    def __init__(self, source: Path | bytes, name: object = None) -> None:
        self._source, self._name, self.progress = source, name or source, 0.0

    def __iter__(self) -> Iterator[Audio]:
        try:
            with io.BytesIO(self._source) if isinstance(self._source, bytes) else self._source.open("rb") as file:
                if not (size := file.seek(0, io.SEEK_END)):
                    raise ParvoiceError(f"{self._name}: the file is empty")
                file.seek(0)
                with av.open(file, "r", options=_OPTIONS, metadata_errors="ignore") as container:
                    if not container.streams.audio:
                        raise ParvoiceError(f"{self._name}: the file holds no audio")
                    for block in self._blocks(container):
                        self.progress = file.tell() / size
                        yield block
        except av.FFmpegError as error:
            raise ParvoiceError(
                f"{self._name}: not a WAV, FLAC, MP3, Ogg or M4A file, or its header is damaged"
            ) from error
        except (OSError, ValueError) as error:
            raise ParvoiceError(f"{self._name}: {cause(error)}") from error

    def _frames(self, container: av.container.InputContainer) -> Iterator[av.AudioFrame]:
        good = bad = 0
        try:
            for packet in container.demux(container.streams.audio[0]):
                try:
                    for frame in packet.decode():
                        good += 1
                        yield frame
                except av.FFmpegError:
                    bad += 1
        except av.FFmpegError:
            bad += 1
        if bad and not good:
            raise ParvoiceError(f"{self._name}: the audio is damaged")
        if bad:
            warn(f"{self._name}: part of the audio is damaged, and was passed over")

    def _blocks(self, container: av.container.InputContainer) -> Iterator[Audio]:
        shape, mono, planar = None, Mono(RATE), av.AudioResampler("fltp")
        for frame in self._frames(container):
            if not 4000 <= frame.rate <= 384_000:
                raise ParvoiceError(f"{self._name}: its rate of {frame.rate} Hz is outside 4,000 to 384,000")
            if shape != (shape := (frame.rate, frame.layout.nb_channels, frame.format.name)):
                mono, planar = Mono(frame.rate), av.AudioResampler("fltp")
            for converted in planar.resample(frame):
                yield mono(np.asarray(converted.to_ndarray(), np.float32))
        if shape:
            yield mono(np.zeros((shape[1], 0), np.float32), last=True)


def read_clip(source: Path | bytes, name: object = None) -> Audio:
    blocks, samples = [np.zeros(0, np.float32)], 0
    for block in AudioFile(source, name):
        blocks.append(block)
        if (samples := samples + len(block)) > _limits.CLIP_S * RATE:
            raise ParvoiceError(
                f"{name or source}: longer than the limit of {_limits.CLIP_S} s for one clip; use `replay`"
            )
    return np.concatenate(blocks)
