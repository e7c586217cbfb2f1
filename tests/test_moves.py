"""A unit is one unit on every incident, however it is written, and its people go with it."""

import random
from contextlib import closing, suppress

import pytest
from centre import Centre
from support import sample_roster

from parvoice import Unit
from parvoice._grammar.text.identity import UnitIndex
from parvoice._incident.state.incident import Refused
from parvoice._live.crews.today import UnitDay
from parvoice._live.incidents.live_incident import LINGERS_S

STANDBY, ALDER, BIRCH = 1, 2, 3
FIVE = ("Foster", "Gallagher", "Hoffman", "Irving", "Jansen")


@pytest.fixture
def centre(tmp_path):
    with closing(Centre(tmp_path / "log.db")) as centre:
        assert centre.open("101", "E5 L3", "Alder") == ALDER
        yield centre


def people(centre, number, unit):
    found = centre.incident(number).crews[unit].unit
    return found.crew, found.members


@pytest.mark.parametrize(
    ("written", "id_"),
    [
        *(("e-5", "E5"), ("Eng. 5", "E5"), ("engine five", "E5"), ("Engine Co. 5", "E5"), ("E05", "E5")),
        *(("Truck 3", "L3"), ("t16", "T16"), ("E88", "Engine 88"), ("Engine 8", None), ("T3", None), ("5", None)),
    ],
)
def test_a_unit_is_found_however_it_is_written(written, id_):
    found = UnitIndex([*sample_roster(), Unit("Engine 88", ("Engine 88",), 3)]).find(written)
    assert (found and found.id) == id_


def test_two_units_of_one_list_stay_two():
    known = UnitIndex(units := [Unit("E5", ("Pumper 5",), 4), Unit("Engine 5", ("Engine 5",), 3)])
    assert [known.find(each) for each in (*units, "e-5", "engine five")] == units * 2


class TestItsPeople:
    @pytest.mark.parametrize("way", ["opened with it", "opened earlier", "after a restart", "after the end"])
    def test_go_with_it(self, centre, way):
        if way == "opened earlier":
            centre.open("102", "E12")
        centre.do("set_crew", unit="L3", crew=5, members=FIVE)
        if way == "after the end":
            centre.do("end_incident", ALDER)
            centre.wait(LINGERS_S)
        else:
            centre.do("set_duty", unit="L3", duty="released")
        if way == "after a restart":
            centre.crash(30)
        if way != "opened earlier":
            centre.open("102", "L3")
        centre.do("start_par", BIRCH)
        centre.reply("102", "L3", 4)
        assert (centre.tiles(BIRCH)["L3"], people(centre, BIRCH, "L3")) == ("short", (5, FIVE))

    def test_come_back_with_it(self, centre):
        centre.do("set_duty", unit="L3", duty="released")
        centre.open("102", "L3")
        centre.do("set_crew", unit="L3", crew=5, members=FIVE)
        centre.do("set_duty", unit="L3", duty="released")
        assert people(centre, ALDER, "L3") == people(centre, BIRCH, "L3") == (5, FIVE)

    @pytest.mark.parametrize(("since", "size"), [("an hour", 4), ("a tile", 3), ("today", 2), ("another's today", 5)])
    def test_give_way_to_later_news_of_that_unit(self, centre, since, size):
        centre.do("set_crew", unit="L3", crew=5)
        centre.do("set_duty", unit="L3", duty="released")
        centre.wait(3600 if since == "an hour" else 60)
        if since == "a tile":
            centre.do("set_crew", STANDBY, unit="L3", crew=3)
        elif "today" in since:
            unit = "L3" if since == "today" else "E12"
            centre.station.gear.shifts.set_today([UnitDay(unit=unit, crew=Unit(unit, (), 2))], None, "Tester")
            centre.station.restaff("Tester")
        assert people(centre, centre.open("102", "L3"), "L3")[0] == size

    @pytest.mark.parametrize(("released", "size"), [(["E5"], 3), (["E5", "Engine 5 Bravo"], 4)])
    def test_include_a_part_that_was_split_off_once_that_has_left_too(self, centre, released, size):
        centre.do("split", unit="E5", call_sign="Engine 5 Bravo", members=["Dawson"])
        for unit in released:
            centre.do("set_duty", unit=unit, duty="released")
        assert people(centre, centre.open("102", "E5"), "E5")[0] == size

    @pytest.mark.parametrize(("leaves_by", "size"), [("release", 8), ("end", 4)])
    def test_include_a_merged_crew_until_the_incident_ends(self, centre, leaves_by, size):
        centre.do("merge", unit="L3", into="E5")
        if leaves_by == "end":
            centre.do("end_incident", ALDER)
        else:
            centre.do("set_duty", unit="E5", duty="released")
        crew, members = people(centre, centre.open("102", "E5"), "E5")
        assert (crew, len(members)) == (size, size)

    def test_go_with_a_unit_that_is_on_no_roster(self, centre):
        centre.do("add_unit", ALDER, unit="E88", crew=5, members=FIVE)
        centre.do("set_duty", unit="Engine 88", duty="released")
        centre.do("start_par", centre.open("102", "E12"))
        centre.say("102", "unknown_unit", call_sign="Engine 88", count=4)
        centre.do("accept", target=centre.board(BIRCH)["offers"][0]["seq"])
        assert (centre.tiles(BIRCH)["Engine 88"], people(centre, BIRCH, "Engine 88")) == ("short", (5, FIVE))


class TestTwoSpellings:
    @pytest.fixture(autouse=True)
    def two_fires(self, centre):
        centre.open("102", "E12", "Birch")
        centre.do("add_unit", ALDER, unit="Engine 88", crew=3)

    @pytest.mark.parametrize("written", ["E88", "eng-88", "Engine Co. 88"])
    def test_cannot_put_a_unit_on_two_incidents(self, centre, written):
        with pytest.raises(Refused, match="Engine 88 is on Alder; release it there first"):
            centre.do("add_unit", BIRCH, unit=written, crew=3)

    def test_are_one_unit_to_the_recogniser_and_count_where_it_is(self, centre):
        centre.do("set_duty", unit="Engine 88", duty="released")
        centre.do("add_unit", BIRCH, unit="E88", crew=3)
        centre.do("set_duty", BIRCH, unit="E88", duty="released")
        centre.do("set_duty", ALDER, unit="E88", duty="on_scene")
        (heard_as,) = [unit.id for unit in centre.ear.roster if "Engine 88" in unit.names]
        centre.do("start_par", ALDER)
        centre.reply("102", heard_as, 3)
        assert (centre.tiles(ALDER)["Engine 88"], "E88" in centre.tiles(BIRCH)) == ("waiting", False)
        centre.reply("101", heard_as, 3)
        assert centre.tiles(ALDER)["Engine 88"] == "accounted"


def test_a_unit_that_moved_on_during_a_par_can_be_accounted_for_and_stays_where_it_is(centre):
    centre.do("start_par", ALDER)
    centre.reply("101", "E5")
    centre.do("set_duty", unit="L3", duty="released")
    centre.open("102", "L3")
    confirmed = centre.do("confirm", ALDER, unit="L3", face_to_face=False)
    assert centre.summary(ALDER)["pars"][0]["outcome"] == "complete"
    assert ([log.number for log in centre.station.live.homes_of("L3")], centre.faults(ALDER)) == ([BIRCH], [])
    centre.do("undo", target=confirmed)
    assert centre.tiles(ALDER)["L3"] == "waiting"


def test_a_reply_on_the_wrong_channel_says_where_the_unit_is_until_it_is_released(centre):
    centre.open("102", "E12")
    centre.reply("102", "E5")
    (offer,) = centre.board(BIRCH)["offers"]
    assert ("Engine 5 was heard here, but is on Alder" in offer["question"], offer["accept"]) == (True, None)
    centre.do("set_duty", unit="E5", duty="released")
    assert centre.board(BIRCH)["offers"][0]["accept"] == "Add it"


def test_a_unit_that_is_added_for_today_can_join_an_open_incident(centre):
    added = Unit("Brush 7", ("Brush 7",), 2, radios=("7001",))
    centre.station.gear.shifts.set_today([UnitDay(unit=added.id, crew=added)], None, "Tester")
    centre.station.restaff("Tester")
    centre.wait(0)
    centre.crash()
    assert "Brush 7" not in centre.tiles(ALDER)
    centre.do("set_duty", ALDER, unit="Brush 7", duty="on_scene")
    assert centre.incident(ALDER).crews["Brush 7"].unit == added


def test_a_false_alarm_or_a_stage_finds_its_incident(centre):
    centre.open("102", "E12")
    search = f"{centre.do('declare_mayday', unit='E5')}/mayday"
    centre.do("set_rescue_stage", search=search, stage="located")
    centre.do("false_alarm", search=search)
    centre.say("101", "low_air", unit="L3")
    centre.do("false_alarm", alert=centre.summary(ALDER)["alerts"][-1]["id"])
    assert (centre.maydays(ALDER), centre.board(ALDER)["sound"]) == ([], "none")


def test_words_are_corrected_from_any_screen(centre):
    centre.reply("101", "E5")
    (line,) = centre.summary(ALDER)["transmissions"]
    centre.open("102", "E12")
    centre.do("end_incident", ALDER)
    corrected = centre.do("correct_words", BIRCH, target=line["seq"], text="as it was said")
    assert centre.incident(ALDER).corrected_text(line["seq"]) == "as it was said"
    centre.do("undo", BIRCH, target=corrected)
    assert centre.incident(ALDER).corrected_text(line["seq"]) is None


SPELLINGS = {"E5": ["E5", "Engine 5", "eng-5"], "L3": ["L3", "Truck 3"], "E12": ["E12", "engine twelve"]}


@pytest.mark.parametrize("seed", range(3))
def test_however_units_move_each_is_on_one_incident_and_is_green_only_for_all_who_ride_it(centre, seed):
    """The oracle knows only what people entered: who rides each unit, and where it is."""
    rng, riding, at = random.Random(seed), {"E5": 4, "L3": 4, "E12": 3}, {"E5": ALDER, "L3": ALDER}
    talkgroups, checked = {ALDER: "101"}, 0

    def change_crew(unit, written, number):
        if unit in at:
            centre.do("set_crew", at[unit], unit=written, crew=(size := rng.randrange(4, 8)))
            riding[unit] = size

    def release(unit, written, number):
        if unit in at:
            centre.do("set_duty", at[unit], unit=written, duty="released")
            del at[unit]

    def join(unit, written, number):
        centre.do("set_duty", number, unit=written, duty="on_scene")
        assert at.setdefault(unit, number) == number

    def open_another(unit, written, number):
        talkgroup = str(max(map(int, talkgroups.values())) + 1)
        number = centre.station.open_incident("", (written,), "Tester", [talkgroup])[2]
        assert at.setdefault(unit, number) == number
        talkgroups[number] = talkgroup

    def end(unit, written, number):
        if len(talkgroups) > 1:
            centre.do("end_incident", number)
            del talkgroups[number]
            for each in [each for each in at if at[each] == number]:
                del at[each]

    for step in rng.choices([change_crew, release, join, open_another, end], [3, 4, 5, 2, 1], k=40):
        unit = rng.choice(list(SPELLINGS))
        with suppress(Refused):
            step(unit, rng.choice(SPELLINGS[unit]), rng.choice(list(talkgroups)))
        homes = {each: [log.number for log in centre.station.live.homes_of(each)] for each in riding}
        assert homes == {each: [at[each]] if each in at else [] for each in riding}
        if unit in at and step in (join, open_another):
            centre.do("start_par", at[unit])
            centre.reply(talkgroups[at[unit]], unit, riding[unit])
            assert (centre.tiles(at[unit])[unit], people(centre, at[unit], unit)[0]) == ("accounted", riding[unit])
            checked += 1
    assert checked > 5
