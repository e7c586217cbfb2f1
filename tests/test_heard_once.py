"""Audio counts once, at the time that it was spoken, and as its sender's. If that is not known, it confirms nobody."""

import json
import os
import time
from dataclasses import replace
from datetime import UTC
from pathlib import Path

import httpx
import numpy as np
import pytest
from recorders import START, encoded, save_call
from served import served
from support import CLIPS, KEY, clip, eventually, sample_roster
from test_feeds import Watched, length

from parvoice import _limits, replay
from parvoice._audio.transmission import Transmission, to_wav
from parvoice._inputs import call_details, call_files, call_names
from parvoice._inputs.calls import Call, Sender
from parvoice._inputs.copies import Copies
from parvoice._inputs.progress import STALL_S
from parvoice._radio.folder import PATIENCE_S, SETTLE_S, Folder
from parvoice._radio.recorder_clock import RecorderClocks
from parvoice._radio.source import Tuning
from parvoice._radio.uploads import Uploads

FORMS = {
    ".wav": lambda *names: to_wav(np.concatenate([clip(name) for name in names])),
    ".mp3": lambda *names: b"".join(encoded(clip(name), "mp3", "libmp3lame", 8000) for name in names),
}


@pytest.fixture
def folder(tmp_path):
    return Watched(tmp_path, Tuning())


def is_about(part, name):
    return abs(part.seconds - length(name)) < 0.5


class TestAFileThatIsAddedTo:
    @pytest.mark.parametrize("suffix", FORMS)
    @pytest.mark.parametrize(("later_s", "renamed"), [(STALL_S + 1, True), (900, True), (900, False)])
    def test_only_what_is_new_is_heard_and_it_confirms_nobody(self, folder, suffix, later_s, renamed):
        (path := folder.path / f"fireground{suffix}").write_bytes(FORMS[suffix]("e12"))
        folder.after(PATIENCE_S)
        busy = path.rename(f"{path}.tmp") if renamed else path
        folder.after(later_s)
        busy.write_bytes(FORMS[suffix]("e12", "mayday"))
        busy.rename(path)
        folder.after(PATIENCE_S)
        first, added = folder.parts
        assert (is_about(first, "e12"), is_about(added, "mayday"), added.damaged) == (True, True, True)

    def test_after_a_stall_it_is_heard_whole_and_no_later_than_it_was(self, folder):
        (path := folder.path / "call.wav").write_bytes(to_wav(clip("e5_taken_back")[:20000]))
        folder.after(PATIENCE_S)
        path.write_bytes(to_wav(clip("e5_taken_back")))
        os.utime(path, (time.time() + 1.9,) * 2)
        folder.after(SETTLE_S)
        half, whole = folder.parts
        assert (is_about(whole, "e5_taken_back"), whole.start_s <= half.start_s + 0.01) == (True, True)

    @pytest.mark.parametrize("resumed", [True, False])
    def test_what_it_held_before_a_restart_is_no_news(self, folder, resumed):
        (path := folder.path / "fireground.wav").write_bytes(FORMS[".wav"]("distress"))
        folder.after(PATIENCE_S)
        time.sleep(0.05)
        origins, folder.parts = [part.origin for part in folder.parts], []
        folder.source = Folder(folder.path, Tuning(), folder.clock)
        folder.source.begin(*((60, origins) if resumed else (0,)))
        assert folder.after(PATIENCE_S) == []
        path.write_bytes(FORMS[".wav"]("distress", "e12"))
        assert folder.after(PATIENCE_S) == [(length("e12"), True)]

    def test_one_that_never_stops_growing_is_heard_all_the_same(self, folder):
        audio = np.concatenate([clip("mayday"), np.zeros(16000 * 20, np.float32)])
        for seconds in range(1, 24):
            (folder.path / "always.wav").write_bytes(to_wav(audio[: 16000 * seconds]))
            folder.after(1)
        assert [(part.seconds > 5, part.damaged) for part in folder.parts] == [(True, True)]

    def test_of_one_that_is_too_long_the_end_is_heard_with_a_fault(self, folder, monkeypatch):
        monkeypatch.setattr(_limits, "CLIP_S", 7)
        (folder.path / "hour.wav").write_bytes(FORMS[".wav"]("e5", "l3", "mayday"))
        ((seconds, damaged),) = folder.after(PATIENCE_S)
        assert (seconds > 6, damaged, "only the last" in folder.source.fault()) == (True, True, True)

    def test_a_file_that_turns_up_with_old_replies_in_it(self, folder):
        pause = np.zeros(24000, np.float32)
        (folder.path / "a.wav").write_bytes(to_wav(np.concatenate([clip("e5"), pause, clip("e12"), pause, clip("l3")])))
        (folder.path / "fire_20270115_08.wav").write_bytes(to_wav(clip("e5")))
        assert [damaged for _, damaged in folder.after(PATIENCE_S)] == [True, True, False, True]


class TestANameThatIsUsedAgain:
    @staticmethod
    def audio(folder, name, stem="latest"):
        (folder.path / f"{stem}.wav").write_bytes(to_wav(clip(name)))

    @staticmethod
    def details(folder, name, radio, ago_s, stem="latest", **more):
        told = {"start_time": int(time.time() - ago_s), "talkgroup": 101, "call_length_ms": len(clip(name)) // 16}
        (folder.path / f"{stem}.json").write_text(json.dumps(told | {"srcList": [{"src": radio}]} | more))

    def call(self, folder, name, radio, ago_s, stem="latest", **more):
        self.details(folder, name, radio, ago_s, stem, **more)
        self.audio(folder, name, stem)

    @staticmethod
    def heard(folder):
        assert len({part.origin for part in folder.parts}) == len(folder.parts)  # or the station would drop one
        return [(round(part.seconds, 1), part.radio, part.damaged) for part in folder.parts]

    def test_with_no_details(self, folder):
        for name in ("e5", "mayday", "e12", "e12"):
            self.audio(folder, name)
            folder.after(60)
        assert self.heard(folder) == [(length(name), None, False) for name in ("e5", "mayday", "e12")]

    @pytest.mark.parametrize("apart_s", [1, 600])
    @pytest.mark.parametrize("order", ["together", "details first", "audio first", "deleted first"])
    def test_each_call_is_heard_with_its_own_time_and_sender(self, folder, order, apart_s):
        sent = [("e5", "5001", 60), ("mayday", "3001", 40), ("e12", "1201", 20)]
        for name, radio, ago_s in sent:
            if order == "deleted first":
                for path in folder.path.iterdir():
                    path.unlink()
            elif order == "audio first":
                self.audio(folder, name)
            elif order == "details first":
                self.details(folder, name, radio, ago_s)
            folder.after(0.5)
            if order != "details first":
                self.details(folder, name, radio, ago_s)
            if order != "audio first":
                self.audio(folder, name)
            folder.after(apart_s)
        assert (self.heard(folder), folder.source.fault()) == ([(length(n), r, False) for n, r, _ in sent], None)
        assert [time.monotonic() - part.start_s for part in folder.parts] == pytest.approx([60, 40, 20], abs=9)

    def test_two_calls_of_one_second_and_the_later_one_s_emergency_flag(self, folder):
        for name, radio, flag in (("e5", 5001, 0), ("mayday", 3001, 1)):
            self.call(folder, name, radio, 0, start_time=START - 10**8, emergency=flag)
            folder.after(0)
        assert self.heard(folder) == [
            (length("e5"), "5001", False),
            (0, "3001", False),
            (length("mayday"), "3001", False),
        ]

    def test_old_audio_never_takes_new_details(self, folder):
        self.call(folder, "e5", 5001, 60)
        folder.after(0)
        self.details(folder, "e5", 5001, 5)
        assert (len(folder.after(PATIENCE_S)), "left no audio" in folder.source.fault()) == (1, True)

    def test_files_that_were_saved_far_apart_confirm_nobody(self, folder):
        self.call(folder, "e5", 5001, 60)
        folder.after(0)
        self.call(folder, "e12", 1201, 20)
        os.utime(folder.path / "latest.wav", (time.time() - 15,) * 2)
        assert folder.after(0) == [(length("e5"), False), (length("e12"), True)]

    def test_after_another_talkgroup_s_call(self, tmp_path):
        folder = Watched(tmp_path)
        self.call(folder, "e5", 5001, 60, talkgroup=202)
        folder.after(1)
        self.audio(folder, "mayday")
        folder.after(0.5)
        self.details(folder, "mayday", 3001, 20)
        assert folder.after(0) == [(length("mayday"), False)]

    @pytest.mark.parametrize("next_call", [b"", to_wav(clip("e5"))], ids=["begun", "whole"])
    def test_a_call_that_is_written_over_while_it_waits(self, folder, next_call):
        self.audio(folder, "distress")
        folder.after(1)
        (folder.path / "latest.wav").write_bytes(next_call)
        assert folder.after(0) == [(length("distress"), True)]
        self.audio(folder, "e5")
        assert folder.after(SETTLE_S)[1:] == [(length("e5"), False)]

    @pytest.mark.parametrize("has_details", [True, False])
    @pytest.mark.parametrize("is_restarted", [True, False])
    def test_in_a_ring_of_names(self, folder, monkeypatch, has_details, is_restarted):
        for limit in ("_FOLLOWED", "_FOLLOWED_AT_THE_START", "_ROUSED_EACH_POLL"):
            monkeypatch.setattr(f"parvoice._radio.folder.{limit}", 1)

        def save(name, ago_s, stem):
            self.call(folder, name, 3001, ago_s, stem) if has_details else self.audio(folder, name, stem)

        for n in range(4):
            save("e5", 60 - n, f"call{n}")
        if is_restarted:
            time.sleep(0.05)
            folder.source = Folder(folder.path, Tuning(), folder.clock)
        folder.after(PATIENCE_S)
        folder.after(600)
        folder.parts = []
        save("mayday", 10, "call1")
        for _ in range(3):
            heard = folder.after(PATIENCE_S)
        assert heard == [(length("mayday"), is_restarted and not has_details)]


class TestABareCopy:
    @pytest.mark.parametrize("name", [f"101-{START}", f"101-{START}000", f"Copy of 101-{START}_851012500 (1)"])
    def test_a_short_name_dates_it(self, name):
        call = call_names.from_name(Path(f"{name}.wav"), 0, UTC)
        assert (call.time, call.dated, call.channels[0].talkgroup) == (START, True, "101")

    def test_among_calls_with_radio_ids_it_confirms_nobody(self, folder):
        save_call(folder.path, clip("e5"), time.time() - 9, [(3001, 0, 0)])
        (folder.path / "upload.wav").write_bytes(to_wav(clip("e5")))
        assert [damaged for _, damaged in folder.after(PATIENCE_S)] == [False, True]

    def compared(self, grammar, name, text, later_s, first_text=None):
        copies, first = Copies(), grammar.read(first_text or text)
        copies.compare(Transmission(clip(name), 100, radio="3001"), replace(first, sure=False))
        return copies.compare(Transmission(clip(name) / 2, 100 + later_s, dated=False), grammar.read(text))

    def test_with_no_date_it_is_known_by_its_sound_long_afterwards(self, grammar):
        assert self.compared(grammar, "e5", "Engine 5, PAR 4.", 1800).originals

    def test_it_may_add_news_and_is_never_sure(self, grammar):
        compared = self.compared(grammar, "e5", "Engine 5, PAR 4.", 20, first_text="Engine 5.")
        assert (compared.originals, compared.reading.sure) == ((), False)

    @pytest.mark.parametrize(("name", "radio", "sure"), [("e5", None, False), ("e5", "5001", True), ("l3", None, True)])
    def test_that_is_dated_by_when_it_was_made_is_never_sure(self, grammar, name, radio, sure):
        copies, reply = Copies(), grammar.read("Engine 5, PAR 4.")
        copies.compare(Transmission(clip("e5"), 100, radio="3001", origin="a"), replace(reply, sure=False))
        compared = copies.compare(Transmission(clip(name) / 2, 115, radio=radio, origin="b"), reply)
        assert (compared.originals, compared.reading.sure) == ((), sure)

    def test_a_mayday_that_only_sounds_like_an_old_one_is_raised(self, grammar):
        found = [self.compared(grammar, "mayday", "Mayday, mayday.", later_s).originals for later_s in (20, 600)]
        assert list(map(bool, found)) == [True, False]


class TestAFastClock:
    def test_it_confirms_nobody_until_several_calls_show_it_mended(self):
        clocks = RecorderClocks()

        def is_doubted(arrived, ahead_s, recorder="1"):
            return bool(clocks.checked(Call(origin="a", time=arrived + ahead_s), arrived, recorder).doubt)

        assert [is_doubted(100, 1), is_doubted(110, 6), is_doubted(111, -3, "2")] == [False, True, False]
        assert [is_doubted(at, -5) for at in (900, 901, 902, 903)] == [True] * 4  # these may only have been slow
        assert "clock is fast" in clocks.fault
        assert (is_doubted(960, -5), clocks.fault) == (False, None)

    @pytest.mark.parametrize(("fast_s", "is_doubted"), [(0, False), (4, False), (15, True)])
    def test_in_a_call_of_several_transmissions(self, fast_s, is_doubted):
        start = 1000 + fast_s  # it lasts 20 s, and arrives 3 s after that
        call = Call(origin="a", time=start, senders=(Sender(0, "1001", start), Sender(9, "5001", start + 18)))
        assert bool(RecorderClocks().checked(call, arrived=1023).doubt) == is_doubted

    @pytest.mark.parametrize(("fast_s", "is_fault"), [(5, False), (60, True)])
    def test_a_few_seconds_are_no_fault_in_a_file_that_is_dated_by_its_end(self, folder, fast_s, is_fault):
        name = time.strftime("%Y%m%d_%H%M%S_County__TO_101_FROM_5001.wav", time.localtime(time.time() + fast_s))
        (folder.path / name).write_bytes(to_wav(clip("e5")))
        assert (folder.after(SETTLE_S), bool(folder.source.fault())) == ([(length("e5"), is_fault)], is_fault)
        assert is_fault or folder.parts[0].start_s + folder.parts[0].seconds <= time.monotonic()

    def test_in_a_folder_and_in_uploads(self, folder):
        save_call(folder.path, clip("e5"), time.time() + 600)
        assert folder.after(0) == [(length("e5"), True)]
        uploads = Uploads(Tuning())
        (part,) = uploads.take({"talkgroup": "101", "dateTime": str(time.time() + 30)}, to_wav(clip("e5"))).parts
        assert "clock is fast" in part.doubt
        assert all("clock is fast" in source.fault() for source in (folder.source, uploads))


class TestTheSender:
    @pytest.mark.parametrize(
        "name",
        [
            "20270115_080000_41270_DMR_CC_1_GROUP_TGT_101_SRC_5001",
            "20270115_080000_County__TO_101_FROM_5001 - Copy",
            "20270115_080000_County__TO_101_FROM_781824_450_5001 (1)",
            "2027-01-15 08-00-00 TG 101 RID 5001",
        ],
    )
    def test_in_a_name(self, name):
        call = call_names.from_name(Path(f"{name}.wav"), 0, UTC)
        assert (call.senders[0].radio, call.channels[0].talkgroup) == ("5001", "101")

    @pytest.mark.parametrize(
        "details",
        [
            {"src": 5001},
            {"srcList": [{"src": -1, "pos": 0}], "source": "5001"},
            {"sources": [{"src": 5001}]},
            {"units": [5001]},
        ],
    )
    def test_in_details(self, details):
        (sender,) = call_details.from_recorder(details, Call(origin="a", time=0)).senders
        assert sender.radio == "5001"

    @pytest.mark.parametrize("tags", [{"artist": "5001 E5 Officer", "composer": "sdrtrunk"}, {"comment": "UID:5001"}])
    def test_in_tags(self, tags):
        data = encoded(clip("e5"), "mp3", "libmp3lame", **tags)
        assert call_files.read_recording(Call(origin="a", time=0), data).call.senders[0].radio == "5001"

    def test_in_the_name_of_an_upload(self):
        fields = {
            "talkgroup": "101",
            "dateTime": str(time.time()),
            "source": "0",
            "audioName": "a__TO_101_FROM_5001.mp3",
        }
        assert [part.radio for part in Uploads(Tuning()).take(fields, to_wav(clip("e5"))).parts] == ["5001"]

    @pytest.mark.parametrize(
        "text",
        [
            "time,Source ID,text\n1,3001.0,{}",
            'time,radio,text\n1,"3,001",{}',
            "time,radio,text\n1,3.001E+03,{}",
            "time,from,text\n1,3001,{}",
            "time,speaker,text\n1,Officer (3001),{}",
            "time,unit,text\n1,3001,{}",
            "14:00:00 3001: {}",
            "14:00:00 [RID 3001] {}",
        ],
    )
    def test_in_a_transcript(self, tmp_path, text):
        (path := tmp_path / "a.csv").write_text(text.format("Engine 5 PAR 4"))
        (line,) = replay(path, roster=sample_roster())["transmissions"]
        assert (line["radio"], line["unit"], line["sure"]) == ("3001", "E5", False)  # that is Ladder 3's radio


def test_an_upload_is_taken_or_is_a_fault_whatever_its_address(listen):
    station, audio = listen(), (CLIPS / "mayday.flac").read_bytes()
    meta = json.dumps({"start_time": int(time.time()), "talkgroup": 101, "emergency": 1, "srcList": [{"src": 3001}]})
    files = {"audio": ("a.flac", audio), "meta": ("a.json", meta)}
    answer = station.http.post("/api/trunk-recorder-call-upload", data={"key": KEY, "system": 1}, files=files)
    (line,) = station.heard(1)
    assert (answer.status_code, line["kind"], line["radio"], line["talkgroup"]) == (200, "mayday", "3001", "101")
    assert "emergency_button" in [alert["kind"] for alert in station.summary()["alerts"]]
    station.http.post("/county/upload", files={"call": ("a.m4a", b"audio")})
    station.fault("an address that parvoice lacks")


def test_an_upload_to_a_station_that_takes_none_is_a_fault(tmp_path):
    with served(tmp_path / "log.db") as centre:
        httpx.post(f"{centre.url}api/call-upload", files={"audio": ("a.wav", b"audio")}, trust_env=False)
        eventually(lambda: any("uploads are not the radio input" in text for text in centre.faults(1)))
