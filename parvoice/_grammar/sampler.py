"""Sentences drawn from the grammar, for the recognisers to learn word order from."""

import random
from collections.abc import Iterator

from parvoice._grammar.grammar import Grammar
from parvoice._grammar.matching.rules import NUMBER_SLOTS
from parvoice._grammar.matching.tagged import PLACES
from parvoice._grammar.matching.templates import Rule, Template, parse, sample
from parvoice._grammar.text.callsigns import Key
from parvoice._grammar.text.words import ONES, ORDINALS, TENS, say_number

_NUMBER = parse(f"({'|'.join(ONES[1:10] * 3 + ONES[10:])}|({'|'.join(TENS)}) [one|five]|(one|five) [oh] (one|two))")


def _with_any_number(key: Key) -> Template:
    template: Template = ()
    for part in key:
        template += _NUMBER if part.isdigit() else (part,)
    return template


def sentences(grammar: Grammar, count: int) -> Iterator[list[str]]:
    """The same sentences every time. Units get any number, so the roster makes no number likelier."""
    tagger = grammar._tagger
    rules = tagger.rules
    named = {name: rules.listed(name) for name in rules.lists} | rules.named()
    named |= {slot: [(word,) for word in ONES[1:7] * 4 + ONES[7:13]] for slot in NUMBER_SLOTS}
    kinds = list(dict.fromkeys(map(_with_any_number, sorted(tagger.signs.units))))
    named |= {
        "unit": [
            *kinds * 3,
            *[(Rule("unit_type"), *_NUMBER)] * max(1, len(kinds) // 2),
            *[("engine", *_NUMBER)] * max(1, len(kinds)),
        ],
        "member": list(tagger.people) or [("firefighter",)],
        "psi": [tuple(say_number(psi)) for psi in range(500, 4600, 100)],
        "ordinal": [(word,) for word in ORDINALS[:3] * 5 + ORDINALS],
        "word": [()],
        "place": [template for name in PLACES for template in rules.things[name].say],
        "any_rule": [(Rule(name),) for name in rules.rules],
    }
    rng = random.Random(0)
    for _ in range(count):
        yield sample(rng.choice(rules.traffic), named, rng)
