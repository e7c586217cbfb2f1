"""Bad news is heard behind loud tones, on either stereo side, with no words, and in any sample format that is taken."""

import numpy as np
import pytest
import soundfile
import soxr
from recorders import START, Collected
from scipy import signal
from support import CLIPS, clip, sample_roster, tape
from test_feeds import Watched

from parvoice._audio import tones
from parvoice._audio.segmenter import segments
from parvoice._audio.signals import horn, load_pattern
from parvoice._audio.stereo import StereoSegmenter, radios_in
from parvoice._audio.transmission import RATE, Transmission, to_wav
from parvoice._inputs import calls
from parvoice._inputs.calls import Call, Sender
from parvoice._radio.datagrams import parse
from parvoice._radio.sample_format import SampleFormat
from parvoice._radio.simplestream import SimpleStream
from parvoice._radio.source import Tuning
from parvoice._recognition.ear import Ear, Engine

T = np.arange(4 * RATE) / RATE
NAMES = sorted(path.stem for path in CLIPS.glob("*.flac"))


def note(hertz, seconds=4):
    """`hertz` is one pitch, or one for each sample of `T`."""
    pitch = np.broadcast_to(hertz, T.shape)[: int(seconds * RATE)]
    return np.sin(2 * np.pi * np.cumsum(pitch) / RATE).astype(np.float32)


def hiss(samples, level):
    return np.random.default_rng(0).normal(0, level, samples).astype(np.float32)


def at_level(audio, decibels):
    return audio / np.abs(audio).max() * np.float32(10 ** (decibels / 20))


PAGES = {
    "two tones": np.concatenate([note(643, 1), note(1130, 3) / 2]),
    "two shrill tones": np.concatenate([note(2260, 1), note(2468, 3), note(1985, 1), note(2260, 3)]),
    "warble": note(np.where(T % 0.5 < 0.25, 800, 1500)),
    "beeps": note(1000) * (T % 0.5 < 0.3),
    "siren": note(1000 + 400 * np.sin(2 * np.pi * 3 * T)),
}
PASS_ALARMS = {
    "sweep": note(2000 + 2000 * (T % 1)),
    "fast sweep": note(4000 - 2000 * (T * 4 % 1)),
    "warble": note(np.where(T % 0.25 < 0.125, 2400, 3100)),
    "pulses": note(2900) * (T % 0.4 < 0.2),
}


@pytest.fixture(scope="module")
def ear():
    with Ear(Engine(), sample_roster()) as started:
        yield started


@pytest.mark.parametrize("name", PAGES)
def test_a_quiet_mayday_after_loud_tones(ear, name):
    audio = np.concatenate([PAGES[name], at_level(clip("mayday"), -25)])
    assert ear.read(Transmission(audio, 0)).kind == "mayday"
    live = segments([np.zeros(RATE, np.float32), audio, np.zeros(2 * RATE, np.float32)])
    assert any(ear.mayday(part.audio[: 8 * RATE]) for part in live)


def keypad(*pitches):
    return np.concatenate([sum(note(hertz, 0.05) for hertz in pitches) / 2, np.zeros(800, np.float32)])


@pytest.mark.parametrize(
    "page",
    [
        np.concatenate([hiss(480, 0.5), np.zeros(4800, np.float32), PAGES["two tones"]]),
        np.concatenate([keypad(697, 1209), keypad(770, 1336), keypad(941, 1477)] * 3),
        PAGES["two tones"] * (1 - 0.4 * np.sin(2 * np.pi * 5 * T) ** 2).astype(np.float32),
    ],
    ids=["after a click", "keypad", "fluttering"],
)
def test_tones_that_are_not_alone_or_not_steady_are_turned_down_and_the_voice_is_not(page):
    voice = at_level(clip("mayday"), -25)
    levelled = tones.levelled(np.concatenate([page, voice]))
    assert np.abs(levelled[: len(page)]).max() < np.abs(voice).max()
    assert np.array_equal(levelled[len(page) + 2000 :], voice[2000:])


def test_speech_alone_is_not_levelled_and_is_no_pass_alarm():
    for audio in map(clip, NAMES):
        assert (tones.levelled(audio) is audio, tones.is_pass_alarm(audio)) == (True, False)


@pytest.mark.parametrize("name", PASS_ALARMS)
def test_a_keyed_radio_with_only_a_pass_alarm(ear, name):
    narrow = soxr.resample(soxr.resample(PASS_ALARMS[name] * 0.3 + hiss(len(T), 0.05), RATE, 8000), 8000, RATE)
    first, *_ = segments([np.zeros(RATE, np.float32), narrow, np.zeros(2 * RATE, np.float32)])
    reading = ear.read(Transmission(first.audio, 0, radio="3001"))
    assert ("distress" in reading.topics, reading.unit, reading.sure) == (True, "L3", False)


def test_a_pass_alarm_behind_words_raises_nothing(ear):
    audio = np.concatenate([at_level(clip("made_it"), -6), PASS_ALARMS["sweep"] / 4])
    assert (tones.is_pass_alarm(audio), "distress" in ear.read(Transmission(audio, 0)).topics) == (True, False)


@pytest.mark.parametrize(("word", "is_raised"), [("Copy.", False), ("received", False), ("the", True)])
def test_one_word_over_a_smoke_alarm(ear, grammar, monkeypatch, word, is_raised):
    monkeypatch.setattr(ear, "_read_piece", lambda _: grammar.read(word))
    assert ("distress" in ear.read(Transmission(note(3000) * (T % 1 < 0.5), 0)).topics) == is_raised


def test_other_tones_are_no_pass_alarm():
    others = {**PAGES, "hiss": hiss(len(T), 0.2), "horn": horn(load_pattern())[: len(T)]}
    assert [name for name, audio in others.items() if tones.is_pass_alarm(audio)] == []


def test_stacked_pages_a_weak_signal_and_a_low_air_whistle_are_no_pass_alarm():
    pairs = [(1820, 2073), (1901, 2361), (1985, 2575), (2164, 2807), (1743, 2260)]
    stacked = np.concatenate([part for a, b in pairs for part in (note(a, 0.75), note(b, 0.25), 0 * note(b, 0.25))])
    crackling = PAGES["two shrill tones"].copy()
    for at in range(4000, len(crackling), 9000):
        crackling[at : at + 500] = hiss(500, 0.5)
    whistle = note(2800 + 60 * np.sin(2 * np.pi * 1.5 * T))
    assert [tones.is_pass_alarm(audio) for audio in (stacked, crackling, whistle)] == [False] * 3
    assert tones.is_pass_alarm(np.concatenate([PAGES["two shrill tones"][: len(T)], PASS_ALARMS["sweep"]]))


ZVEI = dict(zip("1234567890R", (1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200, 2400, 2600), strict=True))
CCIR = dict(zip("1234567890R", (1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860, 1981, 2110), strict=True))


def played(*notes):
    """Each is a pitch, or 0 for a pause, and its seconds."""
    pitch = np.concatenate([np.full(int(seconds * RATE), hertz) for hertz, seconds in notes])
    return (np.sin(2 * np.pi * np.cumsum(pitch) / RATE) * (pitch > 0)).astype(np.float32)


def five_tone(standard, digit_s, pause_s, codes):
    return played(*(each for code in codes for each in (*((standard[d], digit_s) for d in code), (0, pause_s))))


def two_tone(a_s, b_s, pause_s, times=1):
    pairs = [(1820, 2073), (1820, 2361), (2575, 1985), (2164, 2807), (1743, 2260)] * times
    return played(*(each for a, b in pairs for each in ((a, a_s), (b, b_s), (0, pause_s))))


def by_radio(audio, noise):
    return soxr.resample(soxr.resample(audio * 0.3 + hiss(len(audio), noise), RATE, 8000), 8000, RATE)


def in_a_room(audio):
    echo = hiss(RATE // 4, 0.02) * np.exp(-np.arange(RATE // 4) / 800)
    return at_level(audio + signal.fftconvolve(audio, echo)[: len(audio)].astype(np.float32), 0)


SHRILL_PAGES = {
    "ZVEI, each code twice": five_tone(ZVEI, 0.07, 0.6, ["78901", "78901", "29R80", "29R80", "90R07", "90R07"]),
    "ZVEI, of two notes": five_tone(ZVEI, 0.07, 0.3, ["9R9R9"] * 6),
    "CCIR, with no pauses": five_tone(CCIR, 0.1, 0, ["89080", "90R89", "10R98", "80909"]),
    "EEA": five_tone(CCIR, 0.04, 0.1, ["89080", "90R89", "10R98", "80909"] * 3),
    "fast two-tone": two_tone(0.15, 0.15, 0.2, times=2),
    "two-tone with a short first note": two_tone(0.6, 0.75, 0.3),
    "two-tone of half a second each": two_tone(0.5, 0.5, 0),
}
STEPPED_ALARMS = {
    "warble on two paging tones": played(*[(2400, 0.07), (2800, 0.07)] * 20),
    "three rising notes": played(*[(2000, 0.1), (2400, 0.1), (2800, 0.1)] * 10),
    "slow warble": played(*[(2400, 0.5), (3100, 0.5)] * 2),
    "pairs of beeps": played(*[(2500, 0.2), (3000, 0.2), (0, 0.2)] * 5),
}


@pytest.mark.parametrize("noise", [0.003, 0.1])
@pytest.mark.parametrize("name", SHRILL_PAGES)
def test_a_shrill_page_is_no_pass_alarm_and_hides_none(name, noise):
    page = SHRILL_PAGES[name]
    assert not tones.is_pass_alarm(by_radio(page, noise))
    assert tones.is_pass_alarm(by_radio(np.concatenate([page, PASS_ALARMS["sweep"]]), noise))


@pytest.mark.parametrize("name", [*PASS_ALARMS, *STEPPED_ALARMS])
def test_a_pass_alarm_is_no_page(name):
    alarm = (PASS_ALARMS | STEPPED_ALARMS)[name]
    heard = [by_radio(alarm, 0.003), by_radio(alarm, 0.1), by_radio(in_a_room(alarm), 0.01)]
    assert list(map(tones.is_pass_alarm, heard)) == [True] * 3


def stereo(left, right):
    size = max(len(left), len(right))
    return np.stack([np.pad(side, (0, size - len(side))) for side in (left, right)])


def streamed(sides):
    segmenter = StereoSegmenter()
    blocks = (sides[:, at : at + 800] for at in range(0, sides.shape[1], 800))
    return [part.side for block in blocks for part in segmenter.feed(block)]


class TestStereo:
    def test_a_radio_on_each_side_is_heard_apart(self, ear, tmp_path):
        sides = stereo(tape("names"), tape("mayday") / 8)
        assert (sorted(streamed(sides)), len(radios_in(sides))) == ([0, 1], 2)
        soundfile.write(tmp_path / "a.wav", sides.T, RATE)
        assert ear.read_file(tmp_path / "a.wav").kind == "mayday"

    @pytest.mark.parametrize("gains", [(1, 1), (1, -0.9), (0.2, 1), (1, 0), (0, 1)])
    def test_one_radio_is_heard_once(self, gains):
        sides = stereo(*(tape("e5") * np.float32(gain) for gain in gains))
        assert (len(streamed(sides)), len(radios_in(sides))) == (1, 1)

    def test_a_whole_file_with_two_radios_waits_for_no_details(self, tmp_path):
        folder = Watched(tmp_path, Tuning())
        soundfile.write(tmp_path / "feed.wav", stereo(clip("names"), clip("mayday")).T, RATE)
        assert (len(folder.after(0)), [part.side for part in folder.parts]) == (2, [0, 1])

    def test_crosstalk_is_no_second_radio(self):
        leak = signal.lfilter([1, -1], 1, tape("e5")).astype(np.float32) / 30
        sides = stereo(tape("e5"), leak + hiss(len(leak), 1e-4))
        assert (streamed(sides), len(radios_in(sides))) == ([0], 1)

    def test_a_radio_id_belongs_to_neither_side(self):
        call = Call(origin="a", time=START, senders=(Sender(0, "5001"),))
        parts = calls.transmissions_on_each_side(call, stereo(clip("e5"), clip("e12")))
        assert [(part.radio, part.damaged, part.origin) for part in parts] == [(None, True, "a#0"), (None, True, "a#1")]


def sent(data, bytes_per_s):
    """To a bare stream at 8 kHz, on an injected clock. Gives the source and what it heard."""
    source, sink = SimpleStream("127.0.0.1", 0, "bare", 8000, Tuning()), Collected()
    for at in range(0, len(data) - 800, 800):
        source._take(parse(data[at : at + 800], "bare"), sink, at / bytes_per_s)
    source._tend(1000)
    source.close()
    return source, sink.parts


class TestSampleFormats:
    NARROW = soxr.resample(clip("mayday"), RATE, 8000)
    PCM = np.frombuffer(to_wav(NARROW)[44:], "<i2")

    @pytest.mark.parametrize("samples", [PCM, NARROW.astype("<f4")], ids=["16-bit", "float"])
    def test_these_are_taken(self, ear, samples):
        source, (part,) = sent(samples.tobytes(), 8000 * samples.itemsize)
        assert (ear.read(part).kind, source.fault()) == ("mayday", None)

    @pytest.mark.parametrize("tone", [PAGES["siren"], PASS_ALARMS["sweep"]], ids=["siren", "PASS alarm"])
    def test_a_loud_sweep_is_no_wrong_format(self, tone):
        source, _ = sent(to_wav(0.9 * soxr.resample(tone, RATE, 8000))[44:], 16000)
        assert "loud noise" not in (source.fault() or "")

    @pytest.mark.parametrize("tail", [0.01 * 0.9 ** np.arange(600), np.full(8, 0.01)], ids=["dying away", "short"])
    def test_the_end_of_a_float_stream_is_no_burst_of_noise(self, tail):
        form = SampleFormat()
        form.samples(self.NARROW[8000:9000].astype("<f4").tobytes())
        assert form.samples(tail.astype("<f4").tobytes()) == pytest.approx(tail)
        assert form.samples(self.PCM[8000:9000].tobytes()) == pytest.approx(self.PCM[8000:9000] / 32768)

    @pytest.mark.parametrize(
        ("samples", "per_s", "words"),
        [
            (PCM.astype(">i2"), 8000, "loud noise"),
            ((PCM // 256 + 128).astype("u1"), 8000, "loud noise"),
            (PCM.astype("i1"), 8000, "loud noise"),
            (PCM.astype("<i4") << 16, 8000, "too fast"),
            (np.repeat(PCM, 2), 16000, "too fast"),
            (np.repeat(NARROW.astype("<f4"), 6), 48000, "too fast"),
        ],
        ids=["big-endian", "8-bit", "encrypted", "32-bit", "stereo", "48 kHz"],
    )
    def test_any_other_is_a_fault(self, samples, per_s, words):
        source, _ = sent(samples.tobytes(), per_s * samples.itemsize)
        assert words in source.fault()
