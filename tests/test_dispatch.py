"""Pages from a dispatch system: how each form is read, and what it may do to an incident."""

import json
import os
import random
from contextlib import closing, suppress
from datetime import timedelta
from email.message import EmailMessage

import httpx
import pytest
from fastapi.testclient import TestClient
from served import served
from support import Drill, eventually, sample_roster

from parvoice import ParvoiceError
from parvoice._console import dispatch_feed
from parvoice._console.app import make_app
from parvoice._console.desk import LiveDesk
from parvoice._console.dispatch_feed import DispatchFeed
from parvoice._console.guard import Access
from parvoice._dispatch.folder import PageFolder
from parvoice._dispatch.kinds import kind_of, kind_of_page
from parvoice._dispatch.reading import read_page, talkgroup_of
from parvoice._dispatch.settings import DispatchSettings, load_dispatch_settings
from parvoice._incident.fold import fold
from parvoice._views.summary import summary

USUAL = DispatchSettings()
FIRE = "CALL: STRUCTURE FIRE\nADDR: 14 Alder St\nID: 26-0412\nCH: 101\nUNIT: E5 L3\n"


def read(text, settings=USUAL):
    page = read_page(text if isinstance(text, bytes) else text.encode(), settings, sample_roster())
    return page.number, page.call, page.address, page.channel, " ".join(sent.unit for sent in page.units)


def mail(body, **how):
    message = EmailMessage()
    message["From"], message["To"], message["Subject"] = "cad@example.org", "duty@example.org", "CAD page"
    message.set_content(body, **how)
    return message.as_bytes()


@pytest.mark.parametrize(
    "text",
    [
        FIRE,
        FIRE.replace("\n", "\r\n").encode("utf-16"),
        FIRE.replace("\n", " "),
        FIRE.replace("\n", ";").replace(": ", ":"),
        FIRE.replace("\n", " | ").replace(": ", "="),
        FIRE.replace(": ", "\t"),
        FIRE.replace(": ", "    :  "),
        FIRE.replace(": ", ":\n"),
        "(County CAD) CALL: STRUCTURE FIRE PLACE: ADDR: 14 Alder St APT: XST: Elm/Oak CITY: Northfield CH: 101 UNIT: E-5,Truck 3 INFO: caller states: smoke ID: 26-0412 TIME: 14:02:11",
        "*** DISPATCH ***\nIncident #: 26-0412\nNature: STRUCTURE FIRE\nCaller Address: 9 Elm St\nLocation: 14 Alder St\nCross Streets: Elm / Oak\nRadio Channel: 101\nUnits Assigned: Engine 5, Ladder 3\nComments:\n2 story house, E12 to cover",
        "Inc #26-0412\nFinal Type: STRUCTURE FIRE\nAddress: 14 Alder St\nTG: 101\nResponding Units:\n  ENG5 (14:02:11)\n  TRK3 (14:02:15)\nNarrative: out back",
        "Call: 26-0412\nProblem: STRUCTURE FIRE\nLoc: Alder Mill\nAddress: 14 Alder St\nTAC: 101\nDisp: 14:02:11\nDUE: STA5 Engine 5 Ladder 3\nCancelled Units: E12",
        "Event No.: 26-0412 (update)\nEvent Type: STRUCTURE FIRE\nAddress: 14 Alder St\nTalkgroup: 101\nResources: E05/L03\nThank you and be safe on 2 roads",
        FIRE.replace("\n", "<br/>"),
        "County alert <html><style type=\"text/css\">b {color: red}</style>" + FIRE.replace("\n", "<BR>"),
        "INC: 26-0412 TYP: STRUCTURE FIRE AD: 14 Alder St LOC: Alder Mill TG: 101 UNTS: E5 L3 26000412",
        '{"alert": {"id": "7", "cad_code": "26-0412", "description": "STRUCTURE FIRE", "details": "a<br>b", "address": "14 Alder St", "units": "E5 L3", "channel": "101"}}',
        mail(FIRE),
        mail(FIRE, cte="base64"),
        mail(FIRE, cte="base64").replace(b"\n", b"\r"),
        mail(FIRE, cte="base64").replace(b"\n", b"  \r\n"),
        mail(FIRE, cte="base64").decode().encode("utf-16"),
        mail(FIRE, cte="base64").decode().encode("utf-8-sig"),
        mail(FIRE, cte="quoted-printable").replace(b"26-", b"26-=\n").replace(b"\n", b" \n"),
        FIRE.replace("\n", "\0\0\0\n"),
        '{"incident_number": "26-0412\\u0000", "type": "STRUCTURE FIRE\\u0000", "address": "14 Alder St", "channel": 101, "units": "E5 L3"}',
        mail("<table>" + "".join(f"<tr><td><b>{line.replace(': ', '</b></td><td>')}</td></tr>" for line in FIRE.splitlines()), subtype="html"),
        '{"incident_number": "26-0412", "incident_code": "STRUCTURE FIRE", "channel": 101, "location": {"number": 14, "street": "Alder", "street_postfix": "St"}, "unit_responses": [{"reported_unit_id": "Engine 5"}, {"reported_unit_id": "L-3", "on_scene": null}]}',
        '{"alert": {"id": "26-0412", "normalized_message": {"description": "STRUCTURE FIRE", "map_address": "14 Alder St", "units": "E5 L3", "channel": "101"}}}',
        json.dumps({"text": FIRE}),
        mail('Sent by CAD\n{"id": "26-0412", "type": "STRUCTURE FIRE", "address": "14 Alder St", "talkgroup": 101.0, "unit_codes": ["E5", "L3"]}\nDo not reply'),
    ],
)  # fmt: skip
def test_one_call_in_many_forms(text):
    assert read(text) == ("26-0412", "STRUCTURE FIRE", "14 Alder St", "101", "E5 L3")


@pytest.mark.parametrize(
    ("lines", "address", "units"),
    [
        ("Unit: 4B\nUnits: E5", "14 Alder St, Apt 4B", "E5"),
        ("Unit: E12\nAssigned Units: E5", "14 Alder St, Apt E12", "E5"),
        ("Unit: 12\nUNIT: E5", "14 Alder St, Apt 12", "E5"),
        ("Unit: B2", "14 Alder St, Apt B2", ""),
        ("Unit: E88", "14 Alder St", "E88"),
        ("Unit: E5\nUnit: L3", "14 Alder St", "E5 L3"),
        ("Units: E5 E5, Northfield Engine 5, NF-E12, Tanker 41, 4412", "14 Alder St", "E5 Northfield Engine 5 NF-E12 Tanker 41 4412"),
        ("Units: Engine 5 E52 B6 TWR16", "14 Alder St", "E5 E52 BC6 T16"),
        ("Units: none", "14 Alder St", ""),
    ],
)  # fmt: skip
def test_units_strangers_and_apartments(lines, address, units):
    assert read(f"Address: 14 Alder St\n{lines}")[2::2] == (address, units)


@pytest.mark.parametrize(
    ("kind", "calls"),
    [
        ("fire", "STRUCTURE FIRE|HOUSE FIRE/RESCUE|EMS STANDBY BARN FIRE|69D03|STRFIRE|Fire - Residential|2nd alarm fire|SMOKE IN BLDG|MVA with fire|Fire alarm, smoke showing|COMMERCIAL BOX|Vehicle fire with injuries"),
        ("medical", "CHEST PAIN|Fall|Smoke inhalation|EMS - burns from a grease fire|Firearm injury|FIRE ANT STINGS, ALLERGIC|Lift assist, fire dept"),
        ("alarm", "FIRE ALARM|Commercial fire alarm|Alarm - Fire|Smoke detector sounding|Waterflow"),
        ("hazard", "GAS LEAK|Wires down"),
        ("rescue", "MVA with injuries|Structure collapse"),
        ("other", "Fireworks complaint|Lockout|T42"),
    ],
)  # fmt: skip
def test_kinds_of_call(kind, calls):
    assert {call: kind_of(call, USUAL) for call in calls.split("|")} == dict.fromkeys(calls.split("|"), kind)


def test_a_departments_own_words_come_first(tmp_path):
    (path := tmp_path / "dispatch.yaml").write_text(
        "opens: Fire, rescue\nlabels:\n  number: Job\n  other: [ID]\n  units: Rigs\ncalls:\n  fire: 69D03\ntalkgroups:\n  TAC 3: county:103\nfolder:\n"
    )
    own = load_dispatch_settings(path)
    assert read("ID: 7 Job: 26-1 CALL: 69D03 CH: Tac-3 Rigs: E5", own) == ("26-1", "69D03", None, "Tac-3", "E5")
    assert (kind_of("69D03", own), own.opens) == ("fire", ("fire", "rescue"))
    channels = {"Tac-3": "county:103", "TAC 4": None, "0101": "101", "city:7": "city:7", "154.280": None, "0": None}
    assert {channel: talkgroup_of(channel, own) for channel in channels} == channels
    path.write_text("opens: fires\n")
    with pytest.raises(ParvoiceError, match="line 1: opens is 'fires'"):
        load_dispatch_settings(path)


def test_a_channel_that_is_given_another_talkgroup_leaves_a_file_that_can_be_read(tmp_path):
    (path := tmp_path / "dispatch.yaml").write_text("talkgroups:\n  TAC 3: 103\n")
    changed = DispatchSettings(talkgroups=load_dispatch_settings(path).talkgroups | {"TAC 3": "104"})  # as Set-up does
    path.write_bytes(changed.as_yaml())
    assert talkgroup_of("TAC 3", load_dispatch_settings(path)) == "104"


def neris(*responses, **fields):
    units = [{"reported_unit_id": unit, **times} for unit, times in responses]
    return json.dumps({"incident_number": "26-0412", "location": "14 Alder St", "unit_responses": units} | fields)


THERE = {"on_scene": "2026-03-01T08:14:00Z"}
CLEAR = THERE | {"unit_clear": "2026-03-01T09:00:00Z"}


@pytest.fixture
def centre(tmp_path):
    with served(tmp_path / "log.db") as both, httpx.Client(base_url=both.url, trust_env=False, timeout=60) as http:
        both.http, both.page = http, lambda text: http.post("/api/dispatch", content=text)
        yield both


def duties(found):
    return {row["unit"]: row["duty"] for row in found["whereabouts"]}


def test_a_call_opens_an_incident_and_later_pages_update_it(centre):
    number = centre.page(FIRE).json()["incident"]
    found = centre.summary(number)
    assert [found[key] for key in ("number", "name", "talkgroups")] == ["26-0412", "14 Alder St", ["101"]]
    assert (duties(found), centre.tiles(number)) == ({"E5": "dispatched", "L3": "dispatched"}, {})
    centre.do("set_duty", unit="E5", duty="on_scene")
    centre.do("set_duty", unit="L3", duty="released")
    again = centre.page("ID: 26-0412\nADDR: 16 Alder St\nCH: 102\nCALL: MEDICAL\nUNIT: E5 L3 E12 E88").json()
    found = centre.summary(number)
    assert (again["incident"], found["name"], found["talkgroups"]) == (number, "16 Alder St", ["101", "102"])
    assert duties(found) == {"E5": "on_scene", "L3": "released", "E12": "dispatched", "E88": "dispatched"}
    centre.do("start_par")
    assert centre.summary(number)["pars"][-1]["units"] == {"E5": "no_reply"}
    centre.reply("101", "E12")
    assert centre.tiles(number) == {"E5": "waiting", "E12": "accounted"}
    assert summary(fold(centre._centre.store.events(number)))["whereabouts"] == centre.summary(number)["whereabouts"]


def test_a_stranger_waits_for_a_person_to_size_it(centre):
    number = centre.page(neris(("E5", THERE), ("E88", THERE), ("E77", {"staffing": 3}))).json()["incident"]
    centre.do("start_par")
    centre.reply("", "E5")
    assert centre.summary(number)["unsized"] == ["E88"]
    assert centre.board(number)["par"]["outstanding"] == "Engine 88 is not on the board"
    with pytest.raises(ParvoiceError, match="first say how many are on Engine 88"):
        centre.do("set_duty", unit="E88", duty="on_scene")
    centre.do("set_crew", unit="Engine 88", crew=4)
    assert duties(centre.summary(number)) == {"E5": "on_scene", "E88": "on_scene", "E77": "dispatched"}
    assert centre.tiles(number)["E88"] != "accounted" and centre.summary(number)["unsized"] == []


def test_a_medical_call_opens_nothing_and_an_ended_incident_stays_ended(centre):
    assert centre.page(FIRE.replace("STRUCTURE FIRE", "CHEST PAIN")).json()["incident"] is None
    number = centre.page(FIRE).json()["incident"]
    centre.do("end_incident")
    for wait_s in (1, 700):
        centre.wait(wait_s)
        assert centre.page(FIRE).json() == {"incident": number, "outcome": "ended", "saved": True}
    centre.wait(3 * 86400)
    assert centre.page(FIRE).json()["outcome"] == "opened"


def test_a_second_call_never_takes_the_traffic_of_a_fire_that_is_being_worked(centre):
    first = centre.open("", "E5")
    centre.say("101", text="Engine 5 on scene")
    second = centre.page(FIRE).json()["incident"]
    centre.do("start_par", first)
    centre.reply("101", "E5")
    assert (centre.tiles(first), centre.summary(second)["talkgroups"]) == ({"E5": "accounted"}, [])
    centre.page(neris(("E5", THERE)))
    assert duties(centre.summary(second))["E5"] == "dispatched" and centre.faults(second) == []


def test_the_clock_starts_at_the_call_unless_that_time_cannot_be_right(centre):
    for n, (ago, clock_s) in enumerate(
        [(timedelta(minutes=4), 240), (timedelta(days=40), 0), (timedelta(hours=-5), 0)]
    ):
        page = neris(incident_number=f"N{n}", call_create=(centre.utc() - ago).isoformat())
        assert centre.board(centre.page(page).json()["incident"])["now"] == pytest.approx(clock_s, abs=1)


@pytest.mark.parametrize(
    "page", ["HOUSE ON FIRE BEHIND THE MILL", '{"incident_number": ', b"\x00\x01\xff\x00\x00x", ""]
)
def test_a_page_that_cannot_be_read_is_kept_and_is_a_fault_until_it_is_seen(centre, tmp_path, page):
    assert centre.page(page).status_code == 422
    assert [path.read_bytes() for path in (tmp_path / "log-unread-pages").iterdir()] == [page if isinstance(page, bytes) else page.encode()]  # fmt: skip
    centre.page(FIRE)
    centre.wait(600)
    (fault,) = [
        alert
        for alert in centre.summary()["alerts"]
        if alert["sounding"] and "a page could not be read" in alert["detail"]
    ]
    centre.do("acknowledge", alert=fault["id"])
    assert centre.faults(centre._centre.general) == []


class TestTheOneRule:
    def page(self, drill, **statuses):
        drill.do("paged", units=[{"unit": unit, "status": status} for unit, status in statuses.items()])

    def test_a_feed_releases_a_crew_that_is_outside_and_never_one_that_is_inside(self):
        drill = Drill()
        drill.do("assign", unit="E5", floor=2)
        drill.do("tag_in", unit="L3")
        self.page(drill, E5="clear", L3="clear", E12="clear")
        assert duties(drill.summary) == {"E5": "assigned", "L3": "inside", "E12": "released"}
        assert drill.alerts("not_applied") == ["E5", "L3"]

    def test_nor_any_crew_during_a_mayday_even_one_that_names_nobody(self):
        drill = Drill()
        drill.means("mayday")
        self.page(drill, E5="clear", L3="clear", E12="clear")
        assert set(duties(drill.summary).values()) == {"on_scene"} and drill.sounding() == [("mayday", None)]

    def test_nor_a_crew_that_has_given_no_par_since_an_evacuation(self):
        drill = Drill()
        drill.complete_par()
        drill.means("evacuate", speaker="command")
        drill.see_all()
        drill.announce()
        drill.reply("L3")
        self.page(drill, E5="clear", L3="clear")
        assert duties(drill.summary) == {"E5": "on_scene", "E12": "on_scene", "L3": "released"}

    def test_nor_a_stranger_that_went_in_before_the_feed_gave_its_size(self):
        drill = Drill()
        self.page(drill, E88="dispatched")
        drill.means("tag_in", call_sign="Engine 88")
        drill.do("paged", units=[{"unit": "E88", "status": "on_scene", "staffing": 3}])
        self.page(drill, E88="clear")
        assert (duties(drill.summary)["E88"], drill.alerts("not_applied")) == ("on_scene", ["E88"])

    def test_a_late_call_that_put_the_crew_inside_takes_the_release_back(self):
        drill = Drill()
        self.page(drill, E5="clear")
        drill.means("tag_in", unit="E5", spoken=2)
        assert duties(drill.summary)["E5"] == "inside"

    def test_staffing_never_shrinks_a_crew_to_fit_a_short_count(self):
        drill = Drill()
        drill.do("paged", units=[{"unit": "E5", "staffing": 3}])
        drill.announce()
        drill.reply("E5", 3)
        assert (drill.status("E5"), drill.alerts("not_applied")) == ("short", ["E5"])

    @pytest.mark.parametrize("seed", range(20))
    def test_no_page_turns_a_tile_green_silences_an_alarm_or_takes_a_crew_out(self, seed):
        rng, drill, units = random.Random(seed), Drill(), ["E5", "E12", "L3", "R2", "E88"]

        def standing():
            tiles, crews = drill.board["units"], drill.incident.crews.values()
            at_risk = {crew.id for crew in crews if crew.on_scene and (crew.may_be_inside or crew.in_doubt)}
            sounding = {alert["id"] for alert in drill.summary["alerts"] if alert["sounding"]}
            not_green = {tile["id"] for tile in tiles if tile["status"] != "accounted"}
            return at_risk, sounding, not_green, {search.began for search in drill.incident.active_searches}

        for _ in range(25):
            unit = rng.choice(units[:4])
            with suppress(ParvoiceError):
                topic = rng.choice(
                    ["tag_in", "tag_out", "low_air", "reply", "reply", "short", "par", *["mayday"] * (seed % 2)]
                )
                steps = {"reply": lambda unit=unit: drill.reply(unit), "short": lambda unit=unit: drill.reply(unit, 1), "par": drill.announce}  # fmt: skip
                steps[topic]() if topic in steps else drill.means(topic, unit=unit)
            drill.wait(drill.now + 5)
            before, drill.now = standing(), drill.now - 5
            self.page(drill, **{unit: rng.choice(["dispatched", "on_scene", "clear"]) for unit in rng.sample(units, 2)})
            assert all(was <= now for was, now in zip(before, standing(), strict=True))


def test_a_folder_gives_each_page_once_when_it_is_whole_and_no_old_one(tmp_path):
    (old := tmp_path / "old.txt").write_text(FIRE)
    os.utime(old, (0, 0))
    folder = PageFolder(tmp_path)

    def look():
        return [path.name for path in folder.new_pages()]

    (tmp_path / "a.txt").write_text("CALL:")
    (tmp_path / "b.tmp").write_text(FIRE)
    assert look() == []
    (tmp_path / "a.txt").write_text(FIRE)
    assert [look(), look(), look()] == [[], ["a.txt"], []]


def test_a_watched_folder_takes_mail_and_its_loss_is_a_fault(centre, tmp_path):
    (settings := tmp_path / "dispatch.yaml").write_text("folder: pages\n")
    with closing(DispatchFeed(LiveDesk(centre._centre.station), settings)):
        eventually(lambda: any("dispatch folder" in fault for fault in centre.faults(centre._centre.general)))
        (tmp_path / "pages").mkdir()
        (tmp_path / "pages/1.eml").write_bytes(mail(FIRE))
        eventually(lambda: centre.summary()["number"] == "26-0412" and not centre.faults(centre._centre.general))


def statuses(page):
    return {sent.unit: sent.status for sent in read_page(page.encode(), USUAL, sample_roster()).units}


@pytest.mark.parametrize(
    "not_yet",
    ["0001-01-01T00:00:00", "0000-00-00 00:00:00", "1970-01-01T00:00:00Z", "12/30/1899", "00:00:00", "N/A", " ", "false", -1],
)  # fmt: skip
def test_a_time_that_stands_for_not_yet_brings_no_unit_and_releases_none(not_yet):
    gone = dict.fromkeys(("unit_clear", "canceled_enroute", "unable_to_dispatch"), not_yet)
    page = neris(
        ("E5", {"on_scene": not_yet, "staging": not_yet}), ("L3", THERE | gone), ("E12", {"unit_clear": "19:14:02"})
    )
    assert statuses(page) == {"E5": "dispatched", "L3": "on_scene", "E12": "clear"}


def test_a_unit_that_was_sent_twice_is_clear_only_if_both_entries_say_so():
    page = neris(("E5", THERE), ("E5", CLEAR), ("L3", CLEAR), ("L3", THERE), ("E12", CLEAR), ("E12", CLEAR))
    assert statuses(page) == {"E5": "on_scene", "L3": "on_scene", "E12": "clear"}


@pytest.mark.parametrize("wait_s", [1, 86400])
def test_a_fire_elsewhere_is_not_lost_for_having_the_number_of_one_that_is_over(centre, wait_s):
    centre.page(FIRE)
    centre.do("end_incident")
    centre.wait(wait_s)
    assert centre.page(FIRE.replace("14 Alder St", "16 Alder Street")).json()["outcome"] == "ended"
    assert centre.page(FIRE.replace("14 Alder St", "9 Birch St")).json()["outcome"] == "opened"


def sounding(centre):
    centre.wait(1)
    return [alert for alert in centre.summary()["alerts"] if alert["sounding"]]


def test_a_rekindle_opens_an_incident_though_it_has_the_number_of_one_that_is_over(centre):
    first, rekindle = centre.page(FIRE).json()["incident"], FIRE.replace("STRUCTURE FIRE", "Rekindle")
    centre.do("end_incident")
    centre.wait(7200)
    second = centre.page(rekindle).json()
    assert (second["outcome"], second["incident"] > first, centre.summary()["number"]) == ("opened", True, "26-0412")
    assert centre.page(rekindle).json()["outcome"] == "updated"
    centre.do("end_incident")
    assert (centre.page(rekindle).json()["outcome"], sounding(centre)) == ("ended", [])


@pytest.mark.parametrize(
    ("page", "later_s", "is_shown"),
    [
        (FIRE, 7200, True),
        (FIRE.replace("E5 L3", "E12"), 60, True),
        (FIRE.replace("STRUCTURE FIRE", "SMOKE IN BLDG"), 60, True),
        (FIRE, 60, False),
        (FIRE.replace("STRUCTURE FIRE", "CALL COMPLETE"), 7200, False),
        (neris(("E5", CLEAR), ("L3", THERE)), 7200, False),
        (neris(("E5", CLEAR), ("L3", CLEAR)), 7200, False),
    ],
    ids=["sent again", "another unit", "another call", "a straggler", "a closing report", "one clears", "all clear"],
)
def test_a_page_that_may_be_a_rekindle_sounds_until_it_is_seen(centre, page, later_s, is_shown):
    centre.page(FIRE)
    centre.do("end_incident")
    centre.wait(later_s)
    assert centre.page(page).json()["outcome"] == "ended"
    alerts = sounding(centre)
    told = [all(words in alert["detail"] for words in ("26-0412", "14 Alder St", "rekindled")) for alert in alerts]
    assert told == [True] * is_shown
    for alert in alerts:
        centre.do("acknowledge", alert=alert["id"])
    assert sounding(centre) == []


def test_a_later_page_of_a_medical_call_opens_nothing_until_it_says_fire(centre):
    pages = ("CALL: FALL\nADDR: 9 Elm St\nID: 26-7", "ID: 26-7\nUNIT: E12", "ID: 26-7\nCALL: HOUSE FIRE")
    assert [centre.page(page).json()["outcome"] for page in pages] == ["ignored", "ignored", "opened"]


@pytest.mark.parametrize(
    ("since", "talkgroups"), [("", ["102"]), ("a person", ["105", "102"]), ("a mayday", ["101", "102"])]
)
def test_a_new_channel_takes_away_none_that_a_person_gave_or_a_mayday_is_on(centre, since, talkgroups):
    number = centre.page(FIRE).json()["incident"]
    if since == "a person":
        centre.do("set_talkgroups", number, talkgroups=["105"])
    if since == "a mayday":
        centre.say("101", "mayday")
    centre.page(FIRE.replace("101", "102"))
    assert centre.summary(number)["talkgroups"] == talkgroups


def test_an_unread_medical_page_puts_no_patient_in_the_report_of_a_fire(centre):
    centre.page(FIRE)
    for page in ("9 ELM ST 61 YO FEMALE CHEST PAIN", "BARN FIRE BEHIND THE MILL, ONE PATIENT"):
        assert centre.page(page).status_code == 422
    centre.wait(1)
    report = centre.http.get("/report").text
    assert "BARN FIRE" in report and "FEMALE" not in report


def test_a_page_with_no_key_is_a_fault_and_a_stray_slash_loses_none(centre):
    desk = LiveDesk(centre._centre.station)
    with closing(DispatchFeed(desk, None)) as feed:
        http = TestClient(
            make_app(desk, Access("key", True, upload_key="upload"), routers=[dispatch_feed.router(feed)])
        )
        assert http.post("/api/dispatch", content=FIRE).status_code == 401
        eventually(lambda: any("wrong or missing" in fault for fault in centre.faults(centre._centre.general)))
        assert http.post("/api/dispatch/?key=upload", content=FIRE).json()["outcome"] == "opened"


@pytest.mark.parametrize(
    ("page", "number"),
    [
        ("CAD:HOUSE FIRE;14 ALDER ST;NORTHFIELD", None),
        ("CAD:1400 ALDER ST;ELM ST;HOUSE FIRE", None),
        ("CAD:E5,L3;HOUSE FIRE;14 ALDER ST", None),
        ("Ref:77 - HOUSE FIRE Address: 14 Alder St", None),
        ("Address: 14 Alder St Comments: in the attic CB#: 5555550142 ALT#=555-555-0143", None),
        ("CAD:2026000412;HOUSE FIRE;14 ALDER ST", "2026000412"),
    ],
)
def test_nothing_that_two_calls_could_share_is_taken_for_the_number(page, number):
    assert read(page)[0] == number


@pytest.mark.parametrize(
    ("page", "kind"),
    [
        ("Inc Type: 7R\nAddr: 14 Alder St\nRemarks: RESIDENTIAL FIRE, all out", "fire"),
        ("Inc Type: 7R\nAddr: 14 Alder St\nRemarks: residential fire alarm", "other"),
        ("Inc Type: Q9\nAddr: 14 Alder St\nRemarks: last week's house fire", "other"),
        ("CALL: FALL\nAddr: 14 Alder St\nRemarks: page E5 to every structure fire", "medical"),
        ("26-0412 CHEST PAIN\nLoc: 14 Alder St", "medical"),
        ("26-0412 SMOKE IN KITCHEN, ONE PATIENT\nLoc: 14 Alder St", "fire"),
        ("26-0412 7R\nLoc: 14 Medical Center Dr\nUnits: E5 ALS 2", "fire"),
        (neris(incident_code="7R", determinant_code="69-D-3"), "fire"),
    ],
)
def test_the_rest_of_a_page_gives_its_kind_where_its_call_does_not(page, kind):
    own = DispatchSettings(calls={"other": "Q9"})
    assert kind_of_page(read_page(page.encode(), own, sample_roster()), own) == kind


def test_pages_that_a_folder_still_holds_at_a_restart_release_no_crew_again(centre, tmp_path):
    (settings := tmp_path / "dispatch.yaml").write_text("folder: pages\n")
    (tmp_path / "pages").mkdir()
    for n, page in enumerate([neris(("E5", THERE)), neris(("E5", CLEAR))]):
        (tmp_path / f"pages/{n}.json").write_text(page)
        centre.page(page)
    centre.do("set_duty", unit="E5", duty="on_scene")
    (tmp_path / "pages/2.json").write_text(neris(("L3", THERE)))
    with closing(DispatchFeed(LiveDesk(centre._centre.station), settings)) as feed:
        eventually(lambda: len(feed.recent) == 3)
    assert duties(centre.summary()) == {"E5": "on_scene", "L3": "on_scene"}
