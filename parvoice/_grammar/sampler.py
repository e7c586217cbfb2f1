"""Sentences drawn from the grammar, for the recognisers to learn word order from."""

import random
from collections.abc import Iterator

from parvoice._grammar.grammar import Grammar
from parvoice._grammar.rules import NUMBER_SLOTS
from parvoice._grammar.tagger import PLACES
from parvoice._grammar.templates import Rule, Template, parse, sample
from parvoice._grammar.words import ONES, ORDINALS, TENS, say_number

_NUMBER = parse(f"({'|'.join(ONES[1:10] * 3 + ONES[10:])}|({'|'.join(TENS)}) [one|five]|(one|five) [oh] (one|two))")


def sentences(grammar: Grammar, count: int) -> Iterator[list[str]]:
    """The same sentences every time. Units get any number, so the roster makes no number likelier."""
    rules = grammar._tagger.rules
    named = {name: rules.listed(name) for name in rules.lists} | rules.named()
    named |= {slot: [(word,) for word in ONES[1:7] * 4 + ONES[7:13]] for slot in NUMBER_SLOTS}
    signs: list[Template] = [
        (*(word for part in key for word in (["#"] if part.isdigit() else [part])),)
        for key in sorted(grammar._tagger.signs.units)
    ]
    kinds = [
        tuple(piece for word in sign for piece in (_NUMBER if word == "#" else [word])) for sign in dict.fromkeys(signs)
    ]
    named |= {
        "unit": [
            *kinds * 3,
            *[(Rule("unit_type"), *_NUMBER)] * max(1, len(kinds) // 2),
            *[("engine", *_NUMBER)] * max(1, len(kinds)),
        ],
        "member": list(grammar._tagger.people) or [("firefighter",)],
        "psi": [tuple(say_number(psi)) for psi in range(500, 4600, 100)],
        "ordinal": [(word,) for word in ORDINALS[:3] * 5 + ORDINALS],
        "word": [()],
        "place": [template for name in PLACES for template in rules.things[name].say],
        "any_rule": [(Rule(name),) for name in rules.rules],
    }
    rng = random.Random(0)
    for _ in range(count):
        yield sample(rng.choice(rules.traffic), named, rng)
