"""Several incidents at once: whose traffic is whose, and which incident an action is for."""

import random
from contextlib import closing, suppress
from dataclasses import replace

import pytest
from centre import CREWS, Centre, Typed
from support import clip, meaning

from parvoice import ParvoiceError
from parvoice._audio.channels import ChannelFilter
from parvoice._incident.fold import fold
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.actions import DeclareMayday
from parvoice._live.hearing.listener import Result
from parvoice._live.incidents.directory import units_on
from parvoice._live.incidents.live_incident import LINGERS_S
from parvoice._log.database import NoSuchIncident
from parvoice._log.verify import verify
from parvoice._radio.source import Tuning
from parvoice._radio.uploads import Uploads
from parvoice._views.summary import summary

STANDBY, ALDER, BIRCH = 1, 2, 3


@pytest.fixture
def standby(tmp_path):
    with closing(Centre(tmp_path / "log.db")) as centre:
        yield centre


@pytest.fixture
def centre(standby):
    """Two fires, each with a PAR open."""
    assert standby.open("101", "E5 L3", "Alder") == ALDER
    assert standby.open("county:102", "E12", "Birch", "dispatch-10") == BIRCH
    for number in (ALDER, BIRCH):
        standby.do("start_par", number)
    return standby


def kinds(found):
    return [alert["kind"] for alert in found["alerts"] if alert["kind"] != "fault"]


class TestTraffic:
    def test_each_hears_only_its_own(self, centre):
        centre.reply("county:101", "E5")
        centre.reply("county:102", "E12")
        centre.say("county:101", "evacuate", speaker="command")
        assert centre.tiles(BIRCH) == {"E12": "accounted"}
        assert (kinds(centre.summary(ALDER)), kinds(centre.summary(BIRCH))) == (["evacuation"], [])
        assert [len(centre.summary(n)["transmissions"]) for n in (STANDBY, ALDER, BIRCH)] == [0, 2, 1]

    def test_each_has_its_own_policy_and_clock(self, standby):
        first = standby.open("101", "E5", policy="dispatch-10")
        standby.wait(299)
        second = standby.open("102", "E12", policy="dispatch-10")
        third = standby.open("103", "L3", policy="passport-20")
        standby.wait(305)
        assert [bool(standby.summary(n)["prompts"]) for n in (first, second, third)] == [True, False, False]
        assert [standby.summary(n)["next_par_s"] for n in (second, third)] == [600, 1200]

    @pytest.mark.parametrize("on", ["999", "city:102", "county:101", ""])
    def test_a_reply_on_any_other_channel_credits_nobody(self, centre, on):
        centre.reply(on, "E12")
        centre.say(on, "tag_out", "released", unit="E12")
        assert centre.summary(BIRCH)["pars"][0]["units"] == {"E12": "no_reply"}
        assert (centre.summary(BIRCH)["transmissions"], "E12" in centre.tiles(ALDER)) == ([], False)

    def test_unclaimed_traffic_starts_ends_and_moves_nothing(self, centre):
        before = [summary(centre.incident(n)) for n in (ALDER, BIRCH)]
        centre.say("999", "par_request", "announcement", speaker="command")
        centre.say("999", "under_control", speaker="command")
        centre.say("999", "arrived", unit="R2")
        centre.say("999", "mayday", "mayday_talk", unit="E5")  # it only copies someone else's
        centre.say("999", "evacuate", speaker="command")
        assert [summary(centre.incident(n)) for n in (ALDER, BIRCH)] == before
        assert centre.board()["live"]["heard_talkgroups"] == ["999"]

    def test_an_unclaimed_mayday_alarms_in_every_view_and_is_cleared_once(self, centre):
        centre.say("999", "mayday")
        for number in (None, ALDER, BIRCH):
            (alert,) = centre.summary(number)["alerts"]
            assert (alert["kind"], alert["sounding"], alert["incident"]) == ("mayday", True, STANDBY)
            assert alert["at_s"] == pytest.approx(centre.station.live.numbered(number or BIRCH).clock.now(), abs=0.01)
            overview = centre.board(number)["live"]["incidents"]
            assert (overview[0]["title"], overview[0]["sound"]) == ("Other traffic", "mayday")
        assert centre.incident(ALDER).par.state == "open"
        centre.do("clear_mayday", mayday=overview[0]["maydays"][0]["mayday"])
        assert [alert["over"] for alert in centre.summary(ALDER)["alerts"]] == [True]

    @pytest.mark.parametrize(("on", "heard_by"), [("999", STANDBY), ("county:102", BIRCH), ("", STANDBY)])
    def test_a_mayday_on_the_wrong_channel_reaches_its_crew_too(self, centre, on, heard_by):
        centre.reply("101", "E5")
        centre.say(on, "mayday", unit="E5", floor=2)
        assert (centre.maydays(ALDER), centre.maydays(heard_by)) == (["E5"], ["Engine 5"])
        assert (centre.tiles(ALDER)["E5"], "E5" in centre.tiles(heard_by)) == ("mayday", False)

    @pytest.mark.parametrize(
        ("topics", "fields", "kind"),
        [
            (["par_report"], {"count": 3}, "short_count"),
            (["missing"], {}, "missing"),
            (["distress"], {}, "distress"),
            (["low_air", "tag_out", "rehab"], {}, "low_air"),
            (["hazard_event"], {"hazard": "collapse"}, "possible_hazard"),
        ],
    )
    def test_so_does_other_bad_news_with_nothing_else(self, centre, topics, fields, kind):
        centre.reply("101", "E5")
        centre.say("999", *topics, unit="E5", **fields)
        assert kind in kinds(summary(centre.incident(ALDER)))
        assert centre.tiles(ALDER)["E5"] != "accounted"
        assert {offer["asks"] for offer in centre.board(ALDER)["offers"]} <= {"hazard"}
        assert centre.incident(ALDER).crews["E5"].state == "on_scene"

    @pytest.mark.parametrize(("on", "speaker"), [("county:102", "E12"), ("999", "R2")])
    def test_and_so_does_another_crews_word_of_it(self, centre, on, speaker):
        centre.reply("101", "L3")
        centre.say(on, "distress", unit=speaker, units=("L3",))
        assert ("concern", "L3") in [(alert["kind"], alert["unit"]) for alert in centre.summary(ALDER)["alerts"]]
        assert centre.tiles(ALDER) == {"E5": "waiting", "L3": "check"}

    def test_a_button_and_the_early_word(self, centre):
        (radio, *_) = centre.incident(ALDER).crews["E5"].unit.radios
        centre.send(centre.call("county:102", clip("e5")[:0], emergency=True, radio=radio))
        assert [[a["unit"] for a in centre.summary(n)["alerts"]] for n in (ALDER, BIRCH)] == [["E5"], [None]]
        centre.station.intake._take(Result(centre.call("county:102"), None))
        assert (centre.maydays(ALDER), centre.maydays(BIRCH)) == ([], [None])

    def test_a_patch_credits_each_crew_on_its_own_incident_and_alarms_on_both(self, centre):
        patch = "county:101 county:102"
        centre.reply(patch, "E5")
        centre.reply(patch, "E12")
        assert (centre.tiles(ALDER), centre.tiles(BIRCH)) == (
            {"E5": "accounted", "L3": "waiting"},
            {"E12": "accounted"},
        )
        assert centre.board(ALDER)["offers"] == centre.board(BIRCH)["offers"] == []
        centre.say(patch, "under_control", speaker="command")
        assert not centre.incident(ALDER).under_control and not centre.incident(BIRCH).under_control
        centre.say(patch, "mayday", unit="R2")
        assert (centre.maydays(ALDER), centre.maydays(BIRCH)) == (["R2"], ["Rescue 2"])

    def test_a_copy_counts_once_on_each_incident_that_it_reaches(self, centre):
        call = centre.call("999", clip("e12"))
        for n, on in enumerate(("999", "county:102", "county:102", "998")):
            copy = replace(centre.call(on, call.audio), origin=str(n))
            centre.send(copy, meaning("par_report", unit="E12", count=3))
        assert [len(centre.summary(n)["transmissions"]) for n in (STANDBY, ALDER, BIRCH)] == [1, 0, 1]
        assert centre.tiles(BIRCH) == {"E12": "accounted"}

    @pytest.mark.parametrize(
        ("on", "origin", "status"),
        [("", None, "accounted"), ("", "call", "unconfirmed"), ("101", "call", "unconfirmed")],
    )
    def test_the_only_incident_hears_a_sound_card_and_doubts_a_call_that_does_not_say(
        self, standby, on, origin, status
    ):
        standby.do("start_par", standby.open("county:101", "E5"))
        standby.reply(on, "E5", origin=origin)
        assert standby.tiles(ALDER) == {"E5": status}

    def test_a_busy_source_does_not_hide_one_incidents_silence(self, centre):
        for _ in range(7):
            centre.wait(6)
            centre.say("101", unit="E5", text="working")
        assert centre.faults(ALDER) == []
        assert ["talkgroup county:102: nothing has been heard" in fault for fault in centre.faults(BIRCH)] == [True]
        centre.reply("county:102", "E12")
        assert centre.faults(BIRCH) == []

    def test_a_unit_that_is_added_to_one_is_known_to_the_recogniser(self, centre):
        centre.do("add_unit", ALDER, unit="Engine 88", crew=3)
        centre.do("set_crew", unit="E5", crew=2)
        assert {unit.names[0]: unit.crew for unit in centre.ear.roster}.items() >= {
            "Engine 88": 3,
            "Engine 5": 2,
        }.items()


def test_a_recorders_wrong_clock_is_no_fault_once_the_input_is_changed(standby):
    call = standby.call("101")
    standby.send(replace(call, start_s=call.start_s - 5 * 3600))
    assert "recorder's clock" in standby.faults(STANDBY)[0]
    standby.station.retune([], "Tester")
    standby.wait(0)
    assert standby.faults(STANDBY) == []


def test_no_answer_is_ahead_of_the_board(standby):
    shown = []
    answer = standby.station.call(lambda: standby.station.act(DeclareMayday(), "Tester"))
    answer.add_done_callback(lambda _: shown.extend(standby.board()["maydays"]))
    standby.wait(0)
    assert len(shown) == 1


class TestOneIncidentAtATime:
    @pytest.mark.parametrize(
        ("type", "fields"),
        [
            ("confirm", {"unit": "E5"}),
            ("set_duty", {"unit": "E5", "duty": "on_scene"}),
            ("assign", {"unit": "E5", "task": "search"}),
            ("tag_in", {"unit": "E5"}),
            ("set_role", {"role": "command", "holder": "E5"}),
            ("merge", {"unit": "E12", "into": "E5"}),
            ("add_unit", {"unit": "engine eighty-eight", "crew": 3}),
            ("add_unit", {"unit": "X1", "names": ["Engine 88"], "crew": 3}),
            ("split", {"unit": "E12", "call_sign": "Engine 88", "count": 1}),
        ],
    )
    def test_no_action_brings_it_to_a_second(self, centre, type, fields):
        centre.do("add_unit", ALDER, unit="Engine 88", crew=3)
        with pytest.raises(Refused, match="is on Alder; release it there first"):
            centre.do(type, BIRCH, **fields)

    def test_nor_does_opening_one_even_if_it_was_merged(self, centre):
        centre.do("merge", unit="E5", into="L3")
        with pytest.raises(Refused, match="Engine 5 is on Alder"):
            centre.open("103", "E5")

    def test_on_the_other_talkgroup_it_is_a_question_that_waits_for_its_release(self, centre):
        centre.reply("county:102", "E5")
        (offer,) = centre.board(BIRCH)["offers"]
        with pytest.raises(Refused, match="Engine 5 is on Alder"):
            centre.do("accept", target=offer["seq"])
        centre.do("set_duty", unit="E5", duty="released")
        centre.do("accept", target=offer["seq"])
        assert (centre.tiles(BIRCH)["E5"], centre.tiles(ALDER)["E5"]) == ("accounted", "waiting")

    def test_an_old_question_or_an_undo_cannot_bring_it_back(self, centre):
        centre.reply("101", "E5", sure=False)
        (offer,) = centre.board(ALDER)["offers"]
        released = centre.do("set_duty", unit="E5", duty="released")
        centre.do("set_duty", BIRCH, unit="E5", duty="on_scene")
        for type, target in (("accept", offer["seq"]), ("undo", released)):
            with pytest.raises(Refused, match="Engine 5 is on Birch"):
                centre.do(type, target=target)
        centre.say("101", unit="E5", text="Engine 5 copies")
        assert centre.incident(ALDER).crews["E5"].state == "released"

    def test_an_end_is_undone_only_while_its_talkgroups_are_free(self, centre):
        centre.do("undo", target=centre.do("end_incident", ALDER))
        ended = centre.do("end_incident", ALDER)
        centre.open("101", "R2", "Cedar")
        with pytest.raises(Refused, match="talkgroup 101 belongs to Cedar"):
            centre.do("undo", target=ended)

    def test_if_bad_news_puts_it_on_two_both_say_so(self, centre):
        centre.say("101", "concern", unit="R2")
        centre.do("set_duty", BIRCH, unit="R2", duty="on_scene")
        centre.do("accept", target=centre.board(ALDER)["offers"][0]["seq"])
        assert [any("Rescue 2: it is on two" in fault for fault in centre.faults(n)) for n in (ALDER, BIRCH)] == [
            True
        ] * 2

    def test_one_that_joins_with_a_mayday_standing_elsewhere_is_a_fault_until_that_is_cleared(self, centre):
        declared = centre.do("declare_mayday", unit="R2")
        centre.do("confirm", BIRCH, unit="R2")
        assert centre.faults(BIRCH) == ["Rescue 2: a mayday or a search for it is still open under Other traffic"]
        centre.do("clear_mayday", mayday=declared)
        assert centre.faults(BIRCH) == []


class TestOpening:
    @pytest.mark.parametrize(
        ("talkgroups", "policy", "words"),
        [
            ("", None, "first end the incident that is open"),
            ("city:0101", None, "belongs to Alder"),
            ("102", None, "belongs to Birch"),
            ("103", "statemachine/standard.yaml", "there is no policy"),
        ],
    )
    def test_what_is_refused_leaves_nothing(self, centre, talkgroups, policy, words):
        with pytest.raises(Refused, match=words):
            centre.open(talkgroups, "R2", policy=policy)
        assert centre.open("city:102", "R2") == 4

    def test_a_talkgroup_that_is_filtered_out_is_refused(self, tmp_path):
        with closing(
            Centre(tmp_path / "log.db", sources=[Uploads(Tuning(ChannelFilter.parse(["county:7"])))])
        ) as centre:
            with pytest.raises(Refused, match="not among those"):
                centre.open("8", "E5")
            assert centre.open("7", "E5") == 2

    def test_it_takes_over_its_own_alarms_and_leaves_the_rest(self, standby):
        standby.say("101", "mayday", call_sign="Engine 88")
        standby.say("999", "mayday", unit="E5")
        standby.say("999", "mayday", unit="E12")
        standby.say("101", "low_air", unit="L3")
        standby.open("101", "E5")
        assert (standby.maydays(ALDER), standby.maydays(STANDBY)) == (["Engine 88", "E5"], ["E12"])
        assert "low_air" in kinds(summary(standby.incident(ALDER)))
        assert [a["unit"] for a in standby.summary(STANDBY)["alerts"] if a["sounding"]] == ["E12"]
        standby.crash()
        standby.open("102", "E12")
        assert [standby.maydays(n) for n in (STANDBY, ALDER, BIRCH)] == [[], ["Engine 88", "E5"], ["E12"]]

    def test_beside_one_with_no_talkgroups_which_can_then_be_given_some(self, tmp_path):
        with closing(Centre(tmp_path / "log.db", units=("E5", "L3"))) as centre:
            second = centre.open("102", "E12")
            centre.do("start_par", 1)
            centre.reply("999", "E5")
            centre.reply("102", "L3")
            assert centre.tiles(1) == {"E5": "accounted", "L3": "waiting"}
            with pytest.raises(Refused, match="belongs to"):
                centre.do("set_talkgroups", 1, talkgroups=[102])
            moved = centre.do("set_talkgroups", 1, talkgroups=[101])
            with pytest.raises(Refused, match="cannot be undone"):
                centre.do("undo", target=moved)
            centre.crash()
            centre.reply("999", "L3")
            centre.say("999", "mayday")
            assert (centre.tiles(1)["L3"], centre.general, centre.maydays(3)) == ("waiting", 3, [None])
            centre.reply("101", "L3")
            assert (centre.tiles(1)["L3"], centre.maydays(second)) == ("accounted", [])

    def test_a_crew_that_is_set_between_incidents_reaches_those_that_it_may_yet_join(self, centre):
        centre.do("set_crew", unit="R2", crew=1)
        centre.do("set_crew", STANDBY, unit="E5", crew=2)
        sizes = [[centre.incident(n).crews[unit].unit.crew for unit in ("R2", "E5")] for n in (ALDER, BIRCH)]
        assert sizes == [[1, 4], [1, 2]]


class TestAnActionThatNamesNoIncident:
    @pytest.mark.parametrize("type", ["start_par", "close_par", "end_incident"])
    def test_is_never_guessed_at(self, centre, type):
        with pytest.raises(Refused, match="say which"):
            centre.do(type)
        centre.do("end_incident", BIRCH)
        centre.do(type)

    def test_follows_its_unit_or_its_target(self, centre):
        confirmed = centre.do("confirm", unit="E5")
        assert centre.tiles(ALDER)["E5"] == "accounted"
        with pytest.raises(Refused, match="part of Alder"):
            centre.do("undo", BIRCH, target=confirmed)
        centre.do("undo", target=confirmed)
        reported = centre.do("report_missing", unit="L3")
        centre.do("acknowledge", alert=centre.summary(ALDER)["alerts"][-1]["id"])
        centre.do("found", search=f"{reported}/L3")
        assert (centre.tiles(ALDER)["E5"], centre.incident(ALDER).active_searches) == ("waiting", [])

    @pytest.mark.parametrize(
        ("incident", "unit", "raised_on"),
        [(None, None, STANDBY), (None, "R2", STANDBY), (BIRCH, "E5", ALDER), (BIRCH, "R2", BIRCH), (99, None, STANDBY)],
    )
    def test_a_mayday_is_never_refused(self, centre, incident, unit, raised_on):
        centre.do("declare_mayday", incident, unit=unit)
        assert {n: centre.maydays(n) for n in (STANDBY, ALDER, BIRCH) if centre.maydays(n)} == {raised_on: [unit]}

    def test_a_fault_is_on_every_board_and_is_told_and_acknowledged_once(self, centre):
        centre.crash(30)
        centre.wait(1)
        told = [item.text.lower() for item in centre.station.news]  # the board gives the part a capital
        assert told.count(centre.board(ALDER)["alerts"][0]["text"].lower()) == 1
        assert all("not running" in centre.faults(n)[0] for n in (STANDBY, ALDER, BIRCH))
        centre.do("acknowledge", alert=centre.board(ALDER)["alerts"][0]["id"])
        assert [each["sound"] for each in centre.board()["live"]["incidents"]] == ["none"] * 3


class TestEndingAndRestarting:
    def test_an_ended_incident_lets_go_and_is_closed_once_it_has_no_alarm(self, centre):
        centre.reply("101", "E5")
        (line,) = centre.summary(ALDER)["transmissions"]
        centre.do("end_incident", ALDER)
        centre.say("101", "mayday", unit="E5")
        assert (centre.maydays(ALDER), centre.maydays(STANDBY)) == ([], ["E5"])
        declared = centre.do("declare_mayday", ALDER)
        centre.wait(LINGERS_S)
        centre.crash()
        centre.do("clear_mayday", mayday=declared)
        centre.crash()
        assert [log.number for log in centre.station.live] == [STANDBY, BIRCH]
        with pytest.raises(Refused, match="is over"):
            centre.do("start_par", ALDER)
        with pytest.raises(NoSuchIncident):
            centre.do("start_par", 9)
        centre.do("correct_words", ALDER, target=line["seq"], text="Engine 5, PAR 4")
        assert fold(centre.store.events(ALDER)).corrected_text(line["seq"]) == "Engine 5, PAR 4"

    def test_an_ended_incident_with_no_talkgroups_does_not_gather_the_others_traffic(self, tmp_path):
        with closing(Centre(tmp_path / "log.db", units=("E5",))) as centre:
            second = centre.open("102", "E12")
            centre.do("end_incident", 1)
            centre.say("999", "mayday")
            centre.wait(LINGERS_S)
            centre.say("999")
            assert (centre.general, centre.maydays(3), len(fold(centre.store.events(1)).heard)) == (3, [None], 1)
            centre.do("end_incident", second)
            assert centre.summary()["talkgroups"] == ["102"]

    def test_each_clock_runs_on_through_a_crash(self, centre):
        before = [centre.station.live.numbered(n).clock.now() for n in (ALDER, BIRCH)]
        centre.crash(700)
        centre.wait(0)
        assert [centre.board(n)["now"] - 700 for n in (ALDER, BIRCH)] == pytest.approx(before, abs=0.01)

    def test_an_upload_that_was_not_yet_read_is_read_once_for_its_own_incident(self, centre, monkeypatch):
        centre.station.intake.listener.close()
        monkeypatch.setattr(Typed, "reading", meaning("par_report", unit="E12", count=3))
        call = centre.call("county:102", clip("e12"), origin="call#0")
        centre.station.intake.upload([call])
        for _ in range(2):
            centre.crash()
            centre.settle()
        assert (centre.tiles(BIRCH), len(centre.summary(BIRCH)["transmissions"])) == ({"E12": "accounted"}, 1)
        centre.do("end_incident", BIRCH)
        centre.wait(LINGERS_S)
        centre.crash()
        centre.send(call, meaning("mayday"))  # the recorder's retry
        assert centre.maydays(STANDBY) == []


@pytest.mark.parametrize("seed", range(6))
def test_whatever_happens_no_crew_is_credited_elsewhere_and_no_mayday_is_lost(standby, seed):
    centre, rng, units, channels = standby, random.Random(seed), list(CREWS), ["101", "102", "103"]
    acts = []

    def confirmations():
        crews = [(log, crew) for log in centre.station.live for crew in log.incident.crews.values()]
        return {(log.number, crew.id, at_s) for log, crew in crews for at_s in crew.confirmations}

    def reply(unit, on, number):
        before = confirmations()
        centre.reply(on, unit)
        for credited, who, _ in confirmations() - before:
            assert who == unit
            assert set(centre.incident(credited).talkgroups) & set(on.split())

    def mayday(unit, on, number):
        centre.say(on, "mayday", unit=unit)
        live = centre.station.live
        assert all(unit in centre.maydays(home.number) for home in live.homes_of(unit))
        assert "mayday" in [each["sound"] for each in centre.board()["live"]["incidents"]]
        for log in live:
            for each in log.incident.active_maydays:
                centre.do("clear_mayday", log.number, mayday=each.search.events[0])

    def restart(unit, on, number):
        before = {log.number: summary(log.incident) for log in centre.station.live}
        centre.crash()
        assert {log.number: summary(log.incident) for log in centre.station.live} == before

    def accept(unit, on, number):
        for offer in centre.board(number)["offers"][:1]:
            acts.append(centre.do("accept", number, target=offer["seq"]))

    steps = {
        reply: 8,
        mayday: 2,
        restart: 1,
        accept: 3,
        (lambda unit, on, number: centre.open(on, unit)): 3,
        (lambda unit, on, number: centre.say(on, "arrived", "tag_in", unit=unit)): 1,
        (lambda unit, on, number: centre.do("start_par", number)): 3,
        (lambda unit, on, number: centre.do("set_talkgroups", number, talkgroups=on.split())): 1,
        (lambda unit, on, number: acts.append(centre.do("confirm", number, unit=unit))): 2,
        (lambda unit, on, number: acts.append(centre.do("set_duty", unit=unit, duty="released"))): 4,
        (lambda unit, on, number: acts.append(centre.do("end_incident", number))): 1,
        (lambda unit, on, number: acts and centre.do("undo", target=rng.choice(acts[-4:]))): 3,
    }
    for step in rng.choices(list(steps), list(steps.values()), k=70):
        on = " ".join(rng.sample(channels, rng.choice([1, 1, 1, 2])))
        with suppress(ParvoiceError):
            step(rng.choice(units), on, rng.choice(list(centre.station.live)).number)
        live = centre.station.live
        placed = [unit.id for log in live for unit in units_on(log.incident)]
        claimed = [talkgroup for log in live.open for talkgroup in log.incident.talkgroups]
        assert (len(placed), len(claimed)) == (len(set(placed)), len(set(claimed)))
    assert verify(centre.path)[0] == centre.station.incident_log.write_buffer.seq
