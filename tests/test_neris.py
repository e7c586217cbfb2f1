"""The NERIS fragment's primary search is the whole building's."""

from datetime import UTC, datetime

from support import Drill

from parvoice._afteraction.findings import findings
from parvoice._afteraction.neris import neris


def completed(drill):
    found = findings(drill.incident_log.events, started=datetime(2027, 1, 1, tzinfo=UTC))
    return neris(found)["tactic_timestamps"].get("primary_search_complete")


def test_one_floor_or_a_secondary_search_does_not_complete_it():
    drill = Drill()
    drill.means("all_clear", unit="L3", floor=1, at=10)
    drill.means("all_clear", unit="L3", text="Ladder 3, secondary is all clear", at=20)
    assert completed(drill) is None
    drill.means("all_clear", unit="L3", at=30)
    assert completed(drill) == "2027-01-01T00:00:30Z"


def test_a_person_at_the_console_does_unless_that_is_undone():
    drill = Drill()
    drill.means("all_clear", unit="L3", floor=1, at=10)
    declared = drill.do("declare", what="all_clear")
    assert completed(drill) == "2027-01-01T00:00:15Z"
    drill.do("undo", target=declared)
    assert completed(drill) is None
