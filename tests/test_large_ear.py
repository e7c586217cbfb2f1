"""The real large ear: installing it, hearing with it, and carrying on without it."""

import http.server
import os
import shutil
import signal
import subprocess
import threading
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import pytest
from browsers import check_page, press
from huggingface_hub import hf_hub_download
from playwright.sync_api import expect
from starting import set_up
from support import CLIPS, COMMAND, ROSTER, clip, eventually, refusal, run, run_json

from parvoice import ParvoiceError, ParvoiceWarning, hear
from parvoice._audio.signals import horn, load_pattern
from parvoice._audio.transmission import Transmission
from parvoice._live.hearing.listener import Listener
from parvoice._recognition import large_ear
from parvoice._recognition.ear import Ear, Engine
from parvoice._recognition.engines.whisper import install
from parvoice._views.faults import plain_fault

E5 = CLIPS / "e5.flac"


def at(home, **more):
    return {"env": os.environ | {"PARVOICE_HOME": str(home), **more}}


def left_in(home):
    return [path.name for path in home.iterdir() if path.suffix != ".lock"]


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    """The publisher's files, which are downloaded once and then kept in Hugging Face's cache."""
    paths = [hf_hub_download(install.REPOSITORY, name, revision=install.REVISION) for name in install.SHA256]
    with pytest.MonkeyPatch.context() as patch:  # or a command would copy them from there, and ask no publisher
        patch.setenv("HF_HUB_CACHE", str(tmp_path_factory.mktemp("empty-cache")))
        yield Path(paths[0]).parent


@contextmanager
def hub(base, spoil=lambda data: data):
    """The address of a stand-in for the publisher. `spoil` is given the start of each file, and all of a small one."""

    class Files(http.server.BaseHTTPRequestHandler):
        def do_HEAD(self):
            assert f"/{install.REPOSITORY}/resolve/{install.REVISION}/" in self.path
            self.file = base / self.path.rpartition("/")[2]
            with self.file.open("rb") as file:
                start = file.read(3_000_000)
            self.start = spoil(start)
            self.is_whole = self.start == start
            self.send_response(200)
            self.send_header("Content-Length", self.file.stat().st_size if self.is_whole else len(self.start))
            self.send_header("ETag", install.SHA256[self.file.name])
            self.send_header("X-Repo-Commit", install.REVISION)
            self.end_headers()

        def do_GET(self):
            self.do_HEAD()
            with self.file.open("rb") as file:
                shutil.copyfileobj(file, self.wfile) if self.is_whole else self.wfile.write(self.start)

        def log_message(self, *_):
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Files) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="module")
def built(base, tmp_path_factory):
    """A home in which the real command has downloaded and built it, with no PyTorch to be had."""
    home, no_torch = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("no-torch")
    (no_torch / "torch.py").write_text("raise ImportError('no PyTorch here')")
    path = os.pathsep.join([str(no_torch), os.environ.get("PYTHONPATH", "")])
    with hub(base) as address:
        done = run("models", "--engine", "whisper", **at(home, HF_ENDPOINT=address, PYTHONPATH=path))
    assert done.returncode == 0, done.stderr
    assert f"whisper: {home / 'whisper-small'}\n" in done.stdout
    assert left_in(home) == ["whisper-small"]
    return home


@pytest.fixture
def installed(built, monkeypatch):
    monkeypatch.setenv("PARVOICE_HOME", str(built))
    return built


@pytest.fixture
def damaged(built, tmp_path, monkeypatch):
    shutil.copytree(built / "whisper-small", tmp_path / "whisper-small", copy_function=os.link)
    (tmp_path / "whisper-small/decoder.onnx").unlink()
    (tmp_path / "whisper-small/decoder.onnx").write_text("not a graph")
    monkeypatch.setenv("PARVOICE_HOME", str(tmp_path))
    return tmp_path


def test_once_installed_it_is_used_and_confirms_replies_and_nothing_else(installed):
    names = sorted(path.stem for path in CLIPS.glob("*.flac"))
    heard = dict(
        zip(names, run_json("hear", *(CLIPS / f"{name}.flac" for name in names), "--roster", ROSTER), strict=True)
    )
    assert all(reading["small_ear"] and reading["large_ear"] for reading in heard.values())
    confirmed = {
        name: (reading["unit"], reading["count"])
        for name, reading in heard.items()
        if reading["kind"] == "par_report" and reading["sure"] and reading["unit"]
    }
    replies = {"e5": ("E5", 4), "e5_short": ("E5", 3), "e12": ("E12", 3), "l3": ("L3", 4), "names": ("E5", None)}
    assert {"e5", "e5_short", "e12", "l3"} <= confirmed.keys()
    assert confirmed.items() <= replies.items()
    kinds = {"mayday": "mayday", "l3_negative": "par_negative", "read_back": "readback", "made_it": "other"}
    assert {name: heard[name]["kind"] for name in kinds} == kinds


def test_moonshine_means_the_small_ear_alone(installed, roster):
    (reading,) = hear([E5], roster, engine="moonshine")
    assert (reading.unit, reading.small_ear, reading.large_ear) == ("E5", reading.text, None)


def test_it_makes_no_words_of_noise_a_horn_or_backward_speech(installed, roster):
    hiss = np.random.default_rng(0).standard_normal(48000).astype(np.float32) * 0.2
    with Ear(Engine(), roster) as ear:
        for audio in (hiss, hiss[:10], hiss * 0, horn(load_pattern())[:64000], clip("e5")[::-1].copy()):
            assert ear.read(Transmission(audio, 0)).topics == ()


def test_the_small_ear_carries_on_after_a_crash_and_the_large_one_comes_back(installed, roster):
    with Ear(Engine(), roster) as ear:
        os.kill(ear.large.child.process.pid, signal.SIGKILL)
        with pytest.warns(ParvoiceWarning, match="the large ear failed: it crashed; the small ear read"):
            alone = ear.read(Transmission(clip("e5"), 0))
        assert (alone.unit, alone.sure, alone.large_ear) == ("E5", True, None)
        assert ear.read(Transmission(clip("e5"), 0)).large_ear


def test_while_the_large_ear_hangs_a_mayday_is_screened_and_the_board_goes_on_with_a_fault(installed, roster):
    results = []
    with Ear(Engine(), roster) as ear:
        listener = Listener(ear, results.append)
        ear.slow_s = ear.deadline_s = 60
        os.kill(ear.large.child.process.pid, signal.SIGSTOP)
        waits = []
        screen, ear.meanwhile = (
            ear.meanwhile,
            lambda: (waits or listener.peek(Transmission(clip("mayday"), 9)), waits.append(screen())),
        )
        listener.add([Transmission(clip("e5"), 0)])
        eventually(lambda: len(results) == 2)
        early, reply = results
        assert (early.reading, early.transmission.start_s) == (None, 9)
        assert (reply.reading.unit, reply.reading.large_ear) == ("E5", None)
        assert "the small ear carries on alone" in listener.faults()["large_ear"]
        os.kill(ear.large.child.process.pid, signal.SIGCONT)
        eventually(lambda: "large_ear" not in listener.faults())
        listener.close()


def test_a_mayday_does_not_wait_for_a_hung_ear_whose_fault_stands_until_it_answers(installed, roster, monkeypatch):
    monkeypatch.setattr(large_ear, "_BEHIND_FOR_S", 0)
    monkeypatch.setattr(large_ear, "_LIVE_PATIENCE_S", 100)
    results = []
    with Ear(Engine(), roster) as ear, closing(Listener(ear, results.append)) as listener:
        ear.slow_s = ear.deadline_s = 60
        os.kill(ear.large.child.process.pid, signal.SIGSTOP)
        monkeypatch.setattr("parvoice._live.hearing.listener._HURRY_AFTER_S", 100)
        listener.add([Transmission(clip("mayday"), 0)])
        assert eventually(lambda: results)[0].reading is None  # the early word
        ear.large.note_missed()
        shown = plain_fault(f"large_ear: {listener.faults()['large_ear']}")
        assert shown.startswith("The large ear has fallen behind; the small ear carries on")
        os.kill(ear.large.child.process.pid, signal.SIGCONT)
        eventually(lambda: len(results) == 2)
        assert results[1].reading.kind == "mayday" and "large_ear" not in listener.faults()


def test_a_late_answer_is_never_taken_for_the_next_transmissions(installed, roster):
    with Ear(Engine(), roster) as ear:
        ear.large.is_live = True
        os.kill(ear.large.child.process.pid, signal.SIGSTOP)
        assert ear.read(Transmission(clip("e5"), 0)).large_ear is None
        os.kill(ear.large.child.process.pid, signal.SIGCONT)
        assert "ladder" in eventually(lambda: ear.read(Transmission(clip("l3"), 0)).large_ear)


def test_a_damaged_ear_is_a_warning_unless_it_was_asked_for_and_is_built_again_from_a_folder(damaged, base):
    done = run("hear", E5, "--roster", ROSTER, "--json")
    assert done.returncode == 0 and '"unit": "E5"' in done.stdout
    assert "the small ear carries on alone" in done.stderr
    assert "its files are damaged" in refusal("hear", E5, "--roster", ROSTER, "--engine", "whisper")
    assert "out of date or damaged" in run("models", "--list").stdout
    done = run("models", "--engine", "whisper", "--from", base, **at(damaged, HF_HUB_OFFLINE="1"))
    assert done.returncode == 0 and "damaged" not in done.stdout.rpartition("whisper-small")[2]
    assert left_in(damaged) == ["whisper-small"]


@pytest.mark.parametrize("name", ["encoder.onnx", "pieces.txt", "calibration.yaml"])
def test_an_ear_that_would_load_with_a_spoilt_or_missing_file_is_not_used(built, tmp_path, monkeypatch, roster, name):
    shutil.copytree(built / "whisper-small", tmp_path / "whisper-small", copy_function=os.link)
    path = tmp_path / "whisper-small" / name
    data = bytearray(path.read_bytes())
    path.unlink()  # it is a link to the good one
    if name != "calibration.yaml":
        data[len(data) // 2] ^= 1
        path.write_bytes(data)
    monkeypatch.setenv("PARVOICE_HOME", str(tmp_path))
    ear = large_ear.LargeEar(Engine(), install.folder())
    is_ready = ear.is_ready(roster)
    ear.stop()
    assert not is_ready
    assert plain_fault(ear.fault) == "The large ear failed: its files are damaged; install it again in Set-up"


def test_an_install_that_is_stopped_clears_up_and_the_next_clears_up_after_one_that_was_killed(installed, base):
    with subprocess.Popen([*COMMAND, "models", "--from", base]) as building:
        eventually(lambda: list(installed.glob("*.unfinished-*/built")))
        building.terminate()
    assert left_in(installed) == ["whisper-small"]
    (installed / "whisper-small.unfinished-killed").mkdir()
    assert run("models", "--engine", "whisper", **at(installed, HF_HUB_OFFLINE="1")).returncode == 0
    assert left_in(installed) == ["whisper-small"]


def test_the_old_ear_stays_if_the_new_one_cannot_be_moved_into_place(tmp_path, monkeypatch):
    monkeypatch.setenv("PARVOICE_HOME", str(tmp_path))
    (install.folder() / "old").mkdir(parents=True)
    monkeypatch.setattr(install, "_check", lambda *_, **__: None)
    monkeypatch.setattr(install, "build", lambda base, shipped, into, progress: into.rmdir())
    with pytest.raises(ParvoiceError, match="nothing was installed"):
        install.install(tmp_path, lambda _: None)
    assert (left_in(tmp_path), left_in(install.folder())) == (["whisper-small"], ["old"])


def test_a_broken_download_or_a_wrong_folder_leaves_nothing(base, tmp_path):
    home = tmp_path / "home"
    assert "is not installed" in refusal("hear", E5, "--roster", ROSTER, "--engine", "whisper", **at(home))
    with hub(base, spoil=lambda data: data[:1000]) as address:
        assert "checksum is wrong" in refusal("models", "--engine", "whisper", **at(home, HF_ENDPOINT=address))
    assert "--from FOLDER" in refusal("models", "--engine", "whisper", **at(home, HF_HUB_OFFLINE="1"))
    assert "it lacks tokenizer.json" in refusal("models", "--from", tmp_path, **at(home))
    assert "no such folder" in refusal("models", "--from", tmp_path / "nowhere", **at(home))
    assert "--from goes with" in refusal("models", "--engine", "vosk", "--from", base, **at(home))
    assert left_in(home) == []
    assert "whisper: not installed" in run("models", "--list", **at(home)).stdout


def test_set_ups_button_installs_it_after_a_failure_and_the_running_station_takes_it_up(base, start, screen, tmp_path):
    home, spoilt = set_up(tmp_path), [True]
    with hub(base, spoil=lambda data: data[:1000] if spoilt else data) as address:
        station = start(env={"HF_ENDPOINT": address}).until_running()
        page = screen(station, "/setup#input", "tablet")
        press(page, "Install the large ear")
        expect(page.locator("main")).to_contain_text("checksum is wrong", timeout=60_000)
        check_page(page, "large-ear-failed")
        assert not list(home.glob("whisper-small.unfinished*")) and not (home / "whisper-small").exists()
        spoilt.clear()
        press(page, "Install the large ear")
        expect(page.get_by_role("progressbar")).to_be_visible()
        expect(page.locator("main")).to_contain_text("It is installed", timeout=300_000)
    check_page(page, "large-ear-installed")
    assert len(eventually(lambda: station.children("large_ear"))) == 1
