"""An incident ends for good, and a standby rolls over."""

from contextlib import closing

import pytest
from centre import Centre
from support import meaning

from parvoice._afteraction.findings import findings
from parvoice._afteraction.report import html
from parvoice._console.desk import LiveDesk
from parvoice._incident.state.incident import Refused
from parvoice._live.hearing.listener import Result
from parvoice._live.incidents import succession
from parvoice._live.incidents.live_incident import LINGERS_S

FIRE, DAY_S = 1, 86400


@pytest.fixture
def centre(tmp_path):
    """One board, whose fire has just ended with all accounted for."""
    with closing(Centre(tmp_path / "log.db", units=("E5",))) as centre:
        centre.do("start_par")
        centre.reply("", "E5")
        centre.ended = centre.do("end_incident")
        yield centre


def stored(centre, number=FIRE):
    return centre.store.events(number)


@pytest.mark.parametrize("meanwhile", ["running", "stopped", "asleep"])
def test_once_it_cannot_be_reopened_only_a_correction_is_added(centre, meanwhile):
    before = stored(centre)
    if meanwhile == "running":
        centre.wait(2 * DAY_S)
    elif meanwhile == "stopped":
        centre.crash(2 * DAY_S)
    else:  # the call is the first thing that the loop finds on waking
        centre.time.now += 2 * DAY_S
        centre.station.call(lambda: centre.station.intake._take(Result(centre.call(""), meaning())))
    centre.say("", "mayday", unit="E5")
    assert (centre.maydays(centre.general), stored(centre)) == (["E5"], before)
    for type, fields in (("undo", {"target": centre.ended}), ("note", {"text": "late"})):
        with pytest.raises(Refused):
            centre.do(type, FIRE, **fields)
    centre.do("correct_words", target=centre.ended - 1, text="as it was said")
    assert [event.body.type for event in stored(centre)[len(before) :]] == ["correct_words"]


def test_until_then_it_is_reopened_with_all_that_was_heard_meanwhile(centre):
    centre.wait(LINGERS_S - 60)
    centre.say("", "mayday", unit="E5")
    centre.do("undo", target=centre.ended)
    centre.wait(LINGERS_S)
    assert (centre.incident(FIRE).is_open, centre.maydays(FIRE)) == (True, ["E5"])


@pytest.mark.parametrize(("unit", "then"), [("L3", "nothing"), ("L3", "opened"), ("E5", "opened"), (None, "opened")])
def test_another_fires_mayday_just_after_the_end_is_not_in_its_findings(centre, unit, then):
    centre.say("", "mayday", unit=unit)
    if then == "opened":
        assert centre.maydays(centre.open("", "L3")) == [unit]
    found = findings(stored(centre))
    assert (found["emergencies"], found["outstanding"], found["alerts"]) == ([], None, [])
    assert [each["id"] for each in found["units"]] == ["E5"]
    assert ("See incident 2" if then == "opened" else "That unit was not at this incident") in html(found)


def test_its_length_is_to_its_last_end(centre):
    lasted = centre.store.length_of(FIRE)
    centre.do("correct_words", target=centre.ended - 1, text="as it was said")
    centre.crash(60)
    centre.wait(1)
    assert centre.store.length_of(FIRE) == lasted == centre.incident(FIRE).ended_s
    centre.do("undo", target=centre.ended)
    assert centre.store.length_of(FIRE) > lasted + 60


def test_a_program_that_names_no_incident_still_reads_its_outcome_and_sees_the_next_mayday(centre, monkeypatch):
    monkeypatch.setattr(LiveDesk, "change", lambda _, work: work(centre.station))  # the test is the loop
    monkeypatch.setattr(succession, "STANDBY_EVENTS", 3)
    desk = LiveDesk(centre.station)
    at_the_end = desk.summary()
    centre.wait(DAY_S)
    assert (centre.general, desk.summary()) == (2, at_the_end)

    centre.say("", "mayday", unit="L3")
    spoken_s = at_the_end["ended_s"] + DAY_S + 4
    for _ in range(5):
        centre.say("")
    centre.do("correct_words", target=centre.ended - 1, text="as it was said")
    assert desk.summary()["transmissions"][0]["corrected_text"] == "as it was said"
    centre.crash()
    centre.wait(0)
    found = (desk := LiveDesk(centre.station)).summary()
    assert (found["pars"], found["ended_s"]) == (at_the_end["pars"], at_the_end["ended_s"])
    assert [(each["kind"], each["incident"]) for each in found["alerts"]] == [("mayday", 3), ("fault", 3)]
    assert found["alerts"][0]["at_s"] == found["transmissions"][1]["at_s"] == pytest.approx(spoken_s, abs=0.01)
    assert (desk.of(FIRE).summary()["alerts"], desk.of(3).summary()["pars"]) == ([], [])


class TestAStandby:
    @pytest.fixture
    def standby(self, tmp_path, monkeypatch):
        monkeypatch.setattr(succession, "STANDBY_EVENTS", 6)
        with closing(Centre(tmp_path / "log.db")) as centre:
            yield centre

    def test_rolls_over_at_a_lull_with_todays_crews_and_no_fault_sounded_again(self, standby, monkeypatch):
        monkeypatch.setattr(standby.station._upkeep, "faults", lambda: {"disk": "the disk is almost full"})
        standby.do("set_crew", unit="E12", crew=5)
        standby.do("acknowledge", alert=standby.board()["alerts"][0]["id"])
        for _ in range(3):
            standby.say("")
        assert standby.general == 1
        standby.wait(30)
        assert (standby.general, standby.incident(2).crews["E12"].unit.crew) == (2, 5)
        assert (standby.faults(2), standby.board()["sound"]) == (["disk: the disk is almost full"], "none")

    def test_with_no_lull_rolls_over_all_the_same_and_keeps_its_mayday(self, standby):
        standby.say("", "mayday", unit="L3")
        for _ in range(30):
            standby.say("")
            assert len(standby.station.incident_log.events) < 12
        standby.crash()
        assert (standby.general, standby.maydays(3), standby.board()["sound"]) == (3, ["L3"], "mayday")
