import json
import shutil
import sqlite3
import tomllib
from contextlib import closing
from datetime import UTC, datetime

import pytest
from support import ROOT, ROSTER, Drill, refusal, run, run_json

from parvoice import replay
from parvoice._afteraction.findings import FORMAT_1_VERSION, findings
from parvoice._afteraction.report import html
from parvoice._audio.signals import load_pattern
from parvoice._incident.fold import fold
from parvoice._incident.stored.actions import EndIncident
from parvoice._incident.stored.events import Event, Opened
from parvoice._inputs.policies import load_policy
from parvoice._log.database import Database
from parvoice._log.entries import PendingEvent
from parvoice._log.incident_log import IncidentLog, this_version
from parvoice._log.verify import verify
from parvoice._views.wording import Wording

STORED = ROOT / "tests/stored"


@pytest.fixture
def db(tmp_path):
    return shutil.copy(STORED / "format-1.db", tmp_path / "log.db")


def change(db, *statements):
    with closing(sqlite3.connect(db)) as link, link:
        for statement in statements:
            link.execute(statement)


def holds(expected, found):
    """A later release may add fields."""
    if isinstance(expected, dict):
        return all(key in found and holds(value, found[key]) for key, value in expected.items())
    if isinstance(expected, list):
        return len(expected) == len(found) and all(map(holds, expected, found))
    return expected == found


def test_an_incident_stored_in_format_1_opens_whole(db, tmp_path):
    """Never make this fixture anew: every later release must open this very file."""
    assert holds(json.loads((STORED / "format-1.json").read_text()), replay(db))
    assert run("verify", db).returncode == 0
    assert run("report", db, "--out", tmp_path / "report.html").returncode == 0
    assert db.read_bytes() == (STORED / "format-1.db").read_bytes()


def test_the_settings_files_of_the_first_release_still_load():
    """Departments began theirs as copies of these. A wider grammar could take a sentence in one for a reply."""
    old = STORED / "1.0.0"
    assert load_policy(old / "standard.yaml").interval_minutes == 20
    assert load_pattern("three_long", old / "signals.yaml").rounds == 3
    wording = Wording(old / "prompts.yaml")
    assert wording.air("read_back", "Engine 5", "4 members") == "Accountability copies Engine 5, 4 members."


def format_of(db):
    with closing(sqlite3.connect(db)) as link:
        return link.execute("PRAGMA user_version").fetchone()[0]


def test_format_1_becomes_todays_format_when_it_is_added_to_and_keeps_its_seal(db):
    _, seal = verify(db)
    with Database(db, write=True) as store:
        assert format_of(db) == 1
        drill = Drill(store=store)
        drill.incident_log.save()
        old, new = findings(store.events(1)), findings(store.events(2))
    assert (format_of(db), verify(db, seal)[0]) == (3, 75)
    assert holds(json.loads((STORED / "format-1.json").read_text()), old)
    assert (old["recorded_by"], new["recorded_by"]) == ("1.0.0", this_version())
    assert ["may differ from the board" in html(found) for found in (old, new)] == [True, False]


def test_this_version_can_be_told_from_the_one_that_wrote_format_1():
    assert tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"] != FORMAT_1_VERSION


class TestAnIncidentThatFormat1Recorded:
    @pytest.fixture
    def drill(self, tmp_path):
        with Database(tmp_path / "log.db", write=True) as store:
            drill = Drill()
            as_format_1 = Opened(**dict(drill.incident.opened) | {"version": None})
            store.append([PendingEvent(1, Event(1, 0, 0, "parvoice", as_format_1), datetime.now(UTC), None)])
            drill.incident_log = IncidentLog(store)
            drill.incident_log.resume()
            yield drill

    def test_a_spoken_release_stands_until_this_version_takes_it_up(self, drill):
        """Nobody was asked then, so nobody answered."""
        drill.means("released", unit="E12")
        drill.means(unit="E12", text="Engine 12 copies")
        drill.incident_log.note_version(drill.now)
        drill.means("released", unit="L3")
        assert [drill.tile(unit)["duty"] for unit in ("E12", "L3")] == ["released", "on_scene"]

    def test_its_ending_leaves_nothing_to_sound_after_an_upgrade(self, drill):
        drill.means("distress", unit="E5")
        drill.means("mayday")
        ended = Event(4, 20, 20, "Tester", EndIncident())  # which today's console would refuse
        found = findings([*drill.incident_log.events, ended])
        assert [emergency["ended_s"] for emergency in found["emergencies"]] == [20, 20]
        assert not any(alert["sounding"] for alert in found["alerts"])
        assert found["outstanding"]
        assert fold([*drill.incident_log.events, ended]).active_maydays == []

    def test_a_crew_that_was_split_stays_split(self, drill):
        drill.do("split", unit="E12", call_sign="Engine 12 Bravo", count=1)
        drill.means("distress", unit="E12", spoken=1)
        assert drill.tile("Engine 12 Bravo")["crew"] == 1


@pytest.mark.parametrize(
    "statement", ["UPDATE events SET by = 'x'", "DELETE FROM events", "DELETE FROM clips", "UPDATE clips SET wav = ''"]
)
def test_the_log_is_append_only(db, statement):
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        change(db, statement)


@pytest.mark.parametrize(
    ("statements", "message"),
    [
        (["DROP TRIGGER events_no_update", "UPDATE events SET at_s = at_s + 1 WHERE seq IN (5, 7)"], "event 5 ("),
        (["DROP TRIGGER events_no_delete", "DELETE FROM events WHERE seq = 4"], "event 4 has been removed"),
        (["DROP TRIGGER clips_no_update", "UPDATE clips SET wav = x'00'"], "the clip of event 2 has been altered"),
        (["DROP TRIGGER clips_no_delete", "DELETE FROM clips"], "the clip of event 2 has been removed"),
        (["PRAGMA user_version = 4"], "written by a newer parvoice"),
        (["PRAGMA application_id = 7"], "not a parvoice database"),
    ],
)
def test_verify_names_the_first_change(db, statements, message):
    change(db, *statements)
    assert message in refusal("verify", db)


def test_only_a_seal_shows_that_the_end_was_cut_off(db):
    seal = run("verify", db).stdout.split()[-1]
    assert run("verify", db, "--seal", seal).returncode == 0
    change(db, "DROP TRIGGER events_no_delete", "DELETE FROM events WHERE seq > 10")
    assert run("verify", db).returncode == 0
    assert "cut short" in refusal("verify", db, "--seal", seal)


def test_a_file_that_is_no_log_is_left_as_it_was(tmp_path):
    (path := tmp_path / "notes.db").write_text("my notes " * 100)
    assert "not a database" in refusal("replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER, "--db", path)
    assert path.read_text() == "my notes " * 100
    assert "no such file" in refusal("verify", tmp_path / "none.db")


def test_a_second_incident_goes_after_the_first(db):
    (first,) = run_json("replay", db)
    (second,) = run_json("replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER, "--db", db)
    assert run_json("replay", db, "--incident", 1) + run_json("replay", db) == [first, second]
    assert "holds no incident 3" in refusal("replay", db, "--incident", 3)


def test_a_stored_incident_replays_to_the_board_that_was_shown(listen, serve, tmp_path):
    station, shown = listen(), []
    for step in ("announce", "e5_hedged", "l3", "mayday"):
        station.upload(step)
        station.heard(len(shown) + 1)
        shown.append(station.board())
    station.act("undo", target=station.act("confirm", unit="E12")["seq"])
    shown.append(station.board())
    live = station.summary()
    station.stop()
    assert run_json("replay", tmp_path / "log.db") == [live]
    again = serve("replay", tmp_path / "log.db", "--console", "--port", 0)
    for board in shown:
        assert again.http.get("/console/board", params={"at": board["now"]}).json() | {"live": board["live"]} == board
    assert again.http.post("/api/actions", json={"type": "start_par"}).status_code == 409
