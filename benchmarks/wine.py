"""The Windows build, under Wine: the demo, `start`, an upload, a restart, a dropped transcript and a report.

    python -m benchmarks.wine FOLDER [STEP ...]

It needs `wine`, `micromamba` and `uv`, and `x86_64-w64-mingw32-ld` (Debian: wine wine64 binutils-mingw-w64-x86-64).
Windows' Python, the wheels and Wine's own files go in FOLDER, and are used again. parvoice itself is installed afresh.
The steps are `demo`, `station` and `service`; with none named, all run. Wine is not Windows: it has no sound card here,
no firewall, and no task scheduler that runs anything.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

import httpx

T = TypeVar("T")
ROOT = Path(__file__).parent.parent
PYTHON = "3.12"
UPLOAD_KEY = "only-for-this-run"
_WAIT_S = 180
# Wine 8 lacks this library, which Rust's wheels need for one function. An older one does the same.
_PROCESS_PRNG = "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"
_PYTHONS_OWN = "ucrtbase,msvcp140,vcruntime140,vcruntime140_1"  # libraries, which are more complete than Wine's


def _run(*command: object, **options: Any) -> str:
    done = subprocess.run(list(map(str, command)), stdin=subprocess.DEVNULL, capture_output=True, **options)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{(done.stdout + done.stderr).decode(errors='replace')}")
    return done.stdout.decode(errors="replace")


def _until(what: str, check: Callable[[], T | None]) -> T:
    deadline = time.monotonic() + _WAIT_S
    while time.monotonic() < deadline:
        with suppress(httpx.HTTPError):
            if result := check():
                print(f"ok: {what}", flush=True)
                return result
        time.sleep(1)
    sys.exit(f"FAILED: {what}")


def _check(what: str, holds: object) -> None:
    if not holds:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


class Windows:
    def __init__(self, folder: Path) -> None:
        self.folder, self.python, self.home = folder, folder / "python", folder / "Station één"
        own = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        self.env = own | {
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": f"{_PYTHONS_OWN}=n,b;mscoree,mshtml=",
            "WINEPATH": self.path(self.python / "Library/bin"),
            "PARVOICE_HOME": self.path(self.home),
        }

    @staticmethod
    def path(path: Path) -> str:
        return "Z:" + str(path).replace("/", "\\")

    def prepare(self) -> None:
        if not (self.python / "python.exe").exists():
            where = ("--prefix", self.python, "--root-prefix", self.folder / "mamba")
            _run("micromamba", "create", "-y", *where, "--platform", "win-64", "-c", "conda-forge", f"python={PYTHON}")
            (self.python / "DLLs/_wmi.pyd").unlink()  # it hangs Wine 8, and Python does without
        if not (prng := self.python / "bcryptprimitives.dll").exists():
            (definition := self.folder / "prng.def").write_text(_PROCESS_PRNG)
            _run("x86_64-w64-mingw32-ld", "--shared", "--entry=0", "-o", prng, definition)
        if not (self.folder / "prefix").exists():
            _run("wine", "winecfg", "-v", "win10", env=self.env)
        for_windows = ("--python-platform", "x86_64-pc-windows-msvc", "--python-version", PYTHON)
        target = ("--target", self.python / "Lib/site-packages", "--python", sys.executable)
        _run("uv", "pip", "install", *target, *for_windows, "--reinstall-package", "parvoice", ROOT)
        shutil.rmtree(self.home, ignore_errors=True)
        self.home.mkdir()

    def command(self, *arguments: object, program: str = "python.exe") -> list[str]:
        return ["wine", str(self.python / program), "-m", "parvoice", *map(str, arguments)]

    def parvoice(self, *arguments: object) -> str:
        return _run(*self.command(*arguments), env=self.env, cwd=self.home)

    def boot(self) -> None:
        """Or Wine's services would start with the next command, and hold its output open for as long as they run."""
        for command in (["wineserver", "--persistent"], ["wine", "wineboot"]):
            subprocess.run(command, env=self.env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)

    def cut_the_power(self) -> None:
        """It ends the programs of this prefix, and no others."""
        for flag in ("--kill", "--wait"):
            subprocess.run(["wineserver", flag], env=self.env, check=False)

    @contextmanager
    def started(self, port: int, program: str) -> Iterator[httpx.Client]:
        command = self.command("start", "--no-browser", "--speaker", "none", program=program)
        wine = subprocess.Popen(
            command, env=self.env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
        try:
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as http:
                _until(f"{program} has started", lambda: wine.poll() is not None or http.get("/api/summary").is_success)
                _check("it is listening", wine.poll() is None)
                yield http
        finally:
            self.cut_the_power()
            print(wine.communicate()[0].decode(errors="replace"), end="")


def demo(windows: Windows) -> None:
    summary = json.loads(windows.parvoice("demo", "--json"))
    _check("the demo's first PAR completes", summary["pars"][0]["outcome"] == "complete")
    _check("the demo's mayday is heard", any(alert["kind"] == "mayday" for alert in summary["alerts"]))


def _alerts(http: httpx.Client, kind: str) -> list[dict[str, Any]]:
    return [alert for alert in http.get("/api/summary").raise_for_status().json()["alerts"] if alert["kind"] == kind]


def _set_up(home: Path) -> int:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = int(free.getsockname()[1])
    shutil.copy(ROOT / "fixtures/roster.csv", home)
    settings = {"roster": "roster.csv", "source": "upload", "policy": "quiet", "port": port, "upload_key": UPLOAD_KEY}
    (home / "settings.yaml").write_text("".join(f"{name}: {value}\r\n" for name, value in settings.items()))
    return port


def _review_a_transcript(http: httpx.Client) -> None:
    text = (ROOT / "fixtures/demo.txt").read_bytes()
    parcel = json.dumps([{"name": "drill.txt", "size": len(text), "modified": time.time()}]).encode() + b"\n" + text
    drill = http.post("/review/drop", content=parcel, headers={"Content-Type": "application/octet-stream"}).json()["id"]
    _until(
        "a dropped transcript waits for the mayday", lambda: http.get("/review/dropped").json()[0]["state"] == "held"
    )
    mayday = http.get("/api/summary").json()["transmissions"][0]["seq"]
    _check(
        "the mayday is cleared", http.post("/api/actions", json={"type": "clear_mayday", "mayday": mayday}).is_success
    )
    _until("the transcript is read", lambda: http.get("/review/dropped").json()[0]["state"] == "ready")
    _check("the scorecard has it", "Ladder 3,1," in http.get("/review/scorecard.csv", params={"drills": drill}).text)
    _check("it can be removed", http.post(f"/review/drills/{drill}/remove", json={}).is_success)


def station(windows: Windows) -> None:
    port = _set_up(windows.home)
    with windows.started(port, "python.exe") as http:
        _check("scripts are served as scripts", "javascript" in http.get("/static/console.js").headers["content-type"])
        page = "CALL: HOUSE FIRE\r\nADDR: 14 Alder Street\r\nID: 26-0412\r\nUNIT: E5 L3\r\n"
        _check("a dispatch page opens an incident", http.post("/api/dispatch", content=page).json()["incident"])
        call = {"key": UPLOAD_KEY, "dateTime": time.time(), "system": 1, "talkgroup": 101}
        audio = {"audio": ("call.flac", (ROOT / "tests/clips/mayday.flac").read_bytes())}
        _check("an upload is taken", http.post("/api/call-upload", data=call, files=audio).is_success)
        _until(
            "its mayday is heard", lambda: http.get("/api/summary").json()["transmissions"] and _alerts(http, "mayday")
        )
        _check("the disk has no fault", not [each for each in _alerts(http, "fault") if "disk" in each["detail"]])
    with windows.started(port, "pythonw.exe") as http:  # with no console, as the task runs it
        _check("the mayday still sounds after a restart", any(alert["sounding"] for alert in _alerts(http, "mayday")))
        _review_a_transcript(http)
    windows.parvoice("report", "station.db", "--out", "report.html")
    report = (windows.home / "report.html").read_text(encoding="utf-8")
    _check("the report has the number and the mayday", "26-0412" in report and "Mayday at" in report)
    _check("the log verifies", "intact" in windows.parvoice("verify", "station.db"))


def service(windows: Windows) -> None:
    """Wine's `schtasks` stores a task's settings, drops its triggers and its command, and never runs it."""
    tasks = windows.folder / "prefix/drive_c/windows/system32/tasks"
    windows.boot()
    windows.parvoice("service", "install")
    _check("the task is registered", "<ExecutionTimeLimit>PT0S" in (tasks / "parvoice").read_text(errors="replace"))
    windows.parvoice("service", "remove")
    _check("the task is removed", not (tasks / "parvoice").exists())


STEPS = {"demo": demo, "station": station, "service": service}


def main(folder: Path, steps: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    windows = Windows(folder.resolve())
    try:
        windows.prepare()
        for step in steps or STEPS:
            STEPS[step](windows)
    finally:
        windows.cut_the_power()


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= STEPS.keys():
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
