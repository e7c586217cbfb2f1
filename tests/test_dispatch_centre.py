"""Several incidents through the real command, recogniser and routes, in a database that the first release began."""

import json
import os
import re
import shutil
import sqlite3
import time
from contextlib import closing
from datetime import UTC, datetime

from support import ROOT, eventually, run

from parvoice import replay
from parvoice._log.verify import verify

STORED = ROOT / "tests/stored/format-1.db"
THE_DAY_AFTER = datetime(2026, 12, 21, 4, tzinfo=UTC)  # it was last written to, so its incident is long over


def test_two_fires_from_opening_through_a_crash_to_their_reports(listen, tmp_path):
    db = shutil.copy(STORED, tmp_path / "log.db")
    old, (_, seal) = replay(db), verify(db)
    ahead_s = THE_DAY_AFTER.timestamp() - time.time()
    station = listen("--events", "events.jsonl", ahead_s=ahead_s)

    def post(path, **body):
        return station.http.post(f"/api/{path}", json=body)

    def summary(number):
        return station.http.get("/api/summary", params={"incident": number}).raise_for_status().json()

    def sent_out():
        return [json.loads(line) for line in (tmp_path / "events.jsonl").read_text().split("\n")[:-1]]

    first = post("incidents", name="Alder", units=["E5"], talkgroups=[101]).json()["incident"]
    assert post("incidents", units=["L3"]).status_code == 409
    assert post("incidents", units=["E5"], talkgroups=[102]).status_code == 409
    for wrong in (["fire"], [0], "101", [":7"]):
        answer = post("incidents", talkgroups=wrong)
        assert (answer.status_code, answer.json()["error"][:11]) == (422, "talkgroups:")
    second = post("incidents", name="Birch", units=["L3"], talkgroups=["102"], policy="standard").json()["incident"]
    numbers = [first, second]  # before them comes the standby, which takes over from the stored incident
    assert (numbers, [summary(number)["policy"] for number in numbers]) == ([3, 4], ["dispatch-10", "standard"])
    for number in numbers:
        station.act("start_par", incident=number)
    assert [post("actions", type="start_par", incident=n).status_code for n in (None, 9, "x")] == [409, 404, 422]
    assert station.http.get("/api/summary?incident=9").status_code == 404

    station.upload("e5", talkgroup=101)
    station.upload("mayday", talkgroup=102)
    eventually(lambda: all(summary(number)["transmissions"] for number in numbers))
    before = [summary(number)["transmissions"] for number in numbers]
    eventually(lambda: second in {message["incident"] for message in sent_out() if message.get("kind") == "mayday"})
    station.process.kill()
    station.process.wait()
    station = listen("--events", "events.jsonl", ahead_s=ahead_s)
    assert [summary(number)["transmissions"] for number in numbers] == before
    assert summary(first)["pars"][0]["units"]["E5"] in ("accounted", "unconfirmed")
    assert station.summary()["talkgroups"] == ["102"]
    with station.http.stream("GET", "/console/stream", params={"incident": first}) as stream:
        live = json.loads(next(line for line in stream.iter_lines() if line.startswith("data:"))[5:])["live"]
    assert (live["incident"], [each["incident"] for each in live["incidents"]]) == (first, [2, 3, 4])
    assert [bool(each["maydays"]) for each in live["incidents"]] == [False, False, True]
    shown = summary(second)
    station.stop()

    assert all(replay(db)[key] == shown[key] for key in ("transmissions", "pars", "talkgroups"))
    assert run("report", db, "--incident", 1, "--out", tmp_path / "old.json").returncode == 0
    kept = json.loads((tmp_path / "old.json").read_text())["transmissions"]
    assert kept[: len(old["transmissions"])] == old["transmissions"]
    listed = run("verify", db, "--seal", seal, env=os.environ | {"TZ": "UTC"}).stdout
    assert re.search(r"2026-12-21 04:\d\d, 'Birch', opened on talkgroup 102", listed)
    with closing(sqlite3.connect(db)) as link:
        assert link.execute("PRAGMA user_version").fetchone() == (3,)
    seqs = [message["seq"] for message in sent_out() if message["type"] == "event"]
    assert seqs == sorted(set(seqs))
