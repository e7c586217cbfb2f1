"""`parvoice start`, as a person meets it: the first run, the next morning, and what goes wrong in between."""

import os
import socket
import stat
import time

import httpx
from starting import ELSEWHERE, set_up
from support import CLIPS, KEY, ROSTER, eventually, refusal, run, tape

from parvoice import load_roster
from parvoice._log.database import Database


def error_of(response):
    assert response.status_code in (409, 422), response.text
    return response.json()["error"]


def has_no_fault(station):
    """Wait for it, as a loaded machine has faults that pass."""
    return all(alert["over"] for alert in station.summary()["alerts"] if alert["kind"] == "fault")


def test_the_first_run_is_led_to_a_station_and_the_next_needs_nothing(start, tmp_path):
    opener = tmp_path / "browser"
    opener.write_text(f'#!/bin/sh\necho "$1" >> {tmp_path}/opened\n')
    opener.chmod(0o755)

    def opened(count):
        path = tmp_path / "opened"
        return eventually(lambda: path.exists() and path.read_text().split()[count - 1 :])[0]

    first = start("--port", 0, env={"BROWSER": str(opener)})
    assert opened(1) == f"{first.url}/setup"
    assert first.http.get("/").headers["location"] == "/setup"
    assert first.http.get("/api/summary").status_code == 503

    units = first.drop("/setup/roster/read", ROSTER.read_bytes()).json()["units"]
    assert not (first.home / "roster.csv").exists()
    first.post("/setup/roster", units=units).raise_for_status()
    assert first.post("/setup/input", source=["upload"]).json()["station"] == "starting"
    first.post("/setup/policy", name="dispatch-10").raise_for_status()
    key = first.until_running().state()["input"]["upload"]["key"]
    assert first.upload("e5", key=key).status_code == 200
    assert first.heard(1)[0]["unit"] == "E5"
    assert load_roster(first.home / "roster.csv") == load_roster(ROSTER)
    assert stat.S_IMODE((first.home / "settings.yaml").stat().st_mode) == 0o600
    assert "port" not in first.settings  # a flag is never saved
    assert first.stop() == 0

    second = start("--port", 0, env={"BROWSER": str(opener)})
    assert opened(2) == f"{second.url}/"
    assert (second.summary()["policy"], second.upload("l3", key=key).status_code) == ("dispatch-10", 200)

    again = run("start", env=os.environ | {"PARVOICE_HOME": str(second.home), "BROWSER": str(opener)})
    assert (again.returncode, "already running" in again.stderr, opened(3)) == (0, True, f"{second.url}/")
    assert "stop it first" in refusal("start", "--policy", "two-tag", "--settings", second.home / "settings.yaml")


def test_flags_override_the_file_and_the_page_says_so(start, tmp_path):
    home = set_up(tmp_path)
    (tmp_path / "other.csv").write_text("unit,crew\nE9,2\n")
    station = start("--roster", "other.csv", "--policy", "two-tag", "--db", "mine.db", "--upload-key", KEY)
    state = station.state()
    assert (state["roster"]["locked"], state["policy"]["locked"], state["input"]["locked"]) == (True, True, False)
    assert (station.summary()["policy"], [tile["id"] for tile in station.board()["units"]]) == ("two-tag", ["E9"])
    assert "set by the command" in error_of(station.post("/setup/policy", name="standard"))
    assert "set by the command" in error_of(station.post("/setup/roster", units=state["roster"]["units"]))
    assert ((tmp_path / "mine.db").exists(), (home / "station.db").exists()) == (True, False)
    assert "dispatch-10" in station.settings


def test_a_port_that_is_taken_gives_way_unless_a_flag_asks_for_it(start, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        (home := tmp_path / "home").mkdir()
        (home / "settings.yaml").write_text(f"port: {port}\n")
        assert f"port {port}" in refusal("start", "--port", port, "--settings", home / "settings.yaml")
        station = start()
        assert (station.port != port, station.state()["port_was_taken"]) == (True, True)
        assert f"port {port} is in use" in station.errors.read_text()


def test_a_broken_file_is_explained_and_can_be_mended_or_set_aside(start, tmp_path):
    settings = set_up(tmp_path) / "settings.yaml"
    good = settings.read_text()
    settings.write_text(broken := good.replace("policy", "polcy"))
    station = start("--port", 0)
    assert "settings.yaml, line 3: there is no setting 'polcy'; did you mean 'policy'?" in station.state()["broken"]
    assert "NOT listening" in station.errors.read_text()
    assert "cannot be read" in error_of(station.post("/setup/policy", name="standard"))
    assert settings.read_text() == broken
    settings.write_text(good)
    station.until_running().stop()

    settings.write_text(broken)
    station = start("--port", 0)
    state = station.post("/setup/afresh").json()
    assert (state["broken"], state["station"]) == (None, "waiting")
    assert [path.read_text() for path in (station.home / "earlier").iterdir()] == [broken]


def test_a_roster_that_has_gone_is_said_and_the_open_incident_comes_back_with_it(start, tmp_path):
    home = set_up(tmp_path, source="none")
    station = start()
    units = station.state()["roster"]["units"]
    station.post("/api/incidents", name="12 Elm", units=["E5"]).raise_for_status()
    station.process.kill()
    station.process.wait()
    (home / "roster.csv").unlink()

    station = start()
    state = station.state()
    assert (state["station"], "roster.csv: No such file" in state["failure"]) == ("failed", True)
    station.post("/setup/roster", units=units[:2]).raise_for_status()
    board = station.until_running().board()
    assert (board["name"], board["ended_s"]) == ("12 Elm", None)


def test_an_input_that_is_unplugged_is_an_alarm_and_is_heard_once_it_is_back(start, tmp_path, pulse):
    set_up(tmp_path, source="card:pulse", gated="yes")
    pulse.kill()
    station = start(env=pulse.env)
    station.fault("sound card")
    assert station.state()["fault"] == "no input device matches 'pulse'"
    pulse.start()
    eventually(lambda: has_no_fault(station))  # not just that one, which is also over when its words change
    pulse.play(tape("e5"))
    assert station.heard(1)[0]["count"] == 4

    station.post("/setup/input", source=["card:pulse"], gated=False).raise_for_status()  # the same card, reopened
    station.fault("completely silent")
    assert station.state()["fault"] == "the input is completely silent; check the cable"


def test_changes_during_an_incident_never_stop_it_or_leave_it_deaf(start, tmp_path):
    set_up(tmp_path, upload_key=KEY)
    station = start()
    station.post("/api/incidents", name="12 Elm", units=["E5", "L3"]).raise_for_status()
    station.act("start_par")

    units = [unit | {"crew": 6} for unit in station.state()["roster"]["units"]]
    station.post("/setup/roster", units=units).raise_for_status()
    station.post("/setup/policy/interval", minutes=15).raise_for_status()
    assert "incident has been opened" in error_of(station.post("/setup/input", source=[]))
    missing = {"source": [f"folder:{tmp_path}/nowhere"], "despite_incident": True}
    assert "no such folder" in error_of(station.post("/setup/input", **missing))
    assert "source: upload\n" in station.settings
    assert station.upload("e5").status_code == 200
    eventually(lambda: station.summary()["pars"][-1]["units"]["E5"] == "accounted")  # as a crew of four

    (calls := tmp_path / "calls").mkdir()
    station.post("/setup/input", source=[f"folder:{calls}"], despite_incident=True, by="Dana").raise_for_status()
    (calls / f"102-{int(time.time())}_851000000.flac").write_bytes((CLIPS / "l3.flac").read_bytes())
    # A file's name gives whole seconds, so it may seem the earlier of the two.
    assert {heard["unit"] for heard in station.heard(2)} == {"E5", "L3"}
    eventually(lambda: has_no_fault(station))
    assert station.summary()["policy"] == "dispatch-10"
    assert "The radio input is now" in station.http.get("/report").text

    station.act("end_incident")
    station.post("/api/incidents", units=["E5"]).raise_for_status()
    assert (station.summary()["policy"], station.summary()["next_par_s"]) == ("own-15", 900)
    assert next(tile["crew"] for tile in station.board()["units"] if tile["id"] == "E5") == 6
    assert [path.read_bytes() for path in (station.home / "earlier").iterdir()] == [ROSTER.read_bytes()]


def test_another_machine_needs_the_key_for_everything(start, tmp_path):
    set_up(tmp_path, host=ELSEWHERE)
    station = start()
    tablets = station.state()["tablets"]
    assert [address["url"] for address in tablets["addresses"]] == [f"http://{ELSEWHERE}:{station.port}/"]
    before = station.settings
    with station.from_elsewhere() as tablet, station.from_elsewhere() as other:
        assert [tablet.get(page).headers["location"] for page in ("/", "/setup", "/crews")] == ["/login"] * 3
        for path in ("/setup/state", "/setup/listening", "/setup/cards", "/crews/state", "/api/summary"):
            assert tablet.get(path).status_code == 401
        for path in ("roster", "roster/read", "input", "policy", "policy/file", "tablets", "key", "afresh", "practice"):
            assert tablet.post(f"/setup/{path}", json={}).status_code == 401
        assert (tablet.post("/crews/save", json={}).status_code, station.settings) == (401, before)

        for client in (tablet, other):
            client.get("/", params={"key": tablets["key"]})
        assert tablet.post("/setup/policy", json={"name": "two-tag"}).json()["policy"]["chosen"] == "two-tag"
        with other.stream("GET", "/console/stream") as boards:
            assert tablet.post("/setup/key", json={}).json()["tablets"]["key"] != tablets["key"]
            boards.read()  # it ends
        assert (tablet.get("/setup/state").status_code, other.get("/setup/state").status_code) == (200, 401)

    foreign = station.http.post("/setup/tablets", json={"on": True}, headers={"origin": "http://elsewhere.invalid"})
    assert foreign.status_code == 403
    station.post("/setup/tablets", on=False).raise_for_status()

    def is_shut():
        with socket.socket() as probe:
            return probe.connect_ex((ELSEWHERE, station.port)) != 0

    eventually(is_shut)


def test_a_policy_file_is_used_only_if_it_is_good(start, tmp_path):
    set_up(tmp_path, source="none")
    station = start()
    bad = station.drop("/setup/policy/file", b"triggers: [mayday]\ninterval_minutes: soon\n", "ours.yaml")
    assert error_of(bad).startswith("ours.yaml, line 2: interval_minutes is 'soon'")
    assert not (station.home / "policy.yaml").exists()
    assert "no policy" in error_of(station.post("/setup/policy", name=str(ROSTER)))
    good = station.drop("/setup/policy/file", b"name: ours\ntriggers: [mayday]\ninterval_minutes: 12\n").json()
    assert good["policy"]["offered"][-1]["interval"] == "A PAR every 12 minutes"
    assert station.summary()["policy"] == "ours"


def test_practice_is_apart_from_the_real_station_and_gives_way_to_it(start, tmp_path):
    set_up(tmp_path, upload_key=KEY, host=ELSEWHERE)
    station = start("--events", "events.jsonl")
    port = station.post("/setup/practice").json()["port"]
    with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as practice:
        for number in range(1, 10):
            lesson = practice.post("/practice/next", json={"number": number}).json()["lesson"]
        assert (lesson["number"], practice.get("/console/board").json()["name"][:8]) == (10, "PRACTICE")
        assert [
            alert["unit"] for alert in practice.get("/api/summary").json()["alerts"] if alert["kind"] == "mayday"
        ] == ["L93"]
        assert "this is practice" in error_of(
            practice.post("/api/actions", json={"type": "distress_signal", "on": True})
        )
        assert practice.get("/setup/state").status_code == practice.get("/crews").status_code == 404
        with station.from_elsewhere(port) as tablet:
            assert tablet.get("/console/board").status_code == 401

        from_practice = {"origin": f"http://127.0.0.1:{port}"}
        assert (
            station.http.post("/api/actions", json={"type": "declare_mayday"}, headers=from_practice).status_code == 403
        )
        alarms = [alert for alert in station.summary()["alerts"] if alert["kind"] != "fault"]
        assert (station.summary()["transmissions"], alarms) == ([], [])

        station.upload("mayday")
        eventually(lambda: practice.get("/practice/state").json()["lesson"] is None)
    assert "practice must wait" in error_of(station.post("/setup/practice"))
    station.stop()
    with Database(station.home / "station.db") as store:
        logged = "".join(row["data"] for row in store.rows())
    for record in (logged, (tmp_path / "events.jsonl").read_text()):
        assert ("L93" in record, "PRACTICE" in record, "mayday" in record) == (False, False, True)
