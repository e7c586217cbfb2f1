"""Finding the grammar's phrases in a transmission: first the units, things and people, then the rules over those."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from parvoice._grammar.matching.apostrophes import with_apostrophes
from parvoice._grammar.matching.mentions import Scan, unit_at
from parvoice._grammar.matching.rules import NUMBER_SLOTS, Phrase, Rules
from parvoice._grammar.matching.tagged import PLACES, Match, Tagged, Token
from parvoice._grammar.matching.templates import Choice, Matcher, Rule, Slot, SlotReader, Template
from parvoice._grammar.text.callsigns import CallSigns
from parvoice._grammar.text.words import NUMBER_WORDS, ORDINALS, read_large, read_small, spoken_words
from parvoice._unit import Roster

_PAUSE = re.compile(r"((?<!\d)[,.:]|[,.:](?!\d)|[;!?()\u2014\u2026]|\s-+\s|--)")
_REWRITES = (
    (re.compile(r"\b([A-Za-z])\.(?=[A-Za-z]\b)"), r"\1 "),  # P.A.R.
    (re.compile(r"['\u2019]s got\b"), " has"),
    (re.compile(r"(?<=\d)['\u2019]s\b"), " is"),  # Engine 5's
    (re.compile(r"(?<=[a-z] )(?:No|Co)\. ?(?=\d)"), "number "),  # Engine No. 2
)
_MAYDAY_RULES = ("mayday", "mayday_talk", "another_mayday", "mayday_over", "no_mayday")
_LONGEST_NAME = 4  # words


@dataclass(frozen=True, slots=True)
class _Entry:
    """One template of one rule."""

    rule: str
    template: Template
    unbroken: bool
    added: bool  # by a department


@dataclass(frozen=True, slots=True)
class Spelt:
    words: list[str]  # in the grammar's spelling
    pauses: set[int]  # the positions that have a pause before them
    asked: set[int]  # those in a clause that ends in a question mark


Index = dict[str | None, list[_Entry]]  # by the word that a template can start with


def _placeholder(*names: str) -> SlotReader:
    marks = {"@" + name for name in names}
    return lambda words, at: iter([(at + 1, at)] if at < len(words) and words[at] in marks else ())


def _psi(words: Sequence[str], at: int) -> Iterator[tuple[int, int]]:
    yield from read_large(words, at)
    for end, hundreds in read_small(words, at):  # "twenty-four fifty"
        if hundreds >= 10 and list(words[end : end + 1]) == ["fifty"]:
            yield end + 1, hundreds * 100 + 50


def _ordinal(words: Sequence[str], at: int) -> Iterator[tuple[int, int]]:
    if at < len(words) and words[at] in ORDINALS:
        yield at + 1, ORDINALS.index(words[at]) + 1


def _slot_starts(name: str) -> set[str]:
    """The words that a built-in slot or a thing can start with; "*" for any."""
    if name in NUMBER_SLOTS:
        return set(NUMBER_WORDS)
    special = {"word": ["*"], "ordinal": ORDINALS, "psi": [*NUMBER_WORDS, "a"], "place": ["@" + p for p in PLACES]}
    return set(special.get(name, ["@" + name]))


def _listed(rules: Rules, *names: str) -> frozenset[str]:
    """The words of these entries, and their plurals."""
    words = rules.vocabulary([template for name in names for template in rules.words[name]])
    return frozenset(words | {word + "s" for word in words if len(word) > 2})


def _with_maydays(tokens: list[Token], matches: list[Match]) -> list[Token]:
    """A department's own phrase for a mayday may lack the word, which all that follows looks for."""
    marked = list(tokens)
    for match in matches:
        if match.rule in _MAYDAY_RULES and all(tokens[at].word != "mayday" for at in match.span):
            at = next((at for at in match.span if not tokens[at].word.startswith("@")), match.start)
            marked[at] = replace(tokens[at], word="mayday")
    return marked


def _unless_command(unit: Match | None, words: Sequence[str]) -> Match | None:
    """A roster may list "Command" or "Mill Street Command" among a chief's names. Those still mean whoever has it."""
    return None if unit and words[unit.end - 1] == "command" else unit


class Tagger:
    def __init__(self, rules: Rules, roster: Roster) -> None:
        self.rules, self.signs = rules, CallSigns(roster)
        self._named = rules.named()
        self._keywords = rules.vocabulary([t for phrase in rules.rules.values() for t in phrase.say]) | NUMBER_WORDS
        self._keywords.add("dispatch")  # or "Dispatch, Command" would be heard as the Command of a street
        self._hesitations = rules.vocabulary(rules.words["hesitation"])
        self.work_words = _listed(rules, "about_the_work", "everyday_work")
        self.harmless_words = self.work_words | _listed(rules, "harmless", "everyday")
        self.good_states = _listed(rules, "good_state")
        self.grave_words = _listed(rules, "grave")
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
        self.matcher = Matcher(self._named, slots, self._first_words)
        self._rule_order = {name: n for n, name in enumerate(rules.rules)}
        self._things, self._rules = self._index(rules.things), self._index(rules.rules)

    def _free_word(self, words: Sequence[str], at: int) -> Iterator[tuple[int, str]]:
        if at < len(words) and words[at] not in self._keywords and not words[at].startswith("@"):
            yield at + 1, words[at]

    def _list_reader(self, name: str) -> SlotReader:
        listed = self.rules.lists[name].items()
        options = [(value, template, self._first_words(template)) for value, found in listed for template in found]

        def read(words: Sequence[str], at: int) -> Iterator[tuple[int, str]]:
            here = {"*", None, *words[at : at + 1]}
            for value, template, starts in options:
                if starts.isdisjoint(here):
                    continue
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
                return found | _slot_starts(part.name)
            if isinstance(part, Choice):
                options: Sequence[Template] = part.options
            else:
                options = self._named[part.name] if isinstance(part, Rule) else self.rules.listed(part.name)
            starts = set().union(*map(self._first_words, options))
            found |= starts - {None}
            if None not in starts:
                return found
        return found | {None}

    def _index(self, phrases: dict[str, Phrase]) -> Index:
        index = defaultdict(list)
        for name, phrase in phrases.items():
            for template in phrase.say:
                whole = template[0].options if len(template) == 1 and isinstance(template[0], Choice) else [template]
                for option in whole:
                    for word in self._first_words(option):
                        index[word].append(_Entry(name, option, phrase.unbroken, template in self.rules.added))
        return dict(index)

    def _matches(self, index: Index, words: Sequence[str], pauses: Collection[int], at: int) -> Iterator[Match]:
        for entry in (*index.get(words[at], ()), *index.get("*", ())):
            for end, found in self.matcher.match(entry.template, words, at).items():
                is_broken = entry.unbroken and any(n in pauses for n in range(at + 1, end))
                if end > at and not is_broken:
                    values = dict(found)
                    if "others" in values:  # "me and three others"
                        values["count"] = values["others"] + 1
                    yield Match(entry.rule, at, end, values, entry.added)

    def ends(self, name: str, words: Sequence[str], at: int) -> set[int]:
        """Where an entry of `words` that starts here can end."""
        return {end for template in self._named[name] for end in self.matcher.match(template, words, at)}

    def knows(self, word: str) -> bool:
        return word[0] == "@" or any(word in known for known in (self._keywords, self.harmless_words, self.grave_words))

    def respelt(self, word: str) -> tuple[str, ...]:
        if spelling := self.rules.spellings.get((word,)):
            return spelling
        return (*self.respelt(word[:-2]), "is") if word.endswith("'s") else (word,)

    def _respelt_clause(self, clause: str) -> Iterator[str]:
        words, at = [word for word in spoken_words(clause) if word not in self._hesitations], 0
        while at < len(words):
            sizes = range(min(self._longest_spelling, len(words) - at), 1, -1)
            size = next((n for n in sizes if tuple(words[at : at + n]) in self.rules.spellings), 1)
            yield from self.rules.spellings[tuple(words[at : at + size])] if size > 1 else self.respelt(words[at])
            at += size

    def spell(self, text: str) -> Spelt:
        for pattern, replacement in _REWRITES:
            text = pattern.sub(replacement, text)
        spelt, pieces = Spelt([], set(), set()), _PAUSE.split(text)
        start = 0
        for clause, mark in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
            if words := list(self._respelt_clause(clause)):
                start = len(spelt.words)
                spelt.pauses.add(start)
                spelt.words.extend(words)
            if mark == "?":
                spelt.asked.update(range(start, len(spelt.words)))
        return spelt

    def _members(self, words: Sequence[str], at: int) -> Iterator[Match]:
        for end in range(min(at + _LONGEST_NAME, len(words)), at, -1):
            if people := self.people.get(tuple(words[at:end])):
                yield Match("member", at, end, {"people": people})

    def _hails(self, spelt: Spelt, at: int) -> Iterator[Match]:
        """A word that is Dispatch's name only in a call-up: "County from Engine 5", "Engine 5 to County"."""
        words = spelt.words
        for end in self.ends("hailed", words, at):
            is_first = at == 0 and (end in spelt.pauses or words[end : end + 1] in (["from"], ["this"]))
            is_second = 1 < at <= _LONGEST_NAME + 1 and words[at - 1] == "to" and words[at - 2] in NUMBER_WORDS
            if is_first or is_second:
                yield Match("dispatch", at, end, {})

    def _tokens(self, spelt: Spelt) -> list[Token]:
        words, pauses = spelt.words, spelt.pauses

        def count_starts(at: int) -> bool:
            matches = self._matches(self._rules, words, pauses, at)
            return any(match.rule in ("missing", "par_count", "head_count", "count_of_count") for match in matches)

        scan = Scan(words, pauses, self.signs, lambda at: self.ends("unit_type", words, at), count_starts)
        tokens, at = [], 0
        while at < len(words):
            found = [
                _unless_command(unit_at(scan, at), words),
                *self._members(words, at),
                *self._matches(self._things, words, pauses, at),
            ]
            best = max([*filter(None, found), *self._hails(spelt, at)], key=lambda match: match.end, default=None)
            if best:
                said = tuple(words[at : best.end])
                tokens.append(Token("@" + best.rule, said, at in pauses, at in spelt.asked, best.values))
            else:
                tokens.append(Token(words[at], (words[at],), at in pauses, at in spelt.asked))
            at += len(tokens[-1].said)
        return tokens

    def tag(self, text: str) -> Tagged:
        tokens = with_apostrophes(self._tokens(self.spell(text)))
        words, pauses = [token.word for token in tokens], {at for at, token in enumerate(tokens) if token.pause}
        found = [match for at in range(len(tokens)) for match in self._matches(self._rules, words, pauses, at)]
        kept, reach = [], {True: 0, False: 0}
        for match in sorted(found, key=lambda match: (match.start, -match.end, self._rule_order[match.rule])):
            is_task = match.rule == "working"  # a task is kept even inside an order, which would otherwise hide it
            if match.end > reach[is_task]:
                kept.append(match)
                reach[is_task] = match.end
        return Tagged(_with_maydays(tokens, kept), kept)
