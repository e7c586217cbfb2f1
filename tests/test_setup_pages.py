"""Set-up and Today's crews, in Chromium at the three sizes.

A station is slow to start, so each test takes one through a whole story, with a screen of each size on it.
"""

import io
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import urlsplit

import av
import zxingcpp
from browsers import SIZES, check_page, places, press, submit, touch
from playwright.sync_api import expect
from starting import ELSEWHERE, set_up
from support import eventually, tape

from parvoice import load_roster
from parvoice._setup.http_listeners import network_addresses

SHEET = """Apparatus,Captain,Engineer,Wheelman,Firefighter,Station
Engine 5,Alvarez,Brennan,Castillo,Dawson,North
Engine 12,Ennis,Frye,Gault,OPEN,North
Ladder 3,Foster,Gallagher,Hoffman,Irving,South
Medic 8,,,Holt,Ibarra,South
"""


def choose_file(page, text, name="sheet.csv", label="Choose a file"):
    with page.expect_file_chooser() as chooser:
        press(page, label)
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def drop_file(page, text, name="sheet.csv"):
    dragged = page.evaluate_handle(
        "([text, name]) => { const dragged = new DataTransfer(); dragged.items.add(new File([text], name)); return dragged; }",
        [text, name],
    )
    page.dispatch_event("main", "drop", {"dataTransfer": dragged})


def check_all(pages, name, words):
    for page in pages:
        expect(page.locator("main")).to_contain_text(words)
        check_page(page, name)


def go_to(page, step):
    touch(page.get_by_role("navigation").get_by_text(step, exact=True))


def scanned(image):
    with av.open(io.BytesIO(image.screenshot())) as picture:
        (code,) = zxingcpp.read_barcodes(next(picture.decode(video=0)).to_ndarray(format="gray").copy())
    return code.text


def served(station):
    return [urlsplit(address["url"]).hostname for address in station.state()["tablets"]["addresses"]]


def test_a_first_run_from_the_roster_to_a_tablet(start, screen, pulse, tmp_path):
    (home := tmp_path / "home").mkdir()
    (home / "settings.yaml").write_text(f"port: 0\nhost: {ELSEWHERE}\n")
    station = start(env=pulse.env)
    pages = desktop, tablet, phone = [screen(station, "/", size) for size in SIZES]
    check_all(pages, "roster-empty", "Drop your roster here")

    drop_file(desktop, "Unit,Crew\nE5,many\n")
    expect(desktop.get_by_role("alert")).to_contain_text("sheet.csv, line 2: the crew 'many' is not a whole number")
    drop_file(desktop, SHEET)
    for page in (tablet, phone):
        choose_file(page, SHEET)
    check_all(pages, "roster-read", "the column 'Wheelman' seems to hold names")
    press(phone, "Edit Engine 12", "Add a person")
    check_page(phone, "roster-unit")
    press(phone, "Cancel", "Discard")
    press(desktop, "Discard")

    press(tablet, "Edit Engine 12", "Add a person")
    tablet.get_by_label("Person 4", exact=True).fill("Frye")
    press(tablet, "Done")
    expect(tablet.locator("dialog")).to_contain_text("Not done: Engine 12 lists one member's name twice")
    check_page(tablet, "roster-unit")
    tablet.get_by_label("Person 4", exact=True).fill("Story, Dele")
    submit(tablet, "Done")
    press(tablet, "Add a unit", "Remove person 4")
    submit(tablet, "Done", id="r-2")
    press(tablet, "Edit Medic 8", "Take it off the roster")
    expect(tablet.locator("main")).to_contain_text("4 units, 15 people")
    press(tablet, "Save roster")
    expect(tablet.get_by_role("heading", level=2)).to_have_text("How does it hear the radio?")
    saved = {unit.names[0]: (unit.crew, unit.members[-1:]) for unit in load_roster(home / "roster.csv")}
    assert saved == {
        "Engine 5": (4, ("Dawson",)),
        "Engine 12": (4, ("Story, Dele",)),
        "Ladder 3": (4, ("Irving",)),
        "Rescue 2": (3, ()),
    }

    for page in (tablet, desktop, phone):
        go_to(page, "Radio")
        expect(page.locator("main")).to_contain_text("The sound system (PulseAudio)")
    check_all(pages, "input-none", "The sound system (PulseAudio)")
    press(tablet, "The sound system (PulseAudio)")
    check_all(pages, "input-silent", "The input is completely silent; check the cable.")
    desktop.evaluate(
        """() => setInterval(() => {
            window.loudest = Math.max(window.loudest ?? 0, document.querySelector("[role=meter]")?.ariaValueNow ?? 0);
        }, 50)"""
    )
    touch(tablet.get_by_role("button", name="It is dead silent"))
    expect(tablet.get_by_role("button", name="It is dead silent")).to_have_attribute("aria-pressed", "true")
    pulse.play(tape("l3"))
    expect(desktop.locator(".heard")).to_contain_text("That is not the test phrase")
    pulse.play(tape("e5"))
    check_all(pages, "input-heard", "Read as Engine 5 with a crew of 4. The radio works.")
    eventually(lambda: desktop.evaluate("window.loudest") > 50 or pulse.play(tape("e5")))

    for page in pages:
        press(page, "Next")
    touch(phone.get_by_role("button", name="A PAR every 10 minutes"))
    expect(phone.locator("main")).to_contain_text("Dispatch starts the PAR.")
    press(phone, "Change the time between PARs")
    submit(phone, "Save as your own policy", minutes="15")
    check_all(pages, "policy", "A PAR every 15 minutes, while anyone is inside.")
    assert station.summary()["policy"] == "own-15"

    for page in pages:
        press(page, "Next")
    check_all(pages, "tablets", "Point the tablet's camera at the code")
    desktop.evaluate("document.documentElement.dataset.theme = 'night'")
    link = scanned(desktop.get_by_alt_text("QR code"))
    stranger = screen(SimpleNamespace(url=f"http://{ELSEWHERE}:{station.port}"), "/setup", "tablet")
    assert stranger.url.endswith("/login")
    stranger.goto(link)
    stranger.goto(link.partition("?")[0] + "setup#tablets")
    expect(stranger.locator("main")).to_contain_text("Point the tablet's camera")
    stranger.close()
    press(desktop, "Stop allowing tablets", "Stop allowing them")
    expect(desktop.locator("main")).to_contain_text("only this computer can open the board")
    press(desktop, "Allow tablets")
    eventually(lambda: station.state()["tablets"]["on"] and served(station) == network_addresses())

    for page in pages:
        press(page, "Next")
        expect(page.locator("#step h2")).to_have_text("Open incidents from dispatch")
        press(page, "Next")
        expect(page.locator("#step h2")).to_have_text("How long is audio kept?")
        press(page, "Next")
    check_all(pages, "ready", "Practice on a made-up fire")
    pulse.play(tape("mayday"))
    for page in pages:
        expect(page.locator("#masthead")).to_contain_text("MAYDAY on the board")
    check_page(phone, "called")


def test_broken_settings_are_explained_and_a_recorder_is_set_up_afresh(start, screen, tmp_path):
    set_up(tmp_path, gated="sometimes")
    station = start("--port", 0)
    page = screen(station, "/", "tablet")
    check_all([page], "broken", "settings.yaml, line 5: gated is 'sometimes'")
    press(page, "Set it up again", "Start afresh", "Type the units in")
    submit(page, "Done", id="E5")
    press(page, "Save roster", "It saves calls in a folder")
    submit(page, "Use it", folder=str(tmp_path / "nowhere"))
    expect(page.locator("main")).to_contain_text("no such folder")
    press(page, "It uploads each call", "Choose talkgroups")
    submit(page, "Use it", talkgroups="101, 102")
    expect(page.locator("main")).to_contain_text("Talkgroups heard: 101, 102")
    expect(page.locator(".heard")).to_contain_text("Nothing heard yet")
    key = page.locator('[data-key="API key"] code').inner_text()
    assert station.upload("e5", key=key).status_code == 200
    check_all([page], "input-recorder", "The radio works.")

    station.post("/api/incidents", units=["E5"]).raise_for_status()
    expect(page.locator("main")).to_contain_text("never a test PAR")
    touch(page.get_by_role("button", name="No radio"))
    check_page(page, "input-incident")
    press(page, "Cancel")
    assert station.state()["input"]["sources"][0]["source"] == "upload"


def export():
    """With a half shift that ends two hours from now."""
    begin, half, end = (f"{datetime.now(UTC) + timedelta(hours=hours):%Y-%m-%d %H:00}" for hours in (-3, 2, 21))
    riders = {
        "Engine 5": ["Alvarez", "Brennan", "Castillo", "Dawson"],
        "Engine 12": ["Ennis", "Frye"],
        "Ladder 3": ["Foster", "Gallagher", "Hoffman", "Jansen"],
        "Rescue 2": ["Kowalski", "Lund", "Mercer", "Novak"],
        "Brush 7": ["Ortiz", "Pike"],
    }
    rows = [f"{unit},{name},Regular,{begin},{end}" for unit, names in riders.items() for name in names]
    more = [f"Rescue 2,Quill,Overtime,{begin},{half}", f"Engine 12,Gault,Sick,{begin},{end}"]
    return "\n".join(["Unit,Name,Work Code,Start,End", *rows, *more])


def test_a_shift_change_from_an_export_and_by_hand(listen, screen):
    station = listen("--standby", "--timezone", "UTC")  # which has no hour that is skipped or repeated
    pages = desktop, tablet, phone = [screen(station, "/crews", size) for size in SIZES]

    def card(page, unit):
        return page.locator(f'[data-unit="{unit}"]')

    def crews():
        return {tile["id"]: tile["crew"] for tile in station.board()["units"]}

    check_all(pages, "crews-usual", "9 units, 30 people · all as on the roster")
    for page in pages:
        choose_file(page, export(), "staffing.csv")
    check_all(pages, "crews-read", "The sheet gives no crew for 5 units")
    expect(card(tablet, "E5")).to_have_attribute("data-change", "same")
    expect(card(tablet, "E12")).to_contain_text("1 fewer than the usual 3")
    expect(card(tablet, "L3")).to_contain_text("On: JansenOff: Irving")
    expect(card(tablet, "R2")).to_contain_text("crew of 4 (Kowalski")
    expect(card(tablet, "Brush 7")).to_contain_text("Not on the roster")
    assert crews()["E12"] == 3

    press(tablet, "Keep as before")
    expect(card(tablet, "M8")).to_have_attribute("data-change", "same")
    press(tablet, "Change Rescue 2")
    check_page(tablet, "crews-unit")
    press(tablet, "Cancel", "Change Engine 5", "Remove person 2")
    submit(tablet, "Done")
    expect(card(tablet, "E5")).to_contain_text("Off: Brennan")
    press(tablet, "Change Squad 4", "Not staffed today")
    expect(card(tablet, "SQ4")).to_contain_text("Not staffed")
    press(tablet, "Save crews")
    expect(tablet.locator(".footer")).to_contain_text("Saved at")
    assert [crews()[unit] for unit in ("E5", "E12", "R2", "SQ4", "Brush 7")] == [3, 2, 5, 3, 2]

    press(phone, "Save crews")  # begun before the tablet saved
    expect(phone.locator("#toast")).to_contain_text("the crews have changed since you began")
    for page in (phone, desktop):
        press(page, "Discard")
    press(phone, "Only what differs")
    station.act("set_crew", unit="M8", crew=3)  # as on its tile
    station.http.post("/api/incidents", json={"units": ["E5"]}).raise_for_status()
    expect(card(phone, "M8")).to_contain_text("1 more than the usual 2")
    check_all(pages, "crews-saved", "At an incident, where it keeps its crew")

    press(desktop, "Reset to roster", "Save crews")
    expect(desktop.locator(".footer")).to_contain_text("Saved at")
    assert [crews()[unit] for unit in ("E5", "E12", "M8")] == [3, 3, 2]


def test_the_large_ears_card_speaks_of_no_terminal_and_the_steps_share_one_row(start, screen, tmp_path):
    may_answer = threading.Event()

    class Firewall(BaseHTTPRequestHandler):
        def do_HEAD(self):
            may_answer.wait(300)
            self.send_error(403)

        def log_message(self, *_):
            pass

    def check_card(name, words):
        for page in pages:
            card = page.locator('[data-key="large-ear"]')
            expect(card).to_contain_text(words)
            card.evaluate("(card) => card.scrollIntoView({ block: 'center' })")
            check_page(page, f"large-ear-{name}")
        return card.inner_text()

    set_up(tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), Firewall) as hub:
        threading.Thread(target=hub.serve_forever, daemon=True).start()
        station = start(env={"HF_ENDPOINT": f"http://127.0.0.1:{hub.server_port}"}).until_running()
        pages = [screen(station, "/setup#input", size) for size in ("tablet", "phone")]
        expect(pages[1].locator("nav a")).to_have_count(7)
        check_page(pages[1], "steps")
        steps = places(pages[1], "nav a")
        assert (len({step["top"] for step in steps}), min(step["width"] for step in steps) >= 44) == (1, True)
        check_card("idle", "a download of 1 GB")
        press(pages[0], "Install the large ear")
        check_card("downloading", "Installing: 0%")
        may_answer.set()
        words = check_card("failed", "The download failed").lower()
        hub.shutdown()
    assert ("--" in words, "openai" in words) == (False, False)
