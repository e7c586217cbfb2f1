"""One notion of a call: its channel, its senders and their times, and what is made of its audio."""

import json
import os
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pytest
import soxr
from bursts import burst
from hypothesis import given
from hypothesis import strategies as st
from recorders import START, encoded, save_call
from support import ROSTER, clip, refusal, run, run_json

from parvoice import Unit
from parvoice._audio.channels import Belonging, Channel, ChannelFilter
from parvoice._audio.segmenter import examine
from parvoice._audio.transmission import Transmission, to_wav
from parvoice._inputs import call_details, call_files, call_names, calls
from parvoice._inputs.call_files import Wholeness
from parvoice._inputs.calls import Call, Sender
from parvoice._inputs.copies import Copies
from parvoice._inputs.joins import read_run
from parvoice._inputs.radios import as_listed

OURS, FOREIGN, UNTOLD = Belonging.OURS, Belonging.FOREIGN, Belonging.UNTOLD
STAMP = "20270115_080000"


def named(name):
    return call_names.from_name(Path(name), 0, UTC)


@pytest.mark.parametrize(
    ("name", "wanted", "verdict"),
    [
        (f"{STAMP}_County_North_Control__TO_101_FROM_5001.mp3", "101", OURS),
        (f"{STAMP}_County_North_Control__TO_101_FROM_5001.mp3", "county:101", OURS),
        (f"{STAMP}_Lake-County_North__TO_101.mp3", "Lake County:101", OURS),
        (f"{STAMP}_City_North_Control__TO_101_FROM_5001.mp3", "county:101", FOREIGN),
        (f"{STAMP}__TO_101_FROM_5001.mp3", "county:101", UNTOLD),
        (f"{STAMP}_County__TO_1010_FROM_101_V2.mp3", "101", FOREIGN),
        (f"{STAMP}_County__TO_101_V2.mp3", "101", OURS),
        (f"{STAMP}_County__TO_P65010-[702--703]_FROM_101.mp3", "101", FOREIGN),
        (f"{STAMP}_County__TO_P65010-[702--101]_FROM_5001_TONES_1_2.mp3", "101", OURS),
        (f"{STAMP}_County__TO_P65010-[702--703]-[101].mp3", "101", FOREIGN),  # a patched radio
        (f"{STAMP}_County__TO_P65010-[702--703].mp3", "65010", OURS),
        (f"{STAMP}_County__TO_P_65144_[702__101]_FROM_5001.wav", "101", OURS),
        (f"{STAMP}_County__TO_P_65144_[702__703]_FROM_5001.wav", "101", FOREIGN),
        (f"{STAMP}_County__TO_781824_101_702_FROM_5001.wav", "101", FOREIGN),  # 101 is the system
        (f"{STAMP}_County__TO_781824_450_101_FROM_5001.wav", "101", OURS),
        (f"{STAMP}_Link_TO_702_North__TO_101.wav", "101", OURS),
        (f"{STAMP}_audio_recording_no_metadata_1.wav", "101", UNTOLD),
        ("county/2027/1/15/101-1800000000.250_851012500-call_4.wav", "county:101", OURS),
        ("city/2027/1/15/101-1800000000_851012500.1.wav", "county:101", FOREIGN),
        ("702-1800000000_851012500-call_4.raw.wav", "101", FOREIGN),
        ("drill.wav", "101", UNTOLD),
    ],
)
def test_the_channel_in_a_name(name, wanted, verdict):
    assert ChannelFilter.parse([wanted]).judge(named(name).channels) is verdict


@pytest.mark.parametrize("sender", ["5001", "781824_450_5001", "77_781824_450_5001", "5001_TONES_A", "5001_V3"])
def test_the_radio_in_a_name(sender):
    assert named(f"{STAMP}_County__TO_101_FROM_{sender}.mp3").senders == (Sender(0, "5001"),)


def test_the_time_in_a_name():
    assert named("101-1800000000.250_851012500-call_4.m4a").time == START + 0.25
    for fold in (0, 1):  # this half past one comes twice
        true = datetime(2026, 11, 1, 1, 30, tzinfo=ZoneInfo("America/Chicago"), fold=fold)
        assert (
            call_names.from_name(Path("20261101_013000__TO_1.mp3"), true.timestamp(), true.tzinfo).time
            == true.timestamp()
        )


def test_tags_give_the_system_and_the_whole_patch():
    tags = {"title": 'P:65010 [702, 101]"Tac 9"', "comment": "Date:2027-01-15 08:00:00.000;System:Lake_County;"}
    call = named(f"{STAMP}_Lake_County__TO_P65010-[702-.mp3")
    read = call_files.read_recording(call, encoded(clip("e5"), "mp3", "libmp3lame", **tags)).call
    assert list(map(str, read.channels)) == ["lakecounty:65010", "lakecounty:702", "lakecounty:101"]


def test_talkgroups_as_people_type_them():
    assert [str(Channel.parse(text)) for text in ("0101", " Lake County : 7 ")] == ["101", "lakecounty:7"]
    for text in ("101 102", "tac1", ":101", "county:", "0"):
        assert "--talkgroups: the talkgroup" in refusal("replay", ".", "--talkgroups", text)


def test_a_name_among_the_talkgroups_is_left_out_with_a_warning():
    done = run("replay", ROSTER.with_name("demo.txt"), "--roster", ROSTER, "--talkgroups", "101,tac1")
    assert done.returncode == 0
    assert "'tac1' is neither a number" in done.stderr


def test_under_a_filter_what_cannot_be_told_confirms_nobody():
    wanted, ours = ChannelFilter.parse(["101"]), (Channel(None, "101"),)
    assert calls.admitted(Call(origin="a", time=0, channels=ours), wanted).doubt is None
    assert "which channel" in calls.admitted(Call(origin="a", time=0), wanted).doubt
    assert "when" in calls.admitted(Call(origin="a", time=0, channels=ours, dated=False), wanted).doubt
    assert calls.admitted(Call(origin="a", time=0, dated=False), ChannelFilter()).doubt is None


def upload(**fields):
    usual = {"talkgroup": "101", "system": "3", "systemLabel": "County", "dateTime": str(START)}
    return call_details.from_upload(usual | fields, b"audio", START + 60)


@pytest.mark.parametrize(
    "fields",
    [
        {"source": "5001"},
        {"unit": "5001"},
        {"units": '[{"id": 5001, "offset": 0}]'},
        {"sources": '[{ "pos": 0.00, "src": 5001, "tag": "E5 "A" {seat} \\" }]'},
        {"sources": "[", "source": "5001", "patches": "none", "frequencies": "{{"},
        {"dateTime": "", "timestamp": f"{START}000", "unit": "5001"},
        {"dateTime": "2027-01-15t02:00:00-06:00", "unit": "5001"},
    ],
)
def test_the_forms_of_an_upload(fields):
    call = upload(**fields)
    assert (call.time, call.senders) == (START, (Sender(0, "5001"),))
    assert list(map(str, call.channels)) == ["county:101", "3:101"]


ANYTHING = st.recursive(
    st.none() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["pos", "src", "time"]), inner),
    max_leaves=8,
)
FIELDS = "start_time start_time_ms talkgroup patched_talkgroups patches srcList sources units frequencies short_name dateTime call_length_ms emergency".split()


@given(st.dictionaries(st.sampled_from(FIELDS), ANYTHING))
def test_no_details_cost_any_audio(details):
    audio = np.ones(24000, np.float32)
    fields = {name: json.dumps(value) for name, value in details.items()}
    for call in (call_details.from_recorder(details, named("a.wav")), call_details.from_upload(fields, b"a", START)):
        assert sum(len(part.audio) for part in calls.transmissions(call, audio)) == len(audio)


def test_each_sender_is_dated_by_when_it_spoke():
    first = len(clip("e5")) / 16000
    sources = json.dumps([{"pos": 0, "src": 5001}, {"pos": round(first, 2), "src": 1201}])
    times = json.dumps([{"pos": 0, "time": START}, {"pos": round(first, 2), "time": START + 9}])
    parts = calls.transmissions(upload(sources=sources, frequencies=times), np.concatenate([clip("e5"), clip("e12")]))
    assert [(part.radio, part.start_s - START, part.abuts) for part in parts] == [
        ("5001", 0, False),
        ("1201", 9, False),
    ]


@pytest.mark.parametrize(
    ("senders", "expected"),
    [
        ([(0, "1", START), (2, "2", START + 3)], [("1", False), ("2", True)]),  # rounding can explain that pause
        ([(0, "1", START), (2, "2", None)], [("1", False), ("2", True)]),
        ([(0, "1", START), (0.2, "2", START)], [("2", False)]),  # left over from the last speaker
        ([(0, None, START), (3.8, "2", START + 3)], [("2", False)]),  # sent at unkeying
    ],
)
def test_a_change_of_sender_is_no_proof_of_a_pause(senders, expected):
    call = Call(origin="a", time=START, senders=tuple(Sender(*sender) for sender in senders))
    assert [(part.radio, part.abuts) for part in calls.transmissions(call, np.ones(64000, np.float32))] == expected


def readings_together(grammar, *pieces):
    """Each piece is (radio, words). Its "audio" is its number, so that typed words can stand for what is heard."""

    def read(part):
        reading = grammar.read(" ".join(pieces[int(n)][1] for n in part.audio))
        return replace(reading, sure=False) if part.damaged else reading

    parts = [
        Transmission(np.array([n], np.float32), n, radio=radio, abuts=n > 0) for n, (radio, _) in enumerate(pieces)
    ]
    return [spoken.reading for spoken in read_run(parts, read)]


def read_together(grammar, *pieces):
    return [(reading.kind, reading.count, reading.sure) for reading in readings_together(grammar, *pieces)]


def test_any_bad_news_that_lies_across_a_change_of_radio_is_heard(grammar):
    (reading,) = readings_together(grammar, ("5001", "Engine 5, we are low on"), ("9999", "air."))
    assert (reading.unit, "low_air" in reading.topics) == ("E5", True)


@pytest.mark.parametrize("radios", [(None, "5001"), ("5001", None), ("5001", "5001"), ("5001", "9999")])
@pytest.mark.parametrize(
    "halves",
    [
        ("Engine 5, PAR 4,", "minus one."),
        ("Engine 5, PAR 4,", "correction, PAR 3."),
        ("Engine 5, PAR 4,", "correction, Engine 5, PAR 3."),
        ("Engine 5, PAR 4,", "I think."),
        ("Command copies", "Engine 5, PAR 4."),
    ],
)
def test_half_a_sentence_confirms_nobody(grammar, radios, halves):
    assert ("par_report", 4, True) not in read_together(grammar, *zip(radios, halves, strict=True))


def test_a_quick_answer_is_still_sure_and_halves_are_joined(grammar):
    reply = ("par_report", 4, True)
    talk = ("7", "Engine 5 from Command, your PAR?"), ("5001", "Engine 5, PAR 4."), ("7", "Copy that.")
    assert read_together(grammar, *talk)[1] == reply
    assert read_together(grammar, (None, "Engine 5,"), ("5001", "PAR 4.")) == [reply]
    assert read_together(grammar, ("5001", "Engine 5, may"), ("9999", "day."))[0][0] == "mayday"


@pytest.mark.parametrize(
    ("radios", "named_radio"),
    [(["5001"], "5001"), (["5001", "5001"], "5001"), (["7", "5001"], None), ([None, "5001"], None), ([], None)],
)
def test_a_flag_names_a_radio_only_if_no_other_was_heard(radios, named_radio):
    call = Call(origin="a", time=0, emergency=True, senders=tuple(Sender(n, radio) for n, radio in enumerate(radios)))
    assert calls.button(call).radio == named_radio


def test_an_mdc_button_belongs_to_its_own_radio():
    one = examine(Transmission(np.concatenate([burst(0x2B1D, True), clip("e5")]), 0, radio="7"))
    two = examine(Transmission(np.concatenate([burst(0x2B1D, True), burst(0x2A1C, True)]), 0))
    assert [(part.emergency, part.radio) for part in (one, two)] == [(True, "2B1D"), (True, None)]


@pytest.mark.parametrize(
    ("given_id", "analog", "listed", "found"),
    [
        (0x2B1D, True, "2B1D", "2B1D"),
        (0x2B1D, None, "2B1D", "2B1D"),  # an upload does not say which it is
        (0x2B1D, False, "2B1D", "11037"),
        (0x2B1D, True, "11037", "11037"),
        (0x1021, True, "1021", "1021"),
        (0x1021, None, "1021", "4129"),  # that could be a digital radio's own ID
    ],
)
def test_an_mdc_id_in_either_base(given_id, analog, listed, found):
    call = Call(origin="a", time=0, analog=analog, senders=(Sender(0, str(given_id)),))
    (part,) = calls.transmissions(call, clip("e5"))
    assert as_listed(part, (Unit("L3", ("Ladder 3",), 4, radios=(listed,)),)).radio == found


def test_an_id_that_is_two_units_in_two_bases_is_neither():
    roster = Unit("E5", ("Engine 5",), 4, radios=("11037",)), Unit("L3", ("Ladder 3",), 4, radios=("2B1D",))
    part = as_listed(examine(Transmission(np.concatenate([burst(0x2B1D), clip("e5")]), 0)), roster)
    assert (part.radio, part.damaged) == (None, True)


@pytest.mark.parametrize(
    "make",
    [
        to_wav,
        lambda audio: to_wav(audio)[:40] + b"\xff" * 4 + to_wav(audio)[44:],
        lambda audio: encoded(audio, "mp3", "libmp3lame", 8000),
        lambda audio: encoded(audio, "ipod", "aac", 8000),
    ],
    ids=["wav", "wav with no length", "mp3", "m4a"],
)
def test_whether_audio_is_whole(make):
    data, call = make(clip("e5")), Call(origin="a", time=0, stated_s=len(clip("e5")) / 16000)
    assert call_files.read_recording(call, data, "a").wholeness is Wholeness.WHOLE
    assert call_files.read_recording(call, data[: len(data) // 2], "a").wholeness is Wholeness.SHORT


def test_what_a_wav_shows_with_no_exact_length_from_the_recorder():
    data, call = to_wav(clip("e5")), Call(origin="a", time=0)
    assert call_files.read_recording(call, data).wholeness is Wholeness.UNKNOWN
    assert call_files.read_recording(call, data[:30000]).wholeness is Wholeness.SHORT
    assert call_files.read_recording(call, data[:40] + b"\xff" * 4 + data[44:]).wholeness is Wholeness.SUSPECT
    assert call_files.read_recording(replace(call, rough_s=4), data).wholeness is Wholeness.SUSPECT


class TestCopies:
    @pytest.fixture
    def is_copy(self, grammar):
        def check(audio=None, text="Engine 5, PAR 4.", start_s=100.6, **about):
            copies = Copies()
            first = Transmission(clip("e5"), 100, radio="5001", source="upload")
            assert not copies.compare(first, grammar.read("Engine 5, PAR 4.")).originals
            second = Transmission(clip("e5") if audio is None else audio, start_s, **{"source": "folder"} | about)
            return bool(copies.compare(second, grammar.read(text)).originals)

        return check

    def test_the_same_sound_by_another_way(self, is_copy):
        narrow = soxr.resample(soxr.resample(clip("e5"), 16000, 8000), 8000, 16000)
        assert is_copy(np.pad(narrow / 3, 4800))
        assert is_copy(call_files.read_recording(named("a.mp3"), encoded(clip("e5"), "mp3", "libmp3lame", 8000)).audio)
        assert is_copy(source="upload", channels=(Channel(None, "102"),))

    def test_another_radio_sound_or_time_is_no_copy(self, is_copy):
        assert not is_copy(radio="5002")
        assert not is_copy(clip("e5_short"))
        assert not is_copy(start_s=110)
        assert not is_copy(source="upload")  # a recording that is played twice

    def test_a_copy_that_says_more_counts(self, is_copy):
        assert not is_copy(text="Engine 5, PAR 3.")
        assert not is_copy(text="Engine 5, PAR 4, mayday.")

    @pytest.mark.parametrize(("radio", "is_copy"), [(None, True), ("3001", False)])
    def test_a_copy_does_not_lift_a_doubt_by_lacking_the_radio_id(self, grammar, radio, is_copy):
        copies, reading = Copies(), grammar.read("Engine 5, PAR 4.")
        copies.compare(Transmission(clip("e5"), 100, radio="3001", source="folder"), replace(reading, sure=False))
        compared = copies.compare(Transmission(clip("e5"), 100, radio=radio, source="card"), reading)
        assert bool(compared.originals) == is_copy

    def test_a_part_counts_only_for_bad_news(self, is_copy):
        assert is_copy(clip("e5")[:20000], "Engine 5 has PAR.")
        for text in ("Mayday.", "We are trapped.", "We are low on air.", "Trapped."):
            assert not is_copy(clip("e5")[:20000], text)


def test_a_replay_keeps_the_same_rules(tmp_path):
    save_call(tmp_path, clip("announce"), senders=[(7, 0, 0)])
    cut = 20000 / 16000  # after "Engine 5 has PAR"
    save_call(tmp_path, clip("e5_taken_back"), START + 10, [(-1, 0, 0), (5001, cut, cut)])
    whole = save_call(tmp_path, clip("e12"), START + 20, [(1201, 0, 0)])
    whole.with_suffix(".raw.wav").write_bytes(whole.read_bytes())
    (tmp_path / f"101-{START + 20}_851012500.wav").write_bytes(whole.read_bytes())
    save_call(tmp_path, None, START + 30, [(7, 0, 0), (3001, 2, 4)], emergency=1, encrypted=1)
    save_call(tmp_path, clip("mayday"), START + 35, short_name="city")
    save_call(tmp_path, clip("l3"), START + 40).with_suffix(".json").write_text('{"start_time": 18')
    (tmp_path / "copied.wav").write_bytes(to_wav(clip("distress")))
    os.utime(tmp_path / "copied.wav", (START + 86400,) * 2)  # or it would matter whether today is that day
    (tmp_path / "config.json").write_text('{"ver": 2}')
    flags = (tmp_path, "--roster", ROSTER, "--units", "E5,E12,L3", "--talkgroups", "county:101")
    (summary,) = run_json("replay", *flags)
    assert [(line["at_s"], line["unit"]) for line in summary["transmissions"][:4]] == [
        (0, None),
        (10, "E5"),
        (20, "E12"),
        (30, None),
    ]
    assert {(line["unit"], line["sure"]) for line in summary["transmissions"][4:]} == {("L3", False), ("E12", False)}
    alerts = {(alert["kind"], alert["unit"]) for alert in summary["alerts"]}
    assert alerts >= {("missing", "E5"), ("emergency_button", None), ("distress", "E12")}
    assert "line 1: not valid JSON" in run("replay", *flags).stderr
