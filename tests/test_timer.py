"""The dispatcher's clock: notices, putting the reminder off, late openings, and clocks that hear no radio."""

from contextlib import closing
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import httpx
import pytest
from browsers import check_page, press, submit
from centre import Centre
from playwright.sync_api import expect
from served import served
from support import Drill, policy_named

from parvoice._afteraction import report
from parvoice._afteraction.findings import findings
from parvoice._console.attention import attention
from parvoice._console.desk import LiveDesk
from parvoice._conversation.conversation import Conversation
from parvoice._incident.fold import fold
from parvoice._incident.state.incident import Refused


def notices(drill):
    return [(n.minutes, n.given_by, n.acknowledged_by) for n in drill.incident.timer.notices]


def told(incident, kind):
    return [note.at_s for note in incident.notices if note.kind == kind]


@pytest.fixture(scope="module")
def conversation():
    return Conversation()


@pytest.fixture
def on_air(conversation):
    drill = Drill("quiet")
    drill.incident_log.conversation = conversation
    return drill


class TestTheNotice:
    def test_it_is_due_then_given_then_acknowledged_and_the_report_lists_each(self):
        drill = Drill("two-tag")
        with pytest.raises(Refused):
            drill.do("give_notice")
        drill.wait(600)
        assert drill.board["prompt"]["say"] == "Command from Dispatch, 10 minutes on the incident clock."
        drill.wait(790)
        assert "13 minutes" in drill.board["prompt"]["say"]  # it is still owed, and still true
        drill.do("give_notice")
        assert drill.board["prompt"]["kind"] == "elapsed_given"
        drill.do("acknowledge_notice")
        assert drill.board["prompt"] is None
        drill.wait(1900)
        drill.do("acknowledge_notice")
        assert notices(drill) == [(10, "Tester", "Tester"), (20, None, None), (30, "Tester", "Tester")]
        found = findings(drill.incident_log.events)
        assert [(n["given_s"], n["acknowledged_s"]) for n in found["time_notices"]][:2] == [(795, 800), (None, None)]
        assert "<td>10:00<td>13:15 (Tester)<td>13:20 (Tester)" in report.html(found)

    @pytest.mark.parametrize(("every", "marks"), [(20, [1200, 2400]), (None, [])])
    def test_the_policy_sets_how_often(self, every, marks):
        policy = policy_named("quiet").model_copy(update={"notice_minutes": every})
        assert told(fold(Drill().incident_log.events, 2500, policy), "elapsed") == marks

    @pytest.mark.parametrize(
        ("notice", "copy"),
        [
            ("Command from Dispatch, 10 minutes on the incident clock.", "Command copies."),
            ("Alder Command, ten-minute mark.", "Copy, thanks."),
            ("Command, you're ten minutes in.", "Received."),
            ("Command, County, first ten minute notification.", "Command copies ten minutes, still offensive."),
        ],
    )
    def test_by_voice(self, on_air, notice, copy):
        on_air.say(notice, at=610)
        assert notices(on_air) == [(10, "radio", None)]
        on_air.say(copy)
        assert notices(on_air) == [(10, "radio", "radio")]

    @pytest.mark.parametrize(
        "words",
        [
            "Command, the gas company is ten minutes out.",
            "Command from Engine 5, we're ten minutes in.",
            "Command, 30 minute mark.",
            "Give me another ten minutes on the clock.",
            "Command copies.",
        ],
    )
    def test_other_talk_of_minutes_is_no_notice(self, on_air, words):
        on_air.say(words, at=610)
        assert notices(on_air) == [(10, None, None)]

    @pytest.mark.parametrize(
        "then",
        [
            ["Command from Engine 5, copy."],
            ["Dispatch, Command did not copy, say again."],
            ["Command from Engine 5, we have water on the fire.", "Copy."],
        ],
    )
    def test_another_copy_acknowledges_nothing(self, on_air, then):
        on_air.say("Command, ten minute mark.", *then, at=610)
        assert notices(on_air) == [(10, "radio", None)]

    def test_one_that_is_given_a_little_early_is_not_asked_for_again(self, on_air):
        on_air.say("Command, ten minute mark.", "Copy.", at=540)
        on_air.wait(700)
        assert (notices(on_air), told(on_air.incident, "elapsed")) == ([(10, "radio", "radio")], [])


class TestPuttingTheReminderOff:
    def test_it_is_silent_and_the_par_stays_due(self):
        drill = Drill("dispatch-10")
        with pytest.raises(Refused, match="no PAR is due"):
            drill.do("put_off_par")
        drill.wait(605)
        drill.do("put_off_par")
        drill.wait(900)
        assert (drill.board["clock"]["state"], drill.board["timer"]["put_off_s"]) == ("due", 910)
        drill.wait(1030)
        assert (told(drill.incident, "still_due"), drill.board["timer"]["put_off_s"]) == ([960, 1020], None)

    def test_a_new_reason_sounds_at_once_and_cannot_be_put_off_unseen(self):
        drill = Drill("dispatch-10")
        drill.wait(605)
        seen = drill.do("put_off_par")
        drill.means("hazard_event", hazard="collapse")
        assert drill.board["timer"]["put_off_s"] is None
        with pytest.raises(Refused, match="something new"):
            drill.do("put_off_par", seen=seen)


class TestStoppingTheTimer:
    @pytest.mark.parametrize(
        "words",
        [
            "Dispatch from Command, you can discontinue the timer.",
            "PAR's complete. Stop the ten minute clock.",
            "Dispatch, Command, no further notifications needed.",
        ],
    )
    def test_it_is_put_to_a_person_once(self, on_air, words):
        on_air.say(words, "Copy, discontinuing the timer.")
        (offer,) = (offer for offer in on_air.board["offers"] if offer["asks"] == "timer")
        assert (offer["question"], on_air.board["clock"]["state"]) == (
            "Stop the timer? Nobody is shown inside.",
            "running",
        )
        on_air.do("accept", target=offer["seq"])
        on_air.wait(3000)
        assert (on_air.board["clock"]["state"], on_air.incident.notices) == ("paused", [])

    @pytest.mark.parametrize(
        "words",
        [
            "Dispatch from Command, do not stop the timer.",
            "Command from Dispatch, do you want to discontinue the timer?",
            "Command from Engine 5, stop the clock on that saw.",
        ],
    )
    def test_these_ask_nothing(self, on_air, words):
        on_air.say(words)
        assert [offer for offer in on_air.board["offers"] if offer["asks"] == "timer"] == []

    def test_the_person_is_told_who_is_inside_and_it_runs_on_for_them(self, on_air):
        on_air.do("tag_in", unit="E5")
        seq = on_air.say("Dispatch from Command, discontinue the timer.")
        assert "Still shown inside: Engine 5." in on_air.board["offers"][0]["question"]
        on_air.do("accept", target=seq)
        on_air.wait(1201)
        assert (on_air.board["clock"]["state"], told(on_air.incident, "elapsed")) == ("due", [600, 1200])


@pytest.fixture
def centre(tmp_path):
    with closing(Centre(tmp_path / "log.db")) as opened:
        yield opened


def open_clock(centre, name="", minutes_ago=0, units=(), **fields):
    fields = {"clock_only": True, "started": centre.utc() - timedelta(minutes=minutes_ago)} | fields
    return centre.station.open_incident(name, units, "Tester", (), "dispatch-10", **fields)[2]


class TestALateOpening:
    @pytest.mark.parametrize("clock_only", [True, False])
    def test_it_is_told_once_of_what_it_has_missed_and_a_restart_keeps_its_age(self, centre, clock_only):
        number = open_clock(centre, minutes_ago=25, clock_only=clock_only, number="26-0412")
        centre.wait(1)
        assert [(note.kind, note.detail) for note in centre.incident(number).notices] == [
            ("due", "interval"),
            ("elapsed", "20"),
        ]
        centre.crash(down_s=30)
        centre.wait(1)
        age_s = centre.station.live.numbered(number).clock.now()
        assert (age_s, centre.summary(number)["number"]) == (pytest.approx(1532, abs=0.01), "26-0412")
        assert LiveDesk(centre.station, number).board_at(60)["clock"]["state"] == "running"

    @pytest.mark.parametrize(
        ("now", "started"),
        [
            ("2027-03-14T03:05-04:00", "2027-03-14T01:55-05:00"),
            ("2027-11-07T01:05-05:00", "2027-11-07T01:55-04:00"),
            ("2027-11-07T01:15-05:00", "2027-11-07T01:05-05:00"),
        ],
    )
    def test_its_age_is_true_on_the_night_that_the_clocks_change(self, centre, monkeypatch, now, started):
        shifts, zone, began = centre.station.gear.shifts, ZoneInfo("America/New_York"), datetime.fromisoformat(started)
        monkeypatch.setattr(shifts, "zone", zone)
        monkeypatch.setattr(shifts, "local_time", lambda: datetime.fromisoformat(now).astimezone(zone))
        opened = centre.incident(open_clock(centre, started=began.replace(tzinfo=None))).opened
        assert (opened.late_s, opened.started.timestamp()) == (600, began.timestamp())

    def test_an_alarm_that_it_takes_over_keeps_its_time(self, centre):
        centre.say("", "mayday", unit="E5")
        centre.wait(60)
        number = open_clock(centre, minutes_ago=5, clock_only=False)
        assert centre.incident(number).active_maydays[0].search.at_s == pytest.approx(240)


class TestClocksThatHearNothing:
    def test_several_run_beside_the_radios_incident_and_take_none_of_its_traffic(self, centre):
        centre.say("101", "mayday", unit="L3")
        clocks = [open_clock(centre, name) for name in "AB"]
        fire = centre.open("", "E5")
        with pytest.raises(Refused, match="first end"):
            centre.open("", "")
        centre.say("101", "mayday", unit="E5")
        centre.wait(400)
        assert centre.maydays(fire) == ["L3", "E5"]
        assert [(centre.incident(n).heard, centre.faults(n)) for n in clocks] == [([], [])] * 2
        centre.crash()
        assert [log.number for log in centre.station.live.open] == [*clocks, fire]
        centre.do("end_incident", clocks[0])
        centre.wait(700)
        assert centre.station.live.numbered(clocks[0]) is None

    def test_a_unit_is_still_on_one_incident_at_a_time(self, centre):
        open_clock(centre, "A", units=("E5",))
        with pytest.raises(Refused, match="Engine 5 is on A"):
            centre.open("", "E5")

    def test_it_hears_once_it_is_given_talkgroups(self, centre):
        number = open_clock(centre)
        centre.do("set_talkgroups", number, talkgroups=["101"])
        centre.say("101", "mayday", unit="E5")
        assert (centre.maydays(number), centre.maydays(centre.general)) == (["E5"], [])

    @pytest.mark.parametrize("was_started", [False, True])
    def test_commands_word_meets_the_clock_and_shows_nobody_as_safe(self, centre, was_started):
        number = open_clock(centre, minutes_ago=11)
        if was_started:
            centre.do("start_par", number)
        centre.do("command_par", number)
        board = centre.board(number)
        assert (board["clock"]["state"], board["clock"]["deadline_s"]) == ("running", pytest.approx(board["now"] + 600))
        found = LiveDesk(centre.station, number).findings()
        assert (found["command_pars"][0]["due_s"], found["outstanding"] is None) == (600, False)
        assert "Command reported a PAR at 11:0" in report.html(found | {"started": None})  # in elapsed time

    @pytest.mark.parametrize("act", [("set_duty", {"duty": "on_scene"}), ("declare_mayday", {})])
    def test_but_not_with_a_crew_to_ask_or_someone_sought(self, centre, act):
        number = open_clock(centre)
        centre.do(act[0], number, unit="E5", **act[1])
        with pytest.raises(Refused):
            centre.do("command_par", number)

    def test_the_other_pages_are_silent_while_it_is_put_off(self, centre):
        number = open_clock(centre, minutes_ago=11)
        assert attention(centre.station)["sound"] == "due"
        centre.do("put_off_par", number, minutes=2)
        assert attention(centre.station)["sound"] is None
        centre.wait(121)
        assert attention(centre.station)["sound"] == "due"


def test_opening_through_the_api(tmp_path):
    with served(tmp_path / "log.db") as centre, httpx.Client(base_url=centre.url, trust_env=False) as http:

        def post(**body):
            return http.post("/api/incidents", json=body)

        now = centre.utc()
        assert [post(started=bad).status_code for bad in ("soon", "2027-01-15", 1800000000, "2027-13-01T10:00")] == [
            422
        ] * 4
        assert [post(started=(now + timedelta(hours=h)).isoformat()).status_code for h in (1, -25)] == [409, 409]
        assert post(started="0001-01-01T00:00:00+14:00").status_code == 409
        assert post(clock_only=True, talkgroups=[101]).status_code == 409
        local = (now - timedelta(minutes=7)).astimezone().replace(tzinfo=None)
        number = post(number=2600412, started=local.isoformat()).json()["incident"]
        assert (http.get("/api/summary").json()["number"], centre.board(number)["now"]) == (
            "2600412",
            pytest.approx(420),
        )
        assert [post().status_code, post(clock_only=True).status_code, post(clock_only=True).status_code] == [
            409,
            200,
            200,
        ]


@pytest.mark.parametrize("size", ["desktop", "tablet", "phone"])
def test_the_page(screen, tmp_path, size):
    with served(tmp_path / "log.db") as centre:
        page = screen(centre, "/clocks", size)
        press(page, "Start a clock")
        submit(page, "Start", name="Mill Road barn", number="26-0413")
        with httpx.Client(base_url=centre.url, trust_env=False) as http:
            for name, minutes, number in (("14 Alder Street", 11, "26-0411"), ("Route 9 truck fire", 6, "26-0412")):
                started = (centre.utc() - timedelta(minutes=minutes)).isoformat()
                body = {"name": name, "number": number, "started": started, "policy": "dispatch-10", "clock_only": True}
                http.post("/api/incidents", json=body).raise_for_status()
        titles, alder = page.locator(".clock h2"), page.get_by_role("region", name="14 Alder Street")
        expect(titles).to_have_text(["14 Alder Street", "Route 9 truck fire", "Mill Road barn"])
        expect(page.locator("body")).to_have_attribute("data-alarm", "due")
        check_page(page, "clocks")
        press(page, "Given", "Command copied", "Put off 5 min")
        expect(page.locator("body")).to_have_attribute("data-alarm", "")
        expect(alder.locator(".figure.due")).to_be_visible()
        alder.get_by_role("button", name="Command has PAR").click()
        expect(alder.locator(".figure.due")).to_have_count(0)
        press(page, "More for 14 Alder Street", "Stop the timer")
        expect(page.locator("dialog")).to_contain_text("The board does not know who is inside.")
        press(page, "Stop it")
        expect(titles).to_have_text(["Route 9 truck fire", "Mill Road barn", "14 Alder Street"])


def test_the_board_finishes_a_notice_and_puts_a_par_off(screen, tmp_path):
    with served(tmp_path / "log.db", units=("E5",)) as centre:
        page = screen(centre, size="phone")
        centre.wait(601)
        expect(page.locator("#prompt")).to_contain_text("10 minutes elapsed")
        check_page(page, "board-notice")
        press(page, "Command copied")
        expect(page.locator("#prompt")).not_to_contain_text("minutes")
        centre.wait(600)
        expect(page.locator("body")).to_have_attribute("data-alarm", "due")
        press(page, "Put off 5 min")
        expect(page.locator("body")).to_have_attribute("data-alarm", "")
        expect(page.locator("#countdown")).to_contain_text("PAR DUE")
