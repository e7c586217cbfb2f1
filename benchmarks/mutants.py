"""Whether the tests notice a wrong change to `_incident`: `python -m benchmarks.mutants RESULTS.json`. Needs `fork`.

A survivor must be killed by a new test, or be given a reason in `survivors.yaml`. Run again with the same file, it goes
on from where it stopped, and tries each survivor only against the tests that are new.
"""

import gc
import json
import multiprocessing
import os
import signal
import sys
import zlib
from collections import Counter
from fnmatch import fnmatchcase
from pathlib import Path
from types import FrameType
from typing import Any

import pytest
import yaml
from _pytest.runner import runtestprotocol

from benchmarks import mutation
from benchmarks.mutation import Mutant
from parvoice import _incident

PACKAGE = Path(_incident.__file__).parent
# Every change is tried in these, which decide what is bad news and who is safe. Of the rest, one in SAMPLE is.
IN_FULL = "table machines guards status escalation alerts spotting sure_replies maydays searches evacuation".split()
SAMPLE = 6
TESTS = """
    bad_news maydays acts_before_news guards incident policies hands_free_wording handover report posts time_inside
    mutant_killers log
""".split()
LEFT_OUT = "not prints_the_table and not diagrams and not is_no_log"  # two compare with a printed copy; one is slow
SLOW_FIXTURES = {"listen", "serve", "db"}  # these start processes, which would not have the change
QUICK = 25  # tests for each change by itself; those that it survives then meet the rest together
TOGETHER = 20
PATIENCE_S = 10  # of CPU time; a change that loops for ever is noticed


def passes(item: pytest.Item) -> bool:
    return not any(report.failed for report in runtestprotocol(item, log=False, nextitem=None))


def lines_run_by(item: pytest.Item) -> set[tuple[str, int]]:
    lines, package = set(), str(PACKAGE)

    def trace(frame: FrameType, event: str, _: object) -> Any:
        if not frame.f_code.co_filename.startswith(package):
            return None
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return trace

    sys.settrace(trace)
    try:
        assert passes(item), f"{item.nodeid} fails with nothing changed"
    finally:
        sys.settrace(None)
    return lines


def fails(item: pytest.Item) -> bool:
    """As `passes`, without pytest's reports, which cost more than the tests."""
    try:
        item._initrequest()  # type: ignore[attr-defined]
        item.session._setupstate.setup(item)
        item.runtest()
        item.session._setupstate.teardown_exact(None)
    except BaseException:
        return True
    return False


def killer_of(mutants: list[Mutant], items: list[pytest.Item]) -> pytest.Item | None:
    """The first test that fails, or never ends, with these changes made; None if they survive them all."""
    if not items:
        return None
    running = multiprocessing.RawValue("i", -1)
    if child := os.fork():
        survived = os.waitpid(child, 0)[1] == 0
        assert running.value >= 0, f"could not make {[mutant.name for mutant in mutants]}"
        return None if survived else items[running.value]
    try:
        for mutant in mutants:
            mutant.apply()
        for running.value, item in enumerate(items):
            signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE_S)
            if fails(item):
                os._exit(1)
        os._exit(0)
    finally:
        os._exit(1)


def is_critical(mutant: Mutant) -> bool:
    return mutant.name.partition(".")[0] in IN_FULL


def is_tried(mutant: Mutant) -> bool:
    return is_critical(mutant) or zlib.crc32(mutant.name.encode()) % SAMPLE == 0


def all_mutants() -> list[Mutant]:
    of_code = [mutant for path in sorted(PACKAGE.rglob("*.py")) for mutant in mutation.of_code(path)]
    return [*mutation.of_the_table(), *mutation.of_the_machines(), *of_code]


class Run:
    """A pytest plugin, which takes the place of its loop over the tests."""

    def __init__(self, path: Path) -> None:
        self.path = path
        saved = json.loads(path.read_text()) if path.exists() else {"killed": {}, "survived": {}, "tests": []}
        self.killed: dict[str, str] = saved["killed"]  # each with the test that noticed it
        self.tests: list[str] = saved["tests"]  # in the order that they were first met
        self.survived: dict[str, int] = saved["survived"]  # each with how many of those it has met
        self.names: list[str] = []  # of the changes that are tried in today's code
        self.covered: dict[pytest.Item, set[tuple[str, int]]] = {}
        self.items: list[pytest.Item] = []  # the latest killers first, as they are likely to notice the next change

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self.items = [item for item in session.items if not SLOW_FIXTURES & set(getattr(item, "fixturenames", ()))]
        self.covered = {item: lines_run_by(item) for item in self.items}
        self.tests = list(dict.fromkeys([*self.tests, *(item.nodeid for item in self.items)]))
        possible = all_mutants()
        mutants = list(filter(is_tried, possible))
        self.names = [mutant.name for mutant in mutants]
        print(f"{len(mutants)} of {len(possible)} changes, against {len(self.items)} tests", flush=True)
        gc.freeze()  # or each fork would copy all of memory
        assert not killer_of([], self.items), "the tests fail in a forked process"
        for critical in (True, False):
            alive = [each for each in mutants if is_critical(each) == critical and each.name not in self.killed]
            for group in in_groups([each for each in alive if not self.is_settled_quickly(each)]):
                self.try_together(group)
        return True

    def able_to_kill(self, mutant: Mutant) -> list[pytest.Item]:
        met = set(self.tests[: self.survived.get(mutant.name, 0)])
        return [item for item in self.items if item.nodeid not in met and mutant.may_show_in(self.covered[item])]

    def is_settled_quickly(self, mutant: Mutant) -> bool:
        able = self.able_to_kill(mutant)
        killer = killer_of([mutant], able[:QUICK])
        if killer or len(able) <= QUICK:
            self.note(mutant, killer)
            return True
        return False

    def try_together(self, group: list[Mutant]) -> None:
        """One pass over the tests serves them all.

        A change counts as killed only if it fails a test by itself. One may hide another, which then seems to survive.
        """
        able = {item for mutant in group for item in self.able_to_kill(mutant)}
        items = [item for item in self.items if item in able]
        while group and (failed := killer_of(group, items)):
            for mutant in [each for each in group if each.may_show_in(self.covered[failed])]:
                if killer_of([mutant], [failed]):
                    self.note(mutant, failed)
                    group.remove(mutant)
            items = items[items.index(failed) + 1 :]
        for mutant in group:
            self.note(mutant, None)

    def note(self, mutant: Mutant, killer: pytest.Item | None) -> None:
        if killer:
            self.items.insert(0, self.items.pop(self.items.index(killer)))
            self.killed[mutant.name] = killer.nodeid
            self.survived.pop(mutant.name, None)
        else:
            self.survived[mutant.name] = len(self.tests)
        self.path.write_text(json.dumps({"killed": self.killed, "survived": self.survived, "tests": self.tests}))


def in_groups(mutants: list[Mutant]) -> list[list[Mutant]]:
    """No two of a group change the same function, or the same row of the table."""
    groups: list[dict[str, Mutant]] = []
    for mutant in mutants:
        place = mutant.name.partition(":")[0]
        group = next((each for each in groups if place not in each and len(each) < TOGETHER), None)
        if group is None:
            groups.append(group := {})
        group[place] = mutant
    return [list(group.values()) for group in groups]


def reason_for(name: str, reasons: dict[str, list[str]]) -> str:
    """Each reason lists patterns, in which only * is special."""
    for reason, patterns in reasons.items():
        if any(fnmatchcase(name, pattern.replace("[", "[[]")) for pattern in patterns):
            return reason
    print(name)
    return "UNEXPLAINED"


def main(results: str) -> int:
    run, here = Run(Path(results)), Path(__file__).parent
    files = [str(here.parent / f"tests/test_{name}.py") for name in TESTS]
    flags = ["-k", LEFT_OUT, "-qq", "-s", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    status = pytest.main([*files, *flags], [run])
    reasons = yaml.safe_load((here / "survivors.yaml").read_text())
    tally = Counter("killed" if name in run.killed else reason_for(name, reasons) for name in run.names)
    for outcome, count in tally.most_common():
        print(f"{count:5} {outcome}")
    return int(status) or bool(tally["UNEXPLAINED"])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
