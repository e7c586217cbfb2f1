import av
import numpy as np
import pytest
import soundfile
import soxr
from bursts import burst
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal
from support import clip, run, tape

from parvoice import ParvoiceError
from parvoice._audio import mdc
from parvoice._audio.files import read_clip
from parvoice._audio.segmenter import Segmenter, segments
from parvoice._audio.signals import horn, load_pattern

SPEECH = clip("e5")
SILENCE = np.zeros(24000, np.float32)


def likeness(audio):
    return signal.correlate(audio, SPEECH).max() / np.linalg.norm(audio) / np.linalg.norm(SPEECH)


def noise(seconds, level, seed=0):
    return (np.random.default_rng(seed).standard_normal(int(seconds * 16000)) * level).astype(np.float32)


def tone(hertz, seconds):
    return (0.5 * np.sin(2 * np.pi * hertz * np.arange(int(seconds * 16000)) / 16000)).astype(np.float32)


def cut(audio):
    return list(segments(np.array_split(audio, max(1, len(audio) // 1111))))


@pytest.mark.parametrize(
    ("name", "rate", "subtype"),
    [
        ("a.wav", 8000, "ULAW"),
        ("a.wav", 48000, "FLOAT"),
        ("a.wav", 44100, "PCM_24"),
        ("a.wav", 11025, "PCM_U8"),
        ("a.flac", 96000, None),
        ("a.mp3", 22050, None),
        ("a.ogg", 16000, None),
    ],
)
def test_formats(tmp_path, name, rate, subtype):
    soundfile.write(tmp_path / name, soxr.resample(SPEECH, 16000, rate), rate, subtype)
    assert likeness(read_clip(tmp_path / name)) > 0.95


def test_m4a(tmp_path):
    with av.open(tmp_path / "a.m4a", "w") as out:
        stream, frame = (
            out.add_stream("aac", 16000, layout="mono"),
            av.AudioFrame.from_ndarray(SPEECH[None], "fltp", "mono"),
        )
        frame.sample_rate = 16000
        out.mux(stream.encode(frame) + stream.encode(None))
    assert likeness(read_clip(tmp_path / "a.m4a")) > 0.95


@pytest.mark.parametrize("gains", [(1, 1), (1, 0), (0, 1), (1, -1)])
def test_stereo_with_a_dead_or_inverted_side(tmp_path, gains):
    soundfile.write(tmp_path / "a.wav", np.outer(SPEECH, gains), 16000)
    assert likeness(read_clip(tmp_path / "a.wav")) > 0.99


@pytest.mark.parametrize("size", [bytes(4), b"\xff" * 4])
def test_a_wav_whose_recorder_never_wrote_its_length(tmp_path, size):
    soundfile.write(path := tmp_path / "a.wav", SPEECH, 16000)
    data = path.read_bytes()
    path.write_bytes(data[:4] + size + data[8:40] + size + data[44:-1])
    assert likeness(read_clip(path)) > 0.99


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"RIFF\x24\0\0\0WAVEfmt ", "header is damaged"),
        (b"ffconcat version 1.0\nfile b.wav\n", "not a WAV"),
    ],
)
def test_a_broken_file(tmp_path, data, message):
    (tmp_path / "a.wav").write_bytes(data)
    with pytest.raises(ParvoiceError, match=f"a.wav: .*{message}"):
        read_clip(tmp_path / "a.wav")


@pytest.mark.parametrize(("level", "hiss"), [(1, 0), (1, 0.002), (1, 0.04), (0.003, 0)])
def test_a_gated_feed_and_a_hissing_line_are_cut_alike(level, hiss):
    names = ("announce", "e5", "e12", "l3")
    audio = tape(*names, gap_s=1.0) * level
    found = cut(audio + noise(len(audio) / 16000, hiss))
    starts = np.cumsum([1.0] + [len(clip(name)) / 16000 + 1 for name in names])
    assert len(found) == len(names)
    for transmission, name, start in zip(found, names, starts, strict=False):
        assert start - 0.4 < transmission.start_s < start + 0.4
        kept = audio[round(transmission.start_s * 16000) :][: len(transmission.audio)]
        assert (kept**2).sum() == pytest.approx((clip(name) ** 2).sum() * level**2, rel=0.002)


def test_a_one_second_reply_at_the_very_start_is_kept():
    (found,) = cut(np.concatenate([clip("e12")[2400:18400], SILENCE]))
    assert found.start_s == 0


def test_one_short_word_alone_is_kept():
    par = SPEECH[13920:17600]  # as short as a "no"
    assert len(cut(np.concatenate([SILENCE, par, SILENCE]))) == 1


@pytest.mark.parametrize("hiss", [0, 0.005])
@pytest.mark.parametrize(
    "sound",
    [
        np.concatenate([tone(707, 1), tone(1153, 3)]),
        noise(0.2, 0.3),
        noise(5, 0.1),
        horn(load_pattern())[: 16000 * 11],
        tone(1000, 0.3),
        burst(0x5001),
        SILENCE,
    ],
    ids=["paging", "squelch tail", "hiss", "horn", "beep", "radio id", "silence"],
)
def test_what_is_not_speech(sound, hiss):
    audio = np.concatenate([SILENCE, sound, SILENCE])
    assert cut(audio + noise(len(audio) / 16000, hiss, 1)) == []


def test_speech_after_paging_tones_is_kept():
    assert len(cut(np.concatenate([SILENCE, tone(707, 1), tone(1153, 1.5), SPEECH, SILENCE]))) == 1


def test_endless_speech_is_cut_into_pieces_that_cannot_be_sure():
    found = cut(np.concatenate([SILENCE, *[SPEECH] * (40 * 16000 // len(SPEECH)), SILENCE]))
    assert [transmission.damaged for transmission in found] == [True, True]


def test_an_open_carrier_is_noticed_and_a_hissing_line_is_not_one():
    for quiet, stuck in ((SILENCE, True), (SILENCE[:0], False)):
        segmenter = Segmenter()
        list(segmenter.feed(np.concatenate([quiet, noise(50, 0.1)])))
        assert (segmenter.carrier_s > 45) == stuck


def test_the_checksum_of_a_published_mdc_packet():
    assert mdc.checksum(bytes.fromhex("01801234")) == bytes.fromhex("2E3E")


@given(st.integers(1, 0xFFFE), st.booleans(), st.booleans(), st.integers(0, 500))
def test_mdc_round_trip_in_noise(radio, emergency, inverted, delay):
    audio = np.concatenate([SILENCE[:delay], burst(radio, emergency, inverted), SILENCE[:200]])
    (found,) = mdc.bursts(audio + noise(1, 0.06, delay)[: len(audio)])
    assert (int(found.radio, 16), found.emergency) == (radio, emergency)


def test_mdc_finds_nothing_in_speech_or_noise_and_labels_a_transmission():
    assert mdc.bursts(np.concatenate([SPEECH, noise(60, 0.3)])) == []
    spoken, button = cut(
        np.concatenate([SILENCE, burst(0x5001), SPEECH, SILENCE, burst(0x3002, emergency=True), SILENCE])
    )
    assert (spoken.radio, spoken.emergency, button.radio, button.emergency) == ("5001", False, "3002", True)


def test_the_distress_signal(tmp_path):
    assert run("tone", "--out", tmp_path / "horn.wav").returncode == 0
    audio, rate = soundfile.read(tmp_path / "horn.wav")
    assert (len(audio), soundfile.info(tmp_path / "horn.wav").subtype) == (50 * rate, "PCM_16")
    loud = np.abs(audio).reshape(-1, rate // 10).max(axis=1) > 0.1
    assert [int(np.diff(part.astype(int), prepend=0).clip(0).sum()) for part in loud.reshape(5, -1)] == [
        10,
        0,
        10,
        0,
        10,
    ]
    hertz, power = signal.welch(audio, rate, nperseg=4096)
    assert power[(hertz > 295) & (hertz < 3000)].sum() > 0.97 * power.sum()
    assert len(signal.find_peaks(power, power.max() / 100)[0]) > 10  # a reed's many harmonics, not a beep
    assert len(horn(load_pattern("one-long"))) == 30 * 16000
