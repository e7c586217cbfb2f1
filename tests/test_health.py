"""A source that has gone deaf must not look like a quiet channel."""

import asyncio

import httpx
import numpy as np
import pytest
from recorders import Clock
from support import WORDING, Drill, clip

from parvoice._audio.channels import Channel
from parvoice._audio.transmission import Transmission
from parvoice._console.app import make_app
from parvoice._console.desk import Desk
from parvoice._console.guard import Access
from parvoice._live.faults.lateness import Lateness
from parvoice._live.faults.watch import Watch
from parvoice._live.hearing.screening import Screening
from parvoice._radio.health import Level, Refusal, Tally
from parvoice._radio.source import Source, Tuning
from parvoice._radio.source_flag import make_sources

SILENCE = np.zeros(24000, np.float32)
HISS = np.random.default_rng(0).normal(0, 0.05, 24000).astype(np.float32)


@pytest.fixture
def clock():
    return Clock()


@pytest.mark.parametrize(("audio", "calls"), [(SILENCE, 3), (SILENCE[:0], 3), (HISS, 6)])
def test_blank_calls_are_a_fault_until_speech_comes(clock, audio, calls):
    tally = Tally(clock)
    for _ in range(calls):
        assert tally.fault() is None
        tally.recording(audio)
    clock.now += 3600
    assert "blank" in tally.fault()
    tally.recording(clip("e5"))
    assert tally.fault() is None


def test_a_station_id_every_quarter_hour_is_no_fault(clock):
    tally = Tally(clock)
    for _ in range(20):
        clock.now += 900
        assert tally.recording(HISS)  # it is still read
    assert tally.fault() is None


def test_a_refusal_ends_only_when_that_recorder_gets_through(clock):
    tally = Tally(clock)
    tally.refuse(Refusal.WRONG_KEY, "wrong key", "2")
    clock.now += 3600
    tally.refuse(Refusal.WRONG_KEY, "wrong key again", "2")
    tally.heard(clip("e5"), "1")
    clock.now += 5
    assert tally.fault() == "wrong key"  # more of the same is not a new fault
    tally.refuse(Refusal.UNREADABLE, "not audio", "2")
    assert tally.fault() == "wrong key; and not audio"
    clock.now += 5
    tally.recording(SILENCE, "2")
    assert tally.fault()
    tally.recording(clip("e5"), "2")
    assert tally.fault() is None


def test_traffic_only_on_other_talkgroups(clock):
    tally = Tally(clock)
    for _ in range(3):
        tally.filter_out(Channel("county", "202"))
    assert "other talkgroups" in tally.fault()
    tally.heard(clip("e5") / 100)
    for _ in range(30):
        tally.filter_out(Channel(None, "7"))
    clock.now += 12
    health = tally.health("upload", tally.fault())
    assert (health.fault, health.last_heard_s, health.level) == (None, 12, Level.LOW)
    assert (health.heard, health.filtered, health.filtered_channels) == (1, 33, ("county:202", "7"))


class Watched:
    def __init__(self, clock, policy="standard"):
        self.clock, self.drill, self.source = clock, Drill(policy), Source("scanner")
        self.source.tally = Tally(clock)
        self.watch = Watch([self.source], clock)

    def at(self, seconds):
        self.clock.now = 100 + seconds
        self.drill.wait(seconds)
        return self.watch.faults(self.drill.incident, seconds).get("traffic on scanner")


def test_silence_is_a_fault_worsens_in_a_par_and_ends_only_with_speech(clock):
    watched = Watched(clock)
    assert watched.at(299) is None
    assert "for 5 minutes" in watched.at(300)
    watched.drill.do("start_par")
    assert "for 5 minutes" in watched.at(364)
    assert "60 seconds in a PAR" in watched.at(365)
    watched.drill.do("close_par")
    assert "in a PAR" in watched.at(400)
    assert "in a PAR" in watched.watch.health()[0].fault
    watched.source.tally.heard(clip("e5"))
    assert [watched.at(400), watched.at(699)] == [None, None]
    for _ in range(3):
        watched.source.tally.filter_out(Channel(None, "7"))
    assert "only on other talkgroups" in watched.at(700)


def test_silence_is_no_fault_between_incidents_or_if_the_policy_says_so(clock, tmp_path):
    ended = Watched(clock)
    ended.drill.do("end_incident")
    assert ended.at(5000) is None
    (policy := tmp_path / "ours.yaml").write_text("interval_minutes: 10\ntriggers: none\nno_traffic_minutes: none\n")
    assert Watched(Clock(), str(policy)).at(5000) is None


def test_time_when_parvoice_was_not_running_is_no_silence(clock):
    drill = Drill()
    drill.wait(1000)
    assert Watch([Source("scanner")], clock).faults(drill.incident, 1000) == {"scanner": None}


def test_a_recorder_whose_clock_is_behind_is_a_fault_and_one_that_catches_up_is_not():
    lateness = Lateness()

    def call(now, behind_s, source="upload"):
        lateness.note(source, now - behind_s, now, now)
        return lateness.fault is not None

    assert [call(7200 + n, 600 - 50 * n) for n in range(12)] == [False] * 12
    assert [call(now, 600) for now in (8000, 8030, 8070)] == [False, False, True]
    assert [call(8080, 5, "folder"), call(8090, 5)] == [True, False]
    assert call(10, 5 * 3600)  # before any incident could count it


def test_two_sources_never_share_a_name():
    sources = make_sources(["folder:a/calls", "folder:b/calls"], Tuning())
    assert [source.name for source in sources] == ["folder calls", "folder calls (2)"]


def test_an_upload_key_is_not_the_consoles():
    access = Access("console", public=True, upload_key="recorder")
    assert [access.may_upload(key) for key in ("recorder", "console", "", None)] == [True, True, False, False]

    async def status(key):
        app = make_app(Desk(Drill().incident_log.events, None, WORDING), access)
        async with httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://console") as client:
            return (await client.get("/api/summary", params={"key": key})).status_code

    assert [asyncio.run(status(key)) for key in ("recorder", "console")] == [401, 200]


class TestScreening:
    """A sample of 1 stands for the word."""

    def run(self, screening):
        asked, alarms = [], []
        while screening.step(lambda audio: asked.append(len(audio)) or audio.any(), alarms.append):
            pass
        return asked, [alarm.radio for alarm in alarms]

    def call(self, radio, seconds, word_at=None):
        audio = np.zeros(int(seconds * 16000), np.float32)
        if word_at:
            audio[int(word_at * 16000)] = 1
        return Transmission(audio, 10 * radio, radio=str(radio))

    @pytest.mark.parametrize("arrives_after", [0, 25, 49])
    def test_the_last_spoken_of_a_backlog_is_first_whenever_it_arrived(self, arrives_after):
        screening, alarms = Screening(), []
        calls = [self.call(radio, 4) for radio in range(49)]
        calls.insert(arrives_after, self.call(49, 4, word_at=1))
        for call in calls:
            screening.watch(call, live=False)
        screening.step(np.any, alarms.append)
        assert [alarm.radio for alarm in alarms] == ["49"]

    @pytest.mark.parametrize("recorded", [range(10, 20), range(50, 60)], ids=["spoken before", "spoken after"])
    def test_the_last_words_of_live_talkers_get_two_turns_in_three_and_a_backlog_the_third(self, recorded):
        screening, talkers = Screening(), range(30, 46)
        for radio in talkers:
            screening.watch(self.call(radio, 1), live=True)
        self.run(screening)
        for radio in (*talkers, *recorded):
            screening.watch(self.call(radio, 2, word_at=1.5), live=False)
        order = [int(radio) for radio in self.run(screening)[1]]
        assert order[:7] == [recorded[-1], 30, 31, recorded[-2], 32, 33, recorded[-3]]

    def test_no_talker_and_no_stretch_is_passed_over_and_each_alarms_once(self):
        screening = Screening()
        for seconds in (1, 25):  # the recogniser was held up in between
            for radio in range(16):
                screening.watch(self.call(radio, seconds, word_at=radio + 1 if seconds > 1 else None), live=True)
        assert sorted(self.run(screening)[1], key=int) == [str(radio) for radio in range(16)]

    def test_a_crowd_is_screened_in_shorter_stretches(self):
        screening = Screening()
        for seconds in (5, 5.7):
            for radio in range(3):
                screening.watch(self.call(radio, seconds), live=True)
            asked, _ = self.run(screening)
        assert [samples / 16000 for samples in asked] == pytest.approx([2, 2, 3.5])
