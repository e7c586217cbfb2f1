"""The fireground grammar, specialised by a roster."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from parvoice import _limits
from parvoice._errors import ParvoiceError
from parvoice._grammar.callsigns import LETTERS, key_of
from parvoice._grammar.par_talk import par_talk
from parvoice._grammar.parties import Address, Party, address
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.rules import load_rules
from parvoice._grammar.tagger import Tagged, Tagger
from parvoice._roster import Roster

# Rules whose name becomes a topic, with the kind that each implies.
_EVENTS = {
    "evacuate": "evacuate",
    "hazard_event": "hazard_event",
    "defensive": "strategy_change",
    "offensive": "strategy_change",
    "emergency_traffic": "emergency_traffic",
    "distress": "emergency_traffic",
    "under_control": "under_control",
}
_FACTS = (
    "arrived staging rehab rested released tag_in tag_out other_exit moving takes_command rescue_team level "
    "incident_type split merge end_tracking extend_tracking search_begun all_clear water_on_fire knocked_down "
    "traffic_over mayday_over supervise present disregard responding"
).split()
_ORDERS = ("order", "supervise", "rescue_team", "given_role", "released", "staging", "rehab")
_HEDGES = frozenset(
    "no not never if when once until before after will should may might could would need want ready".split()
)


def _happened(tagged: Tagged, start: int) -> bool:
    """False for "we are not out of the building" and "before going in"."""
    while tagged.joined(start):
        start -= 1
        if tagged.word(start) in _HEDGES:
            return False
    return not tagged.question


def _mayday(tagged: Tagged, who: Address) -> set[str]:
    calls, talk = tagged.of("mayday"), tagged.of("mayday_talk")
    if not calls and not talk:
        return set()
    fresh = len(calls) > 1 or (calls and not who.from_command and not tagged.of("copy"))
    if not fresh and tagged.of("mayday_over"):
        return set()
    return {"mayday"} if fresh else {"mayday", "mayday_talk"}


def _events(tagged: Tagged, who: Address) -> set[str]:
    rules = {match.rule for match in tagged.of(*_EVENTS)}
    if tagged.question and "emergency_traffic" not in rules:
        rules &= {"distress"}
    if (
        tagged.of("arrived")
        and not who.from_command
        and any(tagged.word(m.start) != "going" for m in tagged.of("defensive"))
    ):
        rules -= {"offensive"}
    if tagged.of("par_whole", "par_count") and who.units and not who.from_command:  # "everyone out, PAR 4" is no order
        rules -= {"evacuate"} if all(tagged.word(m.start) == "everyone" for m in tagged.of("evacuate")) else set()
    topics = rules | {_EVENTS[rule] for rule in rules}
    return topics | ({"channel_held"} if "emergency_traffic" in rules else set())


def _is_assignment(tagged: Tagged, who: Address) -> bool:
    called = who.addressee if who.addressee and who.addressee.role == "unit" else None
    if who.speaker:
        from_above = who.speaker.in_charge or who.speaker.chief or who.speaker.role == "post"
        return bool(
            called
            and from_above
            and tagged.of(*_ORDERS, "working")
            and not tagged.question
            and (tagged.of(*_ORDERS) or not tagged.of("copy"))
        )
    first = who.units[0].at if who.units and not who.addressee else -9
    told = ("order", "supervise", "rescue_team", "given_role", "released")
    return any(m.start == first + 1 and tagged.word(m.start) not in _OWN_WORDS for m in tagged.of(*told))


_OWN_WORDS = (
    "is",
    "are",
    "we",
    "has",
    "will",
    "assuming",
    "taking",
    "establishing",
    "returning",
    "clear",
    "clearing",
    "leaving",
)


def _details(tagged: Tagged) -> dict[str, Any]:
    """Place and air. A later value replaces an earlier one only after a correction, or where a crew is moving to."""
    found: dict[str, Any] = {}
    changes = [match.start for match in tagged.of("correction", "moving")]
    firsts: dict[str, int] = {}
    for at, token in enumerate(tagged.tokens):
        values = token.values
        said = {
            "side": str(
                values.get("side")
                or values.get("side_letter")
                or (token.said[0] if token.word == "@letter_side" else "")
            ).upper(),
            "floor": int(values.get("floor") or values.get("ordinal") or values.get("first_floor") or 0),
            "air_psi": values.get("psi"),
            "air_percent": values.get("percent"),
            "area": values.get("area"),
            "door": values.get("door"),
        }
        for name, value in said.items():
            if value and token.word != "@corner" and (name not in found or any(firsts[name] < n < at for n in changes)):
                found[name], firsts[name] = value, at
    for match in tagged.matches:
        if name := {"working": "task", "hazard_event": "hazard"}.get(match.rule):
            found.setdefault(name, match.values.get(name))
        elif match.rule in ("level", "incident_type"):
            found["number"] = match.values.get("number")
    return found


def _call_sign(tagged: Tagged, party: Party) -> str:
    if party.role == "post":
        return party.name or ""
    letter = [tagged.word(party.at + 1)] if tagged.word(party.at + 1) in LETTERS else []
    return " ".join([*key_of(" ".join(tagged.tokens[party.at].said)), *letter]).title()


class Grammar:
    """Reads transmissions for one roster. `additions` are a department's own grammar files."""

    def __init__(self, roster: Roster, additions: Iterable[str | PathLike[str]] = ()) -> None:
        self._roster, self._additions = tuple(roster), tuple(map(Path, additions))
        self._tagger = Tagger(load_rules(self._additions), self._roster)
        self._crews = {unit.id: unit.crew for unit in self._roster}

    def read(self, text: str) -> Reading:
        """What the text means, taken alone."""
        if len(text) > _limits.LINE_CHARS:
            raise ParvoiceError(f"a transmission is longer than the limit of {_limits.LINE_CHARS} characters")
        tagged = self._tagger.tag(text)
        who = address(tagged, self._tagger)
        talk = par_talk(tagged, who, self._crews, self._tagger.signs)
        topics = {*talk.topics, *_mayday(tagged, who), *_events(tagged, who), *(m.rule for m in tagged.of("low_air"))}
        topics |= {match.rule for match in tagged.of(*_FACTS) if _happened(tagged, match.start)}
        if _is_assignment(tagged, who) and not topics & {"readback", "par_report"}:
            topics |= {"assignment", *(m.rule for m in tagged.of(*_ORDERS[1:])), *self._role_given(tagged)} - {
                "given_role"
            }
        if tagged.of("correction") and tagged.of("correction")[0].start < 4:
            topics.add("correction")
        subject = self._subject(who, topics)
        unit = (
            talk.unit
            if talk.unit or topics & {"par_report", "par_negative", "par_request"}
            else subject and subject.name
        )
        if "mayday" in topics and "mayday_talk" not in topics and subject:
            unit = subject.name
        unit, members = self._members(tagged, unit, bool(subject))
        doubt = talk.doubt
        if "present" in topics and (who.from_command or tagged.of("doubt", "missing", "copy")):
            topics.remove("present")
        new_name = (
            [p for p in who.parties if p.role in ("unit", "post") and p is not subject] if "split" in topics else []
        )
        stranger = [party for party in who.units if party.name is None]
        posts = [party for party in who.parties if party.role == "post"]
        speaker = who.speaker or (
            who.parties[0]
            if who.parties and not topics & {"par_request", "readback", "assignment"} and not who.addressee
            else None
        )
        counted = topics & {"tag_in", "tag_out", "split"} and tagged.of("head_count", "crew_part")
        return Reading(
            text=text.strip(),
            sure=doubt is None and bool(tagged.tokens),
            kind=gravest(topics),
            unit=unit,
            count=talk.count if talk.count is not None or not counted else counted[0].values.get("count"),
            post=posts[0].name if posts else None,
            speaker=speaker.name if speaker and speaker.role != "everyone" else None,
            units=talk.units
            or tuple(
                dict.fromkeys(
                    u.name for u in who.units if u.name and u.name != unit and topics & {"supervise", "merge"}
                )
            ),
            members=members,
            call_sign=_call_sign(tagged, new_name[-1])
            if new_name
            else _call_sign(tagged, stranger[0])
            if stranger
            else None,
            topics=tuple(sorted(topics)),
            doubt=doubt if tagged.tokens else "no words were understood",
            **_details(tagged),
        )

    @staticmethod
    def _role_given(tagged: Tagged) -> set[str]:
        roles = {tagged.tokens[match.end - 1].said[0] for match in tagged.of("given_role")}
        return {
            "takes_accountability" if role == "accountability" else "takes_command"
            for role in roles - {"operations", "ops", "safety"}
        }

    @staticmethod
    def _subject(who: Address, topics: set[str]) -> Party | None:
        """The unit that the transmission is about: the one given an order, else the one speaking, else the first named."""
        for party in (who.addressee if "assignment" in topics else None, who.speaker):
            if party and party.role == "unit":
                return party
        return next(iter(who.units), None)

    @staticmethod
    def _members(tagged: Tagged, unit: str | None, unit_named: bool) -> tuple[str | None, tuple[str, ...]]:
        """The people named, and their unit if only they show it. A name that two people share is nobody's."""
        named = [token.values["people"] for token in tagged.tokens if token.word == "@member"]
        owners = {owner for people in named for owner, _ in people}
        if unit is None and not unit_named and len(owners) == 1 and not tagged.of("par_count", "par_whole", "par_word"):
            unit = owners.pop()
        own = [[member for owner, member in people if owner == unit] for people in named]
        return unit, tuple(dict.fromkeys(found[0] for found in own if len(found) == 1))
