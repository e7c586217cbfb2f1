"""The promises of `docs/safety.md`, as checks on what a screen shows.

It is written from that page alone. It reads its tables from there, imports nothing of parvoice, and knows only what each
step of a drill means by construction. Each check states what must hold, and leaves the rest to the program.
"""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path

SOUNDS = ("mayday", "emergency", "alarm", "question", "none")  # most urgent first
ABOUT_A_COUNT = ("short_count", "over_count", "withdrawn", "discrepancy")
JOINS_ITS_MAYDAY = ("Someone trapped, down or lost", "Low air", "Possible trouble")
DETECTOR_WAITS_S = 8
ONE_TRANSMISSION_S = 10  # the detector's alarm and the words of one call may begin this far apart


@dataclass(frozen=True)
class Row:
    title: str
    kind: str
    sound: str
    only_while_it_lasts: bool
    withdraws: str
    par_due: bool
    search: str
    hands_free: str
    tile: str


@dataclass(frozen=True)
class Effect:
    guard: str
    takes_out: bool
    whose: str
    does: str


def table_lines():
    page = (Path(__file__).parent.parent / "docs/safety.md").read_text()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in page.splitlines()]


def read_effects():
    for cells in table_lines():
        if len(cells) == 6 and cells[0].startswith("`"):
            topics, guard, takes_out, whose, _, does = cells
            for topic in topics.split(", "):
                yield topic.strip("`"), Effect(guard, takes_out == "yes", whose, does)


def read_table():
    for cells in table_lines():
        if cells and cells[0].isdigit():
            _, title, kind, sound, withdraws, due, search, hands_free, tile = cells
            lasts = sound.endswith("while it lasts")
            yield Row(
                title, kind.strip("`"), sound.split(",")[0], lasts, withdraws, due != "no", search, hands_free, tile
            )


ROWS = {row.title: row for row in read_table()}
EFFECTS = dict(read_effects())
ROW_OF_KIND = {row.kind: row for row in reversed(ROWS.values())}


@dataclass(frozen=True)
class Fact:
    """Something that an event means. One event may mean several."""

    seq: int
    spoken_s: float
    what: str  # a row's title, or: word, count, changed, in, out, or an act
    unit: str | None = None
    source: str = "radio"  # of a count: radio, supervisor or person; of bad news: naming, if it names members
    seen: int | None = None  # of a person's act: the last event that it covers
    kind: str | None = None  # of Seen: the alarm's kind
    about: float | None = None  # of an act: the time of its alarm or panel; of an answer, the transmission's seq

    def follows(self, other):
        return (self.spoken_s, self.seq) > (other.spoken_s, other.seq)

    def covers(self, other):
        return self.seen is None or other.seq <= self.seen


def may_share_an_alarm(news):
    """More of the same sounds an earlier alarm again."""
    return ROWS[news.what].search == "yes" or news.what.lower().endswith(("evacuation", "other hazard"))


@dataclass
class Oracle:
    policy: dict  # the settings that the page names
    told: list = field(default_factory=list)
    undone: set = field(default_factory=set)
    sought: set = field(default_factory=set)  # the units whose tiles show an emergency

    def facts(self, *whats):
        return [fact for fact in self.told if fact.what in whats and fact.seq not in self.undone]

    def news(self):
        dismissed = {fact.about for fact in self.facts("dismiss hazard")}
        possible = ("Possible hazard", "Possible evacuation")
        return [fact for fact in self.facts(*ROWS) if not (fact.what in possible and fact.seq in dismissed)]

    def opens_a_search(self, news):
        search = ROWS[news.what].search
        return search == "yes" or (search == "by policy" and self.policy["short_count_opens_search"])

    def ends_its_search(self, act, news):
        if act.what not in ("found", "clear") or (news.what == "Mayday" and act.what != "clear"):
            return False
        return self.opens_a_search(news) and self.is_same_panel(act, news)

    def is_same_panel(self, act, news):
        if news.unit:
            return act.unit == news.unit or act.kind == "unnamed"  # a late call may put a name to that one
        return news.what != "Mayday" or abs(act.about - news.spoken_s) <= ONE_TRANSMISSION_S

    def open_searches(self):
        acts = self.facts("found", "clear")
        return [
            news
            for news in self.news()
            if self.opens_a_search(news) and not any(a.covers(news) and self.ends_its_search(a, news) for a in acts)
        ]

    def silences(self, act, news):
        kind = ROWS[news.what].kind
        if not act.covers(news):
            return False
        match act.what:
            case "seen":
                is_shared = may_share_an_alarm(news) and news.unit in (None, act.unit)
                return act.kind == kind and (act.about == news.spoken_s or is_shared)
            case "acknowledge":
                return news.what == "Mayday" and self.is_same_panel(act, news)
            case "answer":
                is_shared = act.kind == "hazard" and news.what == "Possible evacuation"
                return is_shared or act.about == news.seq or act.kind == kind == "unknown_unit"
            case "count":
                return act.source == "person" and act.unit == news.unit and kind in ABOUT_A_COUNT
        return act.what == "end" or self.ends_its_search(act, news)

    def waiting(self):
        """The bad news that no person has acted on."""
        acts = self.facts("seen", "acknowledge", "answer", "count", "found", "clear", "end")
        loud = [news for news in self.news() if not self.joins_an_emergency(news)]
        return [news for news in loud if not any(self.silences(act, news) for act in acts)]

    def joins_an_emergency(self, news):
        """A crew that is in a mayday has said more, or a crew has named someone who is being sought."""
        earlier = [each for each in self.news() if each.unit == news.unit and news.follows(each)]
        was_running = news.unit in self.sought or any(act.follows(news) for act in self.facts("clear", "found"))
        in_a_mayday = news.what in JOINS_ITS_MAYDAY and any(each.what == "Mayday" for each in earlier)
        tags_named_them = any(news.follows(order) for order in self.facts("Evacuation", "Possible evacuation"))
        were_named = tags_named_them or any(each.source == "naming" for each in earlier)
        names_them = news.source == "naming" and were_named and news.what != "Low air"
        return was_running and (in_a_mayday or (names_them and news.what in (*JOINS_ITS_MAYDAY, "Someone missing")))

    def inside(self, at_s=float("inf")):
        """Each crew that is inside then, with tags or without, and the fact that put it there."""
        latest = {}
        for fact in sorted(self.facts("tag in", "in", "out"), key=lambda fact: (fact.spoken_s, fact.seq)):
            if fact.spoken_s > at_s:
                continue
            if fact.what == "out":
                latest.pop(fact.unit, None)
            else:
                latest.setdefault(fact.unit, fact)
        return latest

    def check(self, board, summary):
        self.sought = {tile["id"] for tile in board["units"] if tile["status"] in ("mayday", "missing", "distress")}
        self.no_tile_is_green_after_bad_news(board, summary)
        self.all_bad_news_sounds(board, summary)
        self.only_a_person_ends_a_search(board)
        if board["ended_s"] is None:
            self.a_par_is_never_late(board, summary)
            self.nobody_leaves_unless_the_table_says(board)
            self.a_crew_that_stays_inside_is_an_alarm(board, summary)
            self.an_evacuation_stands_while_anyone_is_inside(board, summary)
            self.all_accounted_only_if_so(board)

    def no_tile_is_green_after_bad_news(self, board, summary):
        news = self.news()
        for unit in (tile["id"] for tile in board["units"] if tile["status"] == "accounted"):
            counts = [fact for fact in self.facts("count", "accepted") if fact.unit == unit]
            general = [each for each in news if ROWS[each.what].withdraws == "everyone's"]
            own = [each for each in news if each.unit == unit and ROWS[each.what].withdraws == "its crew's"]
            changes = [act for act in self.facts("changed") if act.unit == unit]
            general += [act for act in changes if all(act.covers(o) for o in own if act.follows(o))]  # or it is refused
            asked_s = max(par["opened_s"] for par in summary["pars"] if unit in par["units"] or not par["post"])
            in_the_par = [count for count in counts if count.spoken_s >= asked_s - 0.001]
            assert any(all(count.follows(g) and count.covers(g) for g in general) for count in in_the_par), unit

            first_hand = [count for count in counts if count.source != "supervisor"]
            assert not own or any(all(c.follows(o) and c.covers(o) for o in own) for c in first_hand), unit

            assert not [each for each in self.open_searches() if each.unit == unit]
            assert not [each for each in self.waiting() if each.unit == unit and ROWS[each.what].tile]

    def all_bad_news_sounds(self, board, summary):
        sounding = [alert for alert in summary["alerts"] if alert["sounding"]]
        for news in self.waiting():
            row = ROWS[news.what]
            same = [a for a in sounding if a["kind"] == row.kind and (news.unit in (None, a["unit"]))]
            assert [a for a in same if may_share_an_alarm(news) or abs(a["at_s"] - news.spoken_s) < 0.002], news
            assert SOUNDS.index(board["sound"]) <= SOUNDS.index(row.sound), news
        for word in self.facts("word"):
            read = any(news.spoken_s == word.spoken_s for news in self.told if news.what == "Mayday")
            dealt_with = any(act.covers(word) for act in self.facts("acknowledge", "clear"))
            if not read and not dealt_with and board["now"] > word.spoken_s + DETECTOR_WAITS_S:
                assert board["sound"] == "mayday", word
        seen = {(act.kind, act.about) for act in self.facts("seen")}
        for alert in summary["alerts"]:
            row = ROW_OF_KIND.get(alert["kind"])
            if row and row.only_while_it_lasts and not alert["over"] and (row.kind, alert["at_s"]) not in seen:
                assert alert["sounding"], alert
        if sounding:  # whatever sounds can be found on the screen, and silenced
            assert any(item["sounding"] for item in (*board["maydays"], *board["alerts"], *board["offers"]))

    def only_a_person_ends_a_search(self, board):
        for news in self.open_searches():
            panels = board["maydays"] if news.what == "Mayday" else board["maydays"] + board["searches"]
            assert panels, news
            if news.unit:
                (tile,) = (tile for tile in board["units"] if tile["id"] == news.unit)
                assert tile["shown"] and tile["name"] in [panel["unit"] for panel in panels], news

    def a_par_is_never_late(self, board, summary):
        interval = self.policy["interval_minutes"]
        if not self.inside() and not self.open_searches():
            return
        assert board["clock"]["state"] not in ("paused", "stopped")
        last = summary["pars"][-1] if summary["pars"] else None
        running = last and last["outcome"] in ("open", "suspended")
        of_everyone = [par for par in summary["pars"] if not par["post"]]
        counted_from = max((par["opened_s"] for par in of_everyone if par["outcome"] == "complete"), default=0)
        if interval and board["now"] > counted_from + interval * 60 + 0.01:
            assert (running and not last["post"]) or board["clock"]["state"] == "due"
        if running and board["now"] > last["opened_s"] + self.policy["par_limit_minutes"] * 60 + 0.01:
            assert any(alert["kind"] == "par_overdue" and not alert["over"] for alert in summary["alerts"])

    def evacuations(self):
        orders = [news for news in self.news() if news.what.lower().endswith("evacuation")]
        return [order for order in orders if not any(act.covers(order) for act in self.facts("false order"))]

    def nobody_leaves_unless_the_table_says(self, board):
        released = {fact.unit for fact in self.facts("released")}
        for tile in board["units"]:
            assert tile["may_be_inside"] or tile["id"] not in self.inside(), tile["id"]
            assert tile["duty"] != "released" or tile["id"] in released, tile["id"]
            assert tile["status"] != "not_asked" or tile["id"] not in self.inside(), tile["id"]

    def a_crew_that_stays_inside_is_an_alarm(self, board, summary):
        if not (orders := self.evacuations()):
            return
        order = min(orders, key=lambda news: news.spoken_s)
        others = (each for each in self.facts("Evacuation", "Possible evacuation") if order.follows(each))
        if any(order.spoken_s - each.spoken_s < self.policy["exit_seconds"] for each in others):
            return  # it repeats an order that may have been false, and a repeat gives nobody more time
        checked_s = order.spoken_s + self.policy["exit_seconds"]
        for unit, entry in self.inside(checked_s).items():
            if order.follows(entry) and board["now"] > checked_s:
                raised = [a for a in summary["alerts"] if a["unit"] == unit and abs(a["at_s"] - checked_s) < 0.002]
                raised += [
                    a
                    for a in summary["alerts"]
                    if (a["unit"], a["kind"]) == (unit, "missing") and a["at_s"] < checked_s
                ]
                assert {alert["kind"] for alert in raised} & {"missing", "still_inside"}, unit

    def an_evacuation_stands_while_anyone_is_inside(self, board, summary):
        endings = self.facts("order lifted", "false order")
        standing = [o for o in self.facts("Evacuation") if not any(each.follows(o) for each in endings)]
        for unit, entry in self.inside().items():
            (tile,) = (tile for tile in board["units"] if tile["id"] == unit)
            if any(order.follows(entry) for order in standing):
                assert board["evacuation"] and tile["name"] in board["evacuation"]["inside"], unit
            elif standing and tile["inside_since_s"] == entry.spoken_s and not self.facts("rescue team"):
                assert [a for a in summary["alerts"] if (a["kind"], a["unit"]) == ("still_inside", unit)], unit

    def all_accounted_only_if_so(self, board):
        prompted = board["prompt"] and "All personnel are accounted for" in board["prompt"]["say"]
        if not prompted and not (board["par"] and board["par"]["outstanding"] is None):
            return
        assert board["par"]["state"] == "complete" and not board["par"]["post"]
        assert not self.open_searches()
        assert all(tile["crew"] == 1 for tile in board["units"] if tile["status"] == "not_asked" and tile["shown"])
        answers = [act for act in self.facts("answer") if act.kind == "unknown_unit"]
        assert not [n for n in self.facts("Unit not on the board") if not any(act.covers(n) for act in answers)]
        for entry in self.inside().values():
            assert not any(order.follows(entry) for order in self.evacuations())


@dataclass(frozen=True)
class Answer:
    """To parvoice's call of one unit."""

    says: str  # full (with a count), whole (with none), yes, noise, or anything else, which speaks against
    chance: float
    named_by: str | None  # radio or words, if they are that unit's; another, if the radio is not
    to_a_leading_question: bool
    in_turn: bool  # it is the next on the air, and began after the question had ended


def least_chance(way):
    (cells,) = (cells for cells in table_lines() if len(cells) == 3 and cells[0] == way)
    return [float(number) for number in re.findall(r"0\.\d+", cells[2])]


def may_close_the_loop(answers):
    """Whether the last of a unit's answers in one PAR may account for it."""
    *earlier, last = answers
    if last.named_by not in ("radio", "words"):
        return False
    (alone,), (each, together), (led, yes) = map(least_chance, ("One answer", "Answers that agree", "A yes"))
    if last.says in ("full", "whole") and last.chance >= alone:
        return True
    own = [answer for answer in earlier if answer.named_by in ("radio", "words")]
    if not last.in_turn or any(answer.says not in ("full", "whole", "yes", "noise") for answer in own):
        return False
    agreeing = [answer for answer in own if answer.says in ("full", "whole") and answer.chance >= each]
    all_wrong = math.prod(1 - answer.chance for answer in agreeing)
    if last.says == "yes":
        has_a_count = any(answer.says == "full" for answer in agreeing)
        return last.to_a_leading_question and has_a_count and 1 - all_wrong >= led - 1e-9 and last.chance >= yes
    is_agreeing = last.says in ("full", "whole") and last.chance >= each
    return is_agreeing and 1 - all_wrong * (1 - last.chance) >= together - 1e-9


def alarms_that_good_news_cannot_remove(board, summary):
    lasting = {kind for kind, row in ROW_OF_KIND.items() if not row.only_while_it_lasts}
    alarms = {alert["id"] for alert in summary["alerts"] if alert["sounding"] and alert["kind"] in lasting}
    return alarms | {panel["at_s"] for panel in (*board["maydays"], *board["searches"])}
