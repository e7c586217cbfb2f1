"""A log over months: old audio removed by rule, holds, exports, the disk's days left, and the cost of an old incident."""

import json
import shutil
import sqlite3
import subprocess
import sys
from collections import namedtuple
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
from centre import Centre
from support import ROOT, WORDING, Drill, clip, eventually, meaning
from test_kept import command, faults
from test_log import change, format_of, holds

from parvoice import ParvoiceError, replay
from parvoice._console.desk import Desk
from parvoice._live.storage import forecast
from parvoice._log.database import Database
from parvoice._log.retention import Retention, Sweep
from parvoice._log.verify import remarks, verify
from parvoice._log.write_buffer import WriteBuffer

DAY = 86400
STORED = ROOT / "tests/stored"


@pytest.fixture
def centre(tmp_path):
    with closing(Centre(tmp_path / "log.db")) as standing_by:
        yield standing_by


def hear(centre, name, *topics, on="101"):
    """Gives its clip."""
    centre.wait(5)
    centre.send(centre.call(on, clip(name)), meaning(*topics, text=name))
    return [row["clip"] for row in centre.store.rows() if row["clip"]][-1]


def fire(centre, name):
    number = centre.open("", "E5", name)
    heard = hear(centre, name)
    centre.do("end_incident", number)
    centre.wait(601)
    return number, heard


def stored(centre, number):
    return json.loads(command("replay", centre.path, "--incident", number, "--json"))


def kept_after(centre, days, *clips):
    for _ in range(days):
        centre.wait(DAY)
    for _ in range(5):
        centre.wait(1)
    return [centre.store.has_clip(each) for each in clips]


class TestRetention:
    def test_is_off_by_default(self, centre):
        assert kept_after(centre, 30, hear(centre, "e12"), fire(centre, "e5")[1]) == [True, True]

    def test_removes_audio_sooner_between_incidents_and_verify_says_so(self, centre):
        centre.station.keeper.keep_by(Retention(28))
        between, (number, during) = hear(centre, "e12"), fire(centre, "e5")
        before, seal = stored(centre, number), centre.store.seal()
        some_audio = centre.store.clip(during)[20000:20064]
        assert [kept_after(centre, days, between, during) for days in (6, 2, 21)] == [
            [True, True],
            [False, True],
            [False, False],
        ]
        printed = command("verify", centre.path, "--seal", seal)
        assert "Audio removed by rule (older than 7 days, between incidents): 1 clip." in printed
        assert "Audio removed by rule (older than 28 days): 1 clip." in printed
        assert (stored(centre, number), some_audio in centre.path.read_bytes()) == (before, False)

    def test_spares_an_incident_on_hold_until_that_is_lifted(self, centre):
        (held, first), (_, second) = fire(centre, "e5"), fire(centre, "e12")
        centre.station.hold(held, True, "Tester")
        centre.crash()
        centre.station.keeper.keep_by(Retention(3))
        assert kept_after(centre, 4, first, second) == [True, False]
        assert f"On hold: incident {held}." in remarks(centre.store)
        centre.station.hold(held, False, "Tester")
        assert kept_after(centre, 1, first) == [False]

    def test_spares_an_incident_that_is_put_on_hold_while_the_log_cannot_be_written(self, centre):
        number, heard = fire(centre, "e5")
        centre.time.now += 2 * DAY
        centre.wait(20)
        centre.station.keeper.keep_by(Retention(1))
        away = centre.path.rename(centre.path.with_name("away.db"))
        centre.station.keeper.step()
        centre.station.hold(number, True, "Tester")
        away.rename(centre.path)
        eventually(lambda: centre.wait(1) or not centre.station.incident_log.write_buffer.unsaved)
        assert kept_after(centre, 1, heard) == [True]

    def test_a_clip_too_damaged_to_remove_keeps_no_event_from_the_disk(self, centre):
        some_audio = centre.store.clip(fire(centre, "e5")[1])[20000:20064]
        centre.close()
        data = bytearray(centre.path.read_bytes())
        data[data.index(some_audio) // 4096 * 4096] = 0xFF  # in the number of the clip's next page
        centre.path.write_bytes(data)
        centre.restart()
        centre.station.keeper.keep_by(Retention(1))
        kept_after(centre, 2)
        assert "old audio cannot be removed" in faults(centre)
        assert centre.station.open_incident("Birch", ("E5",), "Tester")[1] is True

    def test_spares_an_open_incident_and_the_mayday_that_it_took_over(self, centre):
        centre.station.keeper.keep_by(Retention(2, 1))
        mayday = hear(centre, "mayday", "mayday")
        centre.open("", "E5")
        assert kept_after(centre, 3, mayday, hear(centre, "e5")) == [True, True]

    @pytest.mark.parametrize(("ahead_days", "is_kept"), [(5, True), (365, False)])
    def test_goes_on_past_a_clip_from_when_the_clock_was_ahead(self, centre, monkeypatch, ahead_days, is_kept):
        with monkeypatch.context() as wrong:
            buffer = centre.station.incident_log.write_buffer
            wrong.setattr(buffer, "_utc", lambda: centre.utc() + timedelta(days=ahead_days))
            misdated = hear(centre, "e12")
        centre.station.keeper.keep_by(Retention(1))
        assert kept_after(centre, 2, misdated, hear(centre, "e5")) == [is_kept, False]

    @pytest.mark.parametrize("is_restarted", [True, False])
    def test_a_clock_that_leaps_ahead_removes_nothing_early(self, centre, is_restarted):
        heard = fire(centre, "e5")[1]
        centre.station.keeper.keep_by(Retention(10))
        assert kept_after(centre, 4, heard) == [True]
        centre.crash(down_s=3650 * DAY) if is_restarted else centre.wait(3650 * DAY)
        centre.station.keeper.keep_by(Retention(10))
        assert [kept_after(centre, days, heard) for days in (0, 5, 3)] == [[True], [True], [False]]

    def test_audio_from_when_the_clock_was_years_behind_is_kept_for_its_days(self, centre, monkeypatch):
        before = hear(centre, "l3")
        with monkeypatch.context() as wrong:
            buffer = centre.station.incident_log.write_buffer
            wrong.setattr(buffer, "_utc", lambda: centre.utc() - timedelta(days=9000))
            misdated = hear(centre, "e12")
        clips = (before, misdated, hear(centre, "e5"))
        centre.station.keeper.keep_by(Retention(standby_days=2))
        assert [kept_after(centre, days, *clips) for days in (1, 2)] == [[True] * 3, [False] * 3]

    def test_a_clip_that_no_note_explains_still_fails(self, centre):
        centre.station.keeper.keep_by(Retention(1))
        kept_after(centre, 2, hear(centre, "e12"))
        hear(centre, "e5")
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            change(centre.path, "DELETE FROM clips")
        change(centre.path, "DROP TRIGGER clips_no_delete", "DELETE FROM clips")
        with pytest.raises(ParvoiceError, match="has been removed"):
            verify(centre.path)

    @pytest.mark.parametrize(("days", "between"), [(None, None), (1, 1), (14, 3), (365, 7)])
    def test_the_usual_days_between_incidents(self, days, between):
        assert Retention(days).days_between_incidents == between


@pytest.mark.parametrize("number", [1, 2])
def test_a_log_of_an_older_format_is_upgraded_and_can_be_held_exported_and_swept(tmp_path, number):
    db = shutil.copy(STORED / f"format-{number}.db", tmp_path / "log.db")
    expected, (_, seal) = json.loads((STORED / f"format-{number}.json").read_text()), verify(db)
    command("export", db, "--incident", 1, "--out", tmp_path / "one.db")
    assert (format_of(db), holds(expected, replay(tmp_path / "one.db"))) == (number, True)

    def clips_after_a_sweep():
        with Database(db, write=True) as store:
            buffer, sweep = WriteBuffer(store, lambda: datetime.now(UTC)), Sweep(store, Retention(1))
            later = datetime.fromisoformat(store.last()["utc"]) + timedelta(days=2)
            while not sweep.is_done:
                buffer.save_or_drop(sweep.step(later, (), ()))
            return len(store.clips_after(0, 1000))

    with Database(db) as store:
        before = len(store.clips_after(0, 1000))
    command("hold", db, "--incident", 1)
    assert (format_of(db), clips_after_a_sweep()) == (3, before)
    command("hold", db, "--incident", 1, "--lift")
    assert clips_after_a_sweep() == 0
    assert (verify(db, seal)[0] > 0, holds(expected, replay(db))) == (True, True)


class TestExport:
    def test_holds_one_incident_with_its_audio_and_nothing_of_any_other(self, centre, tmp_path):
        other, mayday = hear(centre, "e12"), hear(centre, "mayday", "mayday")
        alder, birch = centre.open("101", "E5", "Alder"), centre.open("102", "L3", "Birch")
        theirs, ours = hear(centre, "l3", on="102"), hear(centre, "e5")
        command("export", centre.path, "--incident", alder, "--out", out := tmp_path / "alder.db")
        with Database(out) as store:
            assert [store.has_clip(each) for each in (ours, mayday, theirs, other)] == [True, True, False, False]
            assert store.numbers() == [alder] != [birch]
        assert replay(out) == stored(centre, alder)
        assert f"This is incident {alder}, exported from" in command("verify", out)
        change(out, "DROP TRIGGER events_no_delete", "DELETE FROM events WHERE type = 'heard'")
        with pytest.raises(ParvoiceError, match="has been removed"):
            verify(out)

    def test_says_what_a_rule_had_removed(self, centre, tmp_path):
        centre.station.keeper.keep_by(Retention(1))
        number, heard = fire(centre, "e5")
        kept_after(centre, 2, heard)
        command("export", centre.path, "--incident", number, "--out", tmp_path / "one.db")
        assert "(older than 1 day): 1 clip." in command("verify", tmp_path / "one.db")

    def test_gives_no_new_seal_to_an_altered_incident(self, centre, tmp_path):
        (altered, _), (sound, _) = fire(centre, "e5"), fire(centre, "e12")
        late = f"UPDATE events SET at_s = at_s + 1 WHERE type = 'heard' AND incident = {altered}"
        change(centre.path, "DROP TRIGGER events_no_update", late)
        with pytest.raises(ParvoiceError, match="is altered or damaged"):
            command("export", centre.path, "--incident", altered, "--out", tmp_path / "one.db")
        assert "Wrote" in command("export", centre.path, "--incident", sound, "--out", tmp_path / "one.db")

    def test_of_no_such_incident_writes_nothing(self, centre, tmp_path):
        with pytest.raises(ParvoiceError, match="no incident 9"):
            command("export", centre.path, "--incident", 9, "--out", tmp_path / "one.db")
        assert not list(tmp_path.glob("*one.db*"))


class TestDaysLeft:
    @pytest.fixture
    def disk(self, monkeypatch):
        """Its one item is the free bytes that the forecast sees."""
        free, usage = [10**12], namedtuple("Usage", "free")
        monkeypatch.setattr(forecast, "shutil", namedtuple("Shutil", "disk_usage")(lambda _: usage(free[0])))
        return free

    def test_by_the_logs_own_growth(self, centre, disk):
        hear(centre, "mayday")
        day_of_audio = len(clip("mayday")) * 2
        found = []
        for days in (100, 10, 6, 5):
            disk[0] = days * day_of_audio
            centre.wait(3601)
            found.append(faults(centre).partition("disk space: it will be full in less than ")[2].partition(";")[0])
        assert found == ["", "14 days", "7 days", "7 days"]

    def test_by_another_program_but_not_by_one_large_copy(self, centre, disk):
        reader, now = forecast.Forecast(centre.store), centre.utc()

        def days_left(*used):
            nonlocal now
            for each in used:
                disk[0], now = disk[0] - each, now + timedelta(hours=1)
                room = reader.read(now)
            return room.days_left

        assert days_left(0, 0, 0, 5 * 10**11, 0, 0, 0, 0) is None
        assert days_left(*[10**9] * 20) == pytest.approx(20)


def test_replaying_a_stored_incident_imports_no_ear():
    line = [sys.executable, "-X", "importtime", "-m", "parvoice", "replay", STORED / "format-2.db", "--json"]
    imported = subprocess.run(line, capture_output=True, text=True, check=True).stderr
    assert ("parvoice._incident.fold" in imported, "parvoice._recognition.ear\n" in imported) == (True, False)


def test_opening_an_old_incident_takes_as_many_steps_with_300_stored_as_with_30(tmp_path):
    def steps(count):
        with Database(tmp_path / f"{count}.db", write=True, is_scratch=True) as store:
            drill = Drill(store=store)
            for _ in range(count):
                drill.incident_log.open(drill.incident.opened)
            drill.incident_log.save()
            desk, counted = Desk(store.events(1), store, WORDING), []
            store._connection.set_progress_handler(lambda: counted.append(1), 1)
            desk.of(20).board()
            return len(counted)

    assert steps(300) == steps(30)
