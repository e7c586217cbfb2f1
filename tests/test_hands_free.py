"""parvoice on the air: PulseAudio is the channel, so it also hears itself, and rigctld is the radio."""

import json
import os
import signal
import time

import numpy as np
import pytest
import serial
import soxr
from support import ROOT, WORDING, clip, eventually, run, tape

from parvoice import ParvoiceError
from parvoice._audio.transmission import Transmission
from parvoice._live.sound.echoes import Echoes, find
from parvoice._radio.keying import Keying
from parvoice._radio.voice import render
from parvoice._recognition.ear import Ear, Engine
from parvoice._views.wording import Wording, sounds_like_a_reply


@pytest.fixture
def on_air(listen, pulse, rig):
    def start(*args):
        flags = ("--gated", "--ptt", rig.ptt, "--radio-output", "pulse", "--events", "events.jsonl")
        return listen(*flags, *args, source="card:pulse", env=pulse.env)

    return start


def spoken(folder):
    events = [json.loads(line).get("event", {}) for line in (folder / "events.jsonl").read_text().split("\n")[:-1]]
    return [(event["purpose"], event["unit"]) for event in events if event.get("type") == "spoke"]


def test_a_whole_hands_free_par(on_air, pulse, rig, tmp_path):
    station = on_air()
    station.act("start_par")
    time.sleep(2)
    assert (spoken(tmp_path), rig.keyed) == ([], False)  # off until switched on
    station.act("hands_free", on=True)

    def after(purpose, unit):
        eventually(lambda: spoken(tmp_path)[-1:] == [(purpose, unit)] and rig.keyed)
        eventually(lambda: not rig.keyed)

    after("call_next", "E5")
    pulse.play(tape("e5_hedged", gap_s=0.8))
    after("ask_call_sign", "E5")
    pulse.play(tape("e5", gap_s=0.8))
    after("call", "L3")  # Engine 12 has stayed silent
    pulse.play(tape("mayday", gap_s=0.8))
    station.par_is("suspended")
    said = spoken(tmp_path)
    assert said == [
        ("announce", None),
        ("call_next", "E5"),
        ("ask_call_sign", "E5"),
        ("read_back", "E5"),
        ("call_next", "E12"),
        ("call_again", "E12"),
        ("call", "L3"),
    ]
    time.sleep(10)
    assert (spoken(tmp_path), rig.keyed) == (said, False)
    summary = station.summary()
    assert [par["units"] for par in summary["pars"]] == [{"E5": "accounted", "E12": "no_reply", "L3": "no_reply"}]
    assert [line["kind"] for line in summary["transmissions"] if not line["own"]] == [
        "par_report",
        "par_report",
        "mayday",
    ]

    station.act("clear_mayday", mayday=station.board()["maydays"][0]["mayday"])
    station.act("start_par")
    for unit in ("E5", "E12", "L3"):
        after("call_next", unit)
        pulse.play(tape(unit.lower(), gap_s=0.8))
    after("complete", None)
    assert [par["outcome"] for par in station.summary()["pars"]] == ["incomplete", "complete"]


def test_the_distress_signal_then_the_message_then_the_roll_call(on_air, rig, tmp_path):
    pattern = "{rounds: 2, sound_seconds: 3, silence_seconds: 3.5, blast_seconds: 3, gap_seconds: 0}"
    (tmp_path / "horn.yaml").write_text(f"patterns:\n  distress: {pattern}\n")
    station = on_air("--hands-free", "--signals", "horn.yaml", "--policy", "passport-20")
    station.act("distress_signal", on=True)
    for keyed in (True, False, True):  # the channel is free between the rounds
        eventually(lambda keyed=keyed: rig.keyed == keyed)
        assert spoken(tmp_path) == []
    eventually(lambda: len(spoken(tmp_path)) >= 3)
    assert spoken(tmp_path)[:3] == [("emergency_message", None), ("announce_by_name", None), ("call_by_name", "E5")]
    assert not any(alert["kind"] == "emergency_traffic" for alert in station.summary()["alerts"])


@pytest.mark.parametrize("way_out", ["stop", "terminate", "kill", "child killed", "child hung", "time limit"])
def test_the_key_is_released_on_every_way_out(on_air, rig, tmp_path, way_out):
    (tmp_path / "horn.yaml").write_text(
        "patterns:\n  distress: {rounds: 3, sound_seconds: 60, silence_seconds: 0, blast_seconds: 60, gap_seconds: 0}\n"
    )
    station = on_air(
        "--hands-free",
        "--signals",
        "horn.yaml",
        "--transmit-limit",
        2 if way_out in ("time limit", "child hung") else 180,
    )
    station.act("distress_signal", on=True)
    eventually(lambda: rig.keyed)
    if way_out == "stop":
        station.act("distress_signal", on=False)
    elif way_out in ("terminate", "kill"):
        getattr(station.process, way_out)()
    elif way_out.startswith("child"):
        os.kill(station.children("playback")[0], signal.SIGKILL if way_out == "child killed" else signal.SIGSTOP)
    eventually(lambda: not rig.keyed)
    if way_out == "time limit":
        station.fault("time limit")


def test_a_late_echo_is_its_own_voice_and_a_crew_behind_it_is_heard(roster):
    echoes, text = Echoes(), WORDING.air("read_back", "Engine 5", "4 members, Charlie side")
    own = render(text)
    echoes.on_air(text, own, 100)
    echo = soxr.resample(soxr.resample(own, 16000, 6000), 6000, 16000)
    echo += np.random.default_rng(0).normal(0, 0.02, len(echo))
    with Ear(Engine(), roster) as ear:
        for audio in (echo, echo[len(echo) // 3 :]):
            assert echoes.read(Transmission(np.pad(audio, 4000), 115), ear.read)[1]
        reading, is_own = echoes.read(Transmission(np.concatenate([echo, clip("e12")]), 115), ear.read)
        assert (reading.unit, reading.kind, is_own) == ("E12", "par_report", False)
        assert echoes.read(Transmission(clip("e5"), 110), ear.read)[0].sure
        assert not echoes.read(Transmission(clip("e5"), 100.5), ear.read)[0].sure  # spoken over its voice


def with_quiet_ends(audio, seconds, hiss):
    padded = np.pad(audio, int(seconds * 16000))
    return padded + np.random.default_rng(0).normal(0, hiss, len(padded))


@pytest.mark.parametrize("hiss", [0, 0.01])
@pytest.mark.parametrize("quiet_s", [0.25, 1])
@pytest.mark.parametrize(("begin", "end"), [(0.33, 1), (0, 0.66), (0.2, 0.8)])
def test_a_cut_echo_is_found_by_its_sound_between_quiet_ends(begin, end, quiet_s, hiss):
    own = clip("names")
    part = own[int(begin * len(own)) : int(end * len(own))]
    span = np.array(find(own, with_quiet_ends(part, quiet_s, hiss))) / 16000
    assert span == pytest.approx([quiet_s, quiet_s + len(part) / 16000], abs=0.4)


@pytest.mark.parametrize("seconds", [0.6, 1, 1.4])
def test_a_few_words_of_a_crew_are_not_taken_for_a_cut_echo(seconds):
    own = render("Copy Engine 5, 4 members. Engine 12 go ahead.")
    for name in ("e5", "e12", "l3_negative", "mayday", "distress"):
        assert not find(own, with_quiet_ends(clip(name)[: int(seconds * 16000)], 0.25, 0.005)), name


def test_no_part_of_what_it_says_reads_as_a_reply(tmp_path):
    assert not any(map(sounds_like_a_reply, WORDING._file.air.values()))
    (path := tmp_path / "words.yaml").write_text("air:\n  read_back: Command copies {unit}, PAR 4.\n")
    with pytest.raises(ParvoiceError, match="line 2: an echo"):
        Wording(path)
    path.write_text("console:\n  warning: {show: One minute to the PAR.}\n")
    assert Wording(path).show("warning") == "One minute to the PAR."


@pytest.mark.parametrize(
    ("form", "line", "idle"),
    [("rts", "cts", False), ("-rts", "cts", True), ("dtr", "dsr", False), ("-dtr", "dsr", True)],
)
def test_serial_keying_on_a_loopback_port(monkeypatch, form, line, idle):
    port = serial.serial_for_url("loop://", do_not_open=True)
    monkeypatch.setattr(serial, "serial_for_url", lambda *_, **__: port)
    with pytest.raises(RuntimeError), Keying.parse(f"{form}:loop://").open() as radio:
        assert getattr(port, line) == idle
        radio.set_key(True)
        assert getattr(port, line) != idle
        raise RuntimeError
    assert getattr(port, form.lstrip("-")) == idle


def test_cm108_reports(tmp_path):
    (device := tmp_path / "hidraw").touch()
    with Keying.parse(f"cm108:{device}").open() as radio:
        radio.set_key(True)
    assert device.read_bytes().hex() == "0000000400" + "0000040400" + "0000000400"


def test_doctor_and_tone(pulse, rig, tmp_path):
    env = os.environ | pulse.env
    (tmp_path / "horn.yaml").write_text(
        (ROOT / "audio/signals.yaml").read_text().replace("sound_seconds: 30", "sound_seconds: 1")
    )
    recorder = pulse.record(tmp_path / "heard.raw")
    assert run("tone", "--signals", tmp_path / "horn.yaml", "--pattern", "one_long", env=env).returncode == 0
    eventually(lambda: np.abs(np.fromfile(tmp_path / "heard.raw", "<i2")).max(initial=0) > 10000)
    recorder.kill()
    done = run("doctor", "--source", "card:pulse", "--seconds", 1, "--ptt", rig.ptt, "--transmit", env=env)
    verdicts = [line.split(":")[0].split() for line in done.stdout.splitlines() if not line.startswith(" ")]
    assert verdicts == [
        ["ok", "devices"],
        ["FAILED", "input"],
        ["ok", "model"],
        ["ok", "voice"],
        ["ok", "loudspeaker"],
        ["ok", "keying"],
    ]
    assert ("completely silent" in done.stdout, done.returncode, rig.keyed) == (True, 1, False)
