"""Every source, through the real `listen`."""

import json
import shutil
import socket
import time

import numpy as np
import pytest
import soundfile
import soxr
from bursts import burst
from hypothesis import given
from hypothesis import strategies as st
from parts import free_port
from support import CLIPS, KEY, ROSTER, clip, refusal, run_json, tape

from parvoice._audio.transmission import to_wav
from parvoice._radio.datagrams import parse


def test_a_sound_card_completes_a_par(serve, pulse):
    station = serve(
        "listen", "--source", "card:pulse", "--roster", ROSTER, "--units", "E5,E12,L3", "--port", 0, env=pulse.env
    )
    assert "loudspeaker feeds the input" in station.errors.read_text()  # on this card, all output comes back in
    pulse.play(tape("announce", "e5", "read_back", "e12", "l3"))
    assert station.par_is("complete")["units"] == dict.fromkeys(["E5", "E12", "L3"], "accounted")


def test_a_mayday_alarms_while_the_caller_is_still_talking(listen, pulse):
    station = listen(source="pulse", env=pulse.env)
    pulse.play(tape("mayday"))
    (heard,) = station.heard(1)
    (call,) = station.board()["maydays"]
    assert call["unit"] == "Ladder 3"
    assert call["mayday"] < heard["seq"]  # it was raised by an earlier event than the reading


def test_a_file_at_real_speed(tmp_path):
    soundfile.write(tmp_path / "a.wav", np.concatenate([tape("announce"), burst(0x3001), tape("e5", gap_s=0.1)]), 16000)
    flags = ("--roster", ROSTER, "--units", "E5", "--port", 0, "--speaker", "none", "--until-done")
    (summary,) = run_json("listen", "--source", "a.wav", *flags, cwd=tmp_path)
    assert summary["transmissions"][1]["radio"] == "3001"  # Ladder 3's, so Engine 5's reply is in doubt
    assert summary["pars"][0]["units"] == {"E5": "unconfirmed"}
    assert len(list(tmp_path.glob("parvoice-*.db"))) == 1


def test_a_watched_folder(listen, tmp_path):
    (calls := tmp_path / "calls").mkdir()
    station = listen("--talkgroups", "101", source=f"folder:{calls}")
    (day := calls / "2026/1/2").mkdir(parents=True)

    def record(stem, audio, **details):
        (day / f"{stem}.wav").write_bytes(to_wav(audio))
        (day / f"{stem}.json").write_text(
            json.dumps({"start_time_ms": time.time() * 1000, "talkgroup": "101"} | details)
        )

    record("a", clip("announce"))
    station.heard(1)
    time.sleep(6)  # so that the calls below, which are stamped as they end, began after the announcement
    record("elsewhere", clip("mayday"), talkgroup=202)
    second = len(clip("e5")) / 16000
    senders = [{"src": 5001, "pos": 0}, {"src": "1201", "pos": second}]
    record(
        "b",
        np.concatenate([clip("e5"), clip("e12")]),
        talkgroup=7,
        patched_talkgroups=[101],
        srcList=senders,
        emergency=1,
    )
    shutil.copy(day / "b.wav", day / "b.m4a")
    soundfile.write(calls / time.strftime("%Y%m%d_%H%M%S_County_Fire__TO_101_FROM_3001.mp3"), clip("l3"), 16000)
    station.par_is("complete")
    summary = station.summary()
    assert sorted(line["radio"] or "" for line in summary["transmissions"]) == ["", "1201", "3001", "5001"]
    alarms = [(a["kind"], a["unit"]) for a in summary["alerts"] if a["sounding"] and a["kind"] != "fault"]
    assert alarms == [("emergency_button", None)]
    shutil.rmtree(calls)
    station.fault("no such folder")
    calls.mkdir()
    station.fault("no such folder", over=True)


def test_simplestream_in_all_three_forms_beside_uploads(listen):
    port = free_port(socket.SOCK_DGRAM)
    station = listen("--source", "upload", "--talkgroups", "101", source=f"simplestream:{port}")

    def with_json(**about):
        text = json.dumps({"event": "audio", "talkgroup": 101, "audio_sample_rate": 8000} | about).encode()
        return len(text).to_bytes(4, "little") + text

    station.upload("announce")
    forms = [
        ("mayday", (202).to_bytes(4, "little")),
        ("e5", b""),
        ("e12", (101).to_bytes(4, "little")),
        ("l3", with_json(src=3001)),
    ]
    with socket.socket(type=socket.SOCK_DGRAM) as link:
        link.sendto(b"odd", ("127.0.0.1", port))
        for n, (name, prefix) in enumerate(forms):
            pcm = to_wav(soxr.resample(clip(name), 16000, 8000))[44:]
            for at in range(0, len(pcm) - 1600, 1600):
                link.sendto(prefix + pcm[at : at + 1600], ("127.0.0.1", port))
            station.heard(n + 1)
    station.par_is("complete")
    assert [(line["talkgroup"], line["radio"]) for line in station.heard(4)[1:]] == [
        (None, None),
        ("101", None),
        ("101", "3001"),
    ]
    station.fault("a datagram was refused")


@given(
    st.binary(max_size=400)
    | st.builds(
        lambda about, pcm: len(text := json.dumps(about).encode()).to_bytes(4, "little") + text + pcm,
        st.dictionaries(
            st.sampled_from(["src", "talkgroup", "audio_sample_rate", "event", "patched_talkgroups"]),
            st.none() | st.floats() | st.text(max_size=4) | st.integers() | st.lists(st.integers(), max_size=2),
            min_size=1,
        ),
        st.binary(max_size=9),
    )
)
def test_any_datagram_is_parsed_or_refused(data):
    try:
        datagram = parse(data)
    except ValueError:
        return
    assert data.endswith(datagram.pcm)
    assert len(datagram.pcm) % 2 == 0
    assert 4000 <= datagram.rate <= 96000


def test_the_upload_protocol(listen):
    station = listen("--talkgroups", "101")
    probe = station.http.post(
        "/api/call-upload", files={"key": (None, KEY), "system": (None, "1"), "test": (None, "1")}
    )
    assert (probe.status_code, probe.text) == (417, "Incomplete call data: no talkgroup")
    assert station.upload("e5", key="wrong").status_code == 401
    assert station.upload(b"not audio").status_code == 417
    assert station.upload("mayday", talkgroup=202).status_code == 200

    before = time.time()
    assert station.upload("announce").text == "Call imported successfully."
    station.upload("e5", dateTime=before - 0.5)  # it arrives late, and was spoken before the PAR opened
    now = time.time()
    for _ in range(2):  # a sender that retries
        station.upload("e12", dateTime=now, source=1201)
    station.upload(
        "l3", dateTime=time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(now + 2)), sources='[{"pos": 0, "src": 5001}]'
    )
    assert len(station.heard(4)) == 4
    units = station.summary()["pars"][0]["units"]
    assert (units["E12"], units["L3"], units["E5"] == "accounted") == ("accounted", "unconfirmed", False)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--source", "card:no such card"], "no input device matches 'no such card'"),
        (["--source", "gone.wav"], "gone.wav: No such file"),
        (["--source", "folder:gone"], "gone: no such folder"),
        (["--source", "upload"], "needs --key"),
        (["--source", "simplestream:x:y"], "use simplestream:"),
        (["--source", CLIPS / "e5.flac", "--host", "192.0.2.1"], "needs --key"),
        (["--source", CLIPS / "e5.flac", "--hands-free"], "needs --ptt"),
        (["--source", CLIPS / "e5.flac", "--ptt", "vox", "--speaker", "none"], "a browser's alarms"),
        (["--source", CLIPS / "e5.flac", "--ptt", "rigctld", "--busy", "cts"], "with keying by rigctld, use dcd"),
    ],
)
def test_what_cannot_work_is_refused_before_anything_is_stored(tmp_path, flags, message):
    assert message in refusal("listen", "--roster", ROSTER, "--port", 0, "--speaker", "none", *flags, cwd=tmp_path)
    assert list(tmp_path.iterdir()) == []
