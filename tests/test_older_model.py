"""A `--model` folder of version 1.0.0: no calibration, and a smaller letter head."""

import subprocess

import pytest
import torch
from support import CLIPS, ROOT, ROSTER, clip, run_json

from parvoice._adapt.restore import restore
from parvoice._recognition.decoding.network import Network, prepared

RELEASE = "d022710"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """It is too large to keep twice, so it comes from the project's history."""
    folder = tmp_path_factory.mktemp("model")
    for name in ("encoder.onnx", "decoder.onnx", "pieces.txt"):
        try:
            command = ["git", "show", f"{RELEASE}:parvoice/_recognition/model/{name}"]
            (folder / name).write_bytes(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
        except (OSError, subprocess.CalledProcessError):
            pytest.skip("this copy of the project does not have the history of version 1.0.0")
    return folder


def test_it_confirms_replies_and_nothing_else_and_hears_bad_news(folder):
    names = sorted(path.stem for path in CLIPS.glob("*.flac"))
    readings = run_json("hear", *(CLIPS / f"{name}.flac" for name in names), "--roster", ROSTER, "--model", folder)
    heard = dict(zip(names, readings, strict=True))
    confirmed = {
        name: (reading["unit"], reading["count"])
        for name, reading in heard.items()
        if reading["kind"] == "par_report" and reading["sure"] and reading["unit"]
    }
    replies = {"e5": ("E5", 4), "e5_short": ("E5", 3), "e12": ("E12", 3), "l3": ("L3", 4), "names": ("E5", None)}
    assert {"e5", "e12", "l3"} <= confirmed.keys()
    assert confirmed.items() <= replies.items()
    assert (heard["mayday"]["kind"], heard["l3_negative"]["kind"]) == ("mayday", "par_negative")


def test_adapt_can_go_on_from_it(folder):
    model, _ = restore(folder)
    with torch.no_grad():
        restored = model.letters(*model.encoder(torch.tensor(prepared(clip("l3")))[None]))[0].numpy()
    running = Network(folder).encode(clip("l3"))[0]
    assert (restored.argmax(axis=1) == running.frames.argmax(axis=1)).mean() > 0.95
