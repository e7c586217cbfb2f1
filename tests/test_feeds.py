"""The folder, the stream and uploads, against recorders that behave as the real ones do."""

import json
import os
import socket
import time
from contextlib import closing

import numpy as np
import pytest
from bursts import burst
from parts import free_port
from recorders import Clock, Collected, datagram, encoded, frames, save_call
from support import KEY, ROSTER, clip, eventually

from parvoice._audio.channels import ChannelFilter
from parvoice._audio.transmission import to_wav
from parvoice._radio.folder import PATIENCE_S, SETTLE_S, Folder
from parvoice._radio.simplestream import SimpleStream
from parvoice._radio.source import Tuning

ONLY_OURS = Tuning(ChannelFilter.parse(["101"]))


class Watched(Collected):
    """A folder on an injected clock."""

    def __init__(self, path, tuning=ONLY_OURS):
        super().__init__()
        self.path, self.clock = path, Clock()
        self.source = Folder(path, tuning, self.clock)
        self.source.poll(self)

    def after(self, seconds):
        self.source.poll(self)
        self.clock.now += seconds
        self.source.poll(self)
        return [(round(part.seconds, 1), part.damaged) for part in self.parts]


@pytest.fixture
def folder(tmp_path):
    return Watched(tmp_path)


def length(name):
    return round(len(clip(name)) / 16000, 1)


def test_a_whole_call_is_taken_at_once_and_its_copies_are_not(folder):
    path = save_call(folder.path, clip("e5"), time.time())
    assert folder.after(0) == [(length("e5"), False)]
    path.with_suffix(".m4a").write_bytes(encoded(clip("e5"), "ipod", "aac"))
    path.with_suffix(".raw.wav").write_bytes(path.read_bytes())
    folder.after(1)
    path.unlink()
    assert (len(folder.after(PATIENCE_S)), folder.source.fault()) == (1, None)


@pytest.mark.parametrize("stall_s", [1, PATIENCE_S + 1])
def test_a_half_written_call_is_waited_for_or_is_unsure(folder, stall_s):
    path = save_call(folder.path, clip("e5_taken_back"), time.time())
    whole = path.read_bytes()
    path.write_bytes(whole[: 44 + 2 * 16000])
    early = [(1.0, True)] if stall_s > PATIENCE_S else []
    assert folder.after(stall_s) == early
    assert len(folder.peeks) == 1  # a mayday in it would not have waited
    path.write_bytes(whole)
    assert folder.after(0) == [*early, (length("e5_taken_back"), False)]
    assert len({part.origin for part in folder.parts}) == len(folder.parts)


def test_a_file_that_cannot_show_that_it_is_whole_must_settle_and_is_heard_again_if_it_grows(folder):
    path = folder.path / time.strftime("%Y%m%d_%H%M%S_County__TO_101_FROM_5001.wav")
    path.write_bytes(to_wav(clip("e5")[:8000]))
    assert folder.after(SETTLE_S - 0.1) == []
    path.write_bytes(to_wav(clip("e5")[:16000]))
    assert folder.after(SETTLE_S) == [(1.0, False)]
    path.write_bytes(to_wav(clip("e5")))
    assert folder.after(SETTLE_S) == [(1.0, False), (length("e5"), False)]


def test_audio_that_is_deleted_at_once_is_kept_if_it_was_seen(folder):
    path = save_call(folder.path, clip("e5"), time.time(), call_length_ms=None)
    folder.after(0)
    path.unlink()
    path.with_suffix(".json").unlink()
    assert folder.after(SETTLE_S) == [(length("e5"), False)]


@pytest.mark.parametrize(("details", "words"), [({"encrypted": 1}, "encrypted"), ({}, "audioArchive")])
def test_a_flag_alarms_at_once_with_no_audio(folder, details, words):
    save_call(folder.path, None, time.time(), emergency="1", **details)
    save_call(folder.path, None, time.time(), emergency=1, talkgroup=202, **details)
    folder.after(0)
    assert [(part.emergency, part.radio) for part in folder.parts] == [(True, "5001")]
    folder.after(PATIENCE_S)
    assert words in folder.source.fault()
    assert (folder.source.health().refused, folder.source.health().filtered) == (1, 1)


def test_broken_details_keep_the_audio_and_the_flag(folder):
    details = save_call(folder.path, clip("e5"), time.time(), emergency=1).with_suffix(".json")
    details.write_text(details.read_text()[:-30])
    assert folder.after(SETTLE_S) == [(0, False), (length("e5"), True)]
    assert "not valid JSON" in folder.source.fault()


@pytest.mark.parametrize("suffix", [".wav", ".json"])
def test_a_file_that_could_not_be_read_at_first_is_tried_again_though_its_size_is_the_same(folder, suffix):
    path = save_call(folder.path, clip("mayday"), time.time()).with_suffix(suffix)
    whole = path.read_bytes()
    path.write_bytes(bytes(len(whole)))  # Windows sets a copy's size first
    assert folder.after(0) == []
    path.write_bytes(whole)
    assert (folder.after(PATIENCE_S), folder.source.fault()) == ([(length("mayday"), False)], None)


@pytest.mark.parametrize("error", [PermissionError(13, "Permission denied"), OSError(116, "Stale file handle")])
def test_a_subfolder_that_cannot_be_read_is_a_fault_and_costs_no_call(tmp_path, monkeypatch, error):
    closed, scan = {"lost+found": PermissionError()}, os.scandir

    def scandir(path):
        if path.name in closed:
            raise closed[path.name]
        return scan(path)

    monkeypatch.setattr(os, "scandir", scandir)
    for name in ("lost+found", "county"):
        (tmp_path / name).mkdir()
    folder = Watched(tmp_path)
    assert folder.source.fault() is None
    closed["city"] = error
    (tmp_path / "city").mkdir()
    save_call(tmp_path / "county", clip("e5"), time.time())
    save_call(tmp_path / "city", clip("mayday"), time.time() + 1)
    assert folder.after(0) == [(length("e5"), False)]
    assert "city cannot be read" in folder.source.fault()
    del closed["city"]
    assert (len(folder.after(0)), folder.source.fault()) == (2, None)


def test_files_with_no_details(folder):
    (folder.path / "drill.wav").write_bytes(to_wav(clip("e12")))
    (folder.path / "settings.json").write_text("{}")
    for talkgroup in (101, 202):
        (folder.path / f"{talkgroup}-{time.time() - 20:.0f}_851012500.wav").write_bytes(to_wav(clip("e5")))
    assert folder.after(PATIENCE_S) == [(length("e5"), False), (length("e12"), True)]
    assert (time.monotonic() - folder.parts[0].start_s > 19, folder.source.fault()) == (True, None)


def test_a_call_from_a_clock_that_is_ahead_has_ended_by_now(folder):
    save_call(folder.path, clip("e5"), time.time() + 3600)
    folder.after(0)
    assert folder.parts[0].start_s + folder.parts[0].seconds <= time.monotonic()


def test_a_slow_start_is_no_fault_and_a_stall_is(tmp_path):
    clock = Clock()
    source = Folder(tmp_path, Tuning(), clock)
    clock.now += 300  # the recogniser is loading
    assert source.fault() is None
    source.poll(Collected())
    clock.now += 5
    assert source.fault() == "it is not answering"


def test_only_what_is_there_at_the_start_is_judged_by_its_age(tmp_path):
    save_call(tmp_path, clip("e12"), time.time())
    time.sleep(0.05)
    folder = Watched(tmp_path)
    os.utime(save_call(tmp_path, clip("e5"), time.time() + 1), (1, 1))
    assert folder.after(PATIENCE_S) == [(length("e5"), False)]


class Slow(Watched):
    """Each call takes a tenth of a second to hand over. `meanwhile` is run after the one of that number."""

    def __init__(self, path):
        self.order, self.meanwhile = [], {}
        super().__init__(path)

    def whole(self, *parts):
        super().whole(*parts)
        self.order += [("flag" if part.emergency else "heard", part.radio) for part in parts]
        self.clock.now += 0.1
        self.meanwhile.pop(len(self.parts), lambda: None)()

    def partial(self, transmission):
        self.order.append(("screened", transmission.radio))


@pytest.mark.parametrize("lands_after", [0, 1, 10, 20])
def test_a_call_behind_a_backlog_of_files_is_screened_at_once_and_heard_in_its_turn(tmp_path, lands_after):
    folder, now = Slow(tmp_path), time.time()
    for n in range(30):
        path = save_call(tmp_path, clip("e12"), now - 600 + 5 * n, [(100 + n, 0, 0)])
        for each in (path, path.with_suffix(".json")):
            os.utime(each, (now - 30 + n, now - 30 + n))

    def land():
        save_call(tmp_path, clip("mayday"), now - 10, [(5001, 0, 0)], emergency=1)

    if lands_after:
        folder.meanwhile[lands_after] = land
    else:
        land()
    folder.after(0)
    for early in (("flag", "5001"), ("screened", "5001")):
        ahead = [what for what, _ in folder.order[: folder.order.index(early)] if what == "heard"]
        assert len(ahead) <= lands_after + 3
    assert [radio for what, radio in folder.order if what == "heard"] == [*map(str, range(100, 130)), "5001"]
    assert len(set(folder.order)) == len(folder.order)


class Streamed(Collected):
    def __init__(self, tuning):
        super().__init__()
        self.port = free_port(socket.SOCK_DGRAM)
        self.source = SimpleStream("127.0.0.1", self.port, "auto", 8000, tuning)
        self.source.open()

    def hear(self, datagrams, done):
        """All are in the socket before it listens, so a busy machine cannot put a pause between them."""
        with socket.socket(type=socket.SOCK_DGRAM) as link, closing(self.source):
            for data in datagrams:
                link.sendto(data, ("127.0.0.1", self.port))
            self.source.start(self)
            eventually(lambda: done(self) and not self.source.busy)
        return [(part.radio, part.talkgroup, part.abuts) for part in self.parts]


def blocks(audio):
    """Large ones, as a socket holds only so many datagrams."""
    each = frames(audio)
    return [b"".join(each[at : at + 10]) for at in range(0, len(each), 10)]


def stream(datagrams, count, tuning=ONLY_OURS):
    return Streamed(tuning).hear(datagrams, lambda heard: len(heard.parts) >= count)


def test_call_end_cuts_nothing():
    sent = [datagram(pcm, src=5001) for pcm in blocks(clip("e5"))]
    sent.insert(6, datagram(event="call_end"))
    assert stream(sent, 1) == [("5001", "101", False)]


def test_a_stale_sender_is_dropped_and_a_late_change_is_marked():
    said = list(enumerate(blocks(clip("e5"))))
    assert stream([datagram(pcm, src=7 if n < 1 else 5001) for n, pcm in said], 1) == [("5001", "101", False)]
    assert stream([datagram(pcm, src=5001 if n < 7 else 7) for n, pcm in said], 2) == [
        ("5001", "101", False),
        ("7", "101", True),
    ]


def test_a_patch_is_heard_once():
    patch = [99, 101, 102]
    sent = [datagram(pcm, talkgroup=each, patched_talkgroups=patch) for pcm in blocks(clip("e5")) for each in patch]
    assert stream(sent, 1) == [(None, "99", False)]


def test_a_patch_in_a_bare_stream_does_not_stretch_the_words():
    heard = Streamed(ONLY_OURS)
    heard.hear([pcm for pcm in blocks(clip("e5")) for _ in range(3)], lambda _: heard.parts)
    assert [(part.seconds < length("e5") + 1, part.damaged) for part in heard.parts] == [(True, False)]


def test_under_a_filter_a_stream_whose_talkgroup_is_unknown_confirms_nobody():
    heard = Streamed(ONLY_OURS)
    heard.hear([datagram(pcm, talkgroup=0) for pcm in blocks(clip("e5"))], lambda _: heard.parts)
    assert [part.damaged for part in heard.parts] == [True]


@pytest.mark.parametrize("other", [{"short_name": "city"}, {"freq": 852000000}])
def test_one_number_on_two_systems_or_sites_is_two_streams(other):
    pairs = zip(blocks(clip("e5")), blocks(clip("l3")), strict=False)
    sent = [data for a, b in pairs for data in (datagram(a, src=5001), datagram(b, src=3001, **other))]
    assert sorted(stream(sent, 2)) == [("3001", "101", False), ("5001", "101", False)]
    if "short_name" in other:
        assert stream(sent, 1, Tuning(ChannelFilter.parse(["county:101"]))) == [("5001", "101", False)]


def test_a_sentence_that_moves_to_another_frequency_is_unsure():
    heard = Streamed(ONLY_OURS)
    sent = [datagram(pcm, freq=1 if n < 8 else 2) for n, pcm in enumerate(blocks(clip("e5_taken_back")))]
    heard.hear(sent, lambda _: len(heard.parts) == 2)
    assert [part.damaged for part in heard.parts] == [True, True]


def test_a_button_in_the_audio_of_a_stream_and_a_bad_label():
    audio = np.concatenate([burst(0x2B1D, emergency=True), clip("e5")])
    sent = [datagram(pcm, src=7, src_tag="AB").replace(b'"AB"', b'"A""') for pcm in blocks(audio)]
    assert stream(sent, 2) == [("2B1D", "101", False), ("7", "101", False)]


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        ([datagram(bytes(3200))] * 31, "blank"),
        ([datagram(bytes(320), talkgroup=talkgroup) for talkgroup in (1, 2, 3)], "other talkgroups"),
    ],
)
def test_a_deaf_stream(sent, words):
    heard = Streamed(ONLY_OURS)
    assert heard.hear(sent, lambda _: heard.source.fault()) == []
    assert words in heard.source.fault()


def test_one_call_by_three_ways_counts_once_even_after_a_restart(listen, tmp_path):
    (calls := tmp_path / "calls").mkdir()
    station = listen("--source", f"folder:{calls}")
    start = time.time()
    station.upload("mayday", dateTime=int(start), source=3001)
    station.upload("mayday", dateTime=int(start), source=3001, talkgroup=102)
    save_call(calls, clip("mayday"), start, [(3001, 0, 0)], emergency=1)
    for restarted in (False, True):
        save_call(calls, clip("e12"), time.time() + 60, [(1201 + restarted, 0, 0)])
        lines = station.heard(2 + restarted)
        assert [line["unit"] for line in lines] == ["L3", "E12", "E12"][: 2 + restarted]
        kinds = [alert["kind"] for alert in station.summary()["alerts"] if alert["sounding"]]
        kinds = [kind for kind in kinds if kind != "fault"]
        assert sorted(kinds) == ["emergency_button", "mayday"]
        if not restarted:
            station.stop()
            station = listen("--source", f"folder:{calls}")


def test_an_upload_that_is_cut_in_mid_sentence_never_confirms(listen, tmp_path):
    station = listen("--units", "E5", "--events", "events.jsonl")
    station.act("start_par")
    station.upload("e5_taken_back", sources=json.dumps([{"pos": 0, "src": 5001}, {"pos": 1.4, "src": 77}]))
    eventually(lambda: any(alert["kind"] == "missing" for alert in station.summary()["alerts"]))
    assert not any(line["kind"] == "par_report" and line["sure"] for line in station.summary()["transmissions"])


@pytest.mark.parametrize("fields", [{"dateTime": "soon"}, {"talkgroup": ""}])
def test_an_incomplete_upload_is_still_heard(listen, fields):
    station = listen()
    station.act("start_par")
    assert [station.upload(name, **fields).status_code for name in ("e5", "mayday")] == [417, 417]
    assert {(line["kind"], line["sure"]) for line in station.heard(2)} == {("par_report", False), ("mayday", False)}
    assert station.board()["maydays"]
    station.fault("can confirm nobody")


def test_an_upload_key_opens_nothing_else(serve):
    flags = ("--source", "upload", "--roster", ROSTER, "--port", 0, "--speaker", "none")
    station = serve("listen", *flags, "--upload-key", "recorder")
    assert station.upload("e5", key=KEY).status_code == 401
    station.fault("wrong key")
    assert station.upload("e5", key="recorder").status_code == 200
    station.fault("wrong key", over=True)
    assert station.http.post("/login", data={"key": "recorder"}).status_code == 401
    (shown,) = eventually(lambda: [s for s in station.board()["live"]["sources"] if s["heard"]])
    assert (shown["name"], shown["refused"], shown["level"]) == ("upload", 1, "good")
    station.http.post("/api/call-upload", content=b"x", headers={"Content-Type": "multipart/form-data"})
    station.fault("not a well-formed upload")
    for given in ("/", "/api/call-upload"):  # the address as it was typed into trunk-recorder
        answer = station.http.post(f"{station.url}{given}/api/call-upload", data={"key": "recorder", "test": 1})
        assert answer.text == "Incomplete call data: no talkgroup"
