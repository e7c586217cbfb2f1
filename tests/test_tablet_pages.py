"""A tablet's sound, in Chromium. Safari's faults are simulated, by scripts that run before the page's own."""

import json
from contextlib import closing
from types import SimpleNamespace

import pytest
from browsers import Screens, check_page, press, submit, tile, touch, trusting
from playwright.sync_api import Error, expect
from served import served
from starting import ELSEWHERE, set_up
from support import clip, eventually

from parvoice._live.publishing import watchers
from parvoice._log.verify import verify

AS_AN_IPAD = """{
    navigator.audioSession = { type: "auto" };
    window.contexts = [];
    window.notes = [];
    window.locks = [];
    window.isTouched = false;
    addEventListener("pointerup", () => { isTouched = true; }, { capture: true });
    window.AudioContext = class extends AudioContext {
        constructor() { super(); contexts.push(this); }
        get state() { return isTouched ? super.state : "suspended"; }
        get currentTime() { return this.stuckAt ?? super.currentTime; }
    };
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (at) { notes.push(contexts.indexOf(this.context)); start.call(this, at); };
    navigator.wakeLock.request = async () => locks[locks.push({ released: false }) - 1];
}"""


@pytest.fixture
def centre(tmp_path):
    with served(tmp_path / "log.db", units=("E5", "E12", "L3")) as running:
        yield running


def ipad(screen, server, path="/", size="tablet"):
    page = screen(server, "/static/shared/supported.js", size)
    page.add_init_script(AS_AN_IPAD)
    page.goto(server.url.rstrip("/") + path)
    return page


def until(page, script):
    return eventually(lambda: page.evaluate(script))


def test_it_plays_through_silent_mode_stays_awake_and_outlives_a_screen_lock(screen, centre):
    page = ipad(screen, centre)
    expect(page.locator("#sound-off")).to_be_visible()
    press(page, "More", "Screens and sound", "Test the alarm")
    until(page, "notes.length === 8")
    expect(page.locator("dialog")).to_contain_text("sound on")
    check_page(page, "screens")
    assert page.evaluate("navigator.audioSession.type") == "playback"
    assert page.evaluate("navigator.locks.query().then(({ held }) => held.length)") == 1

    stuck = page.evaluate(
        """() => {
            contexts.at(-1).stuckAt = contexts.at(-1).currentTime;
            locks[0].released = true;
            document.dispatchEvent(new Event("visibilitychange"));
            return contexts.length - 1;
        }"""
    )
    centre.say("101", "mayday", unit="E5")
    until(page, f"notes.at(-1) > {stuck} && locks.length === 2")


def test_a_touch_mends_sound_that_safari_has_interrupted_for_good(screen, centre):
    page = ipad(screen, centre)
    touch(page.locator("#sources"))
    page.evaluate("Object.defineProperty(contexts.at(-1), 'state', { value: 'interrupted' }) && null")
    expect(page.locator("#sound-off")).to_be_visible()
    page.keyboard.press("Shift")
    expect(page.locator("#sound-off")).to_be_hidden()


@pytest.mark.parametrize("path", ["/", "/clocks", "/crews"])
def test_a_tab_that_is_out_of_sight_sounds_a_mayday_though_its_timers_stand_still(screen, centre, path):
    page = screen(centre, "/static/shared/supported.js", "tablet")
    page.add_init_script(f"{AS_AN_IPAD}; isTouched = true; window.setTimeout = window.setInterval = () => 0;")
    page.goto(centre.url.rstrip("/") + path)
    page.keyboard.press("Shift")
    centre.say("101", "mayday", unit="E5")
    until(page, "document.body.dataset.alarm === 'mayday' && notes.length >= 8")


def test_a_page_that_hides_the_board_says_when_its_key_no_longer_serves(screen, centre):
    page = screen(centre, "/crews")
    page.route("**/attention", lambda route: route.fulfill(status=401, json={"error": "the key is needed"}))
    expect(page.locator("#masthead")).to_contain_text("needs the key again")


def test_an_ipad_that_cannot_play_through_silent_mode_says_so(screen, centre):
    page = screen(centre, "/static/shared/supported.js", "tablet")
    agent = "userAgent: { value: 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)' }"
    page.add_init_script(f"Object.defineProperties(navigator, {{ {agent}, maxTouchPoints: {{ value: 5 }} }})")
    page.goto(centre.url)
    press(page, "More", "Screens and sound")
    expect(page.locator("dialog")).to_contain_text("Silent Mode mutes")


def test_a_screen_that_is_muted_frozen_or_closed_shows_on_the_others(screen, centre, monkeypatch):
    monkeypatch.setattr(watchers, "_GRACE_S", -1)
    monkeypatch.setattr(watchers, "_GONE_S", 600)
    desk, phone = ipad(screen, centre), ipad(screen, centre, "/clocks", "phone")
    phone.evaluate("localStorage.setItem('operator', 'Safety officer')")
    expect(phone.locator("#sound-off")).to_be_visible()
    check_page(phone, "silent-clocks")
    touch(desk.locator("#sources"))
    line = desk.locator("#screens-off")
    expect(line).to_have_text("Safety officer (Computer) is muted")
    check_page(desk, "another-is-muted")
    touch(phone.locator("h1"))
    expect(line).to_be_hidden()
    phone.route("**/attention", lambda route: route.abort())
    expect(line).to_contain_text("is frozen")
    phone.unroute("**/attention")
    phone.goto(f"{centre.url}static/shared/supported.js")
    expect(line).to_contain_text("is closed")
    press(desk, "More", "Screens and sound")
    check_page(desk, "screens-one-closed")
    press(desk, "Forget it", "Close")
    expect(line).to_be_hidden()


def test_a_board_that_is_built_from_changes_is_the_servers_own(screen, centre):
    page = screen(centre)
    expect(tile(page, "E5")).to_be_visible()
    centre.do("start_par")
    centre.reply("101", "E5")
    centre.say("101", "mayday", unit="L3")
    centre.do("add_unit", unit="Engine 9", crew=3)
    expect(page.get_by_text("Engine 9").first).to_be_visible()
    eventually(
        lambda: (
            page.evaluate("import('/static/board/state.js').then(({ state }) => state.latest)")
            == json.loads(json.dumps(centre.board()))
        )
    )


def test_an_old_browser_is_told_so(screen, centre):
    page = screen(centre, "/static/shared/supported.js", "tablet")
    page.add_init_script("delete HTMLElement.prototype.inert")
    for path in ("", "crews", "login"):
        page.goto(centre.url + path)
        expect(page.locator("#too-old")).to_contain_text("Safari 16")


def test_audio_that_will_not_play_says_so(screen, centre):
    page = screen(centre)
    page.evaluate("import('/static/board/sound.js').then(({ play }) => play('gone'))")
    expect(page.locator("#toast")).to_contain_text("cannot be played")


def test_holding_and_exporting_an_incident(screen, centre, tmp_path):
    centre.send(centre.call("101", clip("e5")))
    centre.do("end_incident")
    page = screen(centre, size="tablet")
    press(page, "More", "Earlier incidents", "Hold or export")
    expect(page.locator("dialog h2")).to_have_text("Hold or export an incident")
    press(page, "Hold")
    expect(page.locator("dialog")).to_contain_text("ON HOLD")
    check_page(page, "hold-or-export")
    with page.expect_download() as download:
        touch(page.get_by_role("link", name="Export"))
    assert (download.value.suggested_filename, verify(download.value.path())[0] > 3) == ("incident-1.db", True)


def test_set_up_chooses_retention_and_https_and_a_tablet_works_the_board_by_it(browser, screen, start, tmp_path):
    set_up(tmp_path, source="none", host=ELSEWHERE, key="maple")
    station = start().until_running()
    page = screen(station, "/setup#storage", "tablet")
    expect(page.locator("#step")).to_contain_text("there is room for")
    check_page(page, "storage-off")
    press(page, "Remove old audio")
    page.locator('dialog [name="days"]').fill("30")
    press(page, "Next")
    expect(page.locator("dialog h2")).to_have_text("Remove audio after 30 days?")
    submit(page, "Remove old audio")
    expect(page.locator("#step")).to_contain_text("kept for 30 days, and what is heard between incidents for 7 days")
    assert "keep_audio_days: 30\n" in station.settings
    press(page, "Keep all audio")
    expect(page.locator("#step")).to_contain_text("Nothing is ever removed")

    page.goto(f"{station.url}/setup#tablets")
    press(page, "Use parvoice's own certificate")
    expect(page.locator("#step")).to_contain_text(f"https://{ELSEWHERE}:")
    check_page(page, "https")

    address = station.state()["tablets"]["addresses"][0]
    secure = SimpleNamespace(url=address["secure"]["url"])
    with closing(browser.new_page()) as wary, pytest.raises(Error, match="ERR_CERT_AUTHORITY_INVALID"):
        wary.goto(secure.url)
    with station.from_elsewhere() as http:
        (authority := tmp_path / "parvoice.crt").write_bytes(http.get(address["trust"]["url"]).content)
    page.close()
    with closing(trusting(browser, authority, tmp_path / "tablet")) as own, closing(Screens(own)) as screens:
        tablet = screens.open(secure, "/?key=maple", "tablet")
        station.post("/api/incidents", name="14 Alder Street", units=["E5"]).raise_for_status()
        expect(tile(tablet, "E5")).to_be_visible()
        station.act("declare_mayday", unit="E5")
        expect(tablet.locator("#maydays")).to_contain_text("Engine 5")
        press(tablet, "More", "Note")
        submit(tablet, "Save", text="by HTTPS")
        expect(tablet.locator("#actions")).to_contain_text("by HTTPS")
        assert (tablet.url.startswith("https:"), screens.problems) == (True, [])
