"""An incident replays under the rules that it was recorded with. Never make these fixtures anew."""

import json
import shutil

import pytest
from support import ROOT, Drill
from test_kept import command
from test_log import holds

from parvoice import replay
from parvoice._log.database import Database
from parvoice._log.incident_log import IncidentLog

STORED = ROOT / "tests/stored"


def test_format_2_replays_as_the_release_that_stored_it_did(tmp_path):
    """It holds a PAR, two calls from one crew, talk of them, an evacuation with no tags held and a spoken merge."""
    db = shutil.copy(STORED / "format-2.db", tmp_path / "log.db")
    assert holds(json.loads((STORED / "format-2.json").read_text()), replay(db))


@pytest.mark.parametrize(("name", "number"), [("format-3", 2), ("format-3", 4), ("format-3-exported", 4)])
def test_format_3_replays_as_the_release_that_stored_it_did(name, number, tmp_path):
    """Incident 2 has a page, a PAR, two joined maydays and an evacuation. Incident 4 is only a clock."""
    db = shutil.copy(STORED / f"{name}.db", tmp_path / "log.db")
    expected = json.loads((STORED / "format-3.json").read_text())[str(number)]
    assert holds(expected, json.loads(command("replay", db, "--incident", number, "--json")))


@pytest.mark.parametrize(
    ("name", "remark"),
    [
        ("format-3", "Audio removed by rule (older than 2 days, between incidents): 1 clip."),
        ("format-3", "On hold: incident 2."),
        ("format-3-exported", "This is incident 4, exported from"),
    ],
)
def test_the_notes_of_format_3_are_still_read(name, remark, tmp_path):
    assert remark in command("verify", shutil.copy(STORED / f"{name}.db", tmp_path / "log.db"))


def test_todays_rules_apply_from_when_this_release_takes_it_up(tmp_path):
    drill = Drill()
    with Database(shutil.copy(STORED / "format-2.db", tmp_path / "log.db"), write=True) as store:
        drill.incident_log = IncidentLog(store)
        drill.now, _ = drill.incident_log.resume()
        drill.announce()
        drill.incident_log.note_version(drill.now)
        drill.announce(at=drill.now + 60)
    assert [par["not_asked"] for par in drill.summary["pars"]] == [[], [], ["BC6"]]
