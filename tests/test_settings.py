"""The settings file of `parvoice start`, and the set-up page's parts that need no station."""

import socket
from contextlib import closing
from types import SimpleNamespace

import pytest
from fastapi import FastAPI
from starting import ELSEWHERE

from parvoice import ParvoiceError
from parvoice._incident.stored.events import BODY
from parvoice._live.rehearsal import rehearsal
from parvoice._setup.choices import Choices
from parvoice._setup.coach import PAUSE_S, Coach
from parvoice._setup.http_listeners import HttpListeners, network_addresses, shared_addresses
from parvoice._setup.inputs import card_sources, input_label
from parvoice._setup.lesson import STEPS
from parvoice._setup.settings_file import SettingsFile


def settings_from(tmp_path, text, **flags):
    (path := tmp_path / "settings.yaml").write_bytes(text if isinstance(text, bytes) else text.encode())
    return SettingsFile(path, flags)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("source: card:USB", {"source": ("card:USB",)}),
        ("Source: [upload, 'simplestream:9123,bare']", {"source": ("upload", "simplestream:9123,bare")}),
        ("source: simplestream:9123,bare", {"source": ("simplestream:9123,bare",)}),
        ("source: None", {"source": ()}),
        ("source:\nroster:\nport:", {}),
        ("talkgroups: 0101, County:7", {"talkgroups": ("101", "county:7")}),
        ("upload-key: 0012\ngated: Yes", {"upload_key": "0012", "gated": True}),
        ("roster: C:\\Fire Dept\\roster.xlsx\r\n".encode("utf-16"), {"roster": "C:\\Fire Dept\\roster.xlsx"}),
    ],
)
def test_a_file_that_is_edited_by_hand_is_read_and_is_written_back_the_same(tmp_path, text, expected):
    settings = settings_from(tmp_path, text)
    assert (settings.problem, settings.choices) == (None, Choices(**expected))
    settings.change(policy="two-tag")
    assert SettingsFile(settings.path, {}).choices == Choices(**expected, policy="two-tag")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("", "line 1: expected settings"),
        ("db: a.db\nport: 99999", "line 2: port is '99999'"),
        ("db: a.db\nsource: simplestream:loud", "line 2: source is 'simplestream:loud': use simplestream:"),
        ("db: a.db\n\ntalkgroups: [101, fire]", "line 3: talkgroups is 'fire': give a number"),
        ("roster: [a, b]", "line 1: roster is"),
        ('roster: "a\\0b"', "line 1: roster is"),
        ("key: a\nkey: b", "line 2: 'key' is set twice"),
        ("db: a.db\n  port: [", "line 2: not valid YAML"),
    ],
)
def test_a_file_that_cannot_be_read_names_its_line_and_is_never_written_over(tmp_path, text, problem):
    settings = settings_from(tmp_path, text)
    assert f"settings.yaml, {problem}" in settings.problem
    with pytest.raises(ParvoiceError, match="cannot be read"):
        settings.change(policy="two-tag")
    assert settings.path.read_text() == text


def test_an_edit_that_is_made_while_it_runs_is_kept_for_the_next_start(tmp_path):
    settings = settings_from(tmp_path, "policy: two-tag")
    settings.path.write_text("policy: two-tag\nport: 9000")
    settings.change(gated=True)
    assert (settings.choices.port, SettingsFile(settings.path, {}).choices.port) == (8750, 9000)

    settings.path.write_text("port: soon")
    settings.change(gated=False)
    assert SettingsFile(settings.path, {}).choices == Choices(policy="two-tag")
    assert [path.read_text() for path in (tmp_path / "earlier").iterdir()] == ["port: soon"]


COMMENTED = """# Station 4, set up by B shift
Policy : standard   # until the new procedure is signed
source:  # both are needed
  - upload  # the county's recorder
  # - card:USB
  - 'folder:calls #2'
# The tablet in the chief's car:
host: 0.0.0.0
roster:
gated: no # ask first"""


def test_a_change_keeps_every_comment_and_all_else_that_was_typed(tmp_path):
    settings = settings_from(tmp_path, COMMENTED)
    settings.change(policy="two-tag", source=("card:USB #1",), gated=True, roster="ours.csv", talkgroups=("101", "a:7"))
    assert settings.path.read_text().splitlines() == [
        "# Station 4, set up by B shift",
        "Policy: two-tag   # until the new procedure is signed",
        "# both are needed",
        "# the county's recorder",
        "# - card:USB",
        "source: 'card:USB #1'",
        "# The tablet in the chief's car:",
        "host: 0.0.0.0",
        "roster: ours.csv",
        "gated: true # ask first",
        "talkgroups: ['101', 'a:7']",
    ]
    assert (SettingsFile(settings.path, {}).choices, (tmp_path / "earlier").exists()) == (settings.choices, False)


@pytest.mark.parametrize("text", ["{port: 9000}  # ours", "  port: 9000  # ours", "port: 9000  # ours\n...\n"])
def test_a_file_whose_layout_cannot_take_a_change_is_copied_and_written_afresh(tmp_path, text):
    settings = settings_from(tmp_path, text)
    settings.change(source=())
    assert SettingsFile(settings.path, {}).choices == Choices(port=9000, source=())
    assert [path.read_text() for path in (tmp_path / "earlier").iterdir()] == [text]


@pytest.mark.filterwarnings("ignore:.*not UTF-8")
def test_a_file_in_another_code_page_is_copied_before_it_is_changed(tmp_path):
    typed = "port: 9000  # пожарная часть".encode("cp1251")
    settings_from(tmp_path, typed).change(gated=True)
    assert [path.read_bytes() for path in (tmp_path / "earlier").iterdir()] == [typed]


def test_paths_are_from_the_settings_file_and_keys_are_made_once(tmp_path):
    settings = settings_from(tmp_path, "source: upload\nhost: 0.0.0.0")
    assert settings.located_source("folder:calls") == f"folder:{tmp_path / 'calls'}"
    assert [settings.located_policy(name) for name in (None, "Two-Tag", "ours.yaml")] == [
        "standard",
        "two-tag",
        str(tmp_path / "ours.yaml"),
    ]
    settings.make_missing_keys()
    made = settings.choices
    settings.make_missing_keys()
    assert (len({made.key, made.upload_key, None}), SettingsFile(settings.path, {}).choices) == (3, made)


def test_a_card_is_found_again_in_another_socket_and_twins_are_told_apart():
    listed = ["USB PnP: Audio (hw:1,0)", "Codec: - (hw:2,0)", "Codec: - (hw:3,0)", "sysdefault", "pulse", "default"]
    sources = card_sources(listed)
    assert sources == ["card", "card:USB PnP: Audio", "card:Codec: - (hw:2,0)", "card:Codec: - (hw:3,0)", "card:pulse"]
    assert (input_label(sources[0]), card_sources([])) == ("The computer's usual input", [])


def test_an_unplugged_adapters_address_is_not_offered(monkeypatch):
    ips = [SimpleNamespace(ip=ip, is_IPv4=True) for ip in ("169.254.13.77", "192.0.2.10")]
    monkeypatch.setattr("ifaddr.get_adapters", lambda: [SimpleNamespace(nice_name="Ethernet", ips=ips)])
    assert network_addresses() == ["192.0.2.10"]


def test_addresses_are_served_as_the_computer_joins_and_leaves_networks():
    def answers(address):
        with socket.socket() as probe:
            return probe.connect_ex((address, http_listeners.own.port)) == 0

    shared, other = Choices(host="0.0.0.0", key="k"), "127.0.0.3"
    for unshared in (Choices(key="k"), Choices(host="0.0.0.0")):
        assert shared_addresses(unshared, lambda: [ELSEWHERE]) == []
    with closing(HttpListeners(0, FastAPI(), FastAPI())) as http_listeners:
        for networks in ([], [ELSEWHERE], [other]):
            http_listeners.share_on(shared_addresses(shared, networks.copy))
            assert [address for address in ("127.0.0.1", ELSEWHERE, other) if answers(address)] == [
                "127.0.0.1",
                *networks,
            ]
        with socket.create_server((ELSEWHERE, http_listeners.own.port)):
            http_listeners.share_on([ELSEWHERE, other])
        assert (list(http_listeners.shared), "in use" in http_listeners.problem) == ([other], True)


def test_the_lesson_does_on_the_board_what_its_coach_says():
    seconds = [0.0]
    with rehearsal() as station:
        coach = Coach(station, lambda: seconds[0])

        def act(type, **fields):
            station.act(BODY.validate_python({"type": type, **fields}), "Learner")

        def mayday():
            return station.board["maydays"][0]["mayday"]

        lesson = [  # what the learner does, and the tiles afterwards
            (None, "unchecked unchecked unchecked unchecked"),
            (lambda: act("start_par"), "waiting waiting waiting waiting"),
            (None, "accounted waiting accounted waiting"),
            (lambda: act("acknowledge", alert=station.board["alerts"][0]["id"]), "accounted short accounted waiting"),
            (None, "accounted accounted accounted waiting"),
            (
                lambda: act("dismiss", target=station.board["offers"][0]["seq"]),
                "accounted accounted accounted unconfirmed",
            ),
            (lambda: act("confirm", unit="R94"), "accounted accounted accounted accounted"),
            (lambda: act("acknowledge_mayday", mayday=mayday()), "stale stale mayday stale"),
            (lambda: act("clear_mayday", mayday=mayday()), "stale stale stale stale"),
            (None, "accounted accounted accounted accounted"),
        ]
        for number, (step, (learner, tiles)) in enumerate(zip(STEPS, lesson, strict=True), 1):
            for _ in step.traffic:
                seconds[0] += PAUSE_S
                coach.state()
            station.step(0)
            assert (coach.state()["moral"] is None) == (learner is not None), step.title
            if learner:
                learner()
            station.step(0)
            assert coach.state()["moral"], step.title
            assert " ".join(tile["status"] for tile in station.board["units"]) == tiles, step.title
            coach.move_on(number)
        assert station.board["par"]["outstanding"] is None


@pytest.mark.parametrize("other", ["key", "upload_key"])
def test_the_view_key_is_never_one_that_can_change_something(tmp_path, other):
    (path := tmp_path / "settings.yaml").write_text(f"{other}: station-5\nview_key: station-5\n")
    with pytest.raises(ParvoiceError, match="--view-key is the same as another key"):
        SettingsFile(path, {"view_key": "station-5"}).make_missing_keys()
    SettingsFile(path, {}).make_missing_keys()
    saved = SettingsFile(path, {}).choices
    assert getattr(saved, other) == "station-5" != saved.view_key
