"""Who is speaking, and to whom."""

from dataclasses import dataclass
from itertools import pairwise

from parvoice._grammar.tagger import Tagged, Tagger
from parvoice._grammar.words import NUMBER_WORDS

_SECOND_SPEAKS = (["from"], ["this", "is"], ["it", "is"], ["from", "the"], ["this", "is", "the"])
_FIRST_SPEAKS = (["to"], ["calling"], ["to", "the"])
_LIKE_TO = (["two"], ["too"], ["of"], ["for"])
_NOISES = frozenset(["yeah", "ok", "main"])


@dataclass(frozen=True, slots=True)
class Party:
    role: str  # unit, post, command, dispatch or everyone
    name: str | None  # a roster id or a post; None for a unit that is not on the roster
    at: int
    chief: bool = False

    @property
    def in_charge(self) -> bool:
        return self.role in ("command", "dispatch")


@dataclass(frozen=True, slots=True)
class Address:
    parties: list[Party]
    speaker: Party | None = None  # only when the words say so
    addressee: Party | None = None
    unclear: bool = False

    @property
    def from_command(self) -> bool:
        return bool(self.speaker and self.speaker.in_charge)

    @property
    def units(self) -> list[Party]:
        return [party for party in self.parties if party.role == "unit"]

    def others(self) -> list[Party]:
        """The units that neither speak nor are spoken to."""
        pair = [party for party in (self.speaker, self.addressee) if party]
        return [u for u in self.units if u not in pair and not (u.name and any(u.name == party.name for party in pair))]


def _post(values: dict[str, object]) -> str:
    if "group_name" in values:
        return f"{str(values['group_name']).title()} Group"
    return f"Division {str(next(iter(values.values()))).upper()}"


def _parties(tagged: Tagged, tagger: Tagger) -> list[Party]:
    parties: list[Party] = []
    words = [token.word for token in tagged.tokens]
    for at, token in enumerate(tagged.tokens):
        if token.word == "@unit":
            chief = any(tagger.matcher.match(t, token.said, 0) for t in tagger.rules.words["chief_type"])
            parties.append(Party("unit", token.values["id"], at, chief))
        elif token.word in ("@division", "@division_letter", "@group") and token.values:
            parties.append(Party("post", _post(token.values), at))
        elif token.word in ("@command", "@dispatch", "@everyone"):
            parties.append(Party(token.word[1:], token.word[1:], at))
        elif at < 3 and "@unit" not in words[: at + 2] and not tagged.word(at + 1).startswith("@p"):
            opens = at == 0 or words[0] == "@command"  # a crew that goes by its task: "Command, Attack, ..."
            ends = not tagged.joined(at + 1) or tagged.word(at + 1) in ("to", "from", "has", "is", "i", "we", "par")
            for group, options in tagger.rules.lists["group_name"].items():
                if opens and ends and any(at + 1 in tagger.matcher.match(t, words, at) for t in options):
                    parties.append(Party("post", _post({"group_name": group}), at))
    return parties


def _unlinked(parties: list[Party], first: Party, second: Party) -> Address:
    """Two names side by side. The receiver comes first, unless one of them may be just a place."""
    roles = {first.role, second.role}
    if roles == {"unit", "post"} or roles == {"post"} or first.name == second.name:
        return Address(parties)
    if second.role == "everyone":
        return Address(parties, first, second)
    if second.role == "post" and (
        unit := next((p for p in parties if p.role == "unit" and p.at == second.at + 1), None)
    ):
        return Address(parties, unit, first)
    return Address(parties, second, first, unclear=roles == {"unit"} and (second.chief or not first.chief))


def address(tagged: Tagged, tagger: Tagger) -> Address:
    parties = _parties(tagged, tagger)
    for n, (first, second) in enumerate(pairwise(parties)):
        gap = [t.word for t in tagged.tokens[first.at + 1 : second.at] if t.word not in _NOISES]
        if first.in_charge and gap[:1] != ["two"] and gap[:1] and gap[0] in NUMBER_WORDS:  # "Command 51 to ..."
            gap = [word for word in gap if word not in NUMBER_WORDS]
        if n and not (first.in_charge or second.in_charge):
            continue
        if gap in _SECOND_SPEAKS:
            return Address(parties, second, first)
        if gap in _FIRST_SPEAKS or (gap in _LIKE_TO and (first.in_charge or second.in_charge)):
            return Address(parties, first, second, unclear=gap in _LIKE_TO)
        if not gap and not n:
            return _unlinked(parties, first, second)
    if parties and parties[0].in_charge and parties[0].at < 4:
        first = parties[0]
        verbs = ("copies", "received", "receives", "has", "is", "shows", "needs", "understands", "acknowledges", "here")
        if tagged.word(first.at + 1) in (*verbs, "to", "calling") and (
            tagged.joined(first.at + 1) or tagged.of("copy")
        ):
            return Address(parties, first)
        if tagged.word(first.at - 1) not in ("is", "from"):
            return Address(parties, None, first, unclear=len(parties) > 1)
    for party in parties:
        if party.in_charge and tagged.word(party.at - 1) in ("is", "from"):
            return Address(parties, party)
    return Address(parties, unclear=any(party.in_charge for party in parties))
