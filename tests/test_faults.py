"""Never deaf in silence. `benchmarks/live.py` times these alarms; here they only have to come."""

import http.server
import json
import os
import resource
import signal
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC

import numpy as np
import pytest
from parts import free_port
from recorders import save_call
from support import KEY, ROSTER, clip, eventually, refusal, run, run_json, tape

from parvoice._audio.transmission import to_wav
from parvoice._incident.stored.events import BODY
from parvoice._live.assembly import Settings, assemble
from parvoice._live.publishing.outputs import Output
from parvoice._live.timekeeper import Timekeeper


def test_a_silent_then_dead_input_alarms_and_recovers(listen, pulse):
    station = listen(source="card:pulse", env=pulse.env)
    station.fault("completely silent")
    pulse.play(tape("e5"))
    station.fault("completely silent", over=True)
    pulse.kill()
    station.fault("no audio is arriving")
    station.act("start_par")  # the manual board still works
    pulse.start()
    eventually(lambda: pulse.play(tape("e12")) or station.summary()["pars"][0]["units"]["E12"] == "accounted")


def test_a_stuck_carrier(listen):
    port = free_port(socket.SOCK_DGRAM)
    station = listen(source=f"simplestream:{port}")
    hiss = to_wav(np.random.default_rng(0).normal(0, 0.1, 8000).astype(np.float32))[44:]
    with socket.socket(type=socket.SOCK_DGRAM) as link:

        def is_stuck():
            for _ in range(10):
                link.sendto(hiss, ("127.0.0.1", port))
                time.sleep(0.02)
            return any("stuck" in alert["detail"] for alert in station.summary()["alerts"])

        eventually(is_stuck)
    station.fault("microphone may be stuck", over=True)


@pytest.mark.parametrize(("blow", "words"), [(signal.SIGKILL, "it crashed"), (signal.SIGSTOP, "not answering")])
def test_a_crashed_or_hung_recogniser_alarms_and_loses_nothing(listen, blow, words):
    station = listen()
    (child,) = station.children("_recognition")
    os.kill(child, blow)
    assert station.upload("e5").status_code == 200
    station.fault(words, over=True)
    assert station.heard(1)[0]["unit"] == "E5"


def test_a_backlog(listen):
    station = listen()
    os.kill(station.children("_recognition")[0], signal.SIGSTOP)
    with ThreadPoolExecutor(3) as senders:
        list(senders.map(station.upload, ["e5", "e12", "l3"]))
    station.fault("backlog", over=True)
    assert {line["unit"] for line in station.heard(3)} == {"E5", "E12", "L3"}


def test_a_full_disk(listen, tmp_path):
    station = listen()
    resource.prlimit(station.process.pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
    assert station.act("start_par")["saved"] is False
    assert station.upload("e5").status_code == 507
    station.fault("the log cannot be written")
    eventually(lambda: station.summary()["pars"][0]["units"]["E5"] == "accounted")
    resource.prlimit(station.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    station.fault("the log cannot be written", over=True)
    assert run_json("replay", tmp_path / "log.db")[0]["pars"][0]["units"]["E5"] == "accounted"
    assert run("verify", tmp_path / "log.db").returncode == 0


def test_after_kill_9_the_same_command_resumes(listen, tmp_path):
    station = listen()
    station.upload("announce")
    station.upload("e5")
    station.heard(2)
    station.act("confirm", unit="E12")
    deadline = station.summary()["next_par_s"]
    second = refusal(
        "listen", "--source", "upload", "--key", KEY, "--roster", ROSTER, "--db", tmp_path / "log.db", "--port", 0
    )
    assert "another parvoice is already writing" in second
    (child,) = station.children("_recognition")
    os.kill(child, signal.SIGSTOP)
    assert station.upload("l3_negative").status_code == 200  # acknowledged, and not yet read
    before = station.board()["now"]
    station.process.kill()
    station.process.wait()  # until then it holds the database
    os.kill(child, signal.SIGKILL)

    station = listen()
    station.heard(3)
    assert station.summary()["pars"][0]["units"] == {"E5": "accounted", "E12": "accounted", "L3": "missing"}
    assert station.summary()["next_par_s"] == deadline
    assert station.board()["now"] > before
    station.fault("was not running")


@pytest.mark.parametrize(
    ("monotonic", "wall"), [(0, 700), (700, -5000), (700, 700)], ids=["sleep", "clock set back", "neither"]
)
def test_no_jump_of_the_clock_skips_a_par(tmp_path, monotonic, wall):
    clocks = [100.0, 1.8e9]
    settings = Settings(
        sources=("upload",), roster=ROSTER, policy="dispatch-10", db=tmp_path / "log.db", speaker="none"
    )
    with assemble(settings, Timekeeper(lambda: clocks[0], lambda: clocks[1])) as station:
        station.step()
        clocks[:] = clocks[0] + monotonic, clocks[1] + wall
        station.step()
        assert [(note.at_s, note.kind) for note in station.incident_log.incident.prompts] == [(600, "interval")]
        assert ("clock" in station.incident_log.incident.faults) == (monotonic != wall)


def test_a_webhook_that_hangs_blocks_nothing_and_misses_nothing(listen, tmp_path):
    received, release = [], threading.Event()

    class Hook(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            message = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            if release.wait(5):
                received.append(message)
                self.send_response(204)
                self.end_headers()

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Hook) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        station = listen("--webhook", f"http://127.0.0.1:{server.server_port}/", "--events", "events.jsonl")
        station.upload("mayday")
        station.fault("webhook")
        release.set()
        eventually(lambda: any(message.get("kind") == "mayday" for message in received))
        station.stop()
        server.shutdown()
    lines = [json.loads(line) for line in (tmp_path / "events.jsonl").read_text().splitlines()]
    events = [line["event"]["type"] for line in lines if line["type"] == "event"]
    assert [event for event in events if event != "fault"][:2] == ["opened", "received"]  # a fault may come at any time
    assert next(line for line in lines if line["type"] == "alert") in received


def test_an_output_that_fails_in_any_way_is_a_fault_and_goes_on():
    errors, delivered = [UnicodeError("label empty")], []

    def deliver(message):
        if errors:
            raise errors[0]
        delivered.append(json.loads(message))

    with closing(Output("webhook", deliver)) as output:
        output.send({"seq": 1})
        assert eventually(lambda: output.fault) == "label empty"
        errors.clear()
        eventually(lambda: delivered == [{"seq": 1}] and not output.fault)


def test_if_speech_fails_a_tone_still_sounds(listen, pulse, tmp_path):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken/pyttsx3.py").write_text("def init():\n    raise RuntimeError('no driver')\n")
    station = listen("--speaker", "pulse", env=pulse.env | {"PYTHONPATH": str(tmp_path / "broken")})
    station.fault("no speech engine")
    recorder = pulse.record(tmp_path / "heard.raw")
    station.upload(to_wav(clip("l3_negative")))
    eventually(lambda: np.abs(np.fromfile(tmp_path / "heard.raw", "<i2")).max(initial=0) > 5000)
    recorder.kill()
    eventually(lambda: any("missing" in alert["text"] for alert in station.board()["alerts"]))


def test_the_console_speaks_and_does_not_take_its_own_alarm_for_another(listen, pulse):
    station = listen("--speaker", "pulse", "--gated", source="card:pulse", env=pulse.env)
    station.act("report_missing", unit="E5")
    eventually(lambda: any(line["own"] and "missing" in line["text"] for line in station.summary()["transmissions"]))
    assert [alert["kind"] for alert in station.summary()["alerts"]].count("missing") == 1


def test_each_incident_opens_with_the_crews_that_are_on_duty(tmp_path):
    rows = ["Unit,Name,Start,End", "E5,Alvarez,07:00,07:00", "E5,Brennan,07:00,07:00", "E5,Castillo,19:00,07:00"]
    (sheet := tmp_path / "shifts.csv").write_text("\n".join([*rows, "M9,Dawson,19:00,07:00"]))
    hours = [8]  # 1.8e9 is 08:00 UTC
    clock = Timekeeper(lambda: hours[0] * 3600, lambda: 1.8e9 + (hours[0] - 8) * 3600)
    settings = Settings(sources=("upload",), roster=sheet, zone=UTC, db=tmp_path / "log.db", speaker="none")

    def next_crew(station, hour):
        hours[0] = hour
        station.act(BODY.validate_python({"type": "end_incident"}), "Tester")
        station.open_incident("", ("E5",), "Tester")
        station.step()
        return station.incident_log.incident.roster[0].crew

    with assemble(settings, clock) as station:
        assert station.incident_log.incident.opened.units == ("E5",)
        assert [next_crew(station, hour) for hour in (18, 20)] == [2, 3]
        sheet.unlink()
        assert next_crew(station, 32) == 3
        assert "roster" in station.incident_log.incident.faults


def test_a_fault_that_worsens_sounds_again(listen):
    station = listen()
    station.upload("e5", key="wrong")
    (first,) = station.fault("wrong key")
    station.act("acknowledge", alert=first["id"])
    station.upload(b"not audio")
    (worse,) = station.fault("not a WAV")
    assert (worse["id"] != first["id"], worse["over"]) == (True, False)


def test_a_mayday_does_not_wait_behind_a_backlog(listen, tmp_path):
    (calls := tmp_path / "calls").mkdir()
    station = listen(source=f"folder:{calls}")
    (staged := tmp_path / "staged").mkdir()
    start = time.time()
    for n in range(30):
        save_call(staged, clip("made_it"), start - 300 + 5 * n, [(100 + n, 0, 0)])
    save_call(staged, clip("mayday"), start - 10, [(3001, 0, 0)])
    staged.rename(calls / "today")
    order = [line["kind"] for line in sorted(station.heard(31), key=lambda line: line["seq"])]
    assert order.index("mayday") < 25
    assert len(station.board()["maydays"]) == 1
    eventually(lambda: len(station.children("_recognition")) == 2)  # over a minute was waiting
