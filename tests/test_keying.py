"""The transmitter is never left keyed, and the hazards of Windows, as far as Linux can show them."""

import mimetypes
import os
import signal
import socket
import threading
from contextlib import closing
from types import SimpleNamespace

import httpx
import pytest
from parts import Rig
from support import WORDING, Drill, eventually

from parvoice import ParvoiceError
from parvoice._child import Child
from parvoice._console.desk import Desk
from parvoice._console.server import Server
from parvoice._radio import devices
from parvoice._radio.keying import Keying


def as_a_terminals_job():
    """Tests that run in the background, or under nohup, would pass on their deafness to these signals."""
    os.setsid()
    for ignored in (signal.SIGQUIT, signal.SIGHUP):
        signal.signal(ignored, signal.SIG_DFL)


@pytest.mark.parametrize("blow", [signal.SIGSTOP, signal.SIGQUIT, signal.SIGKILL, signal.SIGHUP], ids=lambda s: s.name)
def test_the_key_is_released_whatever_hits_the_whole_job(listen, pulse, rig, tmp_path, blow):
    """SIGSTOP stands for Ctrl-Z, whose own signal does nothing to a job that has no terminal."""
    pattern = "{rounds: 3, sound_seconds: 60, silence_seconds: 0, blast_seconds: 60, gap_seconds: 0}"
    (tmp_path / "horn.yaml").write_text(f"patterns:\n  distress: {pattern}\n")
    flags = ("--ptt", rig.ptt, "--radio-output", "pulse", "--hands-free", "--signals", "horn.yaml")
    station = listen(*flags, "--transmit-limit", 180, env=pulse.env, preexec_fn=as_a_terminals_job)
    station.act("distress_signal", on=True)
    eventually(lambda: rig.keyed)
    os.killpg(station.process.pid, blow)
    try:
        eventually(lambda: not rig.keyed)
    finally:
        if blow == signal.SIGSTOP:
            os.killpg(station.process.pid, signal.SIGCONT)
    if blow == signal.SIGSTOP:
        station.fault("parvoice was suspended", over=True)
        assert not rig.keyed


@pytest.mark.parametrize("flags", [(), ("--vfo",)])
def test_both_forms_of_rigctld_and_a_restart(flags):
    with closing(Rig(*flags)) as rig, Keying.parse(rig.ptt).open() as radio:
        for _ in range(2):
            radio.set_key(True)
            assert rig.keyed
            radio.set_key(False)
            assert not rig.keyed
            rig.restart()


@pytest.mark.parametrize(("answer", "command"), [(b"CHKVFO 1\n", "T currVFO"), (b"RPRT -1\n", "T"), (b"", "T")])
def test_the_connection_is_held_and_a_refusal_is_reported(answer, command):
    seen = []

    def serve(server):
        link, _ = server.accept()
        with link, link.makefile("rwb", 0) as talk:
            for line in talk:
                seen.append(line.decode().strip())
                reply = b"RPRT -9\n" if len(seen) == 4 else b"RPRT 0\n"
                talk.write(answer if b"chk_vfo" in line else reply)

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=serve, args=(server,), daemon=True).start()
        keying = Keying.parse(f"rigctld:127.0.0.1:{server.getsockname()[1]}")
        with pytest.raises(ParvoiceError, match="RPRT -9"), keying.open() as radio:
            radio.set_key(True)
    assert seen == ["\\chk_vfo", f"{command} 0", f"{command} 1", f"{command} 0"]


def what_libraries_find(link):
    link.send(os.path.samestat(os.fstat(0), os.stat(os.devnull)))  # noqa: PTH116


def test_a_childs_standard_input_is_not_the_pipe_that_it_reads():
    child = Child(what_libraries_find)
    try:
        assert child.receive(60) is True
    finally:
        child.stop()


def test_a_card_that_is_listed_once_for_each_host_api(monkeypatch):
    import sounddevice

    apis = ["MME", "Windows DirectSound", "Windows WASAPI"]
    names = ["Microphone (USB Audio CODEC Pro)", "Line (Realtek)"]
    listed = [(name[:31] if api == 0 else name, api) for api in range(3) for name in names]
    cards = [
        {"name": name, "hostapi": api, "index": n, "max_input_channels": 1, "max_output_channels": 0}
        for n, (name, api) in enumerate(listed)
    ]

    def query_devices(device=None, kind=None):
        return cards if kind is None else cards[sounddevice._get_device_id(device, kind, True)]

    monkeypatch.setattr(sounddevice, "query_hostapis", lambda n: {"name": apis[n]})
    monkeypatch.setattr(sounddevice, "query_devices", query_devices)
    sent = []
    devices._list(SimpleNamespace(send=sent.extend))
    assert [devices.find(name, "input")["index"] for name, _, _ in sent] == list(range(6))
    assert devices.find("usb", "input")["index"] == 0
    with pytest.raises(ParvoiceError, match="several input devices"):
        devices.find("WASAPI", "input")


def test_scripts_are_served_as_scripts_whatever_the_registry_says():
    mimetypes.add_type("text/plain", ".js")
    with closing(Server("127.0.0.1", 0, None)) as server:
        server.start(Desk(Drill().incident_log.events, None, WORDING))
        answer = httpx.get(f"{server.url}static/console.js", trust_env=False, timeout=60)
    assert answer.headers["Content-Type"].startswith("text/javascript")
