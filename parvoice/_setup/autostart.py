"""Starting with the computer: a systemd unit of the user's own, or a Windows task. Neither needs an administrator."""

import getpass
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

from parvoice._errors import ParvoiceError, cause, warn
from parvoice._text.saving import save

NAME = "parvoice"
_WAIT_S = 120

_UNIT = """\
# Written by `parvoice service install`, and taken away by `parvoice service remove`.
[Unit]
Description=parvoice
After=pipewire.service pulseaudio.service
# By default systemd gives up after five quick failures.
StartLimitIntervalSec=0

[Service]
WorkingDirectory={folder}
{environment}ExecStart={command}
Restart=always
RestartSec=5
# Each process is asked to stop before any is killed, so the one that keys the radio can let go of it.
KillMode=control-group

[Install]
WantedBy=default.target
"""

# Left to itself, a task is stopped after three days or on battery, and runs at a low priority. Windows does not start
# a program again when it ends, so the second trigger tries each minute, and does nothing while it is running.
_TASK = """\
<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>Keeps parvoice running.</Description></RegistrationInfo>
  <Triggers>
    <LogonTrigger><UserId>{user}</UserId></LogonTrigger>
    <TimeTrigger>
      <Repetition><Interval>PT1M</Interval></Repetition>
      <StartBoundary>2020-01-01T00:00:00</StartBoundary>
    </TimeTrigger>
  </Triggers>
  <Principals>
    <Principal id="Author"><UserId>{user}</UserId><LogonType>InteractiveToken</LogonType></Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
    <Priority>4</Priority>
  </Settings>
  <Actions Context="Author">
    <Exec>
      <Command>{program}</Command>
      <Arguments>{arguments}</Arguments>
      <WorkingDirectory>{folder}</WorkingDirectory>
    </Exec>
  </Actions>
</Task>
"""


@dataclass(frozen=True, slots=True)
class Launch:
    """How parvoice is to be started."""

    settings: Path
    flags: tuple[str, ...]  # of `start`
    folder: Path  # from which the paths in those flags are taken

    @property
    def arguments(self) -> list[str]:
        """For Python. With -P, a folder called parvoice in the working folder is not taken for the program."""
        return ["-P", "-m", "parvoice", "start", "--no-browser", "--settings", str(self.settings), *self.flags]


def _ask(*command: str) -> None:
    """Raises ParvoiceError with what the system said. A file takes that, as a service may hold a pipe open."""
    with tempfile.TemporaryFile() as output:
        try:
            status = subprocess.call(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, timeout=_WAIT_S)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise ParvoiceError(f"{command[0]} could not be run: {cause(error)}") from error
        output.seek(0)
        said = output.read().decode("oem" if sys.platform == "win32" else "utf-8", errors="replace")
    if status:
        raise ParvoiceError(f"{command[0]} refused: {said.strip() or f'status {status}'}")


def _quoted(text: str) -> str:
    """As one word of a unit file."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("%", "%%") + '"'


def unit_text(launch: Launch) -> str:
    home = os.environ.get("PARVOICE_HOME")  # the large ear is there
    return _UNIT.format(
        folder=str(launch.folder).replace("%", "%%"),
        environment=f"Environment={_quoted(f'PARVOICE_HOME={Path(home).absolute()}')}\n" if home else "",
        command=" ".join([_quoted(sys.executable), *(_quoted(each).replace("$", "$$") for each in launch.arguments)]),
    )


def task_xml(launch: Launch) -> str:
    """It runs pythonw, which has no window for anyone to close."""
    windowless = Path(sys.executable).with_name("pythonw.exe")
    domain = os.environ.get("USERDOMAIN")
    return _TASK.format(
        user=escape(f"{domain}\\{getpass.getuser()}" if domain else getpass.getuser()),
        program=escape(f'"{windowless if windowless.exists() else sys.executable}"'),
        arguments=escape(subprocess.list2cmdline(launch.arguments)),
        folder=escape(str(launch.folder)),
    )


def _unit_file() -> Path:
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "systemd/user", f"{NAME}.service")


def _install_unit(launch: Launch) -> str:
    _ask("systemctl", "--user", "show-environment")  # first, so that a computer with no systemd is left as it was
    (path := _unit_file()).parent.mkdir(parents=True, exist_ok=True)
    save(path, unit_text(launch).encode(), private=True)  # a flag may hold a key
    _ask("systemctl", "--user", "daemon-reload")
    _ask("systemctl", "--user", "enable", "--now", path.name)
    try:
        _ask("loginctl", "enable-linger")
    except ParvoiceError as error:
        warn(f"{error}; to start before anyone logs in, run: sudo loginctl enable-linger {getpass.getuser()}")
        return "whenever you log in"
    return "with the computer"


def _install_task(launch: Launch) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        (path := Path(scratch, "task.xml")).write_text(task_xml(launch), encoding="utf-16")
        _ask("schtasks", "/Create", "/TN", NAME, "/XML", str(path), "/F")
    return "within a minute, and whenever you sign in to Windows"


def _check_system() -> None:
    if sys.platform not in ("win32", "linux"):
        raise ParvoiceError("this works on Windows and Linux only; here, add `parvoice start` to your login items")


def install(launch: Launch) -> str:
    """Gives when it will start. One that is running is left alone, as an incident may be open."""
    _check_system()
    launch.settings.parent.mkdir(parents=True, exist_ok=True)
    return _install_task(launch) if sys.platform == "win32" else _install_unit(launch)


def remove() -> None:
    """It also stops the one that the service started."""
    _check_system()
    if sys.platform == "win32":
        try:
            _ask("schtasks", "/End", "/TN", NAME)
        except ParvoiceError:
            warn("the task was not stopped; it may not have been running")
        _ask("schtasks", "/Delete", "/TN", NAME, "/F")
        return
    if not (path := _unit_file()).exists():
        raise ParvoiceError("the service is not installed for this user")
    _ask("systemctl", "--user", "disable", "--now", path.name)
    path.unlink()
    _ask("systemctl", "--user", "daemon-reload")
