"""What each key opens, who did it, and the dispatch feed's pages, with the real `parvoice start`."""

from types import SimpleNamespace

import pytest
from browsers import SIZES, check_page, press, submit, tile, touch
from playwright.sync_api import expect
from starting import ELSEWHERE, Started, set_up

KEYS = {"key": "the-key", "upload_key": "the-upload-key", "view_key": "the-view-key"}
PAGE = "Job: 26-0412\nCALL: T42\nADDR: 14 Alder Street\nUnit: 4B\nCH: TAC 3\nUnits: E5, Truck 3, E88"


@pytest.fixture(scope="module")
def station(tmp_path_factory):
    set_up(folder := tmp_path_factory.mktemp("station"), host=ELSEWHERE, **KEYS)
    started = Started(folder)
    try:
        yield started.until_running()
    finally:
        started.stop()


def bearer(name):
    return {"Authorization": f"Bearer {KEYS[name]}"}


def test_the_view_key_only_looks_and_the_upload_key_only_sends(station):
    note, medical = {"type": "note", "text": "x"}, "CALL: FALL\nID: 1"
    with station.from_elsewhere() as http:

        def statuses(headers):
            looks = [http.get(path, headers=headers) for path in ("/api/summary", "/setup/state", "/crews/state", "/review/dropped")]  # fmt: skip
            sends = [http.post(path, json=note, headers=headers) for path in ("/api/actions", "/console/actions", "/setup/key")]  # fmt: skip
            return [each.status_code for each in (*looks, *sends, http.post("/api/dispatch", content=medical, headers=headers))]  # fmt: skip

        assert statuses({}) == [401] * 8
        assert statuses(bearer("upload_key")) == [*[401] * 7, 200]
        assert statuses(bearer("view_key")) == [200, 401, 401, 401, 403, 403, 403, 401]
    station.act("acknowledge", alert=station.fault("its key is wrong")[0]["id"])


def test_on_the_stations_own_computer_the_view_key_holds_one_tab_and_no_other(station, screen):
    note = {"type": "note", "text": "x"}
    assert station.http.post("/api/actions", json=note, headers=bearer("view_key")).status_code == 403
    wall, desk = screen(station, f"/?key={KEYS['view_key']}"), screen(station)
    expect(wall.get_by_role("button", name="View only")).to_be_visible()
    wall.reload()
    press(wall, "View only: more", "Screens and sound", "Test the alarm", "Close")
    refused = "import('/static/shared/api.js').then(({ post }) => post('/api/actions', {})).catch((no) => no.message)"
    assert wall.evaluate(refused) == "this screen can only show the board"
    press(desk, "More", "Note")
    submit(desk, "Save", text="from the desk")
    press(wall, "View only: more", "Work the board here")
    expect(wall.get_by_role("button", name="More", exact=True)).to_be_visible()


@pytest.mark.parametrize("size", SIZES)
def test_a_screen_asks_for_a_name_once_and_the_log_has_it(station, screen, size):
    page = screen(station, "/", size, named=False)
    page.get_by_label("Your name").fill(f"Okafor {size}")
    check_page(page, "name")
    press(page, "Save", "More", "Note")
    submit(page, "Save", text="radio check")
    assert station.board()["actions"][-1]["by"] == f"Okafor {size}"
    with page.expect_response("**/console/access"):
        page.goto(f"{station.url}/review")
    expect(page.locator(".drop")).to_be_visible()
    expect(page.locator("#name-bar")).to_have_count(0)


def test_from_a_pasted_page_to_a_wall_screen(station, screen):
    pages = [screen(station, "/setup#dispatch", size) for size in SIZES]
    (page := pages[0]).get_by_label("Paste a page").fill(PAGE)
    expect(page.locator("#step")).to_contain_text("This would open nothing.")
    press(page, "Job → Not used", "Incident number", "Change its kind", "Fires", "Give its talkgroup")
    submit(page, "Save", talkgroups="103")
    for each in pages:
        each.get_by_label("Paste a page").fill(PAGE)
        for words in (
            "This would open an incident.",
            "26-0412",
            "Apt 4B",
            "talkgroup 103",
            "Engine 88 (not on the roster)",
        ):
            expect(each.locator("#step .card")).to_contain_text(words)
        check_page(each, "dispatch-page")
        each.get_by_role("button", name="Choose a folder").scroll_into_view_if_needed()
        check_page(each, "dispatch-connect")
        each.goto(f"{station.url}/setup#tablets")
        touch(each.get_by_role("button", name="A wall screen"))
        expect(each.locator("#step")).to_contain_text(KEYS["view_key"])
        check_page(each, "wall-key")
        each.close()

    wall = SimpleNamespace(url=f"http://{ELSEWHERE}:{station.port}")
    unattended = screen(wall, f"/?key={KEYS['view_key']}")
    expect(unattended.get_by_role("button", name="View only")).to_be_visible()
    assert station.http.post("/api/dispatch", content=PAGE).json()["outcome"] == "opened"
    expect(unattended.locator("#incident-name")).to_contain_text("14 Alder Street")
    unattended.close()
    for size in SIZES:
        page = screen(station, "/", size)
        expect(page.locator("#dispatched")).to_contain_text("Engine 88: crew?")
        check_page(page, "dispatched")
    press(page, "Engine 88: crew?", "Give its crew size")
    submit(page, "Save", crew="3")
    press(page, "Engine 88", "On scene")
    expect(tile(page, "E88")).to_contain_text("crew of 3")

    station.act("declare_mayday", unit="E88")
    for size in SIZES:
        page = screen(wall, f"/?key={KEYS['view_key']}", size, named=False)
        expect(page.get_by_role("button", name="View only")).to_be_visible()
        expect(page.locator("#maydays")).to_contain_text("Engine 88")
        expect(page.get_by_role("button", name="Acknowledge")).to_have_count(0)
        check_page(page, "wall")
    station.post("/setup/view-key")
    expect(page.locator("#needs-key")).to_be_visible()
