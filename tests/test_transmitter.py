"""The busy and talk-permit lines, a transmitter that fails, Piper, and keying in Set-up."""

import os
import socketserver
import threading
import time
from contextlib import closing, contextmanager
from types import SimpleNamespace

import numpy as np
import pytest
import serial
from browsers import check_page, press, submit
from playwright.sync_api import expect
from starting import set_up
from support import WORDING, Drill, eventually, refusal

from parvoice import ParvoiceError
from parvoice._live.sound.echoes import Echoes
from parvoice._live.sound.on_air import REFUSALS, Transmitter
from parvoice._radio import piper_voice, playback
from parvoice._radio.keying import Keying
from parvoice._radio.player import Player
from parvoice._radio.voice import Voice
from parvoice._setup.settings_file import SettingsFile


@contextmanager
def trunked_radio():
    """It speaks rigctld's protocol. Hamlib's dummy rig will not do here, as nothing can set its carrier line."""
    radio = SimpleNamespace(keyed=False, keyings=0, line=lambda: False)

    class Commands(socketserver.StreamRequestHandler):
        def handle(self):
            for command in (line.decode().strip() for line in self.rfile):
                if command.startswith("T "):
                    radio.keyed = command == "T 1"
                    radio.keyings += radio.keyed
                answer = "RPRT 0" if command.startswith("T ") else int(command == "\\get_dcd" and radio.line())
                self.wfile.write(f"{answer}\n".encode())

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Commands) as server:
        server.daemon_threads, radio.ptt = True, f"rigctld:127.0.0.1:{server.server_address[1]}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield radio
        finally:
            server.shutdown()


class Calling:
    """The real transmitter and player, with a PAR open and a tone for a voice. `skip` moves its clock on."""

    def __init__(self, player):
        self.drill, self.said, self.skipped_s = Drill("dispatch-10"), [], 0
        voice = SimpleNamespace(fault=None, get=lambda *_, **__: np.full(8000, 0.1, np.float32))
        self.air = Transmitter(player, voice, WORDING, Echoes(), self.said.append, self.now)
        self.drill.do("start_par")
        self.air.switch(True, self.drill.incident)

    def now(self):
        return time.monotonic() + self.skipped_s

    def until(self, check, skip_s=0):
        def step():
            self.skipped_s += skip_s
            self.air.tend(self.drill.incident, self.drill.now, channel_busy=False)
            return check()

        eventually(step)


class InstantPlayer:
    """Each keying is over at once. With a `failure`, it is cut off, and the player then recovers."""

    lead_s, fault, failure, keyings = 0, None, None, 0
    idle, playing, is_busy, has_begun, was_cut_off, was_refused = True, False, False, True, False, False

    def __init__(self):
        self._has_played = False

    def play(self, _):
        self.keyings, self._has_played, self.was_cut_off = self.keyings + 1, True, bool(self.failure)

    def tend(self):
        self.fault = self.failure if self._has_played else None
        self.idle, self._has_played = not self._has_played, False


def purposes_in(calling, seconds, **how):
    """Of what it says in that long."""
    calling.said.clear()
    for _ in range(seconds):
        calling.skipped_s += 1
        calling.air.tend(calling.drill.incident, calling.drill.now, channel_busy=False, **how)
    return [spoke.purpose for spoke in calling.said]


def test_while_it_cannot_hear_it_says_so_once_and_blames_no_crew():
    calling = Calling(InstantPlayer())
    assert purposes_in(calling, 3) == ["announce", "call_next"]
    assert purposes_in(calling, 120, is_deaf=True) == ["hold"]
    assert "may not hear you" in calling.said[0].text
    assert (purposes_in(calling, 3), calling.said[1].unit) == (["resume", "call_next"], "E5")


def test_a_keying_that_always_fails_is_a_lasting_fault_and_does_not_jam_the_channel():
    calling = Calling(player := InstantPlayer())
    player.failure = "a transmission reached the time limit, and was cut off"
    purposes_in(calling, 20)
    assert (player.keyings, player.fault, calling.air.fault) == (REFUSALS, None, player.failure)
    player.failure = None
    assert (purposes_in(calling, 12)[0], calling.air.fault) == ("announce", None)


@pytest.fixture
def card(pulse, monkeypatch):
    for name, value in pulse.env.items():
        monkeypatch.setenv(name, value)
    return "pulse"


def test_what_the_system_refuses_was_not_said_and_is_tried_again(card):
    with trunked_radio() as radio, closing(Player(card, Keying.parse(radio.ptt, talk_permit="dcd"))) as player:
        calling = Calling(player)
        calling.until(lambda: calling.air.fault, skip_s=0.5)
        assert (calling.air.fault, calling.said) == ("the radio system keeps refusing the channel", [])
        assert (radio.keyings, radio.keyed) == (REFUSALS, False)
        radio.line = lambda: radio.keyed
        calling.until(lambda: not calling.air.fault, skip_s=0.5)
        assert [spoke.purpose for spoke in calling.said] == ["announce", "call_next"]


def test_it_keeps_off_a_busy_channel_and_a_stuck_line_is_a_fault(card):
    with trunked_radio() as radio, closing(Player(card, Keying.parse(radio.ptt, busy="-dcd"))) as player:
        player.wait()
        calling = Calling(player)
        calling.until(lambda: calling.air.fault, skip_s=5)
        assert ("busy line stays on" in calling.air.fault, radio.keyings) == (True, 0)
        radio.line = lambda: True
        calling.until(lambda: calling.said)
        assert calling.air.fault is None


def test_the_real_rigctld_answers_for_its_carrier_line(rig):
    with Keying.parse(rig.ptt, busy="dcd").open() as radio:
        assert radio.is_on("dcd") in (True, False)


def test_a_serial_ports_input_lines():
    """On a loopback port, CTS follows RTS."""
    with Keying.parse("rts:loop://", talk_permit="CTS").open() as radio:
        assert (radio.is_on("cts"), radio.is_on("-cts")) == (False, True)
        radio.set_key(True)
        assert radio.is_on("cts")


def test_a_cm108s_squelch_line_is_its_last_report():
    ours, its = os.openpty()
    with closing(serial.Serial(os.ttyname(its))), Keying.parse(f"cm108:{os.ttyname(its)}").open() as radio:  # raw
        assert not radio.is_on("cos")
        os.write(ours, bytes([2, 0, 0, 0]))
        eventually(lambda: radio.is_on("cos"))
        assert radio.is_on("cos")
        os.write(ours, bytes(4))
        eventually(lambda: not radio.is_on("cos"))
    os.close(ours), os.close(its)


def test_a_serial_port_is_opened_once_however_often_the_card_fails(monkeypatch):
    opened, told, for_url = [], [], serial.serial_for_url
    monkeypatch.setattr(serial, "serial_for_url", lambda url, **how: opened.append(url) or for_url(url, **how))

    def receive(_):
        if len(told) == 3:
            raise EOFError

    with pytest.raises(EOFError):
        playback.serve(SimpleNamespace(send=told.append, receive=receive), "no such card", Keying.parse("-rts:loop://"))
    assert (opened, ["no output device matches" in word.why for word in told]) == (["loop://"], [True] * 3)


def test_a_transmitter_that_fails_is_a_fault_and_it_still_listens(listen):
    station = listen("--ptt", "rts:/no/such/port", "--hands-free")
    station.fault("transmitter: keying by rts /no/such/port")
    station.upload("e5").raise_for_status()
    assert station.heard(1)[0]["unit"] == "E5"


def test_so_is_a_player_whose_process_cannot_start(monkeypatch, tmp_path):
    monkeypatch.setattr("sys.executable", str(tmp_path / "gone"))
    player = Player(None, Keying.parse("rts:loop://"))
    assert (player.idle, "could not be started" in player.fault) == (False, True)


class TestPiper:
    def test_a_damaged_voice_gives_way_to_the_systems(self, tmp_path, monkeypatch):
        monkeypatch.setenv("PARVOICE_HOME", str(tmp_path))
        piper_voice.folder().mkdir()
        with closing(Voice()) as voice:
            eventually(lambda: voice.get("Engine 5?") is not None)
            assert (voice.fault, "the system's voice speaks instead" in voice.piper_fault) == (None, True)

    def test_a_wrong_copy_is_not_installed(self, tmp_path):
        env = os.environ | {"PARVOICE_HOME": str(tmp_path / "home")}
        (tmp_path / piper_voice.MODEL).write_text("not a voice")
        assert "the checksum is wrong" in refusal("models", "--voice", "piper", "--from", tmp_path, env=env)
        assert list((tmp_path / "home").iterdir()) == []

    def test_without_the_extra_it_says_what_to_do(self, monkeypatch):
        monkeypatch.setattr(piper_voice, "has_the_extra", lambda: False)
        with pytest.raises(ParvoiceError, match=r"\[piper\]"):
            piper_voice.install(None)


class TestTheSettingsFile:
    def test_keying_is_saved_and_cleared_in_place(self, tmp_path):
        (path := tmp_path / "settings.yaml").write_text("# Ours\nptt: -rts:COM3  # the grey cable\nbusy: -cts\n")
        settings = SettingsFile(path, {})
        assert settings.choices.keying() == Keying("rts", "COM3", inverted=True, busy="-cts")
        settings.change(ptt=None, busy=None)
        assert path.read_text() == "# Ours\nptt: none  # the grey cable\nbusy: none\n"
        assert SettingsFile(path, {}).choices.keying() is None

    @pytest.mark.parametrize("line", ["lead: 300 ms", "transmit_limit: 0", "busy: [cts, dsr]"])
    def test_a_bad_value_leaves_the_rest_usable_and_set_up_can_replace_it(self, tmp_path, line):
        (path := tmp_path / "settings.yaml").write_text(f"ptt: rts:COM3\n{line}\nport: 9000\n")
        settings = SettingsFile(path, {})
        assert (settings.problem, settings.choices.port, settings.choices.keying()) == (None, 9000, None)
        assert "line 2" in settings.transmitter_problem
        settings.change(gated=True)
        assert line in path.read_text()
        settings.change(ptt="dtr:COM4")
        again = SettingsFile(path, {})
        assert (again.transmitter_problem, again.choices.port, again.choices.ptt) == (None, 9000, "dtr:COM4")

    def test_a_bad_value_is_a_fault_of_a_running_station(self, start, tmp_path):
        set_up(tmp_path, ptt="rts:COM3", lead="300 ms")
        start().until_running().fault("lead is '300 ms'")

    def test_a_mistake_in_it_is_a_fault_and_it_still_listens(self, start, tmp_path):
        set_up(tmp_path, ptt="serial 3")
        station = start().until_running()
        station.fault("transmitter: --ptt 'serial 3': use vox")
        assert "use vox" in station.state()["transmitter"]["fault"]


def test_keying_and_a_radio_check_in_set_up(start, screen, pulse, rig, tmp_path):
    set_up(tmp_path, source="card:pulse", gated="yes")
    station = start(env=pulse.env).until_running()
    page = screen(station, "/setup#input", "tablet")
    part = page.get_by_role("region", name="Transmitting")
    press(page, "Set up transmitting", "VOX: the sound keys the radio")
    page.locator("select[name=radio_output]").select_option("")
    press(page, "Save")
    expect(page.locator("dialog")).to_contain_text("a browser's alarms")
    press(page, "Cancel", "Set up transmitting", "Hamlib's rigctld")
    check_page(page, "keying-form")
    page.locator("select[name=radio_output]").select_option("pulse")
    submit(page, "Save", address=f"127.0.0.1:{rig.port}")
    expect(part).to_contain_text("the key is released")
    assert f"{rig.ptt}" in station.settings
    press(page, "Send a radio check", "Send it")
    eventually(lambda: rig.keyed)
    expect(part).to_contain_text("heard it come back")
    check_page(page, "keying-checked")
    station.act("hands_free", on=True)
    assert station.post("/setup/transmitter").json()["error"] == "first switch hands-free off"
    station.act("hands_free", on=False)
    press(page, "Do not transmit")
    expect(part).to_contain_text("With a radio to speak on")
    assert ("ptt: none" in station.settings, rig.keyed) == (True, False)
