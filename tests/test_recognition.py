"""The real Moonshine recogniser, on synthetic voices that it was not trained on."""

import itertools
import os
import signal
from itertools import accumulate

import numpy as np
import pytest
import soundfile
from support import CLIPS, ROSTER, clip, refusal, run, run_json, tape

from parvoice import Grammar, ParvoiceWarning, Unit, hear
from parvoice._audio.signals import horn, load_pattern
from parvoice._audio.transmission import Transmission
from parvoice._grammar.text.words import ONES
from parvoice._recognition.decoding.calibration import load_calibration
from parvoice._recognition.decoding.ctc_scores import ALPHABET, CtcScores, Span, spell
from parvoice._recognition.decoding.network import SHIPPED
from parvoice._recognition.decoding.pauses import pauses_in, punctuated
from parvoice._recognition.ear import Ear, Engine
from parvoice._recognition.engines.speech_model import Moonshine
from parvoice._recognition.judging import levels
from parvoice._recognition.judging.judge import judge
from parvoice._recognition.verifying.mayday import Votes
from parvoice._recognition.verifying.reply_check import likeliest_edits
from parvoice._recognition.verifying.rivals import call_sign_repairs, edits, rewordings

CALIBRATION = load_calibration(SHIPPED)


@pytest.fixture(scope="module")
def moonshine(grammar):
    return Moonshine(grammar)


def confirms(reading):
    return reading.kind == "par_report" and reading.sure


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("e5", {"kind": "par_report", "unit": "E5", "count": 4, "side": "C", "sure": True}),
        ("e5_short", {"kind": "par_report", "unit": "E5", "count": 3, "floor": 1, "sure": True}),
        ("l3", {"kind": "par_report", "unit": "L3", "count": 4, "floor": 2, "sure": True}),
        ("e5_hedged", {"kind": "par_report", "unit": "E5", "sure": False}),
        ("e5_taken_back", {"kind": "par_negative", "unit": "E5"}),
        ("l3_negative", {"kind": "par_negative", "unit": "L3"}),
        ("announce", {"kind": "par_request", "sure": True}),
        ("read_back", {"kind": "readback", "unit": "E5"}),
        ("stranger", {"kind": "other", "unit": None}),
        ("made_it", {"kind": "other"}),
        ("mayday", {"kind": "mayday", "unit": "L3", "side": "B"}),
        ("distress", {"kind": "emergency_traffic", "unit": "E12"}),
    ],
)
def test_clip(moonshine, grammar, name, expected):
    reading = judge(moonshine.hear(clip(name)), grammar, CALIBRATION)
    assert {key: getattr(reading, key) for key in expected} == expected, reading


def test_car_four_is_not_par_four(moonshine, grammar):
    assert not confirms(judge(moonshine.hear(clip("car_four")), grammar, CALIBRATION))


def test_only_names_that_were_said_are_heard(moonshine, grammar):
    hearing = moonshine.hear(clip("names"))
    assert len(grammar.read(hearing.text).members) >= 2
    assert judge(hearing, grammar, CALIBRATION).members  # those that a close rival lacks are dropped
    others = Grammar([Unit("E5", ("Engine 5",), 4, ("Alvarado", "Brannock", "Castleton", "Dobson"))])
    assert judge(Moonshine(others).hear(clip("names")), others, CALIBRATION).members == ()


def test_the_level_does_not_matter(moonshine):
    assert moonshine.hear(clip("e5") * 0.001).text == moonshine.hear(clip("e5")).text


def test_speech_that_the_text_leaves_out_makes_it_unsure(moonshine, grammar):
    backwards = clip("mayday")[::-1][:32000]
    assert not confirms(judge(moonshine.hear(np.concatenate([clip("e12"), backwards])), grammar, CALIBRATION))


def test_silence_noise_and_the_horn_mean_nothing(moonshine, grammar):
    hiss = np.random.default_rng(0).standard_normal(64000).astype(np.float32)
    for audio in (
        hiss * 0,
        hiss[:10],
        hiss * 0.2,
        np.sin(np.arange(48000) * 0.4).astype(np.float32),
        horn(load_pattern())[:96000],
    ):
        assert judge(moonshine.hear(audio), grammar, CALIBRATION).topics == ()


def test_the_mayday_detector_fires_on_the_first_seconds_and_not_on_made_it(moonshine):
    assert moonshine.mayday(clip("mayday")[:32000]) >= levels.EARLY_MAYDAY > moonshine.mayday(clip("made_it"))


def test_letter_paths_agree_with_trying_every_path():
    frames = np.random.default_rng(0).normal(size=(6, len(ALPHABET))).astype(np.float32)
    letters = CtcScores(frames)
    for words in (["ab"], ["aa"], ["a", "b"], []):
        paths = itertools.product(range(4), repeat=6)
        spelt = [path for path in paths if [n for n, _ in itertools.groupby(path) if n] == spell(words)]
        best = max(letters.frames[range(6), path].sum() for path in spelt)
        assert letters.fit([words])[0] == pytest.approx(best, abs=1e-4)


def test_hear_reads_on_past_a_bad_file(tmp_path):
    (tmp_path / "bad.wav").write_text("not audio")
    soundfile.write(tmp_path / "long.flac", tape(*["e5"] * 8), 16000)
    done = run("hear", tmp_path / "bad.wav", CLIPS / "e5.flac", tmp_path / "long.flac", "--roster", ROSTER, "--json")
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1), done.stderr
    assert ['"sure": true' in line for line in done.stdout.splitlines()] == [False, True, False]


def test_the_api_and_the_command_agree(roster):
    (reading,), (printed,) = hear([CLIPS / "e5.flac"], roster), run_json("hear", CLIPS / "e5.flac", "--roster", ROSTER)
    assert (reading.text, reading.unit, printed["file"]) == (printed["text"], "E5", str(CLIPS / "e5.flac"))


def test_a_crashed_recogniser_is_started_again(roster):
    with Ear(Engine(), roster) as ear:
        os.kill(ear._child.process.pid, signal.SIGKILL)
        assert ear.read_anyhow(Transmission(clip("e5"), 0), "clip").unit == "E5"
        with pytest.warns(ParvoiceWarning, match="failed on this transmission"):
            assert not ear.read_anyhow(Transmission(np.ones((2, 9000), np.float32), 0), "clip").sure


def test_a_folder_that_is_no_model(tmp_path):
    assert "not a Moonshine model" in refusal("hear", CLIPS / "e5.flac", "--roster", ROSTER, "--model", tmp_path)


def test_evaluate(tmp_path):
    for name in ("e5", "e5_short", "e5_hedged", "mayday", "made_it"):
        (tmp_path / f"{name}.flac").symlink_to(CLIPS / f"{name}.flac")
    (tmp_path / "labels.csv").write_text(
        'clip,text\ne5.flac,"E5, PAR 4, side C"\ne5_short.flac,"E5, PAR 4"\ne5_hedged.flac,"E5, PAR 4"\nmade_it.flac,"L3, PAR 4"\nmayday.flac,Mayday\n'
    )
    (result,) = run_json("evaluate", tmp_path, "--roster", ROSTER, cwd=tmp_path)
    scores = result["groups"]["all"]
    assert [scores[name]["count"] for name in ("confirmed", "offered", "wrong", "missed", "maydays_heard")] == [1] * 5
    assert scores["confirmed"]["interval"] == pytest.approx([0.0456, 0.6994], abs=1e-3)
    assert [failure["problem"] for failure in result["failures"]] == ["false_confirmation", "missed", "offered"]
    assert "1 of 4" in (tmp_path / "evaluation.svg").read_text()
    (tmp_path / "labels.csv").write_text("clip,kind\ngone.wav,other\n")
    assert "line 2: there is no clip 'gone.wav'" in refusal("evaluate", tmp_path, "--roster", ROSTER)


def test_a_model_folder_with_no_calibration_is_trusted_less(tmp_path, grammar):
    for name in ("encoder.onnx", "decoder.onnx", "pieces.txt"):
        (tmp_path / name).symlink_to(SHIPPED / name)
    bare = Moonshine(grammar, tmp_path)
    assert confirms(judge(bare.hear(clip("e5")), grammar, bare.calibration))
    assert (bare.calibration.fit, bare.calibration.extra_margin) == (CALIBRATION.fit, CALIBRATION.extra_margin + 3)
    (tmp_path / "calibration.yaml").write_text("extra_margin: 1\nmayday_bias: 0.5\n")  # as version 2 wrote it
    assert load_calibration(tmp_path) == CALIBRATION.model_copy(update={"extra_margin": 1, "mayday_bias": 0.5})
    (tmp_path / "calibration.yaml").write_text("mayday_bias: 0\nextra_margin: -3\n")
    assert "calibration.yaml, line 2" in refusal("hear", CLIPS / "e5.flac", "--roster", ROSTER, "--model", tmp_path)


def test_damage_rises_with_noise(moonshine):
    speech = clip("l3")
    hiss = np.random.default_rng(0).standard_normal(len(speech)).astype(np.float32) * speech.std()
    clear, noisy, drowned = (moonshine.hear(speech + level * hiss).ctc_entropy for level in (0, 1, 3))
    assert clear < 0.4 < noisy < drowned


@pytest.mark.parametrize(
    "rival", ["engine fifty we have a par", "engine fifteen give me a par", "engine fifteen we don't have a par"]
)
def test_the_dangerous_rivals_of_a_reply_are_tried_by_name(rival):
    heard = ("engine", "fifteen", "we", "have", "a", "par")
    found = (*edits(heard, ["engine"]), *rewordings(heard, ["engine"]))
    assert tuple(rival.split()) in {words for _, words in found}


def test_the_decoder_alone_can_carry_a_mayday():
    assert Votes(letters=-20, decoder=6).lead > 0 > Votes(letters=-20, decoder=0).lead


def test_talk_that_is_not_the_firegrounds_is_not_bent_towards_it(moonshine, grammar):
    assert "car four is blocking the hydrant" in moonshine.hear(clip("car_four")).text


@pytest.mark.parametrize(
    ("heard", "said"),
    [
        ("tower twelve i have a par", "tower twelve i have a par of three"),
        ("engine five par four", "engine twenty five par four"),
        ("i saw engine five par four", "i show engine five par four"),
        ("engine five and the roof par four", "engine five en route par four"),
        ("engine five has par with four", "engine five has par fourth floor"),
        ("engine five the par", "engine five no par"),
        ("engine five we have a par", "engine five we haven't par"),
        ("for the engine five par four", "received engine five par four"),
        ("engine five to command and we have par four", "engine five to command en route par four"),
        ("engine five all accounted for", "engine five all three accounted for"),
        ("engine five everyone is accounted for", "engine five not everyone is accounted for"),
        ("engine five we have par", "engine five we should have par"),
        ("engine five we're par three houses up", "engine five we're parked three houses up"),
    ],
)
def test_words_that_a_radio_loses_are_tried_as_rivals(heard, said):
    heard, unit_types = tuple(heard.split()), ["engine", "tower"]
    assert tuple(said.split()) in [words for _, words in (*edits(heard, unit_types), *rewordings(heard, unit_types))]


def test_a_doubtful_call_sign_does_not_crowd_out_the_rhymes():
    best, rhyme = ("engine", "two", "par", "five"), ("engine", "two", "park", "five")
    other_units = [("engine", number, "par", "five") for number in ONES[3:]]
    assert rhyme in likeliest_edits(best, [*other_units, rhyme], 10)


@pytest.mark.parametrize(
    ("heard", "said"),
    [
        ("set three par four", "truck three par four"),
        ("at the three par four", "truck three par four"),
        ("command from rescue trip par five", "command from rescue two par five"),
    ],
)
def test_half_a_call_sign_is_tried_whole(heard, said):
    assert tuple(said.split()) in [words for _, words in call_sign_repairs(tuple(heard.split()), ["rescue", "truck"])]


@pytest.mark.parametrize(
    ("gaps", "text"),
    [
        ((0.1, 0.1, 0.25, 0.1), "engine fifty two, par four"),
        ((0.1, 0.25, 0.1, 0.1), "engine fifty two par four"),
        ((0.1, 0.4, 0.1, 0.1), "engine fifty, two par four"),
        ((0.2, 0.2, 0.25, 0.2), "engine fifty two par four"),
    ],
)
def test_a_comma_needs_a_longer_pause_within_a_number_and_from_a_slow_speaker(gaps, text):
    words = ("engine", "fifty", "two", "par", "four")
    spans = [Span(start, start, 0) for start in accumulate(gaps, initial=0)]
    assert punctuated(words, words, pauses_in(words, spans)) == text
