"""Several incidents share one transmitter and one loudspeaker."""

import time
from contextlib import closing

import numpy as np
import pytest
from centre import Centre
from support import clip, eventually, meaning

from parvoice._audio.channels import Channel
from parvoice._audio.transmission import Transmission
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.events import Spoke
from parvoice._live.hearing.screening import Screening
from parvoice._live.sound.on_air import CLEAR_S
from parvoice._radio.source import Source
from parvoice._radio.voice import Voice

STANDBY, ALDER, BIRCH = 1, 2, 3
SPEECH = clip("announce")


class Played:
    """In place of a sound device. Everything is over at once."""

    idle, playing, fault, lead_s = True, False, None, 0
    has_begun, is_busy, was_cut_off, was_refused = True, False, False, False

    def __init__(self):
        self.sounds = []

    def play(self, audio):
        self.sounds.append(audio)

    def tend(self):
        pass

    def stop(self):
        pass

    @property
    def horns(self):
        return sum(len(sound) > 2 * len(SPEECH) for sound in self.sounds)


class Talking(Source):
    on = "102"

    def is_busy_on(self, concerns):
        return concerns(Transmission(SPEECH, 0, channels=(Channel.parse(self.on),)))


@pytest.fixture
def centre(tmp_path, monkeypatch):
    """Someone is always talking on Birch's talkgroup."""
    monkeypatch.setattr(Voice, "get", lambda *_, **__: SPEECH)
    with closing(Centre(tmp_path / "log.db", None, [Talking("stream")], Played(), Played())) as centre:
        centre.open("101", "E5 L3", "Alder")
        centre.open("102", "E12", "Birch")
        centre.do("hands_free", ALDER, on=True)
        yield centre


def spoken(centre, number):
    return [
        e.body.purpose for e in centre.station.live.numbered(number).incident_log.events if isinstance(e.body, Spoke)
    ]


def hands_free(centre):
    return [each["incident"] for each in centre.board()["live"]["incidents"] if each["hands_free"]]


def test_it_calls_only_its_own_incidents_par_and_waits_only_for_its_own_channel(centre):
    (stream,) = centre.station.gear.sources
    stream.on = "101"
    for number in (BIRCH, ALDER):
        centre.do("start_par", number)
    time.sleep(CLEAR_S)
    centre.wait(1)
    assert spoken(centre, ALDER) == []
    stream.on = "102"
    eventually(lambda: centre.wait(0) or spoken(centre, ALDER))
    assert (spoken(centre, ALDER), spoken(centre, BIRCH)) == (["announce", "call_next"], [])


def test_it_is_taken_from_no_open_incident_and_any_board_can_switch_it_off(centre):
    with pytest.raises(Refused, match="transmitting for Alder"):
        centre.do("hands_free", BIRCH, on=True)
    with pytest.raises(Refused, match="say which"):
        centre.do("hands_free", on=True)
    centre.do("hands_free", on=False)
    assert centre.station.live.numbered(ALDER).incident_log.events[-1].body.on is False
    centre.do("hands_free", BIRCH, on=True)
    assert hands_free(centre) == [BIRCH]


@pytest.mark.parametrize(
    ("type", "fields", "stays_on"),
    [
        ("end_incident", {}, False),
        ("set_talkgroups", {"talkgroups": [103]}, False),
        ("set_talkgroups", {"talkgroups": [101, 103]}, True),
    ],
)
def test_it_goes_off_when_the_radio_may_be_on_the_wrong_talkgroup(centre, type, fields, stays_on):
    centre.do(type, ALDER, **fields)
    assert hands_free(centre) == [ALDER] * stays_on


def test_another_incidents_distress_signal_never_goes_on_the_air(centre):
    speaker, radio = centre.station.gear.speaker, centre.station.gear.transmitter
    for number in (BIRCH, STANDBY):
        centre.do("distress_signal", number, on=True)
    time.sleep(CLEAR_S)
    centre.wait(0)
    assert (speaker.horns, radio.horns) == (2, 0)
    centre.do("distress_signal", ALDER, on=True)
    eventually(lambda: centre.wait(0) or radio.horns)


def test_its_voice_casts_no_doubt_on_another_talkgroup_and_stops_it_if_it_is_heard_there(centre):
    centre.do("start_par", BIRCH)
    centre.station.intake.listener.echoes.on_air("Engine 5, go ahead", SPEECH, centre.time())
    centre.send(centre.call("101", clip("e5")), meaning("par_report", unit="E5", count=4))
    centre.send(centre.call("102", clip("e12")), meaning("par_report", unit="E12", count=3))
    assert [centre.summary(n)["transmissions"][0]["sure"] for n in (ALDER, BIRCH)] == [False, True]
    centre.send(centre.call("101", np.pad(SPEECH, 4000)))
    assert hands_free(centre) == [ALDER]
    centre.send(centre.call("102", np.pad(SPEECH, 4000)))
    assert hands_free(centre) == []
    assert "heard itself on talkgroup 102" in centre.faults(ALDER)[0]


def test_the_loudspeaker_names_the_incident_and_repeats_the_alarm_of_any(centre, monkeypatch):
    said, speaker = [], centre.station.gear.speaker
    monkeypatch.setattr(Voice, "get", lambda _, text, **__: said.append(text) or SPEECH)
    centre.say("101", "mayday", unit="L3")
    assert said[0].startswith("Alder: Mayday. Ladder 3")
    for _ in range(20):  # until it has said all that it had to
        centre.wait(0)
    told = len(speaker.sounds)
    eventually(lambda: centre.wait(0) or len(speaker.sounds) > told)


def test_two_maydays_at_once_on_two_talkgroups_each_alarm_early():
    screening, alarmed = Screening(), []
    for source, talkgroup in (("stream", "101"), ("stream", "102"), ("folder", "102")):
        screening.watch(Transmission(SPEECH, 5, channels=(Channel(None, talkgroup),), source=source), live=True)
    while screening.step(lambda _: True, alarmed.append):
        pass
    assert sorted(each.channel_names for each in alarmed) == [("101",), ("102",)]
