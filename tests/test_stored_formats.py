"""An incident replays under the rules that it was recorded with. Never make these fixtures anew."""

import json
import shutil

import pytest
from support import ROOT, Drill
from test_log import holds

from parvoice import replay
from parvoice._log.database import Database
from parvoice._log.incident_log import IncidentLog

STORED = ROOT / "tests/stored"


@pytest.mark.parametrize("name", ["format-2"])
def test_it_replays_as_the_release_that_stored_it_did(name, tmp_path):
    """Each holds a PAR, two calls from one crew, talk of them, an evacuation with no tags held and a spoken merge."""
    db = shutil.copy(STORED / f"{name}.db", tmp_path / "log.db")
    assert holds(json.loads((STORED / f"{name}.json").read_text()), replay(db))


def test_todays_rules_apply_from_when_this_release_takes_it_up(tmp_path):
    drill = Drill()
    with Database(shutil.copy(STORED / "format-2.db", tmp_path / "log.db"), write=True) as store:
        drill.incident_log = IncidentLog(store)
        drill.now, _ = drill.incident_log.resume()
        drill.announce()
        drill.incident_log.note_version(drill.now)
        drill.announce(at=drill.now + 60)
    assert [par["not_asked"] for par in drill.summary["pars"]] == [[], [], ["BC6"]]
