"""Finding the grammar's phrases in a transmission: first the units, things and people, then the rules over those."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from parvoice._grammar.callsigns import CallSigns, digit_runs
from parvoice._grammar.rules import NUMBER_SLOTS, Phrase, Rules
from parvoice._grammar.templates import Choice, Matcher, Rule, Slot, SlotReader, Template
from parvoice._grammar.words import NUMBER_WORDS, ORDINALS, read_large, read_small, spoken_words
from parvoice._roster import Roster

_PAUSE = re.compile(r"(?<!\d)[,.:]|[,.:](?!\d)|[;!?()\u2014\u2026]|\s-+\s|--")
PLACES = ("place", "division", "division_letter", "letter_side", "corner")


@dataclass(frozen=True, slots=True)
class Token:
    word: str  # a plain word, or "@" and the name of a thing
    said: tuple[str, ...]
    pause: bool  # a comma or a pause comes before it
    values: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Match:
    rule: str
    start: int
    end: int
    values: dict[str, Any]


@dataclass(frozen=True, slots=True)
class Tagged:
    tokens: list[Token]
    matches: list[Match]  # in order; none lies inside another, tasks apart
    question: bool

    def of(self, *rules: str) -> list[Match]:
        return [match for match in self.matches if match.rule in rules]

    def word(self, at: int) -> str:
        return self.tokens[at].word if 0 <= at < len(self.tokens) else ""

    def joined(self, at: int) -> bool:
        """Whether this token follows the one before it with no pause."""
        return 0 < at < len(self.tokens) and not self.tokens[at].pause

    def since(self, start: int, rules: Sequence[str]) -> "Tagged":
        """With the matches of these rules that come before `start` struck out."""
        kept = [m if m.start >= start or m.rule not in rules else replace(m, rule="struck") for m in self.matches]
        return replace(self, matches=kept)


def _placeholder(*names: str) -> SlotReader:
    marks = {"@" + name for name in names}
    return lambda words, at: iter([(at + 1, at)] if at < len(words) and words[at] in marks else ())


def _psi(words: Sequence[str], at: int) -> Iterator[tuple[int, int]]:
    yield from (found for found in read_large(words, at) if found[1] <= 6000)
    for end, hundreds in read_small(words, at):  # "twenty-four fifty"
        if 10 <= hundreds <= 55 and list(words[end : end + 1]) == ["fifty"]:
            yield end + 1, hundreds * 100 + 50


def _ordinal(words: Sequence[str], at: int) -> Iterator[tuple[int, int]]:
    if at < len(words) and words[at] in ORDINALS:
        yield at + 1, ORDINALS.index(words[at]) + 1


class Tagger:
    def __init__(self, rules: Rules, roster: Roster) -> None:
        self.rules, self.signs = rules, CallSigns(roster)
        self._named = rules.named()
        self._keywords = rules.vocabulary([t for phrase in rules.rules.values() for t in phrase.say]) | NUMBER_WORDS
        self._hesitations = rules.vocabulary(rules.words["hesitation"])
        self._longest_spelling = max(map(len, rules.spellings))
        self.people: dict[tuple[str, ...], list[tuple[str, str]]] = defaultdict(list)  # name -> (unit id, member)
        for unit in roster:
            for member in unit.members:
                name = tuple(spoken_words(member))
                surname = tuple(spoken_words(member.partition(",")[0])) if "," in member else name[-1:]
                for said in {name, surname}:
                    if said and not self._keywords.issuperset(said):  # a Firefighter Short must not hide "short one"
                        self.people[said].append((unit.id, member))
        slots: dict[str, SlotReader] = {name: _placeholder(name) for name in (*rules.things, "unit", "member")}
        slots |= {"place": _placeholder(*PLACES), "psi": _psi, "ordinal": _ordinal, "word": self._free_word}
        slots |= dict.fromkeys(NUMBER_SLOTS, read_small) | {"any_rule": _placeholder()}
        slots |= {name: self._list_reader(name) for name in rules.lists}
        self.matcher = Matcher(self._named, slots)
        self._things, self._rules = self._index(rules.things), self._index(rules.rules)

    def _free_word(self, words: Sequence[str], at: int) -> Iterator[tuple[int, str]]:
        if at < len(words) and words[at] not in self._keywords and not words[at].startswith("@"):
            yield at + 1, words[at]

    def _list_reader(self, name: str) -> SlotReader:
        options = [(value, template) for value, found in self.rules.lists[name].items() for template in found]

        def read(words: Sequence[str], at: int) -> Iterator[tuple[int, str]]:
            for value, template in options:
                for end in self.matcher.match(template, words, at):
                    yield end, value

        return read

    def _first_words(self, template: Template) -> set[str | None]:
        """The words that can start a match: "*" for any, and None if it can be empty."""
        found: set[str | None] = set()
        for part in template:
            if isinstance(part, str):
                return found | {part}
            if isinstance(part, Slot) and part.name not in self.rules.lists:
                others = {
                    "word": ["*"],
                    "ordinal": ORDINALS,
                    "psi": [*NUMBER_WORDS, "a"],
                    "place": ["@" + p for p in PLACES],
                }
                return found | set(
                    NUMBER_WORDS if part.name in NUMBER_SLOTS else others.get(part.name, ["@" + part.name])
                )
            if isinstance(part, Choice):
                options: Sequence[Template] = part.options
            else:
                options = self._named[part.name] if isinstance(part, Rule) else self.rules.listed(part.name)
            starts = set().union(*map(self._first_words, options))
            found |= starts - {None}
            if None not in starts:
                return found
        return found | {None}

    def _index(self, phrases: dict[str, Phrase]) -> dict[str | None, list[tuple[str, bool, Template]]]:
        index = defaultdict(list)
        for name, phrase in phrases.items():
            for template in phrase.say:
                whole = template[0].options if len(template) == 1 and isinstance(template[0], Choice) else [template]
                for option in whole:
                    for word in self._first_words(option):
                        index[word].append((name, phrase.unbroken, option))
        return dict(index)

    def _matches(self, things: bool, words: list[str], pauses: set[int], at: int) -> Iterator[Match]:
        index = self._things if things else self._rules
        for name, unbroken, template in (*index.get(words[at], ()), *index.get("*", ())):
            for end, values in self.matcher.match(template, words, at).items():
                if end > at and not (unbroken and pauses.intersection(range(at + 1, end))):
                    yield Match(name, at, end, dict(values))

    def respelt(self, word: str) -> tuple[str, ...]:
        return self.rules.spellings.get((word,)) or ((word[:-2], "is") if word.endswith("'s") else (word,))

    def words(self, text: str) -> tuple[list[str], set[int]]:
        """The words in the grammar's spelling, and the positions that have a pause before them."""
        text = re.sub(r"(?<=\d)['\u2019]s\b", " is", re.sub(r"\b([A-Za-z])\.(?=[A-Za-z]\b)", r"\1 ", text))
        words: list[str] = []
        pauses = set()
        for clause in map(spoken_words, _PAUSE.split(text)):
            clause = [word for word in clause if word not in self._hesitations]
            pauses.add(len(words))
            at = 0
            while at < len(clause):
                sizes = range(min(self._longest_spelling, len(clause) - at), 1, -1)
                size = next((n for n in sizes if tuple(clause[at : at + n]) in self.rules.spellings), 1)
                words += self.rules.spellings[tuple(clause[at : at + size])] if size > 1 else self.respelt(clause[at])
                at += size
        return words, pauses

    def _unit(self, words: list[str], pauses: set[int], at: int) -> Match | None:
        """The longest call sign here. A number that runs on past a roster name makes it another unit's."""
        known = max(self.signs.matches(words, at, pauses), default=None)
        types = {end for t in self._named["unit_type"] for end in self.matcher.match(t, words, at)}
        types |= {at + 1} if words[at] in self.signs.types or (known and words[at] not in NUMBER_WORDS) else set()
        runs = [end for start in types - pauses for end, _ in digit_runs(words, start, pauses)]
        if words[at] in NUMBER_WORDS:  # a bare number is a call sign only where a call sign belongs
            whole = max(digit_runs(words, at, pauses), default=(0, ""))[0]
            placed = at in pauses or words[at - 1] in ("from", "to", "is", "command")
            return Match("unit", at, known[0], {"id": known[1]}) if known and placed and known[0] >= whole else None
        if known and known[0] >= max(runs, default=0):
            return Match("unit", at, known[0], {"id": known[1]})
        if known and any(
            m.rule in ("missing", "par_count", "head_count") for m in self._matches(False, words, pauses, known[0])
        ):
            return Match("unit", at, known[0], {"id": known[1], "runs_on": True})  # "tower twelve one missing"
        return Match("unit", at, max(runs), {"id": None}) if runs else None

    def _tokens(self, words: list[str], pauses: set[int]) -> list[Token]:
        tokens, at = [], 0
        while at < len(words):
            found = [unit] if (unit := self._unit(words, pauses, at)) else []
            found += [
                Match("member", at, at + size, {"people": people})
                for size in (4, 3, 2, 1)
                if at + size <= len(words) and (people := self.people.get(tuple(words[at : at + size])))
            ]
            found += self._matches(True, words, pauses, at)
            if found:
                best = max(found, key=lambda match: match.end)
                tokens.append(Token("@" + best.rule, tuple(words[at : best.end]), at in pauses, best.values))
            else:
                tokens.append(Token(words[at], (words[at],), at in pauses))
            at += len(tokens[-1].said)
        return tokens

    def tag(self, text: str) -> Tagged:
        tokens = self._tokens(*self.words(text))
        words, pauses = [token.word for token in tokens], {n for n, token in enumerate(tokens) if token.pause}
        order = {name: n for n, name in enumerate(self.rules.rules)}
        found = [match for at in range(len(words)) for match in self._matches(False, words, pauses, at)]
        kept, reach, task_reach = [], 0, 0
        for match in sorted(found, key=lambda match: (match.start, -match.end, order[match.rule])):
            if match.rule == "working":
                if match.end > task_reach:
                    kept.append(match)
                    task_reach = match.end
            elif match.end > reach:
                kept.append(match)
                reach = match.end
        return Tagged(tokens, kept, "?" in text)
