"""The real Moonshine recogniser, on synthetic voices that it was not trained on."""

import itertools
import os
import signal
from dataclasses import replace
from itertools import accumulate

import numpy as np
import pytest
import soundfile
from support import CLIPS, ROSTER, clip, refusal, run, run_json, tape

from parvoice import Grammar, ParvoiceWarning, Unit, hear
from parvoice._audio.signals import horn, load_pattern
from parvoice._audio.transmission import Transmission
from parvoice._grammar.text.words import ONES
from parvoice._recognition.decoding.ctc_scores import ALPHABET, CtcScores, Span, spell
from parvoice._recognition.decoding.network import SHIPPED
from parvoice._recognition.decoding.pauses import pauses_in, punctuated
from parvoice._recognition.ear import Ear, Engine
from parvoice._recognition.engines.moonshine import Moonshine
from parvoice._recognition.hearing import Hearing, Rival
from parvoice._recognition.judging.judge import judge
from parvoice._recognition.judging.thresholds import CALIBRATED
from parvoice._recognition.verifying.mayday import Votes
from parvoice._recognition.verifying.reply_check import likeliest_edits
from parvoice._recognition.verifying.rivals import call_sign_repairs, edits, rewordings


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
    reading = judge(moonshine.hear(clip(name)), grammar)
    assert {key: getattr(reading, key) for key in expected} == expected, reading


def test_car_four_is_not_par_four(moonshine, grammar):
    assert not confirms(judge(moonshine.hear(clip("car_four")), grammar))


def test_only_names_that_were_said_are_heard(moonshine, grammar):
    hearing = moonshine.hear(clip("names"))
    assert len(grammar.read(hearing.text).members) >= 2
    assert judge(hearing, grammar).members  # those that a close rival lacks are dropped
    others = Grammar([Unit("E5", ("Engine 5",), 4, ("Alvarado", "Brannock", "Castleton", "Dobson"))])
    assert judge(Moonshine(others).hear(clip("names")), others).members == ()


def test_the_level_does_not_matter(moonshine):
    assert moonshine.hear(clip("e5") * 0.001).text == moonshine.hear(clip("e5")).text


def test_speech_that_the_text_leaves_out_makes_it_unsure(moonshine, grammar):
    backwards = clip("mayday")[::-1][:32000]
    assert not confirms(judge(moonshine.hear(np.concatenate([clip("e12"), backwards])), grammar))


def test_silence_noise_and_the_horn_mean_nothing(moonshine, grammar):
    hiss = np.random.default_rng(0).standard_normal(64000).astype(np.float32)
    for audio in (
        hiss * 0,
        hiss[:10],
        hiss * 0.2,
        np.sin(np.arange(48000) * 0.4).astype(np.float32),
        horn(load_pattern())[:96000],
    ):
        assert judge(moonshine.hear(audio), grammar).topics == ()


def test_the_mayday_detector_fires_on_the_first_seconds_and_not_on_made_it(moonshine):
    assert moonshine.mayday(clip("mayday")[:32000]) >= CALIBRATED.mayday_clear > moonshine.mayday(clip("made_it"))


def test_letter_paths_agree_with_trying_every_path():
    frames = np.random.default_rng(0).normal(size=(6, len(ALPHABET))).astype(np.float32)
    letters = CtcScores(frames)
    for words in (["ab"], ["aa"], ["a", "b"], []):
        paths = itertools.product(range(4), repeat=6)
        spelt = [path for path in paths if [n for n, _ in itertools.groupby(path) if n] == spell(words)]
        best = max(letters.frames[range(6), path].sum() for path in spelt)
        assert letters.fit([words])[0] == pytest.approx(best, abs=1e-4)


@pytest.mark.parametrize(
    "rival",
    ["engine five par three", "engine nine par four", "command copies engine five par four", "engine five no par"],
)
def test_a_near_rival_with_another_meaning_makes_it_unsure(grammar, rival):
    assert not judge(Hearing("engine five par four", (Rival(rival, 3),)), grammar).sure
    assert judge(Hearing("engine five par four", (Rival(rival, 30),)), grammar).sure


def test_a_doubtful_detail_or_name_is_dropped_and_near_bad_news_wins(grammar):
    heard = Hearing(
        "engine five, firefighter alvarez, par four, first floor",
        (Rival("engine five, par four, third floor", 1),),
    )
    reading = judge(heard, grammar)
    assert (reading.sure, reading.floor, reading.members) == (True, None, ())
    assert judge(Hearing("engine five a par", (Rival("engine five no par", 0.5),)), grammar).kind == "par_negative"
    assert judge(Hearing("made a made a ladder three", mayday=0.9), grammar).kind == "mayday"


def test_a_doubtful_mayday_needs_a_unit_or_trouble_and_otherwise_still_alerts(grammar):
    assert judge(Hearing("ladder three, mayday", mayday=0.1), grammar).kind == "mayday"
    assert judge(Hearing("oh right, mayday", mayday=0.1), grammar).topics == ("distress",)
    assert judge(Hearing("mayday", mayday=0.67), grammar).sure


def test_an_odd_count_needs_a_wider_margin(grammar):
    rival = (Rival("engine five par four", 7),)
    assert [judge(Hearing(f"engine five par {n}", rival), grammar).sure for n in ("three", "ten")] == [True, False]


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


def test_a_model_folder_with_no_calibration_is_trusted_less(tmp_path, grammar, moonshine):
    for name in ("encoder.onnx", "decoder.onnx", "pieces.txt"):
        (tmp_path / name).symlink_to(SHIPPED / name)
    hearing = Moonshine(grammar, tmp_path).hear(clip("e5"))
    assert confirms(judge(hearing, grammar))
    assert hearing.extra_margin > moonshine.hear(clip("e5")).extra_margin
    (tmp_path / "calibration.yaml").write_text("mayday_bias: 0\nextra_margin: -3\n")
    assert "calibration.yaml, line 2" in refusal("hear", CLIPS / "e5.flac", "--roster", ROSTER, "--model", tmp_path)


def test_damage_rises_with_noise(moonshine):
    speech = clip("l3")
    hiss = np.random.default_rng(0).standard_normal(len(speech)).astype(np.float32) * speech.std()
    clear, noisy, drowned = (moonshine.hear(speech + level * hiss).ctc_entropy for level in (0, 1, 3))
    assert clear < CALIBRATED.clear_entropy < noisy < drowned


def test_more_damage_needs_more_margin_and_too_much_is_never_sure(grammar):
    heard = Hearing("engine five par four", (Rival("engine five par three", CALIBRATED.count + 0.5),))
    assert judge(replace(heard, ctc_entropy=CALIBRATED.clear_entropy), grammar).sure
    assert not judge(replace(heard, ctc_entropy=CALIBRATED.clear_entropy + 0.3), grammar).sure
    assert (
        judge(Hearing(heard.text, ctc_entropy=CALIBRATED.max_entropy + 0.01), grammar).doubt == "the audio is too poor"
    )


def test_damage_does_not_soften_a_mayday(grammar):
    assert judge(Hearing("mayday mayday ladder three", mayday=0.9, ctc_entropy=3), grammar).kind == "mayday"


@pytest.mark.parametrize("rival", ["engine fifty par four", "engine sixteen par four"])
def test_a_ty_for_a_teen_or_a_near_unit_within_reach_is_only_offered(rival):
    grammar = Grammar([Unit("E15", ("Engine 15",), 4), Unit("E16", ("Engine 16",), 4)])
    margin = (CALIBRATED.stranger + CALIBRATED.near_unit) / 2
    reading = judge(Hearing("engine fifteen par four", (Rival(rival, margin),)), grammar)
    assert (reading.kind, reading.unit, reading.sure) == ("par_report", "E15", False)
    assert judge(Hearing("engine fifteen par four", (Rival("engine nine par four", margin),)), grammar).sure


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


def test_bad_news_in_the_transcript_or_a_near_rival_is_not_lost_to_a_reply(grammar):
    trapped = "engine five we are trapped"
    for hearing in (
        Hearing("engine five we are par", transcript=trapped),
        Hearing("engine five we are par", (Rival(trapped, 0.5),)),
        Hearing("engine five we are tracked", (Rival(trapped, 0.5),)),
    ):
        reading = judge(hearing, grammar)
        assert not reading.sure and {"concern", "distress"} & set(reading.topics)


def test_an_offer_does_not_take_the_place_of_low_air(grammar):
    hearing = Hearing("engine five low on air", (Rival("engine five par", 1),))
    assert "low_air" in judge(hearing, grammar).topics


POOR = CALIBRATED.max_entropy + 0.5


@pytest.mark.parametrize(
    "text",
    [
        "par eight search twenty five thirty six hundred",
        "man now ninety is par, three then you can",
        "three three par eight sixty one",
        "five",
    ],
)
def test_muddled_words_of_nobody_on_poor_audio_are_not_par_talk(grammar, text):
    assert judge(Hearing(text), grammar).kind == "par_report"
    assert judge(Hearing(text, ctc_entropy=POOR), grammar).kind == "other"


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("par four", "par_report"),
        ("engine five par four search twenty five", "par_report"),
        ("five, par four", "par_report"),
        ("all units stand by for a par", "par_request"),
        ("we are missing one", "par_negative"),
        ("evacuate the building", "evacuate"),
    ],
)
def test_poor_audio_keeps_a_plain_reply_a_named_one_and_plain_bad_news(grammar, text, kind):
    assert judge(Hearing(text, ctc_entropy=POOR), grammar).kind == kind


def test_on_poor_audio_the_reader_alone_alarms_only_for_someone_named(grammar):
    trouble = "something heavy came down on my legs and i cannot get it off"
    assert "distress" in judge(Hearing(trouble), grammar).topics
    assert "distress" in judge(Hearing(f"engine five, {trouble}", ctc_entropy=POOR), grammar).topics
    assert judge(Hearing(trouble, ctc_entropy=POOR), grammar).topics == ("concern",)


def test_a_rhyme_that_a_radio_hardly_carries_needs_the_widest_margin(grammar):
    margin = (CALIBRATED.reply + CALIBRATED.rhyme) / 2
    heard = [Hearing("engine five par four", (Rival(f"engine five {word} four", margin),)) for word in ("far", "door")]
    assert [judge(hearing, grammar).sure for hearing in heard] == [False, True]


def test_a_rival_of_two_kinds_needs_the_wider_margin(grammar):
    margin = (CALIBRATED.near_unit + CALIBRATED.rhyme) / 2
    assert judge(Hearing("tower sixteen par four", (Rival("tower sixty par four", margin),)), grammar).sure
    assert not judge(Hearing("tower sixteen par four", (Rival("tower sixty far four", margin),)), grammar).sure


def test_part_for_par_is_only_a_garble(grammar):
    margin = (CALIBRATED.garble + CALIBRATED.reply) / 2
    heard = [Hearing("engine five par four", (Rival(f"engine five {word} four", margin),)) for word in ("part", "car")]
    assert [judge(hearing, grammar).sure for hearing in heard] == [True, False]


def test_poor_audio_needs_less_of_the_mayday_detector(grammar):
    def topics(chance, ctc_entropy):
        return judge(Hearing("command", mayday=chance, ctc_entropy=ctc_entropy), grammar).topics

    faint = (CALIBRATED.poor_mayday_unsaid + CALIBRATED.poor_mayday_alone) / 2
    assert topics(faint, 0) == ()
    assert topics(faint, POOR) == ("distress",)
    assert topics(CALIBRATED.poor_mayday_alone, POOR) == ("mayday",)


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


@pytest.mark.parametrize(
    ("rival", "sure"),
    [
        ("engine five two par four", False),
        ("engine five par three", False),
        ("i show engine five par four", False),
        ("engine five en route par four", False),
        ("engine fife parfor", True),
    ],
)
def test_the_grammars_favour_rules_out_gibberish_but_no_real_transmission(grammar, rival, sure):
    assert judge(Hearing("engine five par four", (Rival(rival, margin=15, by_sound=0),)), grammar).sure == sure


@pytest.mark.parametrize(
    "hearing",
    [
        Hearing("engine five par four", transcript="engine five par four nick"),
        Hearing("engine five par four and"),
        Hearing("engine five has par on the"),
    ],
)
def test_a_reply_that_may_be_cut_off_is_only_offered(grammar, hearing):
    reading = judge(hearing, grammar)
    assert (reading.kind, reading.sure, reading.doubt) == ("par_report", False, "its end may be cut off")


def test_a_clear_mayday_keeps_a_doubt_of_who_called_it(grammar):
    rivals = (Rival("mayday mayday engine twelve", 1),)
    reading = judge(Hearing("mayday mayday engine five", rivals, mayday=0.9), grammar)
    assert (reading.kind, reading.unit, reading.sure) == ("mayday", "E5", False)
