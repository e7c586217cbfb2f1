"""What the console's routes tell a person: plain errors, clashes between screens, and the key."""

import re

import httpx
import pytest
from served import served

from parvoice._console.guard import Access


@pytest.fixture
def centre(tmp_path):
    with served(tmp_path / "log.db") as running:
        running.open("", "E5 E12 L3")
        yield running


class Screen:
    """It begins each act on the board that it last looked at."""

    def __init__(self, centre, by):
        self._centre, self._by, self.known = centre, by, []
        self.look()

    def look(self):
        board = self._centre.board()
        self._covers = {"seen": board["seq"], "incident": board["live"]["incident"]}

    def act(self, type, **fields):
        body = {"type": type, "by": self._by, "known": self.known, **self._covers, **fields}
        answer = httpx.post(f"{self._centre.url}console/actions", json=body, timeout=60).json()
        self.known += [answer["seq"]] if "seq" in answer else answer.get("clashes", [])
        return answer


def test_no_message_shows_a_field_name_or_a_pattern(centre):
    screen = Screen(centre, "Okafor")
    for type, fields, field, message in (
        ("set_air", {"unit": "E5", "psi": 45000}, "psi", "give 6000 or less"),
        ("set_air", {"unit": "E5", "percent": 2.5}, "percent", "give a whole number"),
        ("assign", {"unit": "E5", "floor": -99}, "floor", "give -20 or more"),
        ("assign", {"unit": "E5", "side": "Q"}, "side", "choose one of those that are offered"),
        ("merge", {"unit": "E5"}, "into", "this cannot be left empty"),
        ("note", {"text": "x" * 20_000}, "text", r"use no more than \d+ characters"),
        ("set_talkgroups", {"talkgroups": ["fire"]}, "talkgroups", "a talkgroup is a number, such as 101, .*"),
        ("no_such_act", {}, "body", "parvoice did not understand this page.*"),
    ):
        answer = screen.act(type, **fields)
        assert answer["field"] == field
        assert re.fullmatch(message, answer["message"])
        assert answer["error"] == answer["message"]


def test_an_act_that_would_undo_another_screens_is_refused_once(centre):
    first, second = Screen(centre, "Okafor"), Screen(centre, "")
    assert "seq" in first.act("assign", unit="E5", post="C")
    assert "seq" in first.act("assign", unit="E5", task="exposure")  # its own never clash
    assert second.act("set_duty", unit="E5", duty="staging")["error"].startswith("Okafor has just entered")
    assert next(tile for tile in centre.board()["units"] if tile["id"] == "E5")["post"] == "Division C"
    assert "seq" in second.act("set_duty", unit="E5", duty="staging")
    assert "another screen has just entered" in first.act("assign", unit="E5", post="A")["error"]


def test_what_clashes_and_what_does_not(centre):
    for theirs, mine, clashes in (
        (("start_par", {}), ("start_par", {}), True),
        (("set_role", {"role": "command", "holder": "E5"}), ("set_role", {"role": "command", "holder": "L3"}), True),
        (("set_crew", {"unit": "E12", "crew": 5}), ("set_crew", {"unit": "E12", "crew": 2}), True),
        (("set_at_rig", {"unit": "E5", "count": 1}), ("set_at_rig", {"unit": "E5", "count": 0}), True),
        (("assign", {"unit": "E12", "post": "A"}), ("assign", {"unit": "L3", "post": "A"}), False),
        (("set_air", {"unit": "E5", "psi": 3000}), ("set_air", {"unit": "E5", "psi": 900}), False),
        (("set_duty", {"unit": "L3", "duty": "rehab"}), ("declare_mayday", {"unit": "L3"}), False),
    ):
        screen = Screen(centre, "Okafor")
        centre.do(theirs[0], **theirs[1])
        assert ("clashes" in screen.act(mine[0], **mine[1])) == clashes, mine


def test_an_unseen_undo_clashes_too(centre):
    assigned = centre.do("assign", unit="E5", post="C")
    screen = Screen(centre, "Okafor")
    centre.do("undo", target=assigned)
    assert "Tester has just undone" in screen.act("assign", unit="E5", post="C", task="search")["error"]


def test_a_search_finds_a_call_sign_as_it_is_shown_and_says_when_the_line_was_logged(centre):
    centre.say("", text="command to engine one two")
    (line,) = httpx.get(f"{centre.url}console/search", params={"words": "Engine 12"}, timeout=60).json()
    assert "Engine 12" in line["written"]
    assert line["logged_s"] >= line["at_s"] > 0


def test_the_report_runs_up_to_now_has_its_seal_and_outlasts_the_incident(centre):
    def report():
        return httpx.get(f"{centre.url}report", timeout=60).text

    centre.do("note", text="Hydrant frozen")
    centre.wait(376)
    assert "6:17 long" in report()
    assert re.search(r"Seal of the log: [0-9a-f]{64}", report())
    centre.do("end_incident")
    centre.wait(700)
    centre.wait(1)
    assert "Hydrant frozen" in report()
    assert re.search(r"Seal of the log: [0-9a-f]{64}", report())
    (stored,) = httpx.get(f"{centre.url}console/incidents", timeout=60).json()
    assert stored["length_s"] == pytest.approx(378)


@pytest.mark.parametrize(
    ("key", "typed", "opens"),
    [
        ("ab2c-9xyz", " AB2C-9XYZ ", True),
        ("ab2c-9xyz", "ab2c 9xyz", True),
        ("ab2c-9xyz", "ab2c\u20139xyz", True),
        ("ab2c-9xyz", "ab2c-9xy", False),
        ("Secret", "Secret ", True),
        ("Secret", "secret", False),
        ("--", "--", True),
        ("--", " ", False),
        (None, "", False),
    ],
)
def test_a_typed_key(key, typed, opens):
    assert Access(key, public=True).matches_typed(typed) == opens
