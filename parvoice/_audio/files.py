"""Audio files as a stream of 16 kHz blocks."""

import io
from collections.abc import Iterator
from pathlib import Path

import av
import numpy as np
import soxr

from parvoice import _limits
from parvoice._audio.transmission import RATE, Audio, Sides
from parvoice._errors import ParvoiceError, cause, warn

SUFFIXES = (".wav", ".flac", ".mp3", ".ogg", ".oga", ".opus", ".m4a", ".mp4", ".aac", ".aif", ".aiff", ".au")
# FFmpeg also reads playlists, which would let a file name other files or addresses.
_OPTIONS = {"format_whitelist": "wav,w64,flac,mp3,ogg,mov,mp4,m4a,aac,aiff,au", "protocol_whitelist": "none"}
_HEADER_BYTES = 4096
_AAC_PADDING_S = 0.4  # an encoder adds up to three frames, which its header may count and a decoder drops
_PLACEHOLDER_BYTES = 0x7FFF0000  # a writer that cannot yet know the size states this much or more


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


class Apart:
    """As `Mono`, but it keeps the two sides of stereo apart. More channels than two are mixed."""

    def __init__(self, rate: float, sides: int) -> None:
        self._sides = [Mono(rate) for _ in range(sides)]

    def __call__(self, channels: Sides, last: bool = False) -> Sides:
        is_stereo = len(channels) == len(self._sides)
        blocks = [mono(channels[n : n + 1] if is_stereo else channels, last) for n, mono in enumerate(self._sides)]
        return np.stack(blocks)


def _stated_by_wav(header: bytes) -> float | None:
    """FFmpeg trims a WAV's length to the bytes that are there, which hides a file that is half written.

    It is 0 if the writer has yet to fill it in, and None if this is no WAV.
    """
    layout, data = header.find(b"fmt "), header.find(b"data")
    if not header.startswith(b"RIFF") or not 0 < layout < data:
        return None
    bytes_per_s = int.from_bytes(header[layout + 16 : layout + 20], "little")
    size = int.from_bytes(header[data + 4 : data + 8], "little")
    return size / bytes_per_s if bytes_per_s and size < _PLACEHOLDER_BYTES else 0


def _stated_by_container(container: av.container.InputContainer) -> float | None:
    """Only these state a length. For the others, FFmpeg works one out from the size of the file."""
    if not container.duration:
        return None
    if container.format.name == "flac":
        return container.duration / av.time_base
    if "m4a" in container.format.name:
        return max(0.01, container.duration / av.time_base - _AAC_PADDING_S)
    return None


class AudioFile:
    """Iterate for the blocks, in mono. `progress` runs from 0 to 1."""

    def __init__(self, source: Path | bytes, name: object = None, quiet: bool = False) -> None:
        self._source, self._name, self.progress = source, name or source, 0.0
        self._quiet = quiet  # damage gives no warning, as the caller looks at `damaged`
        self.tags: dict[str, str] = {}  # such as ID3's, by lower-case name; known once reading has begun
        self.stated_s: float | None = None  # how long its header says that it is, or 0 if that is left blank; likewise
        self.damaged = False  # part of it could not be decoded; known once reading has ended

    def __iter__(self) -> Iterator[Audio]:
        return (block[0] for block in self._read(keeps_sides=False))

    def sides(self) -> Iterator[Sides]:
        """The blocks, with the two sides of stereo apart."""
        return self._read(keeps_sides=True)

    def _read(self, keeps_sides: bool) -> Iterator[Sides]:
        try:
            with io.BytesIO(self._source) if isinstance(self._source, bytes) else self._source.open("rb") as file:
                if not (size := file.seek(0, io.SEEK_END)):
                    raise ParvoiceError(f"{self._name}: the file is empty")
                file.seek(0)
                wav_s = _stated_by_wav(file.read(_HEADER_BYTES))
                file.seek(0)
                with av.open(file, "r", options=_OPTIONS, metadata_errors="ignore") as container:
                    if not container.streams.audio:
                        raise ParvoiceError(f"{self._name}: the file holds no audio")
                    self.tags = {name.lower(): value for name, value in container.metadata.items()}
                    self.stated_s = _stated_by_container(container) if wav_s is None else wav_s
                    for block in self._blocks(container, keeps_sides):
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
        self.damaged = bool(bad)
        if bad and not self._quiet:
            warn(f"{self._name}: part of the audio is damaged, and was passed over")

    def _blocks(self, container: av.container.InputContainer, keeps_sides: bool) -> Iterator[Sides]:
        shape, sides, apart, planar = None, 0, Apart(RATE, 1), av.AudioResampler("fltp")
        for frame in self._frames(container):
            if not 4000 <= frame.rate <= 384_000:
                raise ParvoiceError(f"{self._name}: its rate of {frame.rate} Hz is outside 4,000 to 384,000")
            if shape != (shape := (frame.rate, frame.layout.nb_channels, frame.format.name)):
                sides = sides or (2 if keeps_sides and frame.layout.nb_channels == 2 else 1)
                apart, planar = Apart(frame.rate, sides), av.AudioResampler("fltp")
            for converted in planar.resample(frame):
                yield apart(np.asarray(converted.to_ndarray(), np.float32))
        if shape:
            yield apart(np.zeros((shape[1], 0), np.float32), last=True)

    def clip(self) -> Audio:
        """All of it at once."""
        return self._whole(keeps_sides=False)[0]

    def clip_with_sides(self) -> Sides:
        return self._whole(keeps_sides=True)

    def _whole(self, keeps_sides: bool) -> Sides:
        blocks, samples = [], 0
        for block in self._read(keeps_sides):
            blocks.append(block)
            if (samples := samples + block.shape[1]) > _limits.CLIP_S * RATE:
                raise ParvoiceError(
                    f"{self._name}: longer than the limit of {_limits.CLIP_S} s for one clip; use `replay`"
                )
        return np.concatenate(blocks, axis=1) if blocks else np.zeros((1, 0), np.float32)


def read_clip(source: Path | bytes, name: object = None) -> Audio:
    return AudioFile(source, name).clip()
