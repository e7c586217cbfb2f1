"""What was answered as saved is kept, and is read: through damage, a second writer, a lock, and a log that has gone."""

import http.server
import json
import resource
import shutil
import sqlite3
import threading
from contextlib import closing, contextmanager

import httpx
import pytest
from centre import Centre, Typed
from click.testing import CliRunner
from recorders import Clock
from served import served
from support import ROOT, Drill, clip, eventually, meaning
from test_log import change, format_of

from parvoice import ParvoiceError, ParvoiceWarning
from parvoice._cli import cli
from parvoice._live.faults import upkeep
from parvoice._live.publishing.outputs import Output, webhook
from parvoice._live.storage.resuming import open_log
from parvoice._log import catalogue, copying
from parvoice._log.database import Database
from parvoice._log.verify import remarks, verify
from parvoice._log.writer_lock import InUse


@pytest.fixture
def centre(tmp_path):
    with closing(Centre(tmp_path / "log.db")) as standing_by:
        yield standing_by


def command(*args):
    return CliRunner().invoke(cli, list(map(str, args)), catch_exceptions=False).output


def faults(centre):
    centre.wait(1)
    centre.wait(1)
    return " ".join(centre.faults(centre.general))


class TestAnUploadThatWasNotYetRead:
    def upload_and_open(self, centre, monkeypatch, reading):
        centre.station.intake.listener.close()
        monkeypatch.setattr(Typed, "reading", reading)
        centre.station.intake.upload([centre.call("101", clip("e5"), origin="call#0")])
        return centre.open("", "E5")

    def test_is_read_once_though_an_incident_has_opened_since(self, centre, monkeypatch):
        fire = self.upload_and_open(centre, monkeypatch, meaning("mayday", unit="E5"))
        for _ in range(2):
            centre.crash(30)
            centre.settle()
        assert (centre.maydays(fire), len(centre.summary(fire)["transmissions"])) == (["E5"], 1)

    def test_answers_no_later_par(self, centre, monkeypatch):
        fire = self.upload_and_open(centre, monkeypatch, meaning("par_report", unit="E5", count=4))
        centre.do("start_par")
        centre.crash(30)
        centre.settle()
        assert (centre.tiles(fire), len(centre.summary(fire)["transmissions"])) == ({"E5": "waiting"}, 1)


class TestASecondWriter:
    def test_is_kept_out_though_the_lock_file_was_deleted(self, centre):
        centre.path.with_name("log.db.lock").unlink()
        centre.open("", "E5")
        with pytest.raises(InUse):
            Database(centre.path, write=True)

    def test_that_gets_in_costs_no_event_that_was_called_saved(self, centre):
        centre.open("", "E5")
        centre.path.with_name("log.db.lock").unlink()
        with Database(centre.path, write=True) as other:
            Drill(store=other).incident_log.save()
        assert centre.station.open_incident("Birch", (), "Tester", ["102"])[1] is False
        assert "another program has written" in faults(centre)
        with pytest.warns(ParvoiceWarning, match="the last events are in"):
            centre.restart()
        (kept,) = centre.path.parent.glob("*.rescued-*.db")
        assert (verify(kept)[0] > 0, kept.name in faults(centre)) == (True, True)
        assert "Birch" in command("verify", kept)


def three_incidents(centre):
    for name in ("Alder", "Birch", "Cedar"):
        number = centre.open("", "E5", name)
        centre.send(centre.call("101"), meaning("par_report", unit="E5", count=4, text=f"{name} street"))
        if name != "Cedar":
            centre.do("end_incident", number)
    centre.do("declare_mayday", unit="E5")
    centre.close()


def spoil(path, old, new):
    data = path.read_bytes()
    assert old in data
    path.write_bytes(data.replace(old, new, 1))


class TestOneBadByte:
    @pytest.mark.parametrize(
        ("old", "new"),
        [
            (b'"name":"Alder"', b'"name";"Alder"'),
            (b'"name":"Alder"', b'"name":"Al\xffer"'),
            (b'"text":"Alder street"', b'"text":\x00Alder street"'),
            (b'"text":"Cedar street"', b'"text":\x00Cedar street"'),
        ],
        ids=["an old opening", "not text", "an old line", "a line of the open incident"],
    )
    def test_is_a_fault_and_every_other_incident_opens(self, centre, old, new):
        three_incidents(centre)
        spoil(centre.path, old, new)
        centre.restart()
        assert (centre.maydays(centre.general), "it is damaged" in faults(centre)) == (["E5"], True)
        assert centre.store.events(3)[0].body.name == "Birch"
        assert [each["name"] for each in catalogue.stored_incidents(centre.store)][:2] == ["Cedar", "Birch"]
        centre.wait(3600)
        assert "damaged" not in faults(centre)

    def test_in_the_opening_of_the_open_incident_leaves_a_station_that_listens(self, centre):
        three_incidents(centre)
        spoil(centre.path, b'"name":"Cedar"', b'"name";"Cedar"')
        centre.restart()
        centre.say("101", "mayday")
        assert (centre.maydays(centre.general), "incident 4 could not be taken up" in faults(centre)) == ([None], True)

    def test_in_the_structure_of_an_old_page(self, centre):
        three_incidents(centre)
        data = bytearray(centre.path.read_bytes())
        data[data.index(b'"text":"Alder street"') // 4096 * 4096] = 0xFF  # the kind of that page
        centre.path.write_bytes(data)
        centre.restart()
        assert (centre.maydays(centre.general), "it is damaged" in faults(centre)) == (["E5"], True)
        assert centre.station.open_incident("Dogwood", (), "Tester", ["102"])[1] is True

    def test_in_the_header_sets_the_log_aside(self, centre, tmp_path):
        three_incidents(centre)
        spoil(centre.path, b"SQLite format 3", b"SQLite formax 3")
        damaged = centre.path.read_bytes()
        centre.restart()
        (aside,) = tmp_path.glob("log.damaged-*.db")
        assert (aside.read_bytes() == damaged, aside.name in faults(centre)) == (True, True)

    def test_in_the_table_of_audio_leaves_a_new_log_that_verifies(self, centre, tmp_path):
        three_incidents(centre)
        with closing(sqlite3.connect(centre.path)) as file:
            (page,) = file.execute("SELECT rootpage FROM sqlite_master WHERE name = 'clips'").fetchone()
        data = bytearray(centre.path.read_bytes())
        data[(page - 1) * 4096] = 0xFF
        centre.path.write_bytes(data)
        centre.restart()
        assert (centre.maydays(centre.general), "a new one has begun" in faults(centre)) == (["E5"], True)
        assert "(it is in the damaged log that this one replaced): " in command("verify", centre.path)

    def test_a_file_that_never_was_a_log_is_left_alone(self, tmp_path):
        (path := tmp_path / "notes.db").write_text("my notes " * 100)
        with pytest.raises(ParvoiceError, match="not a database"):
            open_log(path, [])
        assert path.exists()


@contextmanager
def no_file_larger_than(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


class TestTheRescueFile:
    def stop_with_a_mayday_held(self, centre, words):
        centre.send(centre.call("101", clip("mayday")), meaning("mayday", unit="E5"))
        assert words in faults(centre)
        with pytest.warns(ParvoiceWarning, match="the last events are in"):
            centre.close()

    @pytest.mark.parametrize("fate", ["moved", "moved back", "deleted", "folder gone", "an older backup"])
    def test_a_log_that_has_gone(self, tmp_path, fate):
        (folder := tmp_path / "logs").mkdir()
        with closing(Centre(folder / "log.db")) as centre:
            centre.wait(1)
            copying.backup(centre.store, tmp_path / "backup.db")
            fire = centre.open("", "E5")
            centre.send(centre.call("101", clip("e5")), meaning(text="before"))
            moved = centre.path.rename(tmp_path / "moved.db")
            if fate == "deleted":
                moved.unlink()
            if fate == "folder gone":
                shutil.rmtree(folder)
            self.stop_with_a_mayday_held(centre, "moved or deleted")
            folder.mkdir(exist_ok=True)
            if back := {"moved back": moved, "an older backup": tmp_path / "backup.db"}.get(fate):
                back.rename(centre.path)
            centre.restart()
            lines = centre.summary(fire)["transmissions"]
            assert (centre.maydays(fire), [centre.store.has_clip(line["clip"]) for line in lines]) == (
                ["E5"],
                [True] * 2,
            )
            assert (verify(centre.path)[0] > 0, list(folder.glob("*.rescue*"))) == (True, [])

    def test_a_backup_that_is_copied_over_the_live_log(self, centre, tmp_path):
        centre.wait(1)
        copying.backup(centre.store, tmp_path / "backup.db")
        fire = centre.open("", "E5 L3")
        centre.do("declare_mayday", unit="L3")
        shutil.copyfile(tmp_path / "backup.db", centre.path)
        self.stop_with_a_mayday_held(centre, "an older copy")
        centre.restart()
        assert (centre.maydays(fire), verify(centre.path)[0] > 0) == (["L3", "E5"], True)

    def test_a_full_disk_keeps_the_words_if_not_the_audio(self, centre):
        fire = centre.open("", "E5")
        with no_file_larger_than(centre.path.stat().st_size + 30_000):
            self.stop_with_a_mayday_held(centre, "cannot be written")
        centre.restart()
        assert (centre.maydays(fire), verify(centre.path)[0] > 0) == (["E5"], True)
        assert list(remarks(centre.store)) == ["Audio removed by rule (the log could not be written): 1 clip."]


@contextmanager
def being_read(path):
    with closing(sqlite3.connect(path, check_same_thread=False)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM events").fetchone()
        yield reader


class TestAReadersLock:
    def test_is_not_waited_for_and_is_a_fault_if_it_lasts(self, centre, monkeypatch):
        assert centre.store._pragma("busy_timeout") <= 20
        with being_read(centre.path):
            assert centre.station.open_incident("", ("E5",), "Tester")[1] is False
            monkeypatch.setattr(upkeep, "_LOCKED_S", 0)
            eventually(lambda: "another program has it locked" in faults(centre))
        eventually(lambda: "locked" not in faults(centre))
        assert len(centre.store.incidents()) == 2

    def test_that_is_soon_over_still_gets_the_answer_saved(self, tmp_path, monkeypatch):
        monkeypatch.setattr(upkeep, "_LOCKED_S", 60)
        with served(tmp_path / "log.db", units=("E5",)) as centre, being_read(tmp_path / "log.db") as reader:

            def let_go():
                eventually(lambda: centre.summary()["pars"])
                reader.rollback()

            threading.Thread(target=let_go).start()
            answer = httpx.post(f"{centre.url}api/actions", json={"type": "start_par"}, trust_env=False, timeout=90)
        assert (answer.status_code, answer.json()["saved"]) == (200, True)


class TestBackup:
    def test_of_a_live_log_has_its_seal_and_its_audio(self, centre, tmp_path):
        centre.open("", "E5")
        centre.send(centre.call("101", clip("e5")))
        (folder := tmp_path / "backups").mkdir()
        printed = command("backup", centre.path, "--out", folder)
        (copy,) = folder.iterdir()
        assert verify(copy) == verify(centre.path)
        assert centre.store.seal() in printed
        with pytest.raises(ParvoiceError, match="never written over"):
            command("backup", centre.path, "--out", copy)

    def test_takes_in_what_is_logged_meanwhile_and_holds_no_lock(self, centre, tmp_path, monkeypatch):
        centre.open("", "E5")
        centre.send(centre.call("101", clip("e5")))
        with Database(centre.path) as source:
            read = source.clip
            monkeypatch.setattr(source, "clip", lambda sha: centre.do("start_par") and read(sha))
            copying.backup(source, tmp_path / "copy.db")
        assert not centre.station.incident_log.write_buffer.unsaved
        assert verify(tmp_path / "copy.db") == verify(centre.path)

    @pytest.mark.parametrize("number", [1, 2])
    def test_of_an_older_format_stays_in_it(self, tmp_path, number):
        old = shutil.copy(ROOT / f"tests/stored/format-{number}.db", tmp_path / "old.db")
        command("backup", old, "--out", tmp_path / "copy.db")
        assert (format_of(tmp_path / "copy.db"), verify(tmp_path / "copy.db")) == (number, verify(old))
        command("hold", tmp_path / "copy.db", "--incident", 1)
        assert format_of(tmp_path / "copy.db") == 3

    def test_of_an_altered_log_says_so(self, tmp_path):
        old = shutil.copy(ROOT / "tests/stored/format-1.db", tmp_path / "old.db")
        change(old, "DROP TRIGGER events_no_update", "UPDATE events SET at_s = 7 WHERE seq = 5")
        with pytest.raises(ParvoiceError, match="event 5 "):
            command("backup", old, "--out", tmp_path / "copy.db")


def test_a_slow_output_is_a_fault_and_gets_a_mayday_first():
    clock, delivered, go_on = Clock(), [], threading.Event()

    def deliver(message):
        delivered.append(json.loads(message))
        go_on.wait()

    with closing(Output("webhook", deliver, clock)) as output:
        for seq in range(4):
            output.send({"type": "event", "seq": seq})
        eventually(lambda: delivered)
        assert output.fault is None
        clock.now += 6
        for kind in ("fault", "low_air", "mayday"):
            output.send({"type": "alert", "kind": kind})
        assert "it is slow" in output.fault
        go_on.set()
        eventually(lambda: len(delivered) == 7 and not output.fault)
    assert [message.get("kind", message.get("seq")) for message in delivered] == [
        0,
        "mayday",
        "low_air",
        1,
        2,
        3,
        "fault",
    ]


def test_a_webhook_with_a_password_and_one_that_redirects():
    asked = []

    class Hook(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            asked.append((self.path, self.headers["Authorization"]))
            self.send_response(301 if self.path == "/old" else 204)
            self.send_header("Location", "/new")
            self.end_headers()

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Hook) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        with closing(webhook(f"http://cad:p%40ss@127.0.0.1:{server.server_port}/new")) as output:
            output.send({"seq": 1})
        with closing(webhook(f"http://127.0.0.1:{server.server_port}/old")) as output:
            output.send({"seq": 1})
            output.send({"seq": 2})
            eventually(lambda: len(asked) == 3)
            assert "it redirects to '/new'" in output.fault
        server.shutdown()
    assert sorted(asked, key=str) == [("/new", "Basic Y2FkOnBAc3M="), ("/old", None), ("/old", None)]


def test_macos_is_asked_for_a_full_sync(centre):
    assert centre.store._pragma("fullfsync") == 1
