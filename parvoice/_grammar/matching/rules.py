"""Loading the grammar files: the shipped ones, then a department's additions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator

from parvoice import _limits, _shipped
from parvoice._errors import ParvoiceError, shown, warn
from parvoice._grammar.matching import templates
from parvoice._grammar.matching.templates import Rule, Slot, Template
from parvoice._grammar.text.words import spoken_words
from parvoice._text.settings import Keys, Strict, YamlFile, read_settings

NUMBER_SLOTS = ("count", "crew_size", "others", "number", "floor", "percent")
BUILT_IN_SLOTS = (*NUMBER_SLOTS, "psi", "ordinal", "word", "unit", "member", "any_rule")
_NOT_OFFERED = ("everyday", "everyday_work", "good_state", "grave")
Lines = Annotated[list[str], BeforeValidator(lambda value: value.split("\n") if isinstance(value, str) else value)]


class _RuleFile(Strict):
    say: Lines
    examples: Lines = []
    counter_examples: Lines = []
    unbroken: bool | None = None


class _GrammarFile(Strict):
    spellings: dict[str, str] = {}
    words: dict[str, Lines] = {}
    lists: dict[str, dict[str, Lines]] = {}
    things: dict[str, _RuleFile] = {}
    rules: dict[str, _RuleFile] = {}
    traffic: Lines = []


@dataclass
class Phrase:
    unbroken: bool  # it may not run across a pause or a comma
    say: list[Template] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    counter_examples: list[str] = field(default_factory=list)


@dataclass
class Rules:
    spellings: dict[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict)
    words: dict[str, list[Template]] = field(default_factory=dict)
    lists: dict[str, dict[str, list[Template]]] = field(default_factory=dict)
    things: dict[str, Phrase] = field(default_factory=dict)  # found first; each becomes one token for the rules
    rules: dict[str, Phrase] = field(default_factory=dict)
    traffic: list[Template] = field(default_factory=list)
    origins: dict[Template, str] = field(default_factory=dict)  # file and line
    added: set[Template] = field(default_factory=set)  # those that only a department's files have
    passed_over: list[str] = field(default_factory=list)  # where those files have a superseded template

    def named(self) -> dict[str, list[Template]]:
        """What each <name> stands for."""
        return {name: phrase.say for name, phrase in (self.rules | self.things).items()} | self.words

    def listed(self, name: str) -> list[Template]:
        return [template for options in self.lists[name].values() for template in options]

    @cached_property
    def all_words(self) -> frozenset[str]:
        """Those that the recognisers are offered."""
        withheld = {template for name in _NOT_OFFERED for template in self.words[name]}
        return frozenset(self.vocabulary([template for template in self.origins if template not in withheld]))

    def vocabulary(self, roots: Sequence[Template]) -> set[str]:
        """Every word that these templates can reach."""
        named, seen, found, queue = self.named(), set(), set(), list(roots)
        while queue:
            for part in templates.walk(queue.pop()):
                if isinstance(part, str):
                    found.add(part)
                elif part not in seen:
                    seen.add(part)
                    if isinstance(part, Rule):
                        queue += named[part.name]
                    elif part.name in self.lists:
                        queue += self.listed(part.name)
        return found


@cache
def _superseded() -> frozenset[str]:
    """The templates of earlier releases that have since been changed, each after its rule's name and a tab.

    A department that edited a copy of a shipped file still has them, and they would bring back what was mended.
    """
    return frozenset(Path(__file__).with_name("superseded.tsv").read_text("utf-8").splitlines())


def _is_shipped(settings: YamlFile) -> bool:
    return settings.path.parent == _shipped.GRAMMARS


def _templates(rules: Rules, settings: YamlFile, keys: Keys, lines: list[str]) -> Iterator[Template]:
    name = keys[0] if len(keys) == 1 else keys[1]
    for n, line in enumerate(lines):
        where = settings.where((*keys, n), 0 if (*keys, n) in settings.lines else n)
        if f"{name}\t{line.strip()}" in _superseded() and not _is_shipped(settings):
            rules.passed_over.append(where)
            continue
        try:
            if len(line) > _limits.LINE_CHARS:
                raise ValueError(f"longer than the limit of {_limits.LINE_CHARS} characters")
            template = templates.parse(line.lower(), spoken_words)
        except ValueError as error:
            raise ParvoiceError(f"{where}: {error}") from error
        if template:
            rules.origins[template] = where
            yield template


def _merge(rules: Rules, path: Path, shipped: bool) -> None:
    settings = read_settings(path)
    file = settings.checked(_GrammarFile)

    def known(section: str, name: str, names: Sequence[str]) -> None:
        if not shipped and name not in names:
            raise ParvoiceError(
                f"{settings.where((section, name))}: no {shown(name)} in {section}; see `parvoice grammar`"
            )

    for written, meant in file.spellings.items():
        if not spoken_words(written) or not spoken_words(meant):
            raise ParvoiceError(f"{settings.where(('spellings', written))}: a spelling needs words on both sides")
        rules.spellings[tuple(spoken_words(written))] = tuple(spoken_words(meant))
    for name, lines in file.words.items():
        rules.words.setdefault(name, []).extend(_templates(rules, settings, ("words", name), lines))
    for name, values in file.lists.items():
        known("lists", name, list(rules.lists))
        for key, lines in values.items():
            value = key.replace("_", " ")
            if not shipped and name in ("side", "side_letter", "first_floor") and value not in rules.lists[name]:
                raise ParvoiceError(
                    f"{settings.where(('lists', name, key))}: a {name} is one of {', '.join(rules.lists[name])}"
                )
            options = rules.lists.setdefault(name, {}).setdefault(value, [])
            options += _templates(rules, settings, ("lists", name, key), lines)
    for section, phrases, entries in (("things", rules.things, file.things), ("rules", rules.rules, file.rules)):
        for name, entry in entries.items():
            known(section, name, list(phrases))
            phrase = phrases.setdefault(name, Phrase(section == "things" if entry.unbroken is None else entry.unbroken))
            phrase.say += _templates(rules, settings, (section, name, "say"), entry.say)
            phrase.examples += filter(None, entry.examples)
            phrase.counter_examples += filter(None, entry.counter_examples)
    rules.traffic += _templates(rules, settings, ("traffic",), file.traffic)


def _check(rules: Rules) -> None:
    """Every name exists, none refers to itself, and none expands without bound."""
    named = rules.named()
    sizes: dict[Rule | Slot, int] = {}

    def size(template: Template, depth: int) -> int:
        total, where = 0, rules.origins[template]
        for part in templates.walk(template):
            if not isinstance(part, str) and part not in sizes:
                if isinstance(part, Rule):
                    inner = named.get(part.name)
                elif part.name in rules.lists:
                    inner = rules.listed(part.name)
                else:
                    inner = [] if part.name in BUILT_IN_SLOTS or part.name in rules.things else None
                if inner is None or (isinstance(part, Rule) and not inner):
                    raise ParvoiceError(f"{where}: nothing is called {shown(part.name)}")
                if depth > _limits.NESTING:
                    raise ParvoiceError(f"{where}: {shown(part.name)} refers to itself, or nests too deeply")
                sizes[part] = 1 + sum(size(option, depth + 1) for option in inner)
            total += 1 if isinstance(part, str) else sizes[part]
        if total > _limits.TEMPLATE_WORDS:
            raise ParvoiceError(f"{where}: expands to more than {_limits.TEMPLATE_WORDS} words")
        return total

    for template in rules.origins:
        size(template, 0)


@cache
def _shipped_rules() -> Rules:
    return _load(())


def _load(additions: Sequence[Path]) -> Rules:
    rules = Rules()
    for name in ("names", "everyday", "emergencies", "par", "operations", "traffic"):
        _merge(rules, _shipped.GRAMMARS / f"{name}.yaml", shipped=True)
    shipped = set(rules.origins)
    for path in additions:
        _merge(rules, path, shipped=False)
    rules.added = set(rules.origins) - shipped
    if places := rules.passed_over:
        more = f", and so have {len(places) - 1} more" if len(places) > 1 else ""
        warn(
            f"{places[0]}: this line of an earlier release has been replaced by today's{more}; keep only your own lines"
        )
    _check(rules)
    return rules


def load_rules(additions: Sequence[Path] = ()) -> Rules:
    return _load(additions) if additions else _shipped_rules()
