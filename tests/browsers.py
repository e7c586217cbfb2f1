"""Chromium, at the sizes that the pages are made for, and the checks that every page must pass."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright
from support import ROOT

expect.set_options(timeout=60_000)

SIZES = {
    "desktop": {"viewport": {"width": 1920, "height": 1080}},
    "tablet": {"viewport": {"width": 1024, "height": 768}, "has_touch": True},
    "phone": {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True},
}
FINGER_PX = 44
_AXE = ROOT / "node_modules/axe-core/axe.min.js"
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_PATIENT = """{
    const wait = setTimeout;
    window.setTimeout = (run, ms, ...rest) => wait(run, ms === 4000 ? 400000 : ms, ...rest);
}"""  # 4000 ms is how long a page lets its server be silent
_NAMED = """if (localStorage.getItem("operator") === null) localStorage.setItem("operator", "");"""


def _launched(browser_type, **options):
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    return browser_type.launch(executable_path=path, args=_QUIET, **options)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield _launched(playwright.chromium)


def trusting(browser, authority, home):
    """Another browser, whose user has installed that certificate file. It checks certificates as any other does."""
    (store := home / ".pki/nssdb").mkdir(parents=True)
    for arguments in (["-N", "--empty-password"], ["-A", "-n", "parvoice", "-t", "C,,", "-i", authority]):
        subprocess.run(["certutil", "-d", f"sql:{store}", *arguments], check=True)
    return _launched(browser.browser_type, env=os.environ | {"HOME": str(home)})


class Screens:
    """The pages of one test. None may raise an error, or fetch anything from anywhere else."""

    def __init__(self, browser):
        self._browser, self._contexts, self.problems = browser, {}, []

    def open(self, server, path="/", size="desktop", patient=True, named=True):
        """`server` is anything with a `url`. Pages of one size share their cookies and storage.

        A patient page does not take a loaded machine's pauses for a server that has hung. A named one is past being
        asked who is at it."""
        if size not in self._contexts:
            self._contexts[size] = self._browser.new_context(**SIZES[size], reduced_motion="reduce")
            self._contexts[size].set_default_timeout(60_000)
        page, home = self._contexts[size].new_page(), server.url.rstrip("/")
        page.on("pageerror", lambda error: self.problems.append(error))
        page.on("request", lambda request: request.url.startswith(home) or self.problems.append(request.url))
        if patient:
            page.add_init_script(_PATIENT)
        if named:
            page.add_init_script(_NAMED)
        page.goto(home + path)
        return page

    def close(self):
        for context in self._contexts.values():
            context.close()


def _settled(target):
    """A button that has just moved ignores taps. Playwright waits for that, but not for one inside a tile."""
    expect(target.locator('[aria-disabled="true"]')).to_have_count(0)


def touch(target):
    """Tap on a touch screen, and click on any other."""
    _settled(target)
    if target.page.evaluate("navigator.maxTouchPoints"):
        target.tap()
    else:
        target.click()


def press(page, *names):
    """Each button in turn: in the dialog, if one is open."""
    for name in names:
        scope = page.locator("dialog") if page.locator("dialog[open]").count() else page
        touch(scope.get_by_role("button", name=name, exact=True).first)


def submit(page, verb, **fields):
    for name, value in fields.items():
        page.locator(f'dialog [name="{name}"]').fill(value)
    press(page, verb)
    expect(page.locator("dialog")).to_be_hidden()


def axe_violations(page):
    if not page.evaluate("'axe' in window"):
        assert _AXE.exists(), "axe-core is not installed: run `npm ci`"
        page.evaluate(_AXE.read_text())  # not as a script element, which the page's content policy would refuse
    found = page.evaluate("axe.run({ resultTypes: ['violations'] }).then((result) => result.violations)")
    return [f"{rule['id']}: {node['target']}: {node['failureSummary']}" for rule in found for node in rule["nodes"]]


def too_small_for_a_finger(page):
    """The controls in sight that are smaller than a fingertip. A tick box is as large as its label."""
    return page.evaluate(
        """(least) => [...document.querySelectorAll("button, .button, select, input, textarea")]
            .filter((control) => control.checkVisibility({ visibilityProperty: true }))
            .map((control) => control.closest("label") ?? control)
            .filter((target) => Math.min(target.offsetWidth, target.offsetHeight) < least)
            .map((target) => `${target.offsetWidth}x${target.offsetHeight} ${target.outerHTML.slice(0, 120)}`)""",
        FINGER_PX,
    )


def check_page(page, name):
    """Hold the page, as it stands, to axe by day and by night, to its width and to a finger's size.

    With SCREENSHOTS set to a folder, both pictures are saved there first."""
    chosen, violations = page.evaluate("document.documentElement.dataset.theme"), []
    for theme in ("day", "night"):
        _set_theme(page, theme)
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=Path(folder) / f"{name}-{page.viewport_size['width']}-{theme}.png")
        violations += [f"by {theme}, {violation}" for violation in axe_violations(page)]
    _set_theme(page, chosen)
    assert violations == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    assert too_small_for_a_finger(page) == []


def _set_theme(page, theme):
    page.evaluate("(theme) => { document.documentElement.dataset.theme = theme; }", theme)


def tile(page, unit):
    return page.locator(f'[data-unit="{unit}"]')


def places(page, selector):
    """Where each match is on the screen."""
    return page.locator(selector).evaluate_all("(all) => all.map((each) => each.getBoundingClientRect().toJSON())")


def out_of_sight(page, selector):
    """The matches that are not wholly on the screen, or that something scrolls, clips or covers."""
    assert page.locator(selector).count() > 0
    return page.locator(selector).evaluate_all(
        """(all) => all.filter((each) => {
            const box = each.getBoundingClientRect();
            const [x, y] = [box.left + box.width / 2, box.top + box.height / 2];
            const points = [[x, box.top + 2], [x, box.bottom - 2], [box.left + 2, y], [box.right - 2, y]];
            return !points.every((point) => each.contains(document.elementFromPoint(...point)));
        }).map((each) => each.outerHTML.slice(0, 160))"""
    )


def _middle(target):
    box = target.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@contextmanager
def drag(target):
    """Pick it up, with a finger on a touch screen. Gives a function that moves it over another, where it is dropped."""
    page = target.page
    target.hover(trial=True)  # brings it into sight, and waits until it can be touched
    _settled(target)
    session = page.context.new_cdp_session(page) if page.evaluate("navigator.maxTouchPoints") else None

    def move(x, y, kind="touchMove"):
        if session:
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        else:
            page.mouse.move(x, y)

    def move_over(other):
        move(*_middle(other))
        expect(page.locator("[data-over]").first).to_be_attached()

    x, y = _middle(target)
    move(x, y, "touchStart")
    if not session:
        page.mouse.down()
    for sideways in (20, 40):
        move(x - sideways, y)
    expect(page.locator("#tray")).to_be_visible()
    yield move_over
    if session:
        page.wait_for_timeout(300)  # a finger that lifts while moving flings, and Chromium swallows the next tap
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    else:
        page.mouse.up()
