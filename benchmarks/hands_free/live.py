"""One hands-free PAR of eight crews, for real: `PYTHONPATH=tests python -m benchmarks.hands_free.live DATA CACHE`.

It runs the real `listen`, in real time, with whichever ears and voice are installed. PulseAudio is the channel, so
parvoice also hears itself, and rigctld is the radio. The crews have the clear channel, and no radio IDs.
"""

import json
import sys
import tempfile
import threading
import time
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

from parts import Pulse, Rig
from support import Running, eventually

from benchmarks.hands_free.crews import UNITS, Crews
from benchmarks.hands_free.sound import Ears
from parvoice._incident.stored.events import CALLS_TO_A_UNIT, FOLLOW_UPS
from parvoice._roster import roster_csv

_CLOSINGS = ("complete", "complete_but", "incomplete", "hold")
_LONGEST_S = 420


class _Key:
    """Times the key, as rigctld reports it."""

    def __init__(self, rig: Rig) -> None:
        self.is_down, self.keyed_s, self.keyings = False, 0.0, 0
        self._rig, self._stop = rig, threading.Event()
        self._thread = threading.Thread(target=self._watch)
        self._thread.start()

    def _watch(self) -> None:
        last = time.monotonic()
        while not self._stop.wait(0.03):
            now, is_down = time.monotonic(), self._rig.keyed
            self.keyed_s += (now - last) * self.is_down
            self.keyings += self.is_down and not is_down
            self.is_down, last = is_down, now

    def close(self) -> None:
        self._stop.set()
        self._thread.join()


def _spoken(folder: Path) -> list[dict[str, Any]]:
    messages = map(json.loads, (folder / "events.jsonl").read_text().split("\n")[:-1])
    return [event for message in messages if (event := message.get("event", {})).get("type") == "spoke"]


def main(data: Path, cache: Path, folder: Path, stack: ExitStack) -> None:
    crews, sound = Crews(0, None, has_ids=False), Ears(UNITS, data, cache, "", False, stack)
    pulse, rig = stack.enter_context(closing(Pulse())), stack.enter_context(closing(Rig()))
    (folder / "roster.csv").write_bytes(roster_csv(UNITS))
    incident = ["--roster", "roster.csv", "--events", "events.jsonl", "--port", 0, "--speaker", "none"]
    radio = ["--source", "card:pulse", "--gated", "--ptt", rig.ptt, "--radio-output", "pulse", "--hands-free"]
    station = Running(["listen", *incident, *radio], folder, pulse.env)
    stack.callback(station.stop)
    key = stack.enter_context(closing(_Key(rig)))
    eventually((folder / "events.jsonl").exists)
    began, keyings = time.monotonic(), 0
    station.act("start_par")
    while time.monotonic() - began < _LONGEST_S:
        keyings = eventually(lambda: key.keyings > keyings and key.keyings)  # noqa: B023
        last = _spoken(folder)[-1]
        if last["purpose"] in _CLOSINGS:
            break
        is_a_call = last["purpose"] in (*CALLS_TO_A_UNIT, *FOLLOW_UPS)
        if is_a_call and (answer := crews.answer(last["unit"], last["purpose"], last["text"])):
            due = time.monotonic() + answer.delay_s
            audio = sound.on_the_air(answer, "clear", 0)
            time.sleep(max(0, due - time.monotonic()))
            eventually(lambda: not key.is_down)
            pulse.play(audio)
    summary = station.summary()
    for line in summary["transmissions"]:
        print(f"{line['at_s']:5.0f} {'parvoice' if line['own'] else line['doubt'] or 'sure'}: {line['text']}")
    print(*(event["text"] for event in _spoken(folder)), sep=" | ")
    print(
        f"{summary['pars'][0]['outcome']} in {time.monotonic() - began:.0f} s, with {key.keyings} keyings and "
        f"{key.keyed_s / len(UNITS):.1f} s keyed a unit; alerts: {[alert['kind'] for alert in summary['alerts']]}"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as cleanup:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(scratch), cleanup)
