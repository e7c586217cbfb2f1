"""The command line, the manual and the installed package."""

import inspect
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import typing
from contextlib import closing
from pathlib import Path

import click
import pytest
from centre import Centre
from support import ROOT, ROSTER, Drill, refusal, run, run_json

import parvoice
from parvoice import _limits
from parvoice._afteraction.findings import findings
from parvoice._afteraction.report import render
from parvoice._cli import cli
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.stored.actions import Action
from parvoice._incident.stored.events import Body, Opened
from parvoice._incident.stored.policy import Policy
from parvoice._live.publishing.outputs import _ONLY_FOR_THE_LOG, json_lines


def page(name):
    return (ROOT / name).read_text()


def test_parse_gives_one_reading_for_each_line_with_every_key():
    text = "E-5, PAR 4, Division Charlie.\r\n\r\nMayday\r\n"
    for encoding in ("utf-8", "utf-16"):
        readings = run_json("parse", "--roster", ROSTER, stdin=text.encode(encoding))
        assert [(reading["kind"], reading["sure"]) for reading in readings] == [
            ("par_report", True),
            ("other", False),
            ("mayday", True),
        ]
    assert readings[1].keys() >= {"text", "sure", "kind", "unit", "count", "side", "floor", "air_psi"}


def test_what_people_type_cannot_drive_the_terminal():
    assert "\x1b" not in run("parse", "--roster", ROSTER, stdin=b"\x1b[2J [bold]Engine 5\n").stdout


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["parse"], "Missing option '--roster'"),
        (["parse", "--roster", "gone.csv"], "gone.csv: No such file"),
        (["parse", "--roster", ROOT / "fixtures/demo.ogg"], "not a text file"),
        (["replay", "gone.txt", "--roster", ROSTER], "gone.txt: no such file"),
        (["replay", ROOT / "fixtures/demo.txt"], "needs --roster"),
        (["replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER, "--policy", "nope"], "no policy 'nope'"),
        (["replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER, "--units", "E99"], "'E99' is not on the roster"),
        (["replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER, "--timezone", "Mars"], "not a zone"),
        (["replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER, "--db", "/proc/none/a.db"], "a.db"),
        (["tone", "--pattern", "nope"], "no pattern 'nope'"),
        (["tone", "--speaker", "no such card"], "no output device matches"),
    ],
)
def test_bad_input_gets_one_line(args, message):
    assert message in refusal(*args)


@pytest.mark.parametrize("name", cli.commands)
def test_every_command_and_flag_is_documented(name):
    command = cli.commands[name]
    section = page("docs/commands.md").partition(f"\n## {name}\n")[2].partition("\n## ")[0]
    shared = page("docs/commands.md").partition("\n## Shared flags\n")[2]
    if name == "start":  # it borrows the flags of `listen`
        shared += page("docs/commands.md").partition("\n## listen\n")[2].partition("\n## ")[0]
    assert f"parvoice {name}" in section
    assert command.help
    assert command.epilog.startswith("Example: ")
    for option in (param for param in command.params if isinstance(param, click.Option)):
        assert option.help
        assert re.search(rf"`{option.opts[0]}[` ]", section), option.opts
        assert re.search(rf"\| `{option.opts[0]}[` ]", section + shared), option.opts


def test_every_public_name_setting_action_and_limit_is_documented():
    actions = [
        name for model in typing.get_args(Action) for name in typing.get_args(model.model_fields["type"].annotation)
    ]
    names = {
        "api": [*parvoice.__all__, *actions],
        "policies": Policy.model_fields,
        "formats": [name for name in parvoice.Reading.__slots__ if not name.startswith("_")],
    }
    assert [name for doc, wanted in names.items() for name in wanted if f"`{name}" not in page(f"docs/{doc}.md")] == []
    sizes = [
        value // _limits.MB or value
        for name, value in vars(_limits).items()
        if name.endswith(("BYTES", "CHARS", "UNITS"))
    ]
    assert [
        size
        for size in sizes
        if f"{size:,}" not in page("docs/formats.md") and f"{size >> 10} KB" not in page("docs/formats.md")
    ] == []


def named_in(text):
    return set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", text))))


def fields_of(value):
    if isinstance(value, list):
        return set().union(*map(fields_of, value))
    if not isinstance(value, dict):
        return set()
    keyed_by_name = ("units", "names", "omitted_details", "roles", "benchmarks")
    below = [item for key, item in value.items() if not (key in keyed_by_name and isinstance(item, dict))]
    return set(value) | fields_of(below)


def test_every_field_of_the_report_and_every_alert_kind_is_documented():
    drill = Drill().complete_par()
    drill.reply("E5", 3)
    drill.do("undo", target=drill.means("mayday", unit="E12"))
    found = json.loads(render(findings(drill.incident_log.events), Path("report.json")))
    assert all(found[key] for key in ("par_details", "emergencies", "short_counts", "corrections", "units"))
    assert fields_of(found) - named_in(page("docs/formats.md")) == set()
    assert set(AlertKind) - named_in(page("docs/formats.md") + page("docs/safety.md")) == set()


def test_every_field_that_is_sent_out_is_documented(tmp_path):
    with closing(Centre(tmp_path / "log.db", outputs=[json_lines(tmp_path / "events.jsonl")])):
        pass
    opened = json.loads((tmp_path / "events.jsonl").read_text().split("\n")[0])["event"]
    rows = page("docs/api.md").partition("## Events out")[2].splitlines()
    for model in set(typing.get_args(Body)) - set(typing.get_args(Action)):
        for name in typing.get_args(model.model_fields["type"].annotation):
            (row,) = (row for row in rows if row.startswith("|") and name in named_in(row.split("|")[1]))
            fields = opened if model is Opened else model.model_fields.keys() - _ONLY_FOR_THE_LOG
            assert set(fields) - named_in(row) == {"type"}, name


def test_nothing_else_is_public():
    assert {
        name for name, value in vars(parvoice).items() if not name.startswith("_") and not inspect.ismodule(value)
    } == set(parvoice.__all__)
    assert [path.name for path in (ROOT / "parvoice").iterdir() if not path.name.startswith("_")] == ["py.typed"]


def test_a_new_release_of_a_checker_is_not_taken_unseen():
    wanted = tomllib.loads(page("pyproject.toml"))["project"]["optional-dependencies"]["test"]
    bounded = {re.split("[<>=]", line)[0] for line in wanted if "<" in line}
    assert bounded >= {"mypy", "ruff"}


def test_links_lead_somewhere():
    for path in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        targets = re.findall(r"\]\((?!http)([^)#]+)", path.read_text())
        assert [target for target in targets if not (path.parent / target).exists()] == []
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)", path.read_text()):
            headings = re.findall(r"^#+ (.*)", (path.parent / target if target else path).read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings], path


def test_the_examples_run(tmp_path):
    shutil.copytree(ROOT / "fixtures", tmp_path / "fixtures")
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    (commands,) = re.findall(r"## Try it\n.*?```sh\n(.*?)```", page("README.md"), re.DOTALL)
    done = subprocess.run(["bash", "-ec", commands], cwd=tmp_path, env=env, capture_output=True, text=True)
    assert (done.returncode, "par_report" in done.stdout, (tmp_path / "report.html").exists()) == (0, True, True), (
        done.stderr
    )
    (code,) = re.findall(r"```python\n(.*?)```", page("docs/api.md"), re.DOTALL)
    printed = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True, check=True
    ).stdout
    assert printed.splitlines() == re.findall(r"print\(.*\)  # (.*)", code)
    (additions,) = re.findall(r"```yaml\n(.*?)```", page("docs/grammar.md"), re.DOTALL)
    (tmp_path / "ours.yaml").write_text(additions)
    assert "rules.par_count" in run("grammar", "--grammar", tmp_path / "ours.yaml").stdout
    assert "bash tests/run.sh" in page("README.md")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_demo_runs_installed_outside_the_checkout(tmp_path, origin):
    pip = [sys.executable, "-m", "pip", "--quiet"]
    if origin == "wheel":
        subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True)
    source = next(tmp_path.glob("*.whl"), f"git+{ROOT.as_uri()}")
    subprocess.run([*pip, "install", "--no-deps", "--target", tmp_path / "site", source], check=True)
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    where = subprocess.check_output(
        [sys.executable, "-c", "from parvoice import _shipped; print(_shipped.GRAMMARS)"], text=True, **options
    )
    assert where.startswith(str(tmp_path))
    assert "PAR complete" in run("demo", **options).stdout
