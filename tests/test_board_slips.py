"""The board in Chromium under a hurried finger, a second screen and too many alarms. Each test is one kind of slip."""

import pytest
import third_alarm
from browsers import check_page, out_of_sight, places, press, submit, tile, touch
from playwright.sync_api import expect
from third_alarm import UNITS

CUT_SHORT = "(all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent)"


@pytest.fixture
def centre(tmp_path):
    with third_alarm.station(tmp_path) as running:
        yield running


def unit_on(centre, unit):
    return next(each for each in centre.board()["units"] if each["id"] == unit)


def tap_twice(target):
    """Both at once, so that no pause of a busy machine comes between. Gives the button that the second lands on."""
    expect(target).to_be_enabled()
    return target.evaluate(
        """(first) => {
            const box = first.getBoundingClientRect();
            first.click();
            const across = [0.5, 0.25, 0.75].flatMap((x) => [0.5, 0.25, 0.75].map((y) => [x, y]));
            const under = ([x, y]) => document.elementFromPoint(box.x + x * box.width, box.y + y * box.height);
            const second = across.map((point) => under(point).closest("button")).find(Boolean);
            second.click();
            return second.textContent;
        }"""
    )


def test_a_second_tap_presses_nothing_as_a_menu_opens_or_closes(centre, screen):
    centre.open("", " ".join(UNITS[:20]))
    page = screen(centre, size="phone")
    before = centre.board()["seq"]
    assert "Engine 15" not in tap_twice(tile(page, "E15").locator(".face"))
    expect(page.locator("#dialog-title")).to_have_text("Engine 15")
    assert tap_twice(page.locator("dialog").get_by_role("button", name="Division B")) != "Division B"
    expect(page.locator("#toast")).to_have_text("Engine 15 → Division B")
    expect(page.locator("dialog")).to_be_hidden()
    assert centre.board()["seq"] == before + 1


def test_a_form_saves_what_it_shows_or_says_why_not(centre, screen):
    centre.open("", "E5 L3")
    centre.do("assign", unit="E5", post="C", task="exposure", supervises=True, side="C")
    page = screen(centre, size="tablet")
    dialog = page.locator("dialog")
    touch(tile(page, "E5"))
    press(page, "Air", "Save")
    expect(dialog).to_contain_text("Not done: give the air")
    page.get_by_label("psi").fill("45000")
    press(page, "Save")
    expect(dialog).to_contain_text("Not done: Lowest air, in psi: give 6000 or less")
    press(page, "Cancel")

    touch(tile(page, "E5"))
    press(page, "Assign")
    expect(page.get_by_label("Side")).to_have_value("C")
    page.get_by_label("It supervises there").uncheck()
    page.get_by_label("Task").fill("")
    centre.do("assign", unit="E5", task="water supply")
    press(page, "Save")
    expect(dialog).to_contain_text("Tester has just entered “Engine 5: water supply”")
    submit(page, "Save")
    saved = unit_on(centre, "E5")
    assert (saved["post"], saved["supervises"], saved["task"]) == ("Division C", False, None)

    press(page, "PAR 4 for Ladder 3")
    expect(page.locator("#toast")).to_contain_text("Ladder 3: PAR 4.")
    assert centre.board()["actions"][-1]["text"] == "Ladder 3: PAR 4"
    press(page, "Distress signal")
    expect(dialog).to_contain_text("no working loudspeaker")


def test_the_units_and_the_transcript_never_vanish(centre, screen):
    fire = centre.open("101", " ".join(UNITS[:20]), "Mill Road", "dispatch-10")
    for number, unit in enumerate(UNITS[20:24], 102):
        centre.open(str(number), unit, f"{number} Elm Street")
        centre.say(str(number), "low_air", unit=unit, air_psi=900)
    for unit, member in (("L3", "Foster"), ("E5", "Dawson")):
        centre.say("101", "mayday", unit=unit, members=(member,), floor=2, side="B", air_psi=900, text="mayday " * 20)
    centre.do("declare", fire, what="evacuate")
    centre.do("start_par", fire)
    centre.say("101", "par_report", unit="E1", count=4, sure=False, doubt="it hedges", text="i think we have par four")
    page = screen(centre, f"/?incident={fire}", "tablet")
    expect(page.locator(".emergency")).to_have_count(3)
    check_page(page, "crowded")
    assert places(page, "#transcript")[0]["height"] >= 80
    assert out_of_sight(page, "#transcript li:first-child, .answers button, #controls button") == []

    page.set_viewport_size({"width": 390, "height": 844})
    expect(page.get_by_role("button", name="Log")).to_be_visible()
    check_page(page, "crowded")
    assert out_of_sight(page, '[data-unit="E5"], .emergency h2, .answers button, #controls button') == []
    press(page, "Log")
    assert out_of_sight(page, "#transcript li:first-child") == []


def test_the_smallest_tiles_keep_their_status_and_their_in_mark(centre, screen):
    centre.open("", " ".join(UNITS), "Mill Road", "dispatch-10")
    third_alarm.deploy(centre.do)
    centre.wait(700)
    centre.do("start_par")
    for unit in ("E5", "E51"):
        centre.do("confirm", unit=unit, count=3)
    centre.do("confirm", unit="E5", count=4)
    page = screen(centre, size="tablet")
    for maydays in ((), ("L3", "E12")):
        for unit in maydays:
            centre.do("declare_mayday", unit=unit)
        expect(page.locator(".emergency")).to_have_count(len(maydays))
        expect(tile(page, "E5")).to_contain_text("SEARCH OPEN")
        check_page(page, f"small-tiles-{len(maydays)}")
        assert out_of_sight(page, ".tone-bad .label, .timer small") == []
        assert page.locator(".tone-bad .status").evaluate_all(CUT_SHORT) == []


def test_looking_back(centre, screen):
    first = centre.open("101", "E5", "Mill Road")
    centre.say("101", "par_report", unit="E5", count=4, text="engine five par four")
    centre.wait(60)
    centre.do("end_incident", first)
    second = centre.open("102", "L3", "Alder Street")
    page = screen(centre, f"/?incident={second}")
    expect(page.locator("#incidents").get_by_role("button", name="Mill Road")).to_contain_text("ended")
    press(page, "More", "Earlier incidents")
    touch(page.locator("dialog").get_by_role("button", name="Mill Road"))
    press(page, "Correct words")
    submit(page, "Save", text="Engine 5, PAR 3")
    expect(page.locator("#transcript")).to_contain_text("Corrected: Engine 5, PAR 3")
    page.locator("#search").fill("ladder")
    expect(page.locator("#transcript")).to_have_text("Nothing matches these words.")

    page.locator("#scrub").fill("30")
    page.wait_for_url("**at=30.000")
    page.reload()
    expect(page.locator("#incident-name")).to_have_text("Mill Road")
    expect(page.locator("#incident-clock")).to_have_text("0:30")
    press(page, "Play")
    expect(page.locator("#play")).to_have_text("Pause")
    page.locator("#clip").evaluate("(player) => { player.loop = true; }")
    page.locator("#transcript .line").click()
    expect(page.locator("#clip")).to_have_js_property("paused", False)
    press(page, "Pause")
    expect(page.locator("#clip")).to_have_js_property("paused", True)
