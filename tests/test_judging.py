"""What is believed of a hearing, given its chances."""

from dataclasses import replace

import pytest
from hearings import GUESSED, PLAIN, hearing

from parvoice import Grammar, Unit
from parvoice._recognition.decoding.calibration import load_calibration
from parvoice._recognition.decoding.network import SHIPPED
from parvoice._recognition.ear import joined
from parvoice._recognition.engines.whisper import install
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.judging.judge import Check, judge

REPLY = "engine five par four"


@pytest.fixture
def read(grammar):
    return lambda *args, **measures: judge(hearing(*args, **measures), grammar, PLAIN)


@pytest.fixture
def read_with_both(grammar):
    """The small ear scores the large one's wordings as the large one did, unless `scores` says otherwise."""

    def read(large, small_text, scores=None, **measures):
        small = replace(hearing(small_text, **measures), wordings=(scores or large).wordings)
        return judge(large, grammar, PLAIN, Check(small, PLAIN))

    return read


@pytest.mark.parametrize(
    "rival",
    [
        "engine five par three",
        "engine nine par four",
        "engine twelve par four",
        "engine five two par four",
        "command copies engine five par four",
        "i show engine five par four",
        "engine five en route par four",
        "engine five no par",
        "engine five give me a par",
        "engine five, i think we have par",
    ],
)
def test_a_near_wording_with_another_meaning_makes_it_unsure(read, rival):
    near = read(REPLY, (rival, 3))
    assert (near.kind, near.unit, near.doubts) == ("par_report", "E5", ("near_wording",))
    assert rival in near.doubt
    assert read(REPLY, (rival, 30)).sure


def test_par_on_three_is_a_rival_of_par_of_three(read):
    assert not read("engine five, we have a par of three", ("engine five, we have a par on three", 2)).sure


def test_doubt_about_a_harmless_word_costs_no_reply(read):
    alike = (
        "command, engine five par four",
        "engine five has par four",
        "engine five par of four",
        "engine five has par",
    )
    assert read(REPLY, *((text, 0.1) for text in alike)).sure


def test_many_faint_rivals_add_up(read):
    others = [(f"engine five par {count}", 5) for count in "one two three five six seven eight nine ten eleven".split()]
    assert [read(REPLY, *others[:1]).sure, read(REPLY, *others).sure] == [True, False]


def test_the_likeliest_meaning_wins_though_no_one_wording_of_it_leads(read):
    reading = read(REPLY, ("engine five par three", 0.1), ("engine five par of three", 0.1))
    assert (reading.count, reading.sure) == (3, False)


@pytest.mark.parametrize("measure", [{"ctc_entropy": 1.8}, {"misfit": 22}])
def test_poor_or_unexplained_audio_is_only_offered(read, measure):
    reading = read(REPLY, **measure)
    assert (reading.kind, reading.unit, reading.doubts) == ("par_report", "E5", ("poor_audio",))


@pytest.mark.parametrize("folder", [SHIPPED, install.SHIPPED])
def test_the_shipped_calibrations_trust_a_clear_reply_and_doubt_a_near_or_drowned_one(grammar, folder):
    def is_sure(*rivals, **measures):
        return judge(hearing(REPLY, *rivals, **measures), grammar, load_calibration(folder)).sure

    assert is_sure(("engine five par three", 30), ctc_entropy=0.3)
    assert not is_sure(("engine five par three", 2), ctc_entropy=0.3)
    assert not is_sure(ctc_entropy=2.5, misfit=30, last_misfit=30, decoder=-4)


@pytest.mark.parametrize("lacking", ["wordings", "misfit", "last_misfit", "ctc_entropy", "mayday"])
def test_a_hearing_that_lacks_a_measure_is_never_sure_and_keeps_its_mayday(grammar, lacking):
    def without(heard):
        return judge(replace(heard, **{lacking: getattr(Hearing(""), lacking)}), grammar, PLAIN)

    assert (without(hearing(REPLY)).kind, without(hearing(REPLY)).sure) == ("par_report", False)
    assert without(hearing("mayday mayday mayday")).kind == "mayday"
    assert without(hearing("made a made a", transcript="mayday mayday")).kind == "mayday"


def test_a_measure_that_either_ear_lacks_makes_nothing_sure_and_loses_no_mayday(read_with_both):
    assert not read_with_both(hearing(REPLY), REPLY, ctc_entropy=None).sure
    assert read_with_both(hearing("copy that", misfit=None), "made a made a", mayday=0.99).kind == "mayday"


@pytest.mark.parametrize(
    "text", ["engine five is going to rehab", "engine five is staging", "engine five is out of the building"]
)
def test_all_good_news_needs_the_same_proof(read, text):
    assert [read(text, (text.replace("five", "twelve"), behind)).sure for behind in (2.5, 30)] == [False, True]


def test_a_doubtful_way_out_is_dropped_from_a_reply_that_stands(read):
    text = "engine five, par four, we are out of the building"
    assert "tag_out" in read(text).topics
    reading = read(text, (text.replace("are out", "are not out"), 0.1))
    assert not (reading.sure and "tag_out" in reading.topics)
    reading = read(text, ("engine five, par four, we are in the building", 0.1))
    assert (reading.sure, reading.topics) == (True, ("par_report",))


def test_a_doubtful_detail_or_name_is_dropped(read):
    text = "engine five, firefighter alvarez, par four, first floor"
    reading = read(text, ("engine five, par four, third floor", 1))
    assert (reading.sure, reading.floor, reading.members) == (True, None, ())
    assert (read(text).floor, read(text).members) == (1, ("Alvarez",))
    assert read(text, unclear_words=frozenset({"alvarez"})).members == ()


def test_a_near_negative_wins_and_a_near_reply_is_offered(read):
    assert read("engine five a par", ("engine five no par", 0.5)).kind == "par_negative"
    offered = read("engine five car four", (REPLY, 2))
    assert (offered.kind, offered.sure) == ("par_report", False)


def test_a_doubtful_mayday_needs_a_unit_or_trouble_and_otherwise_still_alerts(read):
    assert read("ladder three, mayday", mayday=0.1).kind == "mayday"
    assert read("oh right, mayday", mayday=0.1).topics == ("distress", "emergency_traffic")
    assert read("mayday", mayday=0.9).sure
    assert read("made a made a ladder three", mayday=0.9).kind == "mayday"
    assert read("ladder three, made a, we are trapped", mayday=0.2).kind == "mayday"


def test_a_mayday_that_no_words_bear_out_asks_a_person_to_listen_unless_it_is_sure(read):
    assert read("ladder three", mayday=0.3).topics == ("concern",)
    assert [read("right", mayday=chance).topics for chance in (0.05, 0.7, 0.95)] == [(), ("concern",), ("mayday",)]


def test_poor_audio_does_not_soften_a_mayday(read):
    assert read("mayday mayday ladder three", mayday=0.9, ctc_entropy=3).kind == "mayday"


def test_a_clear_mayday_keeps_a_doubt_of_who_called_it(read):
    reading = read("mayday mayday engine five", ("mayday mayday engine twelve", 1), mayday=0.9)
    assert (reading.kind, reading.unit, reading.sure) == ("mayday", "E5", False)


def test_a_ty_for_a_teen_within_reach_is_only_offered():
    grammar = Grammar([Unit("E15", ("Engine 15",), 4)])
    reading = judge(hearing("engine fifteen par four", ("engine fifty par four", 5)), grammar, PLAIN)
    assert (reading.kind, reading.unit, reading.sure) == ("par_report", "E15", False)


def test_a_model_that_needs_an_extra_margin_confirms_less(grammar):
    heard = hearing(REPLY, ("engine five par three", 6))
    wary = PLAIN.model_copy(update={"extra_margin": 3})
    assert [judge(heard, grammar, calibration).sure for calibration in (PLAIN, wary)] == [True, False]


def test_a_faint_worry_of_the_reader_in_an_unlikely_wording_is_no_concern(read, grammar):
    said, worry = "engine five has par", "engine five had a fall"
    assert "concern" in grammar.read(worry).topics
    assert "concern" not in read(said, (worry, 4), transcript=worry).topics
    assert "concern" in read(said, (worry, 0.2), transcript=worry).topics


def test_bad_news_in_the_transcript_or_a_near_wording_is_not_lost_to_a_reply(read):
    trapped = "engine five we are trapped"
    for reading in (
        read("engine five we are par", transcript=trapped),
        read("engine five we are par", (trapped, 0.5)),
        read("engine five we are tracked", (trapped, 0.5)),
    ):
        assert not reading.sure and {"concern", "distress"} & set(reading.topics)


def test_an_offer_does_not_take_the_place_of_low_air(read):
    assert "low_air" in read("engine five low on air", ("engine five par", 1)).topics


@pytest.mark.parametrize(
    "text",
    [
        "par eight search twenty five thirty six hundred",
        "man now ninety is par, three then you can",
        "three three par eight sixty one",
        "five has",
    ],
)
def test_guessed_words_of_nobody_are_not_par_talk(read, text):
    assert [read(text).kind, read(text, ctc_entropy=GUESSED).kind] == ["par_report", "other"]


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
def test_a_guess_keeps_a_plain_reply_a_named_one_and_plain_bad_news(read, text, kind):
    assert read(text, ctc_entropy=GUESSED).kind == kind


def test_in_a_guess_the_reader_alone_alarms_only_for_someone_named(read):
    trouble = "something heavy came down on my legs and i cannot get it off"
    assert "distress" in read(trouble).topics
    assert "distress" in read(f"engine five, {trouble}", ctc_entropy=GUESSED).topics
    assert read(trouble, ctc_entropy=GUESSED).topics == ("concern",)


@pytest.mark.parametrize(
    "heard",
    [hearing(REPLY, transcript=f"{REPLY} nick"), hearing(f"{REPLY} and"), hearing("engine five has par on the")],
)
def test_a_reply_that_may_be_cut_off_is_only_offered(grammar, heard):
    reading = judge(heard, grammar, PLAIN)
    assert (reading.kind, reading.sure, reading.doubt) == ("par_report", False, "its end may be cut off")


def test_the_small_ear_has_a_say_in_the_words_of_ordinary_talk(read_with_both):
    large, small = "the hydrant is on oat street", "the hydrant is on oak street"
    assert read_with_both(hearing(large, (small, 1)), small, hearing(small, (large, 9))).text == small


def test_the_small_ear_can_make_a_reply_sure_or_unsure(read_with_both):
    rival = "engine five par three"
    assert read_with_both(hearing(REPLY, (rival, 3)), REPLY).sure
    assert not read_with_both(hearing(REPLY, (rival, 8)), rival, hearing(rival, (REPLY, 6))).sure


@pytest.mark.parametrize(
    ("text", "measures", "topic"),
    [
        ("engine five, we are trapped", {}, "distress"),
        ("engine five, negative par", {}, "par_negative"),
        ("mayday mayday engine five", {"mayday": 0.95}, "mayday"),
        ("made a made a", {"mayday": 0.95}, "mayday"),
        ("engine five mayday firefighter down", {"mayday": 0.01}, "distress"),
        ("evacuate the building", {}, "concern"),
    ],
)
def test_bad_news_from_the_small_ear_counts_beside_the_large_ears_reply(read_with_both, text, measures, topic):
    reading = read_with_both(hearing(REPLY), text, **measures)
    assert topic in reading.topics and not reading.sure


@pytest.mark.parametrize("text", [f"{REPLY} disregard", f"{REPLY} correction", "engine five negative"])
def test_a_reply_that_the_small_ear_hears_taken_back_is_only_offered(read_with_both, text):
    reading = read_with_both(hearing(REPLY), text)
    assert (reading.kind, reading.sure) == ("par_report", False)


def test_the_large_ears_talk_of_a_mayday_does_not_hide_a_crews_call(read_with_both):
    large = hearing("cancel the mayday", mayday=0.99)
    assert read_with_both(large, "engine five mayday mayday", mayday=0.99).kind == "mayday"


def test_a_mayday_that_only_the_large_ear_hears_counts(read_with_both):
    assert (
        read_with_both(hearing("mayday mayday engine five", mayday=0.99), "engine five", mayday=0.01).kind == "mayday"
    )


def test_a_long_clip_keeps_the_bad_news_of_every_piece(grammar):
    whole = joined([grammar.read(text) for text in (REPLY, "Evacuate the building", "Ladder 3, we are low on air")])
    assert {"evacuate", "low_air"} <= set(whole.topics)
    assert (whole.kind, whole.doubts) == ("evacuate", ("too_long",))
