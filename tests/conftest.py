import os
from contextlib import ExitStack, closing

import pytest
from browsers import Screens, chromium
from hypothesis import HealthCheck, settings
from parts import Pulse, Rig
from starting import Started
from support import KEY, ROSTER, Running

from parvoice import Grammar, load_roster
from parvoice._recognition.engines import vosk_models

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def home_with_no_large_ear(tmp_path_factory):
    """A test has the small ear alone unless it installs the large one, whatever this machine has."""
    home, english = tmp_path_factory.mktemp("home"), vosk_models.english()
    if english.is_dir():
        (home / english.name).symlink_to(english)
    os.environ["PARVOICE_HOME"] = str(home)


@pytest.fixture(scope="session")
def roster():
    return load_roster(ROSTER)


@pytest.fixture(scope="session")
def grammar(roster):
    return Grammar(roster)


@pytest.fixture
def pulse():
    with closing(Pulse()) as card:
        yield card


@pytest.fixture
def rig():
    with closing(Rig()) as radio:
        yield radio


@pytest.fixture(scope="module")
def browser():
    """For a module only: while Playwright runs, no other test in the process can use `asyncio.run`."""
    with chromium() as launched:
        yield launched


@pytest.fixture
def screen(browser):
    """Open a page: see `Screens.open`."""
    with closing(Screens(browser)) as screens:
        yield screens.open
    assert screens.problems == []


@pytest.fixture
def serve(tmp_path):
    """Start any command that serves the console."""
    with ExitStack() as stack:  # each is stopped, even if another's stopping fails the test

        def start(*args, **options):
            running = Running(args, tmp_path, **options)
            stack.callback(running.stop)
            return running

        yield start


@pytest.fixture
def listen(serve):
    """Start `listen`. Later flags override these."""

    def start(*args, source="upload", **options):
        flags = ["--source", source, "--roster", ROSTER, "--units", "E5,E12,L3", "--policy", "dispatch-10"]
        return serve(
            "listen", *flags, "--db", "log.db", "--port", 0, "--key", KEY, "--speaker", "none", *args, **options
        )

    return start


@pytest.fixture
def start(tmp_path):
    """Start `parvoice start`. Each start in one test has the same folder."""
    started = []

    def begin(*flags, **options):
        started.append(Started(tmp_path, *flags, **options))
        return started[-1]

    yield begin
    for running in started:
        running.stop()
