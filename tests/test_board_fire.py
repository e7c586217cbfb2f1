"""A dispatcher's whole job in Chromium, by the paths on which the board could say that all is well when it is not."""

import re

import pytest
from browsers import check_page, drag, press, submit, tile, touch
from playwright.sync_api import expect
from served import served

from parvoice._incident.traffic.sure_replies import READ_BACK_S


@pytest.fixture
def centre(tmp_path):
    with served(tmp_path / "log.db") as running:
        yield running


def send(page, unit, *buttons):
    touch(tile(page, unit))
    press(page, *buttons)


def in_mark(page, unit):
    return tile(page, unit).locator(".timer small")


def test_a_fire_in_which_nobody_tags_in(centre, screen):
    page = screen(centre, size="tablet")
    dialog, band = page.locator("dialog"), page.locator("#evacuation")
    page.evaluate("localStorage.setItem('operator', 'Okafor')")
    press(page, "Open incident")
    for name in ("Engine 5", "Engine 12", "Ladder 3"):
        page.get_by_label(name, exact=True).check()
    submit(page, "Open", name="Mill Road")
    expect(page.locator("#incident-name")).to_have_text("Mill Road")
    with drag(tile(page, "E5")) as move_over:
        move_over(page.locator("#tray").get_by_text("Division 2"))
    expect(in_mark(page, "E5")).to_be_visible()
    send(page, "L3", "Roof Group")
    expect(page.locator("#reminders")).to_contain_text("rescue team")

    press(page, "Event", "Evacuation")
    touch(band.get_by_role("button", name="Seen"))
    press(page, "Start PAR")
    expect(tile(page, "E5")).to_contain_text("WAITING")
    for unit, place in (("E5", {"floor": 2}), ("L3", {"area": "roof"}), ("E12", {"side": "A"})):
        centre.reply("", unit, **place)
    centre.wait(READ_BACK_S)
    expect(page.locator("#prompt")).to_contain_text(
        "Each unit has answered, but Engine 5 and Ladder 3 are still inside"
    )
    expect(band).to_contain_text("2 crews not known to be out: Engine 5, Ladder 3")
    check_page(page, "answered-from-inside")
    send(page, "L3", "Release", "Release it")
    expect(dialog).to_contain_text("Ladder 3 is shown inside")
    press(page, "Yes, all are out")
    send(page, "E5", "Tag out")
    submit(page, "Tag out")
    expect(band).to_be_empty()

    send(page, "E5", "Division 2")  # which is still its division
    expect(in_mark(page, "E5")).to_be_visible()
    expect(tile(page, "E5")).to_contain_text("STILL INSIDE")
    touch(page.locator("#alerts").get_by_role("button", name="Seen"))
    expect(page.locator("#actions li").first).to_contain_text(re.compile("Seen: Still inside.*Engine 5.*by Okafor"))
    press(page, "Event", "Offensive")
    expect(tile(page, "E5")).not_to_contain_text("STILL INSIDE")

    centre.say("", "moving", unit="E5", floor=3, side="B")
    expect(tile(page, "E5")).to_contain_text("floor 3, side B")
    send(page, "E5", "Assign")
    submit(page, "Save", task="overhaul")
    expect(tile(page, "E5")).to_contain_text("overhaul · floor 3, side B")

    for count, words in enumerate(("trapped, 900 psi", "lost, 3000 psi"), 1):
        press(page, "Mayday")
        page.get_by_label("Unit").select_option("E5")
        submit(page, "Declare mayday", text=words)
        expect(page.locator("#maydays .emergency")).to_have_count(count)
    expect(page.locator("#maydays")).to_contain_text(re.compile("floor 3, side B.*900 psi.*floor 3, side B.*3000 psi"))
    send(page, "E5", "Rehab")
    expect(dialog).to_contain_text("Engine 5 has someone missing or in trouble")
    press(page, "Cancel")
    for left in (1, 0):
        press(page, "Acknowledge", "Clear mayday", "Clear the mayday")
        expect(page.locator("#maydays .emergency")).to_have_count(left)
    expect(page.locator("#actions")).to_contain_text("Cleared the mayday of Engine 5")
    expect(tile(page, "E5")).not_to_contain_text("ACCOUNTED")

    press(page, "More", "End incident")
    expect(dialog).to_contain_text("Still shown inside: Engine 5. Not everyone is accounted for")
    centre.do("assign", unit="E12", post="Interior Attack")
    press(page, "End it")
    expect(page.locator("#toast")).to_contain_text("something new has been heard")
    expect(in_mark(page, "E12")).to_be_visible()
    press(page, "More", "End incident", "End it")
    expect(page.locator("#incident-name")).to_have_text("NO INCIDENT OPEN")

    centre.wait(700)
    page.goto(f"{centre.url}report")
    expect(page.locator("body")).to_contain_text("Not by the board")
    expect(page.locator("body")).to_contain_text(re.compile("Seal of the log: [0-9a-f]{64}"))


def test_a_second_incident_is_refused_in_plain_words_and_a_line_is_found_as_it_is_shown(centre, screen):
    alder = centre.open("101", "E12", "Alder")
    centre.do("add_unit", alder, unit="Engine 88", crew=3, members=["Pike, Ann", "Quill, Bo", "Reed, Cy"])
    centre.do("report_missing", unit="Engine 88", members=["Reed, Cy"])
    centre.say("101", text="command to engine one two")
    page = screen(centre)
    dialog = page.locator("dialog")
    expect(page.locator("#searches")).to_contain_text("Pike, Ann; Quill, Bo")
    centre.say("101", text="start me the gas company")
    expect(page.locator("#transcript li")).to_have_count(2)
    page.locator("#search").fill("Engine 12")
    expect(page.locator("#transcript li")).to_have_text([re.compile("Command to Engine 12")])

    press(page, "More", "Open another incident")
    page.get_by_label("Talkgroups").fill("fire")
    press(page, "Open")
    expect(dialog).to_contain_text("Not done: Talkgroups: a talkgroup is a number, such as 101")
    submit(page, "Open", name="Birch", talkgroups="102")
    expect(page.locator("#incident-name")).to_have_text("Birch")
    press(page, "Add units", "Mutual-aid or make-up crew")
    page.get_by_label("Call sign").fill("E88")
    page.get_by_label("Crew size").fill("3")
    press(page, "Add")
    expect(dialog).to_contain_text("Engine 88 is on Alder; release it there first")
