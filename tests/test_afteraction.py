import csv
import json
import os
import re
import time
from contextlib import closing
from xml.etree import ElementTree

import numpy as np
import pytest
import soundfile
from support import ROOT, ROSTER, Drill, clip, refusal, run, run_json, tape

from parvoice import replay
from parvoice._log.database import Database

HOSTILE = "=HYPERLINK(1) <script>alert(1)</script>"


@pytest.fixture
def db(tmp_path):
    with closing(Database(tmp_path / "log.db", write=True)) as store:
        drill = Drill("passport-20", ("E5", "E12"), store)
        drill.say("Engine 5 is assuming Command.", "Engine 5, water on the fire.", HOSTILE)
        drill.say("Ladder 3 on scene.", at=300)
        drill.say("All units from Command, stand by for a PAR.", at=1300)
        drill.say("Command to Engine 5, PAR.", "Engine 5, PAR 4.")
        drill.do("accept", target=drill.say("Engine 12, I think we have PAR 3."))
        drill.do("confirm", unit="L3")
        drill.do("accept", target=drill.say("Command to Engine 12, you are released.", at=1395))
        drill.do("clear_mayday", mayday=drill.say("Mayday, mayday, Ladder 3, second floor.", at=1500))
        drill.incident_log.finish(2000)
    return tmp_path / "log.db"


def report(db, name, *flags):
    done = run("report", db, "--out", db.with_name(name), *flags)
    assert done.returncode == 0, done.stderr
    return db.with_name(name).read_text("utf-8-sig")


def test_json(db):
    found = json.loads(report(db, "r.json"))
    (par,) = found["par_details"]
    assert (par["due_s"], par["opened_s"], par["finished_s"]) == (1200, 1300, 1325)
    assert [(a["unit"], a["how"], a["took_s"]) for a in par["answers"]] == [
        ("E5", "radio", 5),
        ("E12", "accepted", 15),
        ("L3", "face_to_face", 25),
    ]
    assert {unit["id"]: unit["longest_unconfirmed"]["seconds"] for unit in found["units"]} == {
        "E5": 1310,
        "E12": 1315,
        "L3": 1025,
    }
    assert [(c["by"], c["replaces"]) for c in found["corrections"]] == [
        ("Tester", "Engine 12, I think we have PAR 3."),
        ("Tester", None),
        ("Tester", "Command to Engine 12, you are released."),
    ]
    assert [(e["kind"], e["unit"], e["ended_s"]) for e in found["emergencies"]] == [("mayday", "L3", 1505)]
    assert {d["setting"] for d in found["departures"]} == {
        "interval_minutes",
        "reply_carries",
        "closing_announcement",
        "triggers",
        "rescue_team_required",
    }


def test_html_is_one_page_in_which_text_stays_text(db):
    page = report(db, "r.html")
    assert "&lt;script&gt;" in page
    assert not any(mark in page for mark in ("<script", "src=", "href=", "url("))
    assert "UNSURE" in page
    timeline = ElementTree.fromstring("<svg" + page.split("<svg")[2].partition("</svg>")[0] + "</svg>")
    assert {"Engine 5", "Engine 12", "Ladder 3"} <= {text.text for text in timeline.iter("text")}


def test_csv_holds_the_whole_log_and_no_formula(db, roster):
    rows = list(csv.DictReader(report(db, "r.csv").splitlines()))
    assert [row["seq"] for row in rows] == [str(n) for n in range(1, 17)]
    assert rows[3]["text"] == "'" + HOSTILE
    assert replay(db.with_name("r.csv"), roster)["transmissions"][2]["text"] == HOSTILE


def test_neris(db):
    assert "give --start" in refusal("report", db, "--out", db.with_name("r.neris.json"))
    found = json.loads(report(db, "r.neris.json", "--start", "2026-03-01T02:00-06:00"))
    assert found["tactic_timestamps"] == {
        "command_established": "2026-03-01T08:00:05Z",
        "water_on_fire": "2026-03-01T08:00:10Z",
    }
    assert found["unit_responses"][1] == {
        "reported_unit_id": "E12",
        "staffing": 3,
        "on_scene": "2026-03-01T08:00:00Z",
        "unit_clear": "2026-03-01T08:23:20Z",
    }
    assert found["dispatch"]["comments"][1] == {"timestamp": "2026-03-01T08:25:00Z", "comment": "Mayday: L3"}


def test_a_bad_name_writes_nothing(db):
    assert "must end in" in refusal("report", db, "--out", db.with_name("r.pdf"))
    assert "the database itself" in refusal("report", db, "--out", db)
    assert "No such file" in refusal("report", db, "--out", db.parent / "none/r.html")


def test_another_policy_shows_what_it_would_have_demanded(db):
    assert [p["at_s"] for p in replay(db)["prompts"]] == [1200, 1500]
    assert [p["at_s"] for p in replay(db, policy="dispatch-10")["prompts"]] == [600, 1500, 1900]


def test_a_recording_on_a_hissing_line(tmp_path):
    audio = np.pad(tape("announce", "e5", "e12"), (160000, 0))
    soundfile.write(tmp_path / "a.flac", audio + np.random.default_rng(0).normal(0, 0.01, len(audio)), 16000)
    (summary,) = run_json(
        "replay", tmp_path / "a.flac", "--roster", ROSTER, "--units", "E5,E12", "--db", tmp_path / "log.db"
    )
    assert (summary["pars"][0]["opened_s"], summary["pars"][0]["outcome"]) == (0, "complete")
    with Database(tmp_path / "log.db") as store:
        assert all(store.clip(line["clip"]).startswith(b"RIFF") for line in summary["transmissions"])


def test_a_folder_of_calls_with_a_bad_one(tmp_path):
    for name, start in (("announce", 0), ("e5", 10), ("e12", 15)):
        soundfile.write(tmp_path / f"{name}.wav", clip(name), 16000)
        (tmp_path / f"{name}.json").write_text(json.dumps({"start_time": 1.7e9 + start, "talkgroup": 1}))
    (tmp_path / "e12.wav").write_text("damaged")
    soundfile.write(
        tmp_path / time.strftime("%Y%m%d_%H%M%S__TO_1_FROM_3001.wav", time.gmtime(1.7e9 + 30)), clip("l3"), 16000
    )
    done = run("replay", tmp_path, "--roster", ROSTER, "--units", "E5,L3", "--timezone", "UTC", "--json")
    summary = json.loads(done.stdout)
    assert [line["at_s"] for line in summary["transmissions"]] == pytest.approx(
        [0, 10, 15, 30 - len(clip("l3")) / 16000], abs=0.01
    )
    assert (summary["pars"][0]["outcome"], "e12.wav" in done.stderr) == ("complete", True)


def test_the_demo():
    done = run("demo")
    story = ("SYNTHETIC", "PAR due", "Engine 12 is short", "PAR complete.", "!! Mayday", "says that the mayday is over")
    assert re.search(".*".join(map(re.escape, (*story, "ACCOUNTED", "Only a person"))), done.stdout, re.S), done.stdout
    assert not re.search(r"PAR (\d )?complete", done.stdout.partition("!! Mayday")[2])
    script = run_json("replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER)[0]["transmissions"]
    assert [line["kind"] for line in run_json("demo")[0]["transmissions"]] == [line["kind"] for line in script]


@pytest.mark.parametrize(
    ("stamp", "replay_flags", "report_flags", "began"),
    [
        ("2026-03-01T08:10:00Z", [], [], "03:10:00 (UTC-05:00)"),
        ("2026-03-01T08:10:00Z", ["--timezone", "America/Chicago"], [], "02:10:00 (UTC-06:00)"),
        ("2026-03-01T00:10:00-08:00", ["--timezone", "America/Chicago"], [], "00:10:00 (UTC-08:00)"),
        ("02:10:00", [], ["--start", "2026-03-01T02:10-06:00"], "02:10:00 (UTC-06:00)"),
        ("02:10:00", [], ["--start", "2026-03-01T02:10"], "02:10:00 (UTC-05:00)"),
    ],
)
def test_the_report_gives_its_start_in_local_time(tmp_path, stamp, replay_flags, report_flags, began):
    here = {"cwd": tmp_path, "env": os.environ | {"TZ": "EST5"}}
    (tmp_path / "fire.txt").write_text(f"{stamp} Engine 5 on scene.\n")
    run("replay", "fire.txt", "--roster", ROSTER, "--db", "log.db", *replay_flags, **here)
    run("report", "log.db", "--out", "report.html", *report_flags, **here)
    assert f"Began 2026-03-01 at {began}." in (tmp_path / "report.html").read_text()
