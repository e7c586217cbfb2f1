"""What a screen is sent, what the others are told of it, and how it is served its audio and its cookie."""

import json

import httpx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from recorders import Clock
from served import served
from support import Drill, clip, eventually

from parvoice import _limits
from parvoice._console import screen_routes
from parvoice._console.patches import Versions, changes
from parvoice._live.publishing.watchers import ScreenReport, ScreenState, Watchers

VALUES = st.recursive(
    st.none() | st.integers(2, 4) | st.sampled_from("ab"),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from("xy"), inner),
    max_leaves=6,
)


def patched(value, path, new):
    if not path:
        return new
    value[path[0]] = patched(value[path[0]], path[1:], new)
    return value


@given(VALUES, VALUES)
def test_the_changes_lead_from_any_value_to_any_other(old, new):
    for path, value in list(changes(old, new)):
        old = patched(old, path, value)
    assert old == new


def test_a_quiet_second_of_a_long_incident_takes_under_a_kilobyte():
    drill, versions = Drill(), Versions()
    for _ in range(20):
        drill.complete_par()
    first = versions.of(drill.board)
    drill.wait(drill.now + 0.5)
    assert len(first.message(None)) > 20_000
    assert 2 * len(versions.of(drill.board).message(since=first)) < 1000


class TestWatchers:
    @pytest.fixture
    def clock(self):
        return Clock()

    @pytest.fixture
    def watchers(self, clock):
        return Watchers(clock)

    def note(self, watchers, state, tab="1"):
        watchers.note(ScreenReport("ipad", tab, "Chief (iPad)", ScreenState(state), stays_awake=True))

    def worries(self, watchers):
        return [screen["state"] for screen in watchers.shown() if screen["is_a_worry"]]

    @pytest.mark.parametrize("state", ["muted", "frozen", "closed"])
    def test_a_screen_that_would_not_sound_is_shown_after_a_moment(self, watchers, clock, state):
        self.note(watchers, state)
        assert self.worries(watchers) == []
        clock.now += 6
        self.note(watchers, state)
        assert self.worries(watchers) == [state]
        self.note(watchers, "sounding")
        assert self.worries(watchers) == []

    def test_one_that_stops_reporting_is_gone_until_it_is_forgotten(self, watchers, clock):
        self.note(watchers, "sounding")
        clock.now += 3600
        assert self.worries(watchers) == ["gone"]
        watchers.forget("ipad")
        assert watchers.shown() == []

    def test_a_screen_is_as_good_as_its_best_tab(self, watchers, clock):
        for _ in range(3):
            self.note(watchers, "sounding")
            self.note(watchers, "muted", tab="2")
            clock.now += 4
        assert [screen["state"] for screen in watchers.shown()] == ["sounding"]


@pytest.fixture
def centre(tmp_path):
    with served(tmp_path / "log.db", units=("E5",)) as running:
        yield running


@pytest.fixture
def http(centre):
    with httpx.Client(base_url=centre.url, timeout=60, trust_env=False) as client:
        yield client


def messages(stream):
    fields = {}
    for line in stream.iter_lines():
        if line:
            fields.update([line.split(": ", 1)])
        else:
            yield fields
            fields = {}


def test_a_screen_is_sent_one_whole_board_even_if_it_reconnects(http):
    with http.stream("GET", "/console/stream") as stream:
        each = messages(stream)
        whole, patch = next(each), next(each)
    assert ("units" in json.loads(whole["data"]), patch["event"]) == (True, "patch")
    for since, event in ((patch["id"], "patch"), ("of-an-earlier-run", None)):
        with http.stream("GET", "/console/stream", params={"since": since}) as stream:
            assert next(messages(stream)).get("event") == event


def test_a_screen_that_has_stopped_reading_gives_up_its_place(http, monkeypatch):
    monkeypatch.setattr(_limits, "SCREENS", 1)

    def status():
        with http.stream("GET", "/console/stream") as another:
            return another.status_code

    with http.stream("GET", "/console/stream", params={"tab": "asleep"}):
        assert status() == 503
        monkeypatch.setattr(screen_routes, "UNREAD_S", 0.5)
        eventually(lambda: status() == 200)


@pytest.mark.parametrize(
    ("asked", "status", "part"),
    [
        ("0-1", 206, slice(0, 2)),
        ("40-", 206, slice(40, None)),
        ("-8", 206, slice(-8, None)),
        ("9999999-", 416, slice(0)),
    ],
)
def test_audio_is_served_in_ranges(centre, http, asked, status, part):
    centre.send(centre.call("101", clip("e5")))
    path = f"/api/clips/{centre.summary()['transmissions'][0]['clip']}"
    whole, answer = http.get(path), http.get(path, headers={"Range": f"bytes={asked}"})
    assert (whole.headers["accept-ranges"], answer.status_code, answer.content) == (
        "bytes",
        status,
        whole.content[part],
    )
    assert answer.headers["content-range"].endswith(f"/{len(whole.content)}")
