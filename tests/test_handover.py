"""From one incident to the next, across restarts."""

from dataclasses import replace

import pytest
from support import Drill, sample_roster

from parvoice._incident import handover


def open_next(drill, roster=None):
    """As the station does."""
    crews, usual = handover.todays_crews(roster or sample_roster(), drill.incident)
    carried = handover.standing_alarms(drill.incident, drill.incident_log.events, drill.now)
    about = {"roster": crews, "usual_crews": usual, "carried": carried, "standby": False, "units": ("E12",)}
    drill.incident_log.open(drill.incident.opened.model_copy(update=about))
    drill.now = 0


@pytest.fixture
def standby():
    return Drill("dispatch-10", (), standby=True)


def test_an_incident_takes_over_a_mayday_as_it_stood(standby):
    first = standby.means("mayday", unit="L3", floor=2)
    standby.do("acknowledge_mayday", mayday=first)
    standby.do("tick_step", search=f"{first}/mayday", step=1)
    standby.do("clear_mayday", mayday=standby.do("declare_mayday", unit="E5"))
    open_next(standby)
    (panel,) = standby.board["maydays"]
    assert (panel["unit"], panel["place"], panel["at_s"], panel["sounding"]) == ("Ladder 3", "floor 2", -20, False)
    assert [step["at_s"] for step in panel["steps"]] == [None, -10, None]
    assert (standby.status("L3"), standby.tile("L3")["duty"], standby.reasons) == ("mayday", "on_scene", ["mayday"])
    standby.do("clear_mayday", mayday=first)
    assert standby.board["maydays"] == []


def test_and_every_search_question_and_alarm_that_was_not_seen(standby):
    standby.means("low_air", unit="E12")
    standby.see_all()
    standby.do("undo", target=standby.means("missing", unit="E12"))
    standby.do("accept", target=standby.means("concern", unit="E5", sure=False))
    standby.do("emergency_button", radio="77")
    standby.means("concern", unit="L3", sure=False)
    standby.do("acknowledge", alert=standby.summary["alerts"][-1]["id"])
    open_next(standby)
    assert standby.sounding() == [("distress", "E5"), ("emergency_button", None), ("concern", "L3")]
    assert (standby.status("E5"), len(standby.board["offers"])) == ("distress", 1)


def test_a_call_from_the_standby_that_is_read_after_the_opening_joins_its_alarm(standby):
    standby.do("mayday_word")
    standby.wait(8)
    open_next(standby)
    standby.means("mayday", unit="E5", spoken=-3)
    assert [panel["unit"] for panel in standby.board["maydays"]] == ["Engine 5"]


def test_a_crew_that_was_added_to_the_last_incident_is_a_stranger_to_the_next():
    drill = Drill()
    drill.do("add_unit", unit="E88", crew=2)
    drill.do("end_incident")
    drill.do("declare_mayday", unit="E88")
    drill.do("report_missing", unit="E88")
    drill.do("emergency_button", unit="E88")
    open_next(drill)
    assert [panel["unit"] for panel in drill.board["maydays"] + drill.board["searches"]] == ["E88", "E88"]
    drill.do("add_unit", unit="E88", crew=2)
    assert (drill.status("E88"), len(drill.sounding())) == ("mayday", 3)


def test_todays_crew_holds_until_it_is_changed_or_the_file_is_edited(standby):
    def e12(roster=None):
        open_next(standby, roster)
        standby.do("set_crew", unit="E12", crew=9)  # for this incident only
        size = standby.incident.opened.roster[1].crew
        standby.do("end_incident")
        return size

    standby.do("set_crew", unit="E12", crew=5)
    assert (e12(), e12()) == (5, 5)
    renamed = tuple(replace(unit, names=("Pumper 12",)) if unit.id == "E12" else unit for unit in sample_roster())
    assert (e12(renamed), standby.incident.name("E12")) == (5, "Pumper 12")
    edited = tuple(replace(unit, crew=2) if unit.id == "E12" else unit for unit in sample_roster())
    assert (e12(edited), e12()) == (2, 3)


def test_a_restart_keeps_todays_crews_and_a_standby_mayday(listen):
    station = listen("--standby")
    station.act("set_crew", unit="E12", crew=5)
    station.http.post("/api/incidents", json={"units": ["E12"]}).raise_for_status()
    station.act("end_incident")
    mayday = station.act("declare_mayday", unit="L3")["seq"]
    station.stop()

    station = listen("--standby")
    station.http.post("/api/incidents", json={"units": ["E12"]}).raise_for_status()
    station.act("start_par")
    station.act("confirm", unit="E12", count=3)
    assert station.summary()["pars"][0]["units"] == {"E12": "short", "L3": "no_reply"}
    station.act("clear_mayday", mayday=mayday)
