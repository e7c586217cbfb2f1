"""The console's main paths, in Chromium."""

import re
import shutil
import signal

from browsers import check_page, press, submit, tile, touch
from playwright.sync_api import expect
from support import KEY, ROOT, ROSTER, Drill, clip, meaning

from parvoice._incident.stored.events import Heard
from parvoice._log.database import Database


def test_a_par_by_radio_and_by_hand_on_two_screens(listen, screen):
    station = listen()
    page, other = screen(station), screen(station)
    press(page, "Start PAR")
    expect(page.locator("#prompt")).to_contain_text("Engine 5 from Command, your PAR?")
    expect(page.locator("#sources")).to_have_text("Recorder nothing heard yet")
    expect(page.locator("#sound-off")).to_be_hidden()
    station.upload("e5_hedged")
    expect(page.locator("#offers")).to_contain_text("Did Engine 5 say PAR 4?")
    expect(tile(other, "E5")).to_contain_text("UNCONFIRMED")
    expect(page.locator("#sources")).to_contain_text(re.compile(r"level \w.* last heard \d:\d\d ago"))
    with page.expect_response("**/api/clips/*") as audio:
        page.locator("#transcript .line").click()
    assert audio.value.ok
    page.keyboard.press("a")
    expect(tile(other, "E5")).to_contain_text("ACCOUNTED")
    station.upload("l3")
    expect(tile(page, "L3")).to_contain_text("4 of 4")
    expect(tile(page, "L3")).to_contain_text("floor 2")
    press(page, "Suspend", "Resume")
    touch(tile(page, "E12"))
    press(page, "Record PAR")
    submit(page, "Record")
    expect(other.locator("#par")).to_contain_text("PAR 1: complete")
    page.locator("#actions").get_by_role("button", name="Undo").first.click()
    press(page, "Undo it")
    expect(tile(other, "E12")).to_contain_text("WAITING")
    press(page, "Close PAR", "Close as incomplete")
    expect(other.locator("#par")).to_contain_text("incomplete")


def test_correcting_and_dismissing_by_key(listen, screen):
    station = listen()
    page = screen(station)
    press(page, "Start PAR")
    expect(page.locator("#par")).to_contain_text("open")
    for key, radio in (("d", 5001), ("c", 5002)):  # from one radio, so soon, the second would be a copy
        station.upload("e5_hedged", source=radio)
        expect(page.locator(".question")).to_have_count(1)
        page.keyboard.press(key)
        if key == "c":
            submit(page, "Accept", count="3")
        expect(page.locator(".question")).to_have_count(0)
    expect(tile(page, "E5")).to_contain_text("SHORT")
    expect(page.locator("#alerts")).to_contain_text("Who is not with you?")


def test_a_mayday_sounds_until_acknowledged_and_stays_until_cleared(listen, screen):
    station = listen()
    page = screen(station)
    station.upload("mayday")
    expect(page.locator("#maydays")).to_contain_text("MAYDAY \u2014 Ladder 3")
    expect(page.locator("#maydays")).to_contain_text(re.compile(r"Place: floor 2, side B \(\d:\d\d ago"))
    expect(page.locator("#countdown")).to_contain_text("PAR DUE")
    for alert in station.board()["alerts"]:
        if alert["kind"] == "fault":  # on a loaded machine the recogniser is late, and that sounds too
            station.act("acknowledge", alert=alert["id"])
    expect(page.locator("body")).to_have_attribute("data-alarm", "mayday")
    press(page, "Acknowledge")
    expect(page.locator("body")).to_have_attribute("data-alarm", "due")
    page.get_by_role("button", name="Call the next alarm").click()
    expect(page.get_by_role("button", name="✓ Call the next alarm")).to_be_disabled()
    press(page, "Clear mayday", "Clear the mayday")
    expect(page.locator("#maydays")).to_be_empty()


def test_bad_news_sounds_by_its_row_and_a_dialog_covers_nothing_that_came_after_it_opened(listen, screen):
    station = listen()
    page = screen(station)
    press(page, "Start PAR")
    expect(tile(page, "E5")).to_contain_text("WAITING")
    station.act("set_air", unit="E12", psi=900)
    expect(page.locator("body")).to_have_attribute("data-alarm", "alarm")
    expect(tile(page, "E12")).to_contain_text("LOW AIR")
    touch(tile(page, "E5"))
    press(page, "Record PAR")
    station.act("declare", what="hazard_event")
    expect(page.locator("body")).to_have_attribute("data-alarm", "emergency")
    press(page, "Record")
    expect(page.locator("dialog")).to_contain_text("something new has been heard")
    press(page, "Cancel", "Seen")
    expect(page.locator("body")).to_have_attribute("data-alarm", "alarm")
    expect(tile(page, "E5")).to_contain_text("WAITING")


def test_the_questions_about_a_concern_a_stranger_and_a_release(listen, screen, tmp_path):
    with Database(tmp_path / "log.db", write=True) as store:
        drill = Drill("dispatch-10", store=store)
        drill.announce()
        drill.means("released", unit="L3")
        drill.means("unknown_unit", call_sign="Engine 88", count=3)
        concern = meaning("concern", unit="E5", sure=False, text="engine five it is getting hot in here")
        drill.incident_log.hear(Heard(reading=concern), drill.now, drill.now, clip("e5"))
        drill.incident_log.save()
    page = screen(listen())
    first = page.locator(".question")
    expect(first).to_contain_text("Listen: is Engine 5 in trouble?")
    expect(first).to_contain_text("Engine 5 it is getting hot")
    expect(tile(page, "E5")).to_contain_text("LISTEN")
    with page.expect_response("**/api/clips/*") as audio:
        press(page, "Play")
    assert audio.value.ok
    press(page, "In trouble")
    expect(page.locator("#searches")).to_contain_text("IN TROUBLE")
    press(page, "Add it")
    expect(tile(page, "Engine 88")).to_contain_text("ACCOUNTED")
    press(page, "Release it")
    expect(tile(page, "L3")).to_contain_text("Released")


def test_correcting_words_in_a_replay(serve, screen, tmp_path):
    shutil.copy(ROOT / "tests/stored/format-1.db", tmp_path / "log.db")
    page = screen(serve("replay", "log.db", "--console", "--port", 0))
    line = page.locator("#transcript li").last
    expect(line).to_contain_text("Engine 12, PAR 3")
    line.get_by_role("button", name="Correct words").click()
    submit(page, "Save", text="Engine 12, PAR 2")
    expect(line).to_contain_text("Corrected: Engine 12, PAR 2")
    line.get_by_role("button", name="Undo").click()
    press(page, "Undo it")
    expect(line).not_to_contain_text("Corrected")


def test_the_horn_takes_two_steps_and_stops_on_one_even_under_a_menu(listen, screen, pulse):
    page = screen(listen("--speaker", "pulse", env=pulse.env))
    press(page, "Distress signal", "Cancel")
    expect(page.locator("#stop-horn")).to_be_hidden()
    press(page, "Distress signal", "Sound it now")
    expect(page.locator("#stop-horn")).to_be_visible()
    press(page, "More")
    check_page(page, "horn-and-menu")
    page.locator("#stop-horn").click()
    expect(page.locator("#stop-horn")).to_be_hidden()
    report = page.request.get(page.url + "report").text()
    assert re.findall(r"Distress signal (on|off)", report) == ["on", "off"]


def test_incidents_crews_and_text_that_stays_text(listen, screen):
    markup = "<img src=x onerror=alert(1)>"
    page = screen(listen("--standby"))
    expect(page.locator("header")).to_contain_text("NO INCIDENT OPEN")
    with page.context.expect_page() as opened:
        press(page, "Today's crews")
    opened.value.wait_for_url("**/crews")
    opened.value.close()
    touch(tile(page, "E12"))
    press(page, "Crew")
    submit(page, "Save", crew="2", members=f"Pike; {markup}")
    press(page, "Open incident")
    page.get_by_label("Engine 12").check()
    submit(page, "Open", name=markup)
    expect(page.locator("#incident-name")).to_have_text(markup)
    expect(tile(page, "E12")).to_contain_text("crew of 2")
    press(page, "Add units", "From the roster")
    page.get_by_label("Engine 5", exact=True).check()
    submit(page, "Add")
    press(page, "Add units", "Mutual-aid or make-up crew")
    submit(page, "Add", unit="Engine 88", crew="3")
    touch(tile(page, "Engine 88"))
    press(page, "Assign")
    submit(page, "Save", task=markup, floor="2")
    expect(tile(page, "Engine 88")).to_contain_text(markup)
    touch(tile(page, "E5"))
    press(page, "Split", "Split")
    expect(page.locator("dialog")).to_contain_text("Not done: say how many")
    page.get_by_label("Dawson").check()
    submit(page, "Split")
    expect(tile(page, "Engine 5 Bravo")).to_contain_text("crew of 1")
    for action, words in (("Tag in", "3 inside by side A · Never"), ("Tag out", "Never")):
        touch(tile(page, "E5"))
        press(page, action)
        submit(page, action, point="side A")
        expect(tile(page, "E5").locator(".more")).to_have_text(f"{words} confirmed")
    assert page.locator("img").count() == 0
    press(page, "More", "End incident", "End it")
    expect(page.locator("header")).to_contain_text("NO INCIDENT OPEN")


def test_a_page_that_loses_its_server_says_so_and_catches_up(listen, screen):
    station = listen()
    page = screen(station, patient=False)
    expect(tile(page, "E5")).to_be_visible()
    station.process.send_signal(signal.SIGSTOP)  # hung, with the connection still open
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("body")).to_have_attribute("data-alarm", "alarm")
    station.process.kill()
    station.process.wait()
    listen("--port", station.port).act("report_missing", unit="E5", members=["Dawson"])
    expect(page.locator("#searches")).to_contain_text("Alvarez, Brennan, Castillo")
    expect(page.locator("#offline")).to_be_hidden()


def test_another_address_needs_the_key(listen, screen):
    station = listen("--host", "0.0.0.0")
    page = screen(station)
    check_page(page, "login")
    expect(page.get_by_role("alert")).to_have_count(0)
    page.get_by_label("key").fill("wrong")
    press(page, "Open the console")
    expect(page.get_by_role("alert")).to_contain_text("That is not the key")
    page.get_by_label("key").fill(f"{KEY.upper()} ")
    press(page, "Open the console", "Start PAR")
    expect(tile(page, "E5")).to_contain_text("WAITING")

    station.stop()
    listen("--host", "0.0.0.0", "--port", station.port, "--key", "another-key-altogether")
    page.get_by_role("link", name="Enter the new key").click()
    expect(page.get_by_label("key")).to_be_visible()


def test_the_replay_timeline(serve, screen):
    flags = ("--roster", ROSTER, "--units", "E5,E12,L3,R2", "--console", "--port", 0)
    page = screen(serve("replay", ROOT / "fixtures/demo.txt", *flags))
    expect(tile(page, "L3")).to_contain_text("MAYDAY")
    expect(page.get_by_role("button", name="Acknowledge")).to_be_hidden()
    page.locator("#scrub").fill("152")
    expect(tile(page, "E12")).to_contain_text("SHORT")
    expect(page.locator("#incident-clock")).to_have_text("2:32")
    page.locator("#search").fill("Engine 5 making entry")
    expect(page.locator("#transcript li")).to_have_count(1)
    page.locator("#transcript .line").click()
    expect(page.locator("#incident-clock")).to_have_text("0:23")
    page.locator("#speed").select_option("60")
    press(page, "Play")
    expect(tile(page, "L3")).to_contain_text("MAYDAY")


def test_the_demo_in_the_console(serve, screen):
    page = screen(serve("demo", "--console", "--port", 0))
    expect(page.locator("#incident-name")).to_contain_text("synthetic")
    expect(page.locator("#transcript")).to_contain_text("Engine 5")
