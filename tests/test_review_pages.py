"""Reviewing a drill in Chromium, with no terminal."""

import base64

import pytest
import soundfile
from browsers import SIZES, check_page, press, submit, touch
from playwright.sync_api import expect
from served import served
from support import tape

from parvoice._adapt.stored_clips import write_clips

TRANSCRIPT = """14:00:00 Command to Rescue 2, you are the rapid intervention team.
14:00:10 Engine 5 making entry, Charlie side.
14:00:20 Command to Ladder 3, search the second floor.
14:02:00 All companies from Command, stand by for a PAR.
14:02:10 Engine 5, I think we have PAR 4.
14:02:20 Lather tree bar for.
14:03:00 Mayday, mayday, mayday. Ladder 3, second floor, I'm trapped.
14:03:10 Command copies the mayday.
"""
DROP = """([name, base64]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
}"""


@pytest.fixture
def centre(tmp_path):
    with served(tmp_path / "log.db") as both:
        yield both


def drop(page, name, data):
    expect(page.locator(".drop")).to_be_visible()
    page.evaluate(DROP, [name, base64.b64encode(data).decode()])


def review(page):
    link = page.get_by_role("link", name="Review", exact=True)
    expect(link).to_be_visible(timeout=600_000)  # it is read at the lowest priority
    touch(link)


def pick(page, words):
    touch(page.locator(".pick", has_text=words).first)
    expect(page.locator(".row.chosen")).to_contain_text(words)


def tile(page, unit):
    return page.locator(f'#reviewed-board [data-unit="{unit}"]')


@pytest.mark.parametrize("size", SIZES)
def test_a_transcript_from_the_drop_to_the_scorecard(centre, screen, size):
    page = screen(centre, "/review", size)
    drop(page, "Tower drill.txt", TRANSCRIPT.encode())
    review(page)
    press(page, "Details")
    submit(page, "Save", number="26-0412", started="2026-03-01T14:00")
    press(page, "Next question")
    expect(page.locator(".row.chosen")).to_contain_text("Did Engine 5 say PAR 4?")
    expect(tile(page, "E5")).to_contain_text("UNCONFIRMED")
    check_page(page, "review-question")
    press(page, "Accept")
    expect(tile(page, "E5")).to_contain_text("ACCOUNTED")

    pick(page, "Lather")
    press(page, "Correct words")
    check_page(page, "review-correct")
    submit(page, "Save", text="Ladder 3, PAR 4.")
    expect(tile(page, "L3")).to_contain_text("ACCOUNTED")
    press(page, "Add a line")
    submit(page, "Add it", text="Rescue 2, PAR 5.", at_s="14:02:30")
    pick(page, "Rescue 2, PAR 5")
    expect(page.locator("#reviewed-board")).to_contain_text("PAR 1: complete")

    pick(page, "copies the mayday")
    touch(tile(page, "R2"))
    press(page, "Went in", "Located")
    expect(page.locator("#reviewed-board .notice.bad")).to_contain_text("located")
    check_page(page, "review-mayday")

    touch(page.get_by_role("link", name="All drills"))
    press(page, "Scorecard")
    expect(page.get_by_role("row", name="Ladder 3")).to_contain_text("1 of 1")
    check_page(page, "review-scorecard")
    with page.expect_download() as download:
        touch(page.get_by_role("link", name="Export as CSV"))
    assert "Ladder 3,1,1,1,20.0" in download.value.path().read_text()
    page.goto(f"{centre.url}review/drills/dropped-1/report")
    expect(page.locator(".story").first).to_contain_text("Rescue team in (Rescue 2)")
    expect(page.locator(".version")).to_contain_text("Reviewed version")


def test_a_recording_is_gone_through_by_ear_and_keyboard_and_then_scored(centre, screen, tmp_path):
    soundfile.write(tmp_path / "drill.wav", tape("announce", "e5", "l3"), 16000)
    page = screen(centre, "/review")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose a file")
    chooser.value.set_files(tmp_path / "drill.wav")
    expect(page.locator(".drill progress")).to_be_visible()
    check_page(page, "review-reading")
    review(page)
    expect(page.locator(".row")).to_have_count(3)
    with page.expect_response(lambda response: "/clips/" in response.url and response.ok):
        page.keyboard.press("Enter")
    page.keyboard.press("e")
    page.keyboard.press("Control+a")
    page.keyboard.type("Engine 5, PAR 3.\n")
    expect(tile(page, "E5")).to_contain_text("SHORT")
    for key in ("ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("status")).to_contain_text("3 of 3 lines checked")
    page.keyboard.press("u")
    expect(page.get_by_role("status")).to_contain_text("2 of 3 lines checked")
    touch(page.get_by_role("link", name="All drills"))
    press(page, "How well did it hear?")
    expect(page.get_by_role("row", name="wrongly confirmed a crew")).to_contain_text("1 of 2")
    for size in SIZES:
        press(other := screen(centre, "/review", size), "How well did it hear?")
        expect(other.get_by_role("link", name="Wrongly confirmed")).to_be_visible()
        check_page(other, "review-hearing")
    write_clips(tmp_path / "log.db", tmp_path / "clips", lambda _: None)
    assert 'words,"Engine 5, PAR 3."' in (tmp_path / "clips/labels.csv").read_text()
    centre.say("", "mayday", unit="E5")
    expect(page.locator(".calling")).to_contain_text("MAYDAY on the board")


def test_a_folder_of_calls_is_read_and_can_be_removed(centre, screen, tmp_path):
    (folder := tmp_path / "Tuesday").mkdir()
    for second, name in ((0, "announce"), (9, "e5")):
        soundfile.write(folder / f"101-{1772373600 + second}_851012500.wav", tape(name, gap_s=0.2), 16000)
    page = screen(centre, "/review")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose a folder")
    chooser.value.set_files(folder)
    review(page)
    expect(page.locator("#about")).to_contain_text("Tuesday")
    expect(page.locator(".row").last).to_contain_text("PAR 4")
    touch(page.get_by_role("link", name="All drills"))
    press(page, "Remove", "Remove it")
    expect(page.locator("#shelf")).to_contain_text("Nothing yet")
    assert list((tmp_path / "log-reviews").iterdir()) == []
