"""Random incidents, held at every step to the promises in `docs/safety.md`.

Each transmission is given by its meaning, so that no wording is tested here. `oracle.py` does the judging.
"""

import ast
import itertools
import os
import random
from collections import Counter
from contextlib import suppress

import oracle
import pytest
from oracle import EFFECTS, ROWS, Fact, Oracle
from support import ROOT, WORDING, Drill, meaning

from parvoice._incident.fold import fold
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.events import BODY
from parvoice._inputs.policies import shipped_policies
from parvoice._log.database import Database
from parvoice._log.incident_log import IncidentLog
from parvoice._views.board import board

SEEDS = int(os.environ.get("PROMISE_SEEDS", 30))  # incidents under each policy
CREWS = {"E5": 4, "E12": 3, "R2": 5}
MEMBERS = {"E5": ("Alvarez", "Brennan", "Castillo", "Dawson")}
OWN_BAD_NEWS = {  # each row that a crew can say of itself: its topics, and other fields
    "Mayday": (["mayday"], {}),
    "Someone missing": (["missing", "par_negative"], {}),
    "Someone trapped, down or lost": (["distress", "emergency_traffic"], {}),
    "Emergency traffic": (["channel_held", "emergency_traffic"], {}),
    "The structure is failing": (["danger", "emergency_traffic"], {"hazard": "deterioration"}),
    "Other danger": (["danger", "emergency_traffic"], {}),
    "Low air": (["low_air"], {}),
    "Reply taken back": (["retraction"], {}),
    "Possible trouble": (["concern"], {"sure": False}),
}
ANYONES_BAD_NEWS = {
    "Mayday": (["mayday"], {}),
    "Evacuation": (["evacuate"], {}),
    "Collapse or other hazard": (["hazard_event"], {"hazard": "collapse"}),
    "Possible evacuation": (["evacuate"], {"sure": False}),
    "Possible hazard": (["hazard_event"], {"sure": False}),
    "Transmission not read": (["unreadable"], {"sure": False}),
    "Unit not on the board": (["unknown_unit"], {"call_sign": "Engine 88", "count": 2}),
}
DRAWN_WITH_THEIR_MEANING = {"par_report", "unknown_unit", "tag_in", "concern", "retraction", "unreadable", "split"}
OTHER_TOPICS = [name for name, row in EFFECTS.items() if row.does != "alarms" and name not in DRAWN_WITH_THEIR_MEANING]
GOOD_NEWS = [name for name in OTHER_TOPICS if EFFECTS[name].guard == "lowers"]
REASSURING = ["traffic_over", "mayday_over", "par_done", "under_control", "end_tracking", "all_clear", "defensive"]

PROMISE_5_EXEMPTS = {"offensive": "order lifted", "under_control": "order lifted", "rescue_team": "rescue team"}


class Fireground:
    """Does things at random, and tells the oracle what each means."""

    def __init__(self, policy, seed, store):
        self.rng, self.store = random.Random(f"{policy} {seed}"), store
        self.drill = Drill(policy, ("E5", "E12", "BC6"), store)
        self.drill.do("assign", unit="BC6", post="Division C", supervises=True)
        for unit in ("E5", "E12"):
            self.drill.do("assign", unit=unit, post="Division C")
        self.oracle = Oracle(self.drill.incident.policy.model_dump())
        self.screens = [self.drill.board]  # the last few, as a person may act on one that is out of date
        self.was_good_news = False
        self.drawn = set()  # topics
        in_turn = (OTHER_TOPICS[n % len(OTHER_TOPICS)] for n in itertools.count(seed * 2))  # so that none is left out
        self.topics = (topic for each in in_turn for topic in (each, self.rng.choice(GOOD_NEWS)))
        self.calm = self.rng.choice([0.3, 1, 1, 3])  # how much more good news there is than usual

    def record(self, body, spoken_s=None):
        self.drill.now = round(self.drill.now + self.rng.uniform(1, 9), 3)
        by = "radio" if spoken_s else "Tester"
        return self.drill.incident_log.record(BODY.validate_python(body), self.drill.now, by, spoken_s)

    def when_spoken(self):
        late_s = self.rng.choice([0, 0, 0, self.rng.uniform(0, 25), self.rng.uniform(0, 90)])
        return round(max(self.drill.now - late_s, 15) + self.rng.uniform(0.1, 0.9), 3)

    def say(self, topics, *means, spoken_s=None, **fields):
        """Each of `means` is a fact, as (what, unit) or with its source too."""
        spoken_s = spoken_s or self.when_spoken()
        self.drawn.update(topics)
        means += tuple((PROMISE_5_EXEMPTS[topic],) for topic in topics if topic in PROMISE_5_EXEMPTS)
        on_time = spoken_s > self.drill.now
        event = self.record({"type": "heard", "reading": meaning(*topics, **fields)}, spoken_s)
        self.oracle.told += [Fact(event.seq, spoken_s, *each) for each in means]
        self.was_good_news = on_time  # whatever else it says, it must remove nothing

    def act(self, type, *means, screen=None, **fields):
        """Each of `means` is a dict of a fact's fields."""
        event = self.record({"type": type, **fields, **({"seen": screen["seq"]} if screen else {})})
        seen = screen["seq"] if screen else event.seq - 1
        self.oracle.told += [Fact(event.seq, **{"spoken_s": event.at_s, "seen": seen} | each) for each in means]

    def screen(self):
        return self.rng.choice([self.screens[-1]] * 4 + self.screens[-3:])

    def unit_named(self, name):
        return next((tile["id"] for tile in self.screens[-1]["units"] if tile["name"] == name), None)

    # On the radio.

    def full_count(self, unit):
        lacking = self.screens[-1]["par"]["lacking"] if self.screens[-1]["par"] else ()
        unit = next(iter(lacking), unit)
        crew = self.drill.incident.crews[unit].unit
        members = MEMBERS.get(unit, ()) if unit in CREWS else crew.members
        self.say(["par_report"], ("count", unit), unit=unit, count=crew.crew, members=members)

    def any_other_row(self, unit):
        """The table alone says whether the crew may come out by it."""
        topic, sure = next(self.topics), self.rng.random() < 0.7
        speaker, row = self.rng.choice([unit, unit, "command"]), EFFECTS[topic]
        is_entitled = speaker == unit or row.whose != "the crew's own"
        means = [("out", unit)] if row.takes_out and row.does == "acts" and sure and is_entitled else []
        others = {"units": ("BC6",)} if topic == "merge" else {}
        self.say([topic], *means, unit=unit, speaker=speaker, sure=sure, **others)

    def split(self, unit):
        leavers = self.drill.incident.crews["L3"].unit.members[:2]
        self.say(["arrived", "split"], unit="L3", call_sign="Ladder 3 Bravo", count=2, members=leavers)

    def announce(self, unit):
        self.say(["par_request", "announcement"], speaker="command")

    def supervise(self, unit):
        counts = [("count", each, "supervisor") for each in ("E5", "E12")]
        self.say(["par_report"], *counts, speaker="Division C", units=("E5", "E12"))

    def no_reply(self, unit):
        topics, fields = self.rng.choice(
            [
                (["par_request"], {"speaker": "command"}),
                (["readback"], {"speaker": "command", "count": CREWS[unit]}),
                (["par_report"], {"sure": False, "count": CREWS[unit], "members": MEMBERS.get(unit, ())}),
                (["standby"], {}),
                (["arrived"], {}),
                (["released", "assignment"], {"speaker": "command"}),
                (["mayday", "mayday_talk"], {}) if self.screens[-1]["maydays"] else ([], {}),
                ([], {"air_psi": 4000}),
            ]
        )
        self.say(topics, unit=unit, **fields)

    def call_in_vain(self, unit):
        self.say(["par_request"], unit=unit, speaker="command")
        self.drill.wait(self.drill.now + 61)

    def reassure(self, unit):
        self.say([self.rng.choice(REASSURING)], speaker="command")

    def come_or_go(self, unit):
        choice = self.rng.random()
        if choice < 0.35:
            self.say(["tag_in"], ("tag in", unit), unit=unit)
        elif choice < 0.8:
            self.say(["tag_out"], ("out", unit), unit=unit)
        else:
            self.say([], ("in", "E5"), unit="E5", floor=2)

    def own_bad_news(self, unit):
        """One row or two, and as often as not some good news in the same breath."""
        titles = self.rng.sample(list(OWN_BAD_NEWS), self.rng.choice([1, 1, 2]))
        if "Mayday" in titles:
            titles = [title for title in titles if "trapped" not in title]
        if len(titles) > 1 and all("danger" in OWN_BAD_NEWS[title][0] for title in titles):
            titles.pop()
        topics = [topic for title in titles for topic in OWN_BAD_NEWS[title][0]]
        fields = {name: value for title in titles for name, value in OWN_BAD_NEWS[title][1].items()}
        means = [(title, unit) for title in titles]
        if self.rng.random() < 0.5 and "Reply taken back" not in titles:
            topics += ["par_report", "traffic_over"]
            fields |= {"count": CREWS[unit], "members": MEMBERS.get(unit, ()), "air_psi": 3000}
            if unit in MEMBERS:
                means = [(title, unit, "naming") for title in titles]
            if all(ROWS[title].withdraws == "no" for title in titles) and fields.get("sure", True):
                means.append(("count", unit))
        self.say(topics, *means, unit=unit, **fields)

    def miscount(self, unit):
        title, more, sure = self.rng.choice(
            [("Short count", -1, True), ("Possible short count", -1, False), ("Too many", 1, True)]
        )
        self.say(["par_report"], (title, unit), unit=unit, count=CREWS[unit] + more, sure=sure)

    def wrong_read_back(self, unit):
        self.say(["par_report"], ("count", unit), unit=unit, count=CREWS[unit], spoken_s=round(self.drill.now + 0.1, 3))
        self.say(["readback"], unit=unit, speaker="command", count=1, spoken_s=round(self.drill.now + 0.1, 3))

    def anyones_bad_news(self, unit):
        title = self.rng.choice(list(ANYONES_BAD_NEWS))
        topics, fields = ANYONES_BAD_NEWS[title]
        self.say(topics, (title,), **fields)

    def button(self, unit):
        event = self.record({"type": "emergency_button", "unit": unit}, self.when_spoken())
        self.oracle.told.append(Fact(event.seq, event.at_s, "Emergency button", unit))

    def detector(self, unit):
        """A person may act between the detector's alarm and the words, and the words may never come."""
        event = self.record({"type": "mayday_word"}, self.when_spoken())
        self.oracle.told.append(Fact(event.seq, event.at_s, "word"))
        self.screens.append(self.drill.board)
        with suppress(Refused):
            self.deal_with_a_panel(unit)
        if self.rng.random() < 0.7:
            self.say(["mayday"], ("Mayday", unit), unit=unit, spoken_s=event.at_s)

    def fault(self, unit):
        self.record({"type": "fault", "part": "input", "text": self.rng.choice([None, "dead", "silent"])})

    # At the console.

    def record_par(self, unit):
        means = {"what": "count", "unit": unit, "source": "person"}
        self.act("confirm", means, screen=self.screen(), unit=unit, members=MEMBERS.get(unit, ()))

    def send_in_or_bring_out(self, unit):
        """With no tags."""
        if self.rng.random() < 0.6:
            work = self.rng.choice([{"post": "Division C", "floor": 2}, {"task": "search"}])
            self.act("assign", {"what": "in", "unit": unit}, unit=unit, **work)
        else:
            self.act("tag_out", {"what": "out", "unit": unit}, screen=self.screen(), unit=unit)

    def see(self, unit):
        screen = self.screen()
        for alert in screen["alerts"][:3]:
            means = {"what": "seen", "kind": alert["kind"], "about": round(alert["at_s"], 3), "unit": alert["unit"]}
            self.act("acknowledge", means, screen=screen, alert=alert["id"])

    def false_alarm(self, unit):
        screen = self.screen()
        if not (alerts := [alert for alert in screen["alerts"] if alert["may_be_false"]]):
            return
        alert = self.rng.choice(alerts)
        about = {"about": round(alert["at_s"], 3), "unit": alert["unit"]}
        means = [about | {"what": "seen", "kind": alert["kind"]}]
        if alert["kind"] in ("missing", "distress", "short_count"):
            means.append(about | {"what": "found"})
        if alert["kind"] in ("evacuation", "possible_hazard"):
            means.append({"what": "false order"})
        self.act("false_alarm", *means, screen=screen, alert=alert["id"])

    def deal_with_a_panel(self, unit):
        screen = self.screen()
        if not (panels := screen["maydays"] + screen["searches"]):
            return
        panel = self.rng.choice(panels)
        means = {"unit": self.unit_named(panel["unit"]), "about": panel["at_s"]}
        means["kind"] = None if panel["unit"] else "unnamed"
        if self.rng.random() < 0.2:
            what = "clear" if "mayday" in panel else "found"
            self.act("false_alarm", means | {"what": what}, screen=screen, search=panel["id"])
        elif "mayday" not in panel:
            self.act("found", means | {"what": "found"}, screen=screen, search=panel["id"])
        elif self.rng.random() < 0.4:
            self.act("acknowledge_mayday", means | {"what": "acknowledge"}, screen=screen, mayday=panel["mayday"])
        else:
            self.act("clear_mayday", means | {"what": "clear"}, screen=screen, mayday=panel["mayday"])

    def answer(self, unit):
        screen = self.screens[-1]
        if not screen["offers"]:
            return
        offer = self.rng.choice(screen["offers"])
        changes_the_crews = offer["asks"] == "unlisted" or "merge" in offer["topics"]
        type = "dismiss" if changes_the_crews else self.rng.choice(["accept", "dismiss"])
        means = [
            {"what": "answer", "about": offer["seq"], "kind": "unknown_unit" if offer["call_sign"] else offer["asks"]}
        ]
        match type, offer["asks"]:
            case "dismiss", "hazard":
                means.append({"what": "dismiss hazard", "about": offer["seq"]})
            case "accept", "reply" if offer["count"] in (None, CREWS.get(offer["unit"])):
                source = "person" if offer["unit"] else "supervisor"
                for each in offer["units"] or [offer["unit"]]:
                    means.append({"what": "accepted", "unit": each, "source": source, "spoken_s": offer["at_s"] + 1e-4})
            case "accept", "release":
                means += [{"what": what, "unit": offer["unit"]} for what in ("out", "released")]
            case "accept", "words" if any(EFFECTS[topic].takes_out for topic in offer["topics"]):
                means.append({"what": "out", "unit": offer["unit"]})
        self.act(type, *means, screen=screen, target=offer["seq"])

    def run_the_par(self, unit):
        self.act(self.rng.choice(["start_par", "suspend_par", "resume_par", "resume_par", "resume_par", "close_par"]))

    def par_of_one_division(self, unit):
        self.act("start_par", screen=self.screen(), post=self.rng.choice(["Division C", "Division C", "Division 2"]))

    def change_crew(self, unit):
        self.act("set_crew", {"what": "changed", "unit": "E12"}, unit="E12", crew=3)

    def enter_bad_news(self, unit):
        if self.rng.random() < 0.5:
            self.act("declare_mayday", {"what": "Mayday", "unit": unit, "seen": None}, unit=unit)
        else:
            self.act("report_missing", {"what": "Someone missing", "unit": unit, "seen": None}, unit=unit)

    def undo(self, unit):
        target = self.rng.choice(self.drill.incident_log.events[-12:]).seq
        if target > self.drill.incident_log.events[3].seq:
            self.act("undo", target=target)
            self.oracle.undone.add(target)

    def wait(self, unit):
        self.drill.wait(self.drill.now + self.rng.choice([40, 130, 320, 700]))

    def restart(self, unit):
        before = self.drill.board
        self.drill.incident_log.save()
        self.drill.incident_log = IncidentLog(self.store)
        self.drill.incident_log.resume()
        self.drill.wait(self.drill.now)
        assert self.drill.board == before

    def end(self, unit):
        self.act("end_incident", {"what": "end"}, screen=self.screen())

    def any_step(self):
        good = {self.full_count: 26, self.record_par: 5, self.see: 6, self.deal_with_a_panel: 9, self.answer: 6}
        weights = {step: weight * self.calm for step, weight in good.items()} | {
            self.announce: 6,
            self.supervise: 4,
            self.no_reply: 7,
            self.call_in_vain: 1.5,
            self.reassure: 5,
            self.come_or_go: 6,
            self.send_in_or_bring_out: 3,
            self.any_other_row: 14,
            self.split: 0.6,
            self.false_alarm: 3,
            self.own_bad_news: 6,
            self.miscount: 3,
            self.wrong_read_back: 0.8,
            self.anyones_bad_news: 3,
            self.button: 0.8,
            self.detector: 0.8,
            self.fault: 0.6,
            self.run_the_par: 4,
            self.par_of_one_division: 5,
            self.change_crew: 1,
            self.enter_bad_news: 0.6,
            self.undo: 2,
            self.wait: 3,
            self.restart: 0.5,
        }
        return self.rng.choices(list(weights), list(weights.values()))[0]

    def take(self, step):
        before = oracle.alarms_that_good_news_cannot_remove(self.screens[-1], self.drill.summary)
        self.was_good_news = False
        with suppress(Refused):
            step(self.rng.choice(["E5", "E5", "E12", "E12", "R2"]))
        self.drill.wait(self.drill.now)
        shown, summary = self.drill.board, self.drill.summary
        self.screens = [*self.screens[-3:], shown]
        try:
            self.oracle.check(shown, summary)
            if self.was_good_news and step != self.detector:
                assert before <= oracle.alarms_that_good_news_cannot_remove(shown, summary)
        except AssertionError as broken:
            for event in self.drill.incident_log.events[-25:]:
                broken.add_note(f"{event.seq} at {event.at_s} ({event.logged_s}): {describe(event.body)}")
            raise
        return shown


def describe(body):
    fields = body.model_dump(exclude_defaults=True, exclude={"roster", "policy"})
    return f"{body.type} {fields.get('reading', fields)}"


def run_at_random(policy, seed, store, tally):
    ground = Fireground(policy, seed, store)
    for _ in range(60):
        shown = ground.take(ground.any_step())
        tally["green tiles"] += sum(tile["status"] == "accounted" for tile in shown["units"])
        tally["PARs of one division"] += bool(shown["par"] and shown["par"]["post"])
        tally["inside with no tags in an evacuation"] += bool(shown["evacuation"]) and any(
            tile["may_be_inside"] and not tile["inside"] for tile in shown["units"]
        )
        tally["all accounted"] += bool(shown["par"]) and shown["par"]["outstanding"] is None
    for step in (ground.end, ground.own_bad_news):
        ground.take(step)
    drill = ground.drill
    assert (
        board(fold(drill.incident_log.events, drill.now), drill.incident_log.events, drill.now, WORDING) == drill.board
    )
    tally.update(ground.drawn)
    tally["false alarms"] += sum(alert["false_alarm"] for alert in drill.summary["alerts"])
    tally.update({alert.news.title for alert in drill.incident.alerts.by_id.values()})


@pytest.mark.parametrize("policy", shipped_policies())
def test_every_promise_holds_at_every_step(policy, tmp_path):
    tally = Counter()
    with Database(tmp_path / "log.db", write=True) as store:
        for seed in range(SEEDS):
            run_at_random(policy, seed, store, tally)
    assert tally["green tiles"] > 5 * SEEDS and tally["all accounted"] > 0  # or the promises were kept too easily
    assert tally["PARs of one division"] > SEEDS
    assert tally["false alarms"] > SEEDS / 2
    assert tally["inside with no tags in an evacuation"] > SEEDS / 2
    assert {topic for topic, row in EFFECTS.items() if row.guard != "no change"} <= tally.keys()
    assert ROWS.keys() - tally.keys() <= {"Still inside after an evacuation"}  # which some policies count as missing


def test_the_oracle_shares_no_code_with_the_program():
    nodes = list(ast.walk(ast.parse((ROOT / "tests/oracle.py").read_text())))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert modules == {"dataclasses", "math", "pathlib", "re"}
