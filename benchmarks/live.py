"""From unkeying to the screen, and from a fault to its alarm: `PYTHONPATH=tests python -m benchmarks.live`.

The sound card is PulseAudio and the screen is Chromium. Unkeying is the last sound that a second recorder hears on the
same line.
"""

import os
import resource
import shutil
import signal
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import numpy as np
from parts import Pulse
from playwright.sync_api import Page, sync_playwright
from support import ROSTER, Running

from benchmarks.common import clip

REPLIES = 40
WATCH = """() => { window.shown = []; new MutationObserver(() => shown.push(Date.now() / 1000))
    .observe(document.getElementById("transcript"), { childList: true }); }"""


def latency(pulse: Pulse, page: Page, folder: Path) -> None:
    recorder, last_sound, done = pulse.record(folder / "line.raw"), [0.0], threading.Event()

    def follow() -> None:
        with (folder / "line.raw").open("rb") as line:
            while not done.wait(0.005):
                if any(line.read()):
                    last_sound[0] = time.time()

    threading.Thread(target=follow).start()
    page.evaluate(WATCH)
    delays = []
    for n in range(REPLIES):
        pulse.play(np.pad(clip(("e5", "e12", "l3", "e5_short")[n % 4]), 4000))
        page.wait_for_selector(f"#transcript li:nth-child({n + 1})")
        delays.append(page.evaluate("shown.at(-1)") - last_sound[0])
    done.set()
    recorder.kill()
    print(
        f"{REPLIES} replies: median {np.median(delays):.2f} s, 95th percentile {np.percentile(delays, 95):.2f} s",
        flush=True,
    )


def alarm(page: Page, name: str, words: str, cause: Callable[[], object]) -> None:
    began = time.monotonic()
    cause()
    page.locator("#alerts .alarm", has_text=words).first.wait_for()
    print(f"{name}: alarm after {time.monotonic() - began:.1f} s", flush=True)


def faults(station: Running, pulse: Pulse, page: Page) -> None:
    def recogniser(blow: int) -> None:
        os.kill(station.children("_recognition.ear")[0], blow)

    def fill_disk() -> None:
        resource.prlimit(station.process.pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
        station.act("note", text="x")

    pulse.play(clip("e5"))
    alarm(page, "all-zero input", "completely silent", lambda: None)
    alarm(page, "crashed recogniser", "it crashed", lambda: recogniser(signal.SIGKILL))
    station.fault("it crashed", over=True)
    alarm(page, "hung recogniser", "not answering", lambda: recogniser(signal.SIGSTOP))
    station.fault("not answering", over=True)
    pulse.play(clip("e5"))
    alarm(page, "dead input", "no audio is arriving", pulse.kill)
    alarm(page, "full disk", "cannot be written", fill_disk)


def main(folder: Path) -> None:
    with closing(Pulse()) as pulse, sync_playwright() as playwright:
        station = Running(
            ["listen", "--source", "card:pulse", "--roster", ROSTER, "--port", 0, "--speaker", "none"],
            folder,
            pulse.env,
        )
        try:
            quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
            page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_page()
            page.goto(station.url)
            latency(pulse, page, folder)
            faults(station, pulse, page)
        finally:
            station.process.kill()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
