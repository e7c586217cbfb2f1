"""Units and their crews in Chromium: two screens, two sheets, two taps and two incidents."""

from datetime import timedelta

import pytest
from browsers import check_page, press, submit
from playwright.sync_api import expect
from served import served
from starting import set_up
from support import ROSTER, eventually
from test_setup_pages import drop_file

from parvoice import load_roster


@pytest.fixture
def centre(tmp_path):
    with served(tmp_path / "log.db") as centre:
        yield centre


def card(page, unit):
    return page.locator(f'[data-unit="{unit}"]')


def sizes(centre, *units):
    found = {tile["id"]: tile["crew"] for tile in centre.board()["units"]}
    return [found[unit] for unit in units]


def save(page):
    """With two taps, as a hurried finger does."""
    button = page.get_by_role("button", name="Save crews")
    expect(button).not_to_have_attribute("aria-disabled", "true")  # it ignores taps just after a dialog over it closes
    button.evaluate("(button) => { button.click(); button.click(); }")
    expect(page.locator(".footer")).to_contain_text("Saved at")
    assert "Not done" not in page.locator("body").text_content()


def test_a_crew_that_is_changed_before_its_shift_starts_is_the_incoming_one(centre, screen):
    start = centre.utc().astimezone() + timedelta(minutes=40)
    hours = f"{start:%Y-%m-%d %H:%M},{start + timedelta(hours=24):%Y-%m-%d %H:%M}"
    page = screen(centre, "/crews", "tablet")
    expect(card(page, "E5")).to_be_visible()
    drop_file(page, "Unit,Name,Start,End\n" + "".join(f"E5,{name},{hours}\n" for name in ("Abbott", "Baird", "Cruz")))
    press(page, "Keep as before", "Change Engine 5")
    check_page(page, "crews-which")
    page.get_by_role("button", name="crew of 3 (Abbott").tap()
    expect(page.locator("dialog")).to_contain_text("Engine 5 from")
    press(page, "Add a person", "Add a person")
    submit(page, "Done")
    save(page)
    assert sizes(centre, "E5") == [4]
    centre.wait(3600)
    assert sizes(centre, "E5") == [5]


def test_two_stations_sheets_a_call_sign_and_the_next_morning(centre, screen):
    page = screen(centre, "/crews", "tablet")
    expect(card(page, "E5")).to_be_visible()
    drop_file(page, "Unit,Crew\nEngine 5,5\nQ9,3\n", "north.csv")
    expect(page.locator("main")).to_contain_text("Read from north.csv")
    drop_file(page, "Unit,Crew\nEngine 12,2\n", "south.csv")
    expect(page.locator("main")).to_contain_text("Read from north.csv and south.csv")
    press(page, "Keep as before")
    expect(card(page, "L3")).to_have_attribute("data-change", "same")
    press(page, "Only what differs")
    check_page(page, "crews-two-sheets")
    press(page, "How is Q9 called on the air?")
    submit(page, "Done", spoken="Quint 9")
    save(page)
    assert sizes(centre, "E5", "E12", "Q9") == [5, 2, 3]
    assert centre.board()["live"]["roster"][-1]["name"] == "Quint 9"

    centre.wait(26 * 3600)
    expect(card(page, "E12")).to_contain_text("Set for an earlier shift")
    press(page, "Change Engine 5", "Not staffed today")
    save(page)
    expect(card(page, "E5")).not_to_contain_text("Set for an earlier shift")
    expect(page.locator("main")).to_contain_text("still the last shift's")
    check_page(page, "crews-stale")
    press(page, "These crews are right")
    expect(page.locator("main")).not_to_contain_text("shift")
    page.goto(centre.url)
    press(page, "Open incident")
    expect(page.locator("dialog label", has_text="not staffed")).to_have_text(["Engine 5 (not staffed)"])


def test_the_page_outlives_a_roster_that_writes_its_units_another_way(centre, screen, tmp_path):
    page = screen(centre, "/crews", "phone")
    press(page, "Change Engine 12", "Add a person")
    submit(page, "Done")
    save(page)
    (roster := tmp_path / "other.csv").write_text("unit,crew\nEngine 12,3\n")
    centre.use_roster(roster)
    page.reload()
    expect(card(page, "Engine 12")).to_contain_text("1 more than the usual 3")


def test_set_up_asks_how_a_unit_is_called_and_two_screens_do_not_undo_each_other(start, screen, tmp_path):
    station = start("--port", 0)
    tablet, phone = (screen(station, "/setup#roster", size) for size in ("tablet", "phone"))
    for page, rows in ((tablet, "E5,4\nTL7,4\nE2/Brush 2,3\nMayday,2\n"), (phone, "E6,3\n")):
        expect(page.locator("main")).to_contain_text("Drop your roster here")
        drop_file(page, f"unit,crew\n{rows}")
        expect(page.locator(".footer")).to_contain_text("Not saved yet")
    check_page(tablet, "roster-call-signs")
    for asked, spoken in (("TL7", "Tower 7"), ("Engine 2/Brush 2", "Engine 2; Brush 2"), ("Mayday", "Safety 1")):
        press(tablet, "Save roster")
        expect(tablet.locator("dialog")).to_contain_text(asked)
        if asked == "TL7":
            check_page(tablet, "roster-call-sign")
        submit(tablet, "Done", spoken=spoken)
    press(tablet, "Save roster")
    expect(tablet.get_by_role("heading", level=2)).to_have_text("How does it hear the radio?")
    press(phone, "Save roster")
    expect(phone.locator("#toast")).to_contain_text("nother screen has saved the roster")
    assert {unit.id: unit.names for unit in load_roster(station.home / "roster.csv")} == {
        "E5": ("Engine 5",),
        "TL7": ("Tower 7",),
        "E2/Brush 2": ("Engine 2", "Brush 2"),
        "Safety 1": ("Safety 1",),
    }
    assert station.state()["policy"]["offered"][0]["name"] == "quiet"


def test_a_board_that_is_opened_before_the_station_runs_comes_once_it_does(start, screen, tmp_path):
    roster = set_up(tmp_path) / "roster.csv"
    roster.unlink()
    page = screen(station := start(), "/", "tablet")
    assert "/setup" in page.url
    roster.write_bytes(ROSTER.read_bytes())
    station.until_running()
    expect(page.get_by_role("button", name="Open incident")).to_be_visible()


def test_the_board_takes_a_unit_added_today_and_accounts_for_one_that_moved_on(centre, screen):
    alder = centre.open("101", "E5 L3", "Alder")
    page = screen(centre, "/crews", "tablet")
    press(page, "Add a unit")
    submit(page, "Done", id="Brush 7")
    save(page)
    centre.do("start_par", alder)
    centre.do("set_duty", unit="L3", duty="released")
    centre.open("102", "L3", "Birch")
    centre.reply("101", "L3")

    page.goto(f"{centre.url}?incident={alder}")
    expect(page.locator("body")).to_contain_text("Ladder 3 was heard here, but is on Birch")
    expect(page.get_by_role("button", name="Add it")).to_have_count(0)
    check_page(page, "board-moved-on")
    press(page, "Leave it there", "PAR 4 for Ladder 3")
    eventually(lambda: centre.tiles(alder)["L3"] == "accounted")
    press(page, "Add units", "From the roster")
    expect(page.get_by_label("Ladder 3 (at Birch)")).to_be_disabled()
    expect(page.get_by_label("Brush 7")).to_be_enabled()
