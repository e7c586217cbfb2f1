"""`parvoice service`, with a home folder and stand-ins for systemd's programs, so that it installs nothing here."""

import os
import shlex
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import refusal, run

from parvoice._setup import autostart


@pytest.fixture
def computer(tmp_path):
    """The only programs on its path are the stand-ins."""
    (tmp_path / "bin").mkdir()
    for program in ("systemctl", "loginctl"):
        (script := tmp_path / "bin" / program).write_text(f'#!/bin/sh\necho {program} "$@" >> "$HOME/asked"\n')
        script.chmod(0o755)
    own = {"HOME": tmp_path, "XDG_CONFIG_HOME": tmp_path / "config", "PATH": tmp_path / "bin", "PARVOICE_HOME": tmp_path / "Station 100%"}  # fmt: skip
    return {"env": os.environ | {name: str(value) for name, value in own.items()}, "cwd": tmp_path}


def test_it_installs_a_unit_that_never_gives_up_and_takes_it_away(computer, tmp_path):
    assert "will start with the computer" in run("service", "install", "--speaker", "none", **computer).stdout
    unit = tmp_path / "config/systemd/user/parvoice.service"
    settings = dict(line.split("=", 1) for line in unit.read_text().splitlines() if "=" in line)
    command = shlex.split(settings["ExecStart"].replace("%%", "%"))
    assert command[0] == sys.executable
    assert command[4:] == ["start", "--no-browser", "--settings", f"{tmp_path}/Station 100%/settings.yaml", "--speaker", "none"]  # fmt: skip
    assert [settings[name] for name in ("Restart", "StartLimitIntervalSec", "KillMode")] == [
        "always",
        "0",
        "control-group",
    ]
    assert run("service", "remove", **computer).returncode == 0 and not unit.exists()
    assert [line.removeprefix("systemctl --user ") for line in (tmp_path / "asked").read_text().splitlines()] == [
        "show-environment",
        "daemon-reload",
        "enable --now parvoice.service",
        "loginctl enable-linger",
        "disable --now parvoice.service",
        "daemon-reload",
    ]


def test_a_mistyped_flag_or_a_computer_with_no_systemd_installs_nothing(computer, tmp_path):
    assert "--speakr" in refusal("service", "install", "--speakr", "none", **computer)
    (tmp_path / "bin/systemctl").write_text("#!/bin/sh\necho Failed to connect to bus >&2; exit 1\n")
    assert "systemctl refused: Failed to connect to bus" in refusal("service", "install", **computer)
    assert not (tmp_path / "config").exists()


def test_the_windows_task_has_no_time_limit_and_quotes_its_paths():
    xml = autostart.task_xml(autostart.Launch(Path("/Fire & Rescue/settings.yaml"), (), Path("/Fire & Rescue")))
    found = {node.tag.partition("}")[2]: node.text for node in ElementTree.fromstring(xml.encode("utf-16")).iter()}
    assert found["Arguments"].endswith('--settings "/Fire & Rescue/settings.yaml"')
    assert (found["ExecutionTimeLimit"], found["StopIfGoingOnBatteries"]) == ("PT0S", "false")
