"""A labelled fire as windows to train on: typed or as the ears write it, and with radio IDs or without."""

import random
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from parvoice._conversation.labels import HIGHER, PLACES, Did, Is
from parvoice._conversation.mentions import Cast, roles_in
from parvoice._conversation.vocabulary import words_of
from parvoice._conversation.window import COMMAND, DISPATCH, SENDER_AT, Standing, Turn, Window, turn_of, window_of
from training.conversation.interruptions import Interrupter
from training.reader.garble import Garbler
from training.spelling_out import spelt_out
from training.whole_fires import DISPATCHER, Fire, Row

_TROUBLE = ("short", "missing", "trouble", "mayday")
_WITH_RADIOS, _AS_HEARD, _GARBLED = 0.4, 0.25, 0.15  # shares of the windows
_COMMA_KEPT = 0.4  # by the ears
_PLAIN_ROW_KEPT = 0.7  # rows with no fact are many, and teach least
_PAR_LASTS_S = 90  # after the last call or reply
_BOARD_KNOWS = 0.85  # how often the board has caught who is in command, or that a PAR is running
_FALSE_ALARM = 0.08  # how often it has an emergency that the fire has not
_REPEATED_FOR_S = 60
_AN_ORDER_OUT = re.compile(r"(?i)evacuat|abandon|withdraw|\bout\b")
_INTERRUPTED = 0.22  # of the rows


@dataclass(frozen=True, slots=True)
class Target:
    """What one unit did."""

    positions: list[int]
    did: dict[Did, bool]  # an answer that would change nothing is left out
    place: int | None  # in PLACES


@dataclass(frozen=True, slots=True)
class Example:
    window: Window
    targets: list[Target]
    whole: dict[Is, bool]  # what is not known is left out


@dataclass
class Truth:
    """How things stand before a row, by the labels."""

    arrived: set[str] = field(default_factory=set)
    inside: set[str] = field(default_factory=set)
    resting: set[str] = field(default_factory=set)
    released: set[str] = field(default_factory=set)
    roles: dict[str, str] = field(default_factory=dict)
    victims: set[str] = field(default_factory=set)  # the crews that have had someone in trouble
    commander: str | None = None
    par_until_s: float = -1
    repeats_until_s: float = -1  # an order to evacuate is repeated with no fact, and must not be taught as harmless

    def follow(self, row: Row) -> None:
        self.arrived.update(row.units("arrive"))
        self.inside = self.inside.difference(row.units("out", "rehab", "release")).union(row.units("in"))
        self.resting = self.resting.difference(row.units("assign", "in")).union(row.units("rehab"))
        self.released.update(row.units("release"))
        self.victims.update(row.units(*_TROUBLE))
        self.commander = next(iter(row.units("command")), self.commander)
        for _, unit, name in (fact for fact in row.facts if fact[0] == "role"):
            self.roles |= {role: unit for _, role in roles_in(words_of(name.replace("_", " ")))}
        if row.has("evacuate"):
            self.repeats_until_s = row.at_s + _REPEATED_FOR_S
        if row.has("closed"):
            self.par_until_s = -1
        elif row.has("open", "call") or (row.has("par") and row.at_s <= self.par_until_s):
            self.par_until_s = row.at_s + _PAR_LASTS_S

    def already(self, unit: str) -> set[Did]:
        """A fact is labelled only the first time, so a row that repeats one must not be taught as its opposite."""
        holds = {
            Did.ARRIVE: unit in self.arrived,
            Did.IN: unit in self.inside,
            Did.REHAB: unit in self.resting,
            Did.RELEASE: unit in self.released,
        }
        return {did for did, is_so in holds.items() if is_so}


def _target(unit: str, positions: list[int], row: Row, truth: Truth) -> Target:
    did = {each: unit in row.units(each) for each in Did}
    did |= {Did.SPEAKS: unit == row.speaker, Did.TROUBLE: unit in row.units(*_TROUBLE)}
    place = next((fact[2] for fact in row.facts if fact[:2] == ("assign", unit)), None)
    known = {each: is_so for each, is_so in did.items() if is_so or each not in truth.already(unit)}
    return Target(positions, known, place and PLACES.index(place if place in PLACES else HIGHER))  # type: ignore[arg-type]


def _whole(row: Row, truth: Truth) -> dict[Is, bool]:
    whole = {
        Is.FROM_COMMAND: row.speaker == truth.commander,
        Is.FROM_DISPATCH: row.speaker == DISPATCHER,
        Is.OPEN: row.has("open"),
        Is.CLOSED: row.has("closed"),
        Is.BAD_NEWS: row.has(*_TROUBLE, "evacuate", "hazard", "danger"),
        Is.ABOUT: row.has("about"),
    }
    if not whole[Is.BAD_NEWS] and row.at_s <= truth.repeats_until_s and _AN_ORDER_OUT.search(row.words):
        del whole[Is.BAD_NEWS]
    return whole


def _as_heard(text: str, rng: random.Random) -> str:
    return re.sub(r"[,.?!]+", lambda _: "," * (rng.random() < _COMMA_KEPT), spelt_out(text, rng)).rstrip(",")


def _worked_out(row: Row, turn: Turn, before: Turn | None, truth: Truth, rng: random.Random) -> str | None:
    """The sender of an earlier row, about as often as it would have been worked out with no radio ID."""
    if row.speaker in (DISPATCHER, truth.commander):
        return (DISPATCH if row.speaker == DISPATCHER else COMMAND) if rng.random() < 0.85 else None
    was_in_play = before is not None and row.speaker in (before.sender, *before.named)
    chance = 0.92 if row.speaker in turn.named else 0.75 if was_in_play else 0
    return row.speaker if rng.random() < chance else None


class Drawer:
    def __init__(self, garbler: Garbler, spell: Callable[[str], Sequence[int]], rng: random.Random) -> None:
        self._garbler, self._spell, self._rng = garbler, spell, rng
        self._interrupter = Interrupter(rng)

    def _wording(self) -> Callable[[str], str]:
        rng, draw = self._rng, self._rng.random()
        if draw < _GARBLED:
            return lambda text: ", ".join(self._garbler.garbled(part, rng) for part in _as_heard(text, rng).split(","))
        return (lambda text: _as_heard(text, rng)) if draw < _GARBLED + _AS_HEARD else str

    def _turns(self, fire: Fire, rows: Sequence[Row], truth: Truth) -> list[Turn]:
        rng, worded, turns = self._rng, self._wording(), list[Turn]()
        cast, has_radios = Cast(fire.roster, frozenset(truth.arrived), truth.roles), rng.random() < _WITH_RADIOS
        for row in rows:
            before = turns[-1] if turns else None
            by_radio = row.speaker if has_radios and row.speaker != DISPATCHER else None
            turn = turn_of(worded(row.words), row.at_s, by_radio, cast, before)
            if row is not rows[-1] and not by_radio:
                turn = replace(turn, sender=_worked_out(row, turn, before, truth, rng))
            turns.append(turn)
        return turns

    def _window(self, fire: Fire, rows: Sequence[Row], truth: Truth) -> Window:
        rng = self._rng
        standing = Standing(
            commander=truth.commander if rng.random() < _BOARD_KNOWS else None,
            during_a_par=rows[-1].at_s <= truth.par_until_s and rng.random() < _BOARD_KNOWS,
            after_an_emergency=rng.random() < (1 - _FALSE_ALARM if truth.victims else _FALSE_ALARM),
        )
        return window_of(self._turns(fire, rows, truth), standing, self._spell)

    def _interrupted(self, fire: Fire, rows: Sequence[Row], truth: Truth) -> Iterator[Example]:
        """With a written sentence in place of the last row."""
        crews = [unit for unit in fire.roster if unit.id in truth.arrived]
        if said := self._interrupter.draw(crews, truth.commander, truth.victims):
            window = self._window(fire, [*rows[:-1], Row(rows[-1].at_s, said.speaker, said.words, ())], truth)
            speaker = Target([SENDER_AT], {Did.PAR: False} if said.is_no_full_reply else {}, None)
            yield Example(window, [speaker], {Is.BAD_NEWS: said.is_bad_news, Is.ABOUT: False})

    def _example(self, fire: Fire, rows: Sequence[Row], truth: Truth) -> Example:
        row, window = rows[-1], self._window(fire, rows, truth)
        targets = [_target(unit, positions, row, truth) for unit, positions in window.positions.items()]
        speaker = _target(row.speaker, [SENDER_AT], row, truth)
        return Example(window, [*targets, speaker], _whole(row, truth))

    def draw(self, fire: Fire) -> Iterator[Example]:
        truth = Truth()
        for n, row in enumerate(fire.rows):
            rows = fire.rows[max(0, n - 3) : n + 1]
            if row.facts or self._rng.random() < _PLAIN_ROW_KEPT:
                yield self._example(fire, rows, truth)
            if self._rng.random() < _INTERRUPTED:
                yield from self._interrupted(fire, rows, truth)
            truth.follow(row)
