"""Changing the crews, the policy and the input of a station that is running."""

from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from support import ROSTER, eventually, meaning, sample_roster

from parvoice import ParvoiceError, Unit
from parvoice._incident.stored.events import BODY, Heard
from parvoice._inputs.policies import load_policy
from parvoice._live.assembly import Settings, assemble
from parvoice._live.crews.shifts import Shifts
from parvoice._live.crews.staffing_export import read_export
from parvoice._live.crews.today import CrewChange, UnitDay, checked
from parvoice._live.timekeeper import Timekeeper
from parvoice._radio.source import Tuning
from parvoice._radio.source_flag import make_source
from parvoice._roster import question_about

MORNING = datetime(2027, 1, 15, 8, tzinfo=UTC)
USUAL = {unit.id: unit for unit in sample_roster()}


class Day:
    """A clock that moves a millisecond each time that it is read, and to any hour when it is told."""

    def __init__(self):
        self.seconds = 0.0
        self.clock = Timekeeper(self._tick, lambda: MORNING.timestamp() + self._tick())

    def _tick(self):
        self.seconds += 0.001
        return self.seconds

    def go_to(self, hour):
        self.seconds = (hour - 8) * 3600


def crew(unit, size, *members, later=()):
    return UnitDay(unit=unit, crew=replace(USUAL[unit], crew=size, members=members), later=later)


def sizes(roster, *units):
    return [next(unit.crew for unit in roster if unit.id == wanted) for wanted in units]


def do(station, type, **fields):
    station.act(BODY.validate_python({"type": type, **fields}), "Tester")
    station.step(0)


def set_today(station, *entries):
    station.gear.shifts.set_today(entries, None, "Tester")
    station.restaff("Tester")
    station.step(0)


@pytest.fixture
def day():
    return Day()


@pytest.fixture
def settings(tmp_path):
    return Settings(sources=(), roster=ROSTER, db=tmp_path / "log.db", speaker="none", standby=True, zone=UTC)


def test_an_incident_begins_in_the_stations_own_zone(settings, day):
    with assemble(replace(settings, zone=ZoneInfo("America/Chicago")), day.clock) as station:
        starts = [station.board["started"]]
        station.open_incident("", ("E5",), "Tester")
        starts.append(station.board["started"])
    assert [(start[:16], start[-6:]) for start in starts] == [("2027-01-15T02:00", "-06:00")] * 2


def test_the_standby_takes_new_crews_and_a_new_policy_at_once_and_keeps_its_alarms(settings, day):
    with assemble(settings, day.clock) as station:
        station.log.record(Heard(reading=meaning("mayday", unit="L3")), "radio")
        set_today(station, crew("E5", 3), UnitDay(unit="E9", crew=Unit("E9", ("Engine 9",), 2)))
        station.replan("Tester", load_policy("dispatch-10"))
        (standby,) = station.incidents
        assert (sizes(standby.roster, "E5", "E9"), standby.policy.name) == ([3, 2], "dispatch-10")
        assert (standby.is_open, len(standby.active_maydays)) == (False, 1)

        station.replan("Tester")
        assert station.incidents == [standby]  # as nothing has changed

        do(station, "set_crew", unit="E5", crew=2)
        station.replan("Tester", load_policy("standard"))
        assert sizes(station.next_crews(), "E5") == [2]
        set_today(station, crew("E5", 3))
        assert sizes(station.next_crews(), "E5") == [3]


@pytest.mark.filterwarnings("ignore:the resumed incident keeps")
def test_an_open_incident_keeps_its_policy_and_the_crews_that_are_there(settings, day):
    with assemble(settings, day.clock) as station:
        do(station, "set_crew", unit="L3", crew=2)
        station.open_incident("", ("E5", "L3"), "Tester")
        set_today(station, crew("E5", 3), crew("E12", 2))
        station.replan("Tester", load_policy("dispatch-10"))
        incident = station.incident_log.incident
        assert (incident.is_open, incident.policy.name) == (True, "standard")
        assert sizes(incident.roster, "E5", "L3", "E12") == [4, 2, 2]
    with assemble(settings, day.clock) as station:
        assert sizes(station.incident_log.incident.roster, "E5", "L3") == [4, 2]
        do(station, "end_incident")
        do(station, "set_crew", unit="R2", crew=1)
        station.open_incident("", (), "Tester")
        assert sizes(station.incident_log.incident.roster, "E5", "L3", "E12", "R2") == [3, 4, 2, 1]


def test_a_crew_changes_at_its_hour_and_a_day_later_somebody_is_asked(settings, day):
    night = CrewChange(at=MORNING + timedelta(hours=11), crew=replace(USUAL["E12"], crew=2))
    with assemble(settings, day.clock) as station:
        set_today(station, crew("E12", 4, later=(night,)))
        do(station, "set_crew", unit="R2", crew=1)
        seen = []
        for hour in (18.9, 19.1, 32.5, 33.5):
            day.go_to(hour)
            station.next_crews()  # as a screen might, just before the loop looks
            station.step(0)
            (standby,) = station.incidents
            seen.append((*sizes(standby.roster, "E12", "R2"), "roster" in standby.faults))
        assert seen == [(4, 1, False), (2, 1, False), (2, 1, False), (2, 1, True)]


def test_a_source_that_will_not_open_is_a_fault_until_it_does_and_can_be_swapped(settings, tmp_path):
    missing = replace(settings, sources=(f"folder:{tmp_path / 'calls'}",), patient=True)
    with assemble(missing) as station:

        def faults():
            station.step()
            return [alert.detail for alert in station.incident_log.incident.faults.values()]

        station.gear.sources[0].start(station.intake)
        assert "no such folder" in faults()[0]
        (tmp_path / "calls").mkdir()
        eventually(lambda: not faults())

        (old,) = station.retune([make_source("upload", Tuning())], "Tester")
        with closing(old):
            station.step(0)
        assert [source["name"] for source in station.board["live"]["sources"]] == ["upload"]


@pytest.mark.parametrize("stored", [b"", b"{", b'{"entries": 4}', b"\xff\xfe"])
def test_crews_that_cannot_be_read_are_a_fault_and_the_roster_is_used(tmp_path, day, stored):
    (tmp_path / "log.db.crews.json").write_bytes(stored)
    shifts = Shifts(ROSTER, UTC, day.clock, tmp_path / "log.db")
    assert (shifts.roster, "cannot be read" in shifts.fault) == (sample_roster(), True)
    shifts.set_today([crew("E5", 3)], None, "Tester")
    again = Shifts(ROSTER, UTC, day.clock, tmp_path / "log.db")
    assert (shifts.fault, again.fault, sizes(again.roster, "E5")) == (None, None, [3])


EXPORT = b"""Unit,Name,Start,End
Engine 5,Abbott,2027-01-15 07:00,2027-01-16 07:00
Engine 5,Baird,2027-01-15 07:00,2027-01-16 07:00
Engine 5,Cruz,2027-01-15 07:00,2027-01-15 19:00
Medic 9,Devlin,2027-01-15 19:00,2027-01-16 07:00
"""


@pytest.mark.parametrize(
    ("hour", "engine", "medic"),
    [
        (6, [4, (7, 3), (19, 2)], [None, (19, 1)]),  # loaded early, so the last shift rides until seven
        (8, [3, (19, 2)], [None, (19, 1)]),
        (20, [2], [1]),
    ],
)
def test_an_export_gives_each_unit_its_day(hour, engine, medic):
    export = read_export(EXPORT, "today.csv", sample_roster(), sample_roster(), MORNING.replace(hour=hour))
    days = {
        entry.unit: [
            entry.crew and entry.crew.crew,
            *((turn.at.astimezone(UTC).hour, turn.crew and turn.crew.crew) for turn in entry.later),
        ]
        for entry in export.entries
    }
    assert (days["E5"], days["Medic 9"]) == (engine, medic)
    assert days["L3"] == ([4, (7, None)] if hour < 7 else [None])
    assert export.until == datetime(2027, 1, 16, 7, tzinfo=UTC)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (UnitDay(unit="Truck 3", crew=Unit("Truck 3", (), 2)), "L3 is already in the list"),
        (UnitDay(unit="X1", crew=Unit("X1", ("Engine 5",), 2)), "both the roster's E5"),
        (UnitDay(unit="Mayday", crew=Unit("Mayday", (), 2)), "cannot be called 'Mayday'"),
        (crew("E5", 0), "must be from 1 to 99"),
        (crew("E5", 2, "Hale", "Hale"), "one member's name twice"),
    ],
)
def test_crews_that_are_edited_pass_the_checks_of_a_roster(entry, message):
    with pytest.raises(ParvoiceError, match=message):
        checked(sample_roster(), [entry])


def shifts_with(tmp_path, day, rows):
    (path := tmp_path / "roster.csv").write_text(f"unit,names,crew,radios\n{rows}")
    return Shifts(path, UTC, day.clock, tmp_path / "log.db")


def today(unit, size, **more):
    return UnitDay(unit=unit.id, crew=replace(unit, crew=size), **more)


@pytest.mark.parametrize(("before", "after"), [("Engine 5", "E5"), ("E5", "Engine 5"), ("Engine Co. 5", "E5")])
def test_todays_crew_stays_with_a_unit_that_the_roster_comes_to_write_another_way(tmp_path, day, before, after):
    shifts = shifts_with(tmp_path, day, f"{before},,4,\nL3,,4,\n")
    shifts.set_today([today(shifts.usual[0], 5), UnitDay(unit="L3", crew=None)], None, "Tester")
    again = shifts_with(tmp_path, day, f"{after},,4,\nLadder 3,,4,\n")
    assert (again.roster[0], again.fault) == (Unit(after, ("Engine 5",), 5), None)
    assert ([entry.unit for entry in again.entries], again.unstaffed) == ([after, "Ladder 3"], {"Ladder 3"})


def test_a_unit_that_an_export_brought_can_be_put_on_the_roster(tmp_path, day):
    shifts = shifts_with(tmp_path, day, "E5,,4,\n")
    shifts.set_today([today(shifts.usual[0], 5), today(Unit("E9", ("Engine 9",), 2), 2)], None, "Tester")
    again = shifts_with(tmp_path, day, "E5,,4,\nEngine 9,,3,9001\n")
    assert [(unit.id, unit.crew, unit.radios) for unit in again.roster] == [("E5", 5, ()), ("Engine 9", 2, ("9001",))]


def test_call_signs_and_radios_that_are_edited_in_the_roster_hold_under_todays_crew(tmp_path, day):
    shifts = shifts_with(tmp_path, day, "E5,Engine 5;Pumper 5,4,5001\nL3,,4,3001\n")
    engine, ladder = shifts.usual
    shifts.set_today([today(engine, 5), today(replace(ladder, radios=("3009",)), 3)], None, "Tester")
    engine, ladder = shifts_with(tmp_path, day, "E5,Engine 5,4,5002\nL3,,4,3001\n").roster
    assert (engine, ladder.radios) == (Unit("E5", ("Engine 5",), 5, (), ("5002",)), ("3009",))


def test_a_change_to_one_unit_does_not_vouch_for_the_others(tmp_path, day):
    shifts = Shifts(ROSTER, UTC, day.clock, tmp_path / "log.db")
    shifts.set_today([crew("E5", 3)], None, "Tester")
    day.go_to(30)
    shifts.set_today([*shifts.entries, crew("E12", 2)], None, "Tester")
    day.go_to(33.5)
    assert "still the last shift's" in Shifts(ROSTER, UTC, day.clock, tmp_path / "log.db").fault
    shifts.set_today([crew("E5", 3), shifts.entries[1]], None, "Tester")
    assert shifts.fault is None


def test_crews_that_an_earlier_release_saved_hold_and_go_stale_as_they_did(tmp_path, day):
    unit = '{"id": "E12", "names": ["Engine 12"], "crew": 2, "members": [], "radios": ["1209"]}'
    times = '"set_at": "2027-01-15T07:00:00Z", "until": "2027-01-16T07:00:00Z"'
    stored = f'{{{times}, "by": "Tester", "entries": [{{"unit": "E12", "crew": {unit}, "later": []}}]}}'
    (tmp_path / "log.db.crews.json").write_text(stored)
    shifts = Shifts(ROSTER, UTC, day.clock, tmp_path / "log.db")
    assert (shifts.roster[1], shifts.fault) == (Unit("E12", ("Engine 12",), 2, (), ("1209",)), None)
    day.go_to(32.5)
    assert "still the last shift's" in shifts.fault


@pytest.mark.parametrize(
    ("names", "asks"),
    [
        *((name, "How is") for name in ("T2", "TL-7", "Q9", "E2/Brush 2", "North T4", "E6")),
        *((name, "cannot be called") for name in ("Mayday", "PAR 2", "Truck 2;Evacuation 1")),
        *((name, None) for name in ("T 2", "T2;Tanker 2", "Car1", "Engine6", "14-2", "Air 1", "Paramedic 2")),
    ],
)
def test_a_person_is_asked_about_a_call_sign_that_cannot_be_said(names, asks):
    question = question_about(Unit("X 1", tuple(names.split(";")), 3))
    assert asks in question.text if asks else question is None
