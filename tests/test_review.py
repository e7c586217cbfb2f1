"""A review makes a version beside the record, and the board, the report and the scorecard follow it."""

import json
import os
import threading
from contextlib import closing
from datetime import UTC, datetime, timedelta, timezone
from pathlib import Path

import httpx
import pytest
from served import served
from support import WORDING, Drill, eventually, meaning, policy_named, sample_roster, unless_gone

from parvoice import ParvoiceError
from parvoice._afteraction.findings import findings
from parvoice._afteraction.report import html
from parvoice._conversation.conversation import Conversation
from parvoice._incident.fold import fold
from parvoice._incident.stored.events import Heard, Opened
from parvoice._recognition.ear import Engine
from parvoice._review import parcel
from parvoice._review.editing import AddAct, AddLine, Editor, SetDetails, SetWords
from parvoice._review.edits import Edit, TakeBack
from parvoice._review.importer import ListeningSetup
from parvoice._review.own_radio import hearing_scores
from parvoice._review.reporting import reviewed_findings
from parvoice._review.reviews import Reviews
from parvoice._review.scorecard import scorecard, scorecard_csv
from parvoice._review.version import Version
from parvoice._review.worksheet import board_at, worksheet
from parvoice._views.transcript_search import matching

EDITOR = Editor(Conversation(), UTC)


class Review:
    def __init__(self, drill):
        drill.incident_log.finish(drill.now + 5)
        self.version = Version(drill.incident_log.events, ())

    def make(self, wish):
        change, edits = EDITOR.change_for(wish, self.version), self.version.edits
        edit = Edit(number=len(edits) + 1, by="Okafor", at=datetime(2026, 3, 2, 12, tzinfo=UTC), change=change)
        self.version = Version(self.version.record, (*edits, Edit.model_validate_json(edit.model_dump_json())))
        return edit.number

    def words(self, target, text, speaker=None):
        return self.make(SetWords(type="words", target=target, text=text, speaker=speaker))

    def line(self, at_s, text, speaker=None):
        return self.make(AddLine(type="line", at_s=at_s, text=text, speaker=speaker))

    def act(self, at_s, type, **fields):
        return self.make(AddAct(type="act", at_s=at_s, action={"type": type, **fields}))

    def status(self, unit):
        tiles = board_at(self.version, self.version.length_s, WORDING)["units"]
        return next(tile["status"] for tile in tiles if tile["id"] == unit)

    @property
    def questions(self):
        rows = worksheet(self.version, WORDING)["rows"]
        return {row["seq"]: row["question"]["question"] for row in rows if row.get("question")}

    @property
    def report(self):
        return html(reviewed_findings(self.version))


@pytest.fixture
def drill():
    drill = Drill("standard", ("E5", "E12"))
    drill.announce()
    return drill


def test_corrected_words_move_the_board_and_the_report_and_never_the_record(drill):
    garbled = drill.means(text="engine fire bar for", sure=False)
    review = Review(drill)
    record = findings(review.version.record)
    assert (review.status("E5"), "As recorded." in review.report) == ("waiting", True)
    edit = review.words(garbled, "Engine 5, PAR 4, second floor.")
    assert review.status("E5") == "accounted"
    assert all(words in review.report for words in ("Reviewed version.", "Okafor checked 1 of 2", "inside, floor 2"))
    assert [traffic.seq for traffic in matching(fold(review.version.events), "PAR 4")] == [garbled]
    assert findings(review.version.record) == record
    review.make(TakeBack(edit=edit))
    assert (review.status("E5"), "As recorded." in review.report) == ("waiting", True)


def test_naming_the_speaker_settles_a_bare_reply_and_supplies_no_words(drill):
    bare, empty = drill.say("PAR 4."), drill.say("Go ahead.")
    review = Review(drill)
    review.words(bare, "PAR 4.", "E5")
    review.words(empty, "Go ahead.", "E12")
    assert review.status("E5") == "accounted" != review.status("E12")


def test_a_question_is_answered_at_its_own_moment_though_it_lapsed_long_ago(drill):
    unsure = drill.reply("E5", sure=False)
    drill.do("close_par")
    drill.wait(3000)
    review = Review(drill)
    assert review.questions == {unsure: "Did Engine 5 say PAR 4?"}
    review.act(10, "accept", target=unsure)
    (answer, _) = reviewed_findings(review.version)["par_details"][0]["answers"]
    assert (review.questions, answer["status"], answer["by"]) == ({}, "accounted", "Okafor, in review")


def test_a_question_that_was_answered_live_is_asked_again_only_if_that_is_undone(drill):
    unsure = drill.reply("E5", sure=False)
    accepted = drill.do("accept", target=unsure)
    review = Review(drill)
    assert (review.questions, review.status("E5")) == ({}, "accounted")
    review.act(15, "undo", target=accepted)
    assert (list(review.questions), review.status("E5")) == ([unsure], "unconfirmed")


class TestTheOneRule:
    def test_an_answer_about_the_old_words_does_not_outlive_them(self, drill):
        unsure = drill.reply("E5", 3, sure=False)
        drill.do("accept", target=unsure, count=4)
        review = Review(drill)
        review.words(unsure, "Engine 5, I think maybe PAR 3.")
        assert review.status("E5") != "accounted"

    def test_a_line_that_nobody_checked_keeps_the_recognisers_doubt(self, drill):
        doubted = drill.reply("E5", sure=False, text="Engine 5, PAR 4.")
        other = drill.means(text="engine twelve bar three", sure=False)
        review = Review(drill)
        review.words(other, "Engine 12, PAR 3.")
        assert (review.status("E5"), review.status("E12")) == ("unconfirmed", "accounted")
        review.words(doubted, "Engine 5, PAR 4.")
        assert review.status("E5") == "accounted"

    def test_passing_a_line_as_right_silences_no_mayday_and_overrules_nobody(self, drill):
        only_by_sound = drill.means("mayday", unit="E5", text="okay then", sure=False)
        corrected = drill.reply("E12", sure=False, text="Engine 12, PAR 3.")
        drill.do("accept", target=corrected, count=2)
        review = Review(drill)
        review.words(only_by_sound, "okay then")
        review.words(corrected, "Engine 12, PAR 3.")
        assert (review.status("E5"), review.status("E12")) == ("mayday", "short")

    def test_the_report_names_each_alarm_that_a_review_took_away_or_found(self, drill):
        mayday, reply = drill.means("mayday", unit="E5", text="mayday"), drill.reply("E12")
        review = Review(drill)
        review.words(mayday, "We made it to the door.")
        review.words(reply, "Engine 12, PAR 2.")
        changed = reviewed_findings(review.version)["review"]
        assert [alarm["unit"] for alarm in changed["alarms_gone"]] == ["Engine 5"]
        assert [alarm["unit"] for alarm in changed["alarms_found"]] == ["Engine 12"]
        assert "The record has these alarms, and this version does not" in review.report

    def test_an_act_made_live_does_not_cover_bad_news_that_only_the_review_found(self, drill):
        drill.do("confirm", unit="E5")
        drill.do("end_incident")
        review = Review(drill)
        review.line(7, "Mayday, mayday, mayday, Engine 5, I'm trapped.")
        assert review.status("E5") == "mayday"
        assert "Never cleared." in review.report

    def test_a_reviewers_act_meets_the_same_guards(self, drill):
        drill.means("tag_in", unit="E5")
        with pytest.raises(ParvoiceError, match="still tagged in"):
            Review(drill).act(10, "set_duty", unit="E5", duty="released")


def test_the_report_tells_a_mayday_as_one_story_in_times_of_day():
    drill = Drill("standard", ("E5", "L3", "R2"))
    drill.do("set_role", role="rescue_team", holder="R2")
    drill.do("assign", unit="L3", task="search", floor=2)
    drill.do("declare", what="water_on_fire")
    mayday = drill.means("mayday", unit="L3", at=60)
    drill.means(text="Command copies the mayday.", speaker="command")
    drill.do("tag_in", unit="R2")
    drill.wait(300)
    review = Review(drill)
    review.make(
        SetDetails(
            type="details",
            name="Tower drill",
            number="26-0412",
            started=datetime(2026, 3, 1, 14),
            units=("E5", "L3", "R2"),
        )
    )
    review.act(120, "set_rescue_stage", search=f"{mayday}/mayday", stage="located")
    review.act(200, "set_duty", unit="L3", duty="rehab")
    page = review.report
    hour = f"{datetime(2026, 3, 1, 14, tzinfo=UTC).astimezone():%H}"
    story = {
        "Called": "01:00",
        "Acknowledged on the air": "01:05",
        "Rescue team in (Rescue 2)": "01:10",
        "Located": "02:00",
    }
    for step, time in (story | {"Water on the fire": "00:15"}).items():
        assert f"<td>{step}<td>{hour}:{time}" in page
    assert '<td>Out<td class="note" colspan="2">Not recorded' in page and "Incident 26-0412." in page
    ladder = next(unit for unit in reviewed_findings(review.version)["units"] if unit["id"] == "L3")
    assert [(a["from_s"], a["duty"], a["task"]) for a in ladder["assignments"]] == [
        (0, "on_scene", None),
        (10, "inside", "search"),
        (200, "rehab", None),
    ]
    assert ladder["inside"] == [{"from_s": 10, "to_s": 200}] and "<td>Ladder 3<td>3:10" in page


def test_the_scorecard_adds_up_each_company_across_drills():
    versions = []
    for waits in (1, 3):
        drill = Drill("standard", ("E5", "E12"))
        drill.announce()
        for _ in range(waits):
            drill.do("call_unit", unit="E5")
        drill.reply("E5", task="search", floor=2)
        versions.append(Review(drill).version)
    card = scorecard(versions)
    assert scorecard_csv(card).lstrip("\ufeff").splitlines() == [
        "Company,Drills,PARs asked,PARs answered,Median seconds to answer,Slowest seconds to answer,Asked twice,Left out: air",
        "Engine 5,2,2,2,10.0,15.0,1,2",
        "Engine 12,2,2,0,,,0,0",
    ]


def test_hearing_is_scored_on_the_lines_that_were_checked(drill):
    def heard(text, *topics, **fields):
        drill.now += 5
        return drill.incident_log.hear(
            Heard(reading=meaning(*topics, text=text, **fields), seconds=2), drill.now, drill.now
        ).seq

    wrong = heard("engine five par four", "par_report", unit="E5", count=4)
    right = heard("engine twelve par three", "par_report", unit="E12", count=3)
    heard("never checked")
    review = Review(drill)
    review.words(wrong, "Engine 5, PAR 3.")
    review.words(right, "Engine 12, PAR 3.")
    found = hearing_scores([("a", review.version)])
    assert (found["checked"], found["clips"], found["digits"]) == (2, 3, {"count": 1, "of": 5})
    assert [found["scores"][name]["count"] for name in ("false_confirmations", "confirmed")] == [1, 1]
    assert [(failure["seq"], failure["problem"]) for failure in found["failures"]] == [(wrong, "false_confirmation")]


def packed(**files):
    listed = [{"name": name, "size": len(data), "modified": 1.7e9} for name, data in files.items()]
    return json.dumps(listed).encode() + b"\n" + b"".join(files.values())


def test_a_parcel_stays_in_its_folder_and_is_refused_if_cut_short(tmp_path):
    data = packed(**{"../../up.txt": b"one", "C:\\calls\\a.wav": b"two\n"})
    paths = parcel.unpack(iter(data[n : n + 7] for n in range(0, len(data), 7)), tmp_path)
    assert {str(path.relative_to(tmp_path)): path.read_bytes() for path in paths} == {
        "up.txt": b"one",
        "C_/calls/a.wav": b"two\n",
    }
    with pytest.raises(ParvoiceError, match="did not arrive whole"):
        parcel.unpack(iter([packed(short=b"12345")[:-1]]), tmp_path)


def test_a_drop_waits_for_the_station_at_the_lowest_priority_and_outlives_a_restart(tmp_path):
    is_busy, opened = threading.Event(), Opened(roster=sample_roster(), policy=policy_named("quiet"), units=())
    is_busy.set()

    def started():
        return closing(Reviews(tmp_path / "log.db", ListeningSetup(Engine(), None), is_busy.is_set))

    with started() as reviews:
        drill = reviews.take(
            iter([packed(**{"drill.txt": b"2026-03-01 14:00:00 Engine 5 on scene.\n"})]), opened, "Okafor"
        )
        eventually(lambda: reviews.dropped()[0]["state"] == "held")
        own = " ".join(map(unless_gone, Path("/proc/self/task").glob("*/children"))).split()
        readers = [int(pid) for pid in own if "_review.importer" in unless_gone(Path(f"/proc/{pid}/cmdline"))]
        assert [os.getpriority(os.PRIO_PROCESS, pid) for pid in readers] == [19]
    is_busy.clear()
    with started() as reviews:
        eventually(lambda: reviews.dropped()[0]["state"] == "ready", 300)
    assert len(fold(drill.version().events).heard) == 1 and not drill.input.exists()
    assert "Began 2026-03-01 at 14:00:00" in html(findings(drill.version().events))


def test_through_the_routes_a_live_incident_is_reviewed_and_its_log_is_untouched(tmp_path):
    with served(tmp_path / "log.db") as centre, httpx.Client(base_url=centre.url, trust_env=False, timeout=60) as http:
        number = centre.open("", "E5")
        centre.say("", text="static", sure=False)
        assert http.get("/review/logged").json() == []
        centre.do("end_incident")
        (listed,) = http.get("/review/logged").json()
        path, seal = f"/review/drills/{listed['id']}", centre._centre.store.seal()
        change = {
            "type": "words",
            "target": http.get(f"{path}/sheet").json()["rows"][0]["seq"],
            "text": "Engine 5, PAR 3.",
        }
        first, second = (
            http.post(f"{path}/edits", json={"change": change, "edits_seen": 0, "by": "Okafor"}) for _ in "12"
        )
        assert (first.status_code, second.status_code) == (200, 409)
        assert "3 of 4" in http.get(f"{path}/report").text
        for record in (f"{path}/report?record=true", f"/report?incident={number}"):
            assert "3 of 4" not in (page := http.get(record).text) and "As recorded." in page
        assert centre._centre.store.seal() == seal
        assert http.post(f"{path}/remove", json={}).status_code == 409

        headers = {"content-type": "application/octet-stream"}
        http.post("/review/drop", content=packed(**{"notes.txt": b"14:00:00 Hello\nno time here\n"}), headers=headers)
        problem = eventually(lambda: http.get("/review/dropped").json()[0].get("problem"), 300)
        assert problem.startswith("notes.txt, line 2: 'no time here' does not start with a time")


def test_saving_the_details_as_they_were_shown_moves_no_time_of_day():
    started = datetime(2026, 3, 1, 2, 10, tzinfo=timezone(timedelta(hours=-6)))
    review = Review(Drill(started=started))
    review.make(SetDetails(type="details", name="Tower drill", started=worksheet(review.version, WORDING)["started"]))
    assert review.version.opened.started == started


def test_the_report_names_each_dispatched_unit_that_no_par_asked():
    drill = Drill(units=("E5",))
    drill.do("paged", units=[{"unit": unit} for unit in ("E5", "E12", "L3")])
    drill.do("set_duty", unit="L3", duty="released")
    assert "never shown on scene or asked: Engine 12." in Review(drill.complete_par()).report
