"""The board of a third alarm in Chromium, at each size: what fits, what stays in sight and still, and moving units."""

import random
import re

import pytest
import third_alarm
from browsers import SIZES, check_page, drag, out_of_sight, places, press, submit, tile, touch
from playwright.sync_api import expect
from support import eventually
from third_alarm import UNITS

FIXED = "#incident-clock, #countdown, #par, #time-of-day, #declare-mayday, #controls button"


@pytest.fixture
def centre(tmp_path):
    with third_alarm.station(tmp_path) as running:
        yield running


@pytest.fixture
def fire(centre):
    """Thirty units at work."""
    centre.open("", " ".join(UNITS), "Mill Road warehouse", "dispatch-10")
    third_alarm.deploy(centre.do)
    return centre


@pytest.fixture(params=SIZES)
def size(request):
    return request.param


def section(page, title):
    return page.locator(".section").filter(has=page.locator(".title", has_text=title))


def all_units_are_in_sight(page):
    """Except on a phone, where they scroll."""
    expect(page.locator("[data-unit]")).to_have_count(30)
    return page.viewport_size == SIZES["phone"]["viewport"] or out_of_sight(page, "[data-unit]") == []


def test_thirty_units_fit_and_the_short_crew_is_in_sight(fire, screen, size):
    third_alarm.hold_a_par(fire)
    page = screen(fire, size=size)
    expect(tile(page, "L21")).to_contain_text("SHORT 3 of 4")
    expect(page.locator("#transcript")).to_contain_text("Engine 5, PAR 4, 2200 psi")
    check_page(page, "third-alarm")
    assert all_units_are_in_sight(page)
    assert out_of_sight(page, '[data-unit="L21"]') == []
    expect(section(page, "Division C").locator("h2")).to_have_text("Division C 18 people PAR 3/5")
    expect(section(page, "Staging").locator("h2")).to_have_text("Staging 14 people ✓ PAR")
    expect(tile(page, "E1").locator(".timer")).to_contain_text("too long")
    expect(tile(page, "E5").locator(".timer")).not_to_contain_text("too long")
    tile(page, "M9").scroll_into_view_if_needed()
    assert out_of_sight(page, f"{FIXED}, #alerts .alert, #offers button") == []
    touch(tile(page, "E5"))
    expect(page.locator("dialog")).to_contain_text("Alvarez (inside)")
    check_page(page, "unit-menu")
    assert out_of_sight(page, "dialog button:not([hidden])") == []  # STOP waits there, for a signal


def test_nothing_moves_when_questions_arrive(fire, screen, size):
    fire.do("start_par")
    fire.do("set_air", unit="E12", psi=900)
    page = screen(fire, size=size)
    expect(page.locator("#alerts")).to_contain_text("Low air")
    controls = "#header button, #controls button, #attention button, #prompt, [data-unit]"
    board, answers = places(page, controls), []
    for count, unit in enumerate(("E5", "E1", "E2", "E3", "E4", "E6"), 1):
        fire.say("", "par_report", unit=unit, count=4, sure=False, doubt="it hedges", text="i think we have par four")
        expect(page.locator("#offers")).to_contain_text(f"1 of {count}" if count > 1 else "Did Engine 5 say PAR 4?")
        answers.append(places(page, ".answers button"))
    fire.say("", "concern", unit="L3", sure=False, text="ladder three " + "it is getting very hot up here " * 9)
    expect(page.locator("#offers")).to_contain_text("Listen: is Ladder 3 in trouble?")
    assert places(page, controls) == board
    assert answers == [places(page, ".answers button")] * 6
    check_page(page, "questions")
    assert out_of_sight(page, f"{FIXED}, #offers button, #alerts .alert") == []
    with page.expect_response("**/api/clips/*") as audio:
        press(page, "Play")
    assert audio.value.ok
    press(page, "1 of 7: next", "Accept")
    expect(tile(page, "E5")).to_contain_text("ACCOUNTED")
    expect(page.locator("#offers")).to_contain_text("Listen: is Ladder 3 in trouble?")


def test_an_old_side_is_shown_with_its_own_age(centre, screen):
    centre.open("", "L3", "Mill Road warehouse", "dispatch-10")
    centre.do("assign", unit="L3", side="C")
    centre.wait(300)
    centre.say("", "mayday", unit="L3", floor=2)
    place = re.compile(r"Place: floor 2 \(0:\d\d ago\), side C \(5:\d\d ago\)")
    expect(screen(centre).locator("#maydays")).to_contain_text(place)


def test_maydays_and_an_evacuation_take_the_screen(fire, screen, size):
    fire.do("tag_in", unit="E5", point="side C")
    fire.do("start_par")
    for unit in UNITS:
        fire.do("confirm", unit=unit)
    page = screen(fire, size=size)
    expect(page.locator("#par")).to_contain_text("PAR 1: complete")
    check_page(page, "all-well")
    press(page, "More")
    words = "mayday mayday mayday ladder three foster is trapped under a ceiling second floor bravo side"
    fire.say("", "mayday", unit="L3", members=("Foster",), floor=2, side="B", air_psi=2000, text=words)
    expect(page.locator("dialog")).to_be_hidden()
    expect(page.locator("#prompt")).to_contain_text("All units, clear the air")
    assert all_units_are_in_sight(page)
    press(page, "Acknowledge")
    expect(page.get_by_role("button", name="Clear mayday")).to_be_visible()
    check_page(page, "mayday")
    assert "complete" not in "".join(page.locator("#header, #prompt").all_inner_texts())
    assert out_of_sight(page, f"{FIXED}, .emergency") == []
    assert all_units_are_in_sight(page)

    fire.say("", "mayday", unit="E51", area="basement", text="mayday mayday engine fifty one lost in the basement")
    expect(page.locator(".emergency")).to_have_count(2)
    check_page(page, "two-maydays")
    assert out_of_sight(page, f"{FIXED}, .emergency") == []
    assert all_units_are_in_sight(page)
    press(page, "Checklist 0 of 3", "☐ Call the next alarm")
    expect(page.locator("dialog")).to_contain_text("✓ Call the next alarm")
    press(page, "Close")

    for mayday in fire.board()["maydays"]:
        fire.do("clear_mayday", mayday=mayday["mayday"])
    fire.do("declare", what="evacuate")
    expect(page.locator("#evacuation")).to_contain_text("Engine 5,")
    check_page(page, "evacuation")
    assert out_of_sight(page, f"{FIXED}, .emergency") == []
    (seen, _) = places(page, "#evacuation button")
    press(page, "Seen")
    expect(page.locator("#evacuation .emergency")).not_to_contain_text("Seen")
    (false_alarm,) = places(page, "#evacuation button")
    assert false_alarm["right"] < seen["left"]  # so a late tap on Seen, from a second screen, lifts no order


def test_moving_a_unit_by_drag_and_by_two_taps(fire, screen, size):
    page = screen(fire, size=size)
    with drag(tile(page, "E22")) as move_over:
        move_over(page.locator("#tray").get_by_text("Division B"))
        check_page(page, "dragging")
    expect(section(page, "Division B").locator('[data-unit="E22"]')).to_contain_text("side B")
    expect(page.locator("dialog")).to_be_hidden()
    with drag(tile(page, "E22")) as move_over:
        move_over(page.locator("#tray").get_by_text("Search"))
    expect(tile(page, "E22")).to_contain_text("search")
    touch(tile(page, "E22"))
    press(page, "Staging", "Yes, all are out")  # its task has put it inside
    expect(section(page, "Staging")).to_contain_text("Engine 22")


def test_moving_a_unit_to_a_heading_by_keyboard_and_by_name(fire, screen):
    fire.do("tag_in", unit="E1")
    page = screen(fire, size="tablet")
    with drag(tile(page, "E1")) as move_over:
        move_over(section(page, "Rehab").locator("h2"))
    press(page, "Yes, tag them out")
    expect(section(page, "Rehab")).to_contain_text("Engine 1")

    tile(page, "E31").locator(".face").press("Enter")
    page.locator("dialog").get_by_role("button", name="Division D").press("Enter")
    expect(section(page, "Division D").locator('[data-unit="E31"] .face')).to_be_focused()

    touch(tile(page, "BC12"))
    press(page, "Assign")
    submit(page, "Save", post="div charlie")
    expect(section(page, "Division C")).to_contain_text("Battalion 12")


def test_a_par_of_one_division_by_one_tap_each(fire, screen):
    page, due_s = screen(fire, size="tablet"), fire.summary()["next_par_s"]
    touch(section(page, "Division D").locator("h2"))
    press(page, "Start PAR for Division D")
    expect(tile(page, "E21")).to_contain_text("WAITING")
    press(page, "PAR 4 for Engine 21")
    expect(tile(page, "E21")).to_contain_text("ACCOUNTED")
    check_page(page, "division-par")
    press(page, "New PAR")
    expect(page.locator("dialog")).to_contain_text("1 of 2 units have answered the PAR of Division D")
    press(page, "Cancel", "PAR 4 for Tower 16")
    expect(page.locator("#par")).to_contain_text("Division D PAR: complete")
    expect(section(page, "Division D").locator("h2")).to_contain_text("✓ PAR")
    expect(tile(page, "E5")).to_contain_text("NO CURRENT PAR")
    assert (len(fire.summary()["pars"]), fire.summary()["next_par_s"]) == (1, due_s)
    press(page, "Start PAR")
    expect(tile(page, "E5")).to_contain_text("WAITING")
    press(page, "PAR 4 for Engine 5")
    expect(tile(page, "E5")).to_contain_text("ACCOUNTED")
    press(page, "New PAR", "Start afresh")
    eventually(lambda: len(fire.summary()["pars"]) == 3)


def test_one_tap_ticks_no_name_in_a_roll_call_and_mends_no_short_count(fire, screen):
    fire.do("start_par", by_name=True)
    fire.do("confirm", unit="L21", count=3)
    page = screen(fire, size="tablet")
    expect(tile(page, "L21").get_by_role("button")).to_have_count(1)
    press(page, "PAR 4 for Engine 5")
    for name in ("Alvarez", "Brennan", "Castillo"):
        page.get_by_label(name).check()
    submit(page, "Record")
    expect(tile(page, "E5")).to_contain_text("UNCONFIRMED")
    expect(tile(page, "E5")).to_contain_text("Not heard: Dawson")


def test_two_maydays_fit_a_small_phone_and_a_tablet_on_its_end(fire, screen):
    for unit, member in (("L3", "Foster"), ("E5", "Dawson")):
        fire.say("", "mayday", unit=unit, members=(member,), floor=2, side="B", air_psi=900, text="mayday " * 20)
    page = screen(fire, size="phone")
    expect(page.locator(".emergency")).to_have_count(2)
    for width, height in ((375, 667), (768, 1024)):
        page.set_viewport_size({"width": width, "height": height})
        expect(page.get_by_role("button", name="Log")).to_have_count(1 if width < 700 else 0)
        check_page(page, "two-maydays")
        assert out_of_sight(page, f"{FIXED}, .emergency") == []


def test_each_victim_has_a_panel_that_a_person_can_advance_join_or_call_false(fire, screen, size):
    page = screen(fire, size=size)
    panels, dialog = page.locator("#maydays .emergency"), page.locator("dialog")
    press(page, "Mayday")
    page.get_by_label("Unit").select_option("L3")
    page.get_by_label("Who, what, where").fill("Foster, third floor, back bedroom, 900 psi")
    fire.say("", "mayday", unit="L3", members=("Irving",), floor=2, text="mayday mayday irving is lost")
    expect(dialog).to_contain_text("Just in: Mayday. Ladder 3")
    submit(page, "Declare mayday")
    expect(panels).to_have_count(2)
    foster = panels.filter(has_text="Ladder 3: Foster")
    expect(foster).to_contain_text(re.compile(r"Place: floor 3.*bedroom.*Air: 900 psi, LOW"))

    touch(foster.get_by_role("button", name="Checklist"))
    press(page, "Located")
    expect(foster).to_contain_text("LOCATED")
    check_page(page, "rescue")
    touch(dialog.get_by_role("button", name="Same person as"))
    press(page, "Join them")
    expect(panels).to_have_count(1)
    check_page(page, "one-victim")
    assert out_of_sight(page, f"{FIXED}, .emergency") == []
    assert all_units_are_in_sight(page)
    if size == "phone":
        touch(panels.get_by_role("button", name="Checklist"))
    press(page, "False alarm")
    expect(dialog).to_contain_text("a false alarm?")
    press(page, "It was a false alarm")
    expect(panels).to_have_count(0)


def test_the_board_says_what_it_does_not_know_and_the_log_says_who_did_what(centre, screen):
    centre.open("", "E5 L3 M8", "Mill Road", "quiet")
    for unit in ("E5", "L3"):
        centre.do("assign", unit=unit, post="Division 2")
    centre.do("set_duty", unit="M8", duty="staging")
    centre.do("set_at_rig", unit="E5", count=1)
    centre.do("start_par")
    for unit in ("E5", "L3"):
        centre.do("confirm", unit=unit)
    ears = {"small_ear": "it is a bit hot", "large_ear": "it is a big lot"}
    centre.say("", "concern", sure=False, text="it is a bit hot", **ears)
    page = screen(centre, size="tablet")
    expect(tile(page, "M8")).to_contain_text("NOT ASKED")
    expect(section(page, "Staging").locator("h2")).to_contain_text("not asked")
    expect(page.locator('.well, [data-unit="M8"].tone-well')).to_have_text(["✓ PAR"])  # Division 2's alone
    expect(tile(page, "E5")).to_contain_text("1 at the rig")
    touch(page.locator("#transcript .marked"))
    expect(page.locator("#transcript .hearings")).to_contain_text(re.compile("a bit hot.*a big lot"))
    expect(page.locator("body")).to_have_attribute("data-alarm", "")

    centre.do("declare", what="emergency_traffic")
    expect(page.locator("#alerts")).to_contain_text("Emergency traffic")
    check_page(page, "not-asked")
    press(page, "False alarm")
    expect(page.locator("#alerts")).to_be_empty()
    touch(tile(page, "L3"))
    press(page, "Rehab")
    expect(page.locator("dialog")).to_contain_text("Is the whole crew out of the building?")
    press(page, "Yes, all are out")
    expect(section(page, "Rehab")).to_contain_text("Ladder 3")
    press(page, "More", "End incident")
    expect(page.locator("dialog")).to_contain_text("Still shown inside: Engine 5.")

    for number in range(20):
        centre.do("note", text=f"note {number}")
    page.evaluate("localStorage.setItem('operator', 'Okafor')")
    press(page, "Cancel", "By hand", "Show all that was done")
    staged = page.locator("#actions li", has_text="Medic 8: to staging").last
    touch(staged.get_by_role("button", name="Undo"))
    press(page, "Undo it")
    expect(staged).to_contain_text("by Tester · undone by Okafor")


def test_a_button_that_takes_the_place_of_another_ignores_a_tap_at_first(fire, screen):
    fire.do("set_air", unit="E12", psi=900)
    page = screen(fire)
    expect(page.locator("#alerts")).to_contain_text("Low air")
    page.evaluate(
        """() => new MutationObserver((_, observer) => {
            observer.disconnect();
            document.querySelector("#alerts button").click();
        }).observe(document.getElementById("alerts"), { childList: true })"""
    )
    fire.do("declare", what="hazard_event")
    expect(page.locator("#alerts .alert").first).to_contain_text("Hazardous event")
    touch(page.locator("#alerts .alert", has_text="Low air").get_by_role("button", name="Seen"))
    expect(page.locator("#alerts")).not_to_contain_text("Low air")
    expect(page.locator("#alerts")).to_contain_text("Hazardous event")


def test_long_names_one_huge_group_and_many_divisions(centre, screen, size):
    centre.open("", " ".join(UNITS[:27]), "The old Consolidated Paper and Pulp mill on Lower River Road " * 3)
    for name in ("Springfield Township Volunteer Engine 101", "Springfield Township Volunteer Engine 102", "W" * 80):
        centre.do("add_unit", unit=name, crew=12)
    units = [unit["id"] for unit in centre.board()["units"] if unit["shown"]]
    for unit in units:
        centre.do("assign", unit=unit, post="Defensive operations on the north exposure", task="master stream")
    page = screen(centre, size=size)
    assert all_units_are_in_sight(page)
    check_page(page, "one-huge-group")
    assert size == "phone" or out_of_sight(page, ".name .end:not(:empty)") == []  # the number tells them apart

    for number, unit in enumerate(units):
        centre.do("assign", unit=unit, post=f"Division {number % 12 + 1}")
    expect(page.locator(".title", has_text="Defensive")).to_have_count(0)
    check_page(page, "many-divisions")
    assert all_units_are_in_sight(page)


def test_any_thirty_units_under_up_to_thirteen_headings_fit_a_tablet(fire, screen):
    rng, cases = random.Random(1), []
    for _ in range(300):
        counts = [1] * rng.randint(1, 10) + [0, 0, 0]  # staging, rehab and unassigned may be empty
        for index in rng.choices(range(len(counts)), [rng.random() ** 3 for _ in counts], k=30 - sum(counts)):
            counts[index] += 1
        cases.append([{"count": count, "beside": n >= len(counts) - 3} for n, count in enumerate(counts)])
    page = screen(fire, size="tablet")
    expect(tile(page, "E5")).to_be_visible()
    layouts = page.evaluate(
        """async (cases) => {
            const { fit } = await import("/static/board/layout.js");
            const { offsetWidth: width, offsetHeight: height } = document.getElementById("units");
            return cases.map((blocks) => fit(blocks, { width, height, rem: 16 }));
        }""",
        cases,
    )
    assert [case for case, layout in zip(cases, layouts, strict=True) if layout is None] == []


def test_several_incidents(centre, screen, size):
    mill = centre.open("101", "E5 E12", "Mill Road", "dispatch-10")
    page = screen(centre, size=size)
    press(page, "More", "Open another incident")
    expect(page.get_by_label("Engine 5 (at Mill Road)")).to_be_disabled()
    page.get_by_label("Ladder 3", exact=True).check()
    page.get_by_label("Policy").select_option("passport-20")
    check_page(page, "another-incident")
    submit(page, "Open", name="Alder Street", talkgroups="202, 203")
    expect(page.locator("#incident-name")).to_have_text("Alder Street")
    press(page, "Start PAR")
    expect(tile(page, "L3")).to_contain_text("WAITING")
    assert (centre.summary()["policy"], centre.summary(mill)["pars"]) == ("passport-20", [])

    centre.say("101", "low_air", unit="E12", air_psi=900)
    expect(page.locator("#alerts-elsewhere")).to_contain_text("Mill Road: Low air. Engine 12")
    expect(page.locator("body")).to_have_attribute("data-alarm", "alarm")
    centre.say("999", "mayday", call_sign="Engine 88", text="mayday mayday engine eighty eight")
    expect(page.locator(".emergency")).to_contain_text("On another board: Other traffic")
    expect(page.locator("body")).to_have_attribute("data-alarm", "mayday")
    check_page(page, "alarms-elsewhere")
    assert out_of_sight(page, f"{FIXED}, .emergency, #alerts-elsewhere .alert") == []

    press(page, "Overview")
    expect(page.locator(f'[data-incident="{mill}"]')).to_contain_text("Low air. Engine 12")
    expect(page.locator("#overview")).to_contain_text("MAYDAY — Engine 88")
    expect(page.locator("#overview .figure", has_text="Next PAR in")).to_have_count(2)
    check_page(page, "overview")
    press(page, "Go there", "Acknowledge")
    expect(page.locator("body")).to_have_attribute("data-alarm", "alarm")
    touch(page.locator("#incidents").get_by_role("button", name="Mill Road"))
    press(page, "Seen")
    expect(page.locator("body")).to_have_attribute("data-alarm", "")
    page.reload()
    expect(page.locator("#incident-name")).to_have_text("Mill Road")


def test_the_worst_of_a_dozen_incidents_is_in_sight_even_once_its_alarm_is_seen(centre, screen, size):
    numbers = [centre.open(str(101 + n), unit, f"{n} Elm Street", "two-tag") for n, unit in enumerate(UNITS[:12])]
    centre.do("start_par", numbers[10])
    centre.do("confirm", unit=UNITS[10], count=3)
    centre.do("acknowledge", numbers[10], alert=centre.board(numbers[10])["alerts"][0]["id"])
    centre.say("112", "low_air", unit=UNITS[11], air_psi=900)
    page = screen(centre, f"/?incident={numbers[0]}", size)
    rows = ["11 Elm Street: Low air. Engine 31 900 psi", "10 Elm Street: Engine 24: SHORT"]
    expect(page.locator("#alerts-elsewhere p")).to_have_text(rows)
    press(page, "Overview")
    expect(page.locator("#overview .alert")).to_have_count(2)
    check_page(page, "a-dozen")
    assert out_of_sight(page, "#overview .alert" if size == "phone" else "#overview .card:has(.figure)") == []
    expect(page.locator("#controls button")).to_have_text(["More"])


def test_more_boards_in_one_browser_than_it_has_connections_can_all_act_and_be_told(centre, screen):
    centre.open("", "E5")
    tabs = []
    for _ in range(7):
        tabs.append(screen(centre, size="tablet"))
        expect(tile(tabs[-1], "E5")).to_be_visible()
    press(tabs[-1], "Mayday", "Declare mayday")
    for tab in tabs:
        expect(tab.locator("#maydays")).to_contain_text("MAYDAY")


def test_the_countdown_turns_amber_then_red_and_ending_says_who_is_not_accounted_for(centre, screen):
    centre.open("", "E5", policy="dispatch-10")
    page = screen(centre)
    centre.wait(545)
    expect(page.locator("#countdown.warning")).to_contain_text("get ready")
    centre.wait(60)
    expect(page.locator("#countdown.due")).to_contain_text("PAR DUE")
    expect(page.locator("#prompt")).to_contain_text("stand by for a PAR")
    press(page, "More", "End incident")
    expect(page.locator("dialog")).to_contain_text("Not everyone is accounted for: there has been no PAR.")


def test_an_earlier_incident_opens_with_its_marks_and_a_new_alarm_ends_the_look(centre, screen, size):
    centre.open("", "E5 E12", "Mill Road", "dispatch-10")
    centre.wait(60)
    centre.do("start_par")
    centre.say("", "par_report", unit="E5", count=4, air_psi=1200, text="engine five par four twelve hundred psi")
    centre.wait(100)
    mayday = centre.do("declare_mayday", unit="E12")
    centre.wait(100)
    centre.do("clear_mayday", mayday=mayday)
    centre.do("end_incident")
    page = screen(centre, size=size)
    expect(page.locator("#incident-name")).to_have_text("NO INCIDENT OPEN")
    check_page(page, "no-incident")
    centre.open("", "L3", "Alder Street")
    expect(page.locator("#incident-name")).to_have_text("Alder Street")
    press(page, "More", "Earlier incidents")
    expect(page.locator("dialog .list")).not_to_contain_text("Alder Street")
    touch(page.get_by_role("button", name="Mill Road"))
    expect(page.locator("#marks span")).to_have_text(["●", "▲", "◆"])
    press(page, "Jump to…")
    touch(page.locator("dialog").get_by_role("button", name="Mayday"))
    expect(tile(page, "E12")).to_contain_text("MAYDAY")
    expect(page.locator("body")).to_have_attribute("data-alarm", "")
    check_page(page, "earlier-incident")

    if size == "phone":
        press(page, "Log")
    expect(page.locator("#transcript")).to_contain_text("Engine 5, PAR 4, 1200 psi")
    press(page, "Correct words")
    submit(page, "Save", text="Engine 5, PAR 4, 2200 psi")
    expect(page.locator("#transcript")).to_contain_text("Corrected: Engine 5, PAR 4, 2200 psi")
    centre.say("", "low_air", unit="L3")
    expect(page.locator("#incident-name")).to_have_text("Alder Street")
    expect(page.locator("#alerts")).to_contain_text("Low air. Ladder 3")
