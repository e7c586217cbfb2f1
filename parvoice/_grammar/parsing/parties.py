"""Who is speaking, and to whom."""

from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import pairwise

from parvoice._grammar.matching.tagged import Tagged
from parvoice._grammar.matching.tagger import Tagger
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS

_OPENING = 4  # tokens in which a call-up can start


class Role(StrEnum):
    UNIT = auto()
    POST = auto()  # a division or a group
    COMMAND = auto()
    DISPATCH = auto()
    EVERYONE = auto()


@dataclass(frozen=True, slots=True)
class Party:
    role: Role
    name: str | None  # a roster id or a post; None for a unit that is not on the roster
    at: int  # its token
    chief: bool = False

    @property
    def in_charge(self) -> bool:
        return self.role in (Role.COMMAND, Role.DISPATCH)

    @property
    def is_unit(self) -> bool:
        return self.role == Role.UNIT


@dataclass(frozen=True, slots=True)
class Address:
    parties: list[Party]  # all that are named, in order
    speaker: Party | None = None  # only when the words say so
    addressee: Party | None = None
    unclear: bool = False  # it may be the other way round

    @property
    def from_command(self) -> bool:
        return bool(self.speaker and self.speaker.in_charge)

    @property
    def speaking_unit(self) -> Party | None:
        return self.speaker if self.speaker and self.speaker.is_unit else None

    @property
    def from_crew(self) -> bool:
        """Whether the words say that a unit or a supervisor is speaking, and not to crews."""
        to_crews = self.addressee and self.addressee.role in (Role.UNIT, Role.EVERYONE)
        return bool(self.speaker and not self.from_command and not to_crews)

    @property
    def to_everyone(self) -> bool:
        return any(party.role == Role.EVERYONE for party in self.parties)

    @property
    def units(self) -> list[Party]:
        return [party for party in self.parties if party.is_unit]

    @property
    def others(self) -> list[Party]:
        """The units that neither speak nor are spoken to."""
        pair = [party for party in (self.speaker, self.addressee) if party]
        names = {party.name for party in pair if party.name}
        return [unit for unit in self.units if unit not in pair and unit.name not in names]

    @property
    def called(self) -> Party | None:
        """The unit that is spoken to, or else the first that is spoken of."""
        if self.addressee and self.addressee.is_unit:
            return self.addressee
        return next(iter(self.others), None)


def _post(values: dict[str, object]) -> str:
    if "group_name" in values:
        return f"{str(values['group_name']).title()} Group"
    return f"Division {str(next(iter(values.values()))).upper()}"


def _task_as_name(tagged: Tagged, tagger: Tagger, at: int) -> str | None:
    """The group of a crew that goes by its task: "Command, Attack, PAR 4"."""
    opens = at == 0 or (at < 3 and tagged.word(0) == "@command")
    ends = not tagged.joined(at + 1) or tagged.word(at + 1) in WORDS.after_a_task_name
    if not (opens and ends) or "@unit" in tagged.plain[: at + 2] or tagged.word(at + 1) == "@place":
        return None
    for group, options in tagger.rules.lists["group_name"].items():
        if any(at + 1 in tagger.matcher.match(template, tagged.plain, at) for template in options):
            return group
    return None


def _parties(tagged: Tagged, tagger: Tagger) -> list[Party]:
    parties: list[Party] = []
    for at, token in enumerate(tagged.tokens):
        if token.word == "@unit":
            parties.append(Party(Role.UNIT, token.values["id"], at, bool(tagger.ends("chief_type", token.said, 0))))
        elif token.word in ("@division", "@division_letter", "@group") and token.values:
            parties.append(Party(Role.POST, _post(token.values), at))
        elif token.word in ("@command", "@dispatch", "@everyone"):
            parties.append(Party(Role(token.word[1:]), token.word[1:], at))
        elif group := _task_as_name(tagged, tagger, at):
            parties.append(Party(Role.POST, _post({"group_name": group}), at))
    return parties


def _side_by_side(parties: list[Party], first: Party, second: Party) -> Address:
    """The receiver comes first, unless one of the two may be just a place."""
    roles = {first.role, second.role}
    if roles in ({Role.UNIT, Role.POST}, {Role.POST}) or first.name == second.name:
        return Address(parties)
    if second.role == Role.EVERYONE:
        return Address(parties, first, second)
    unit_next = next((party for party in parties if party.is_unit and party.at == second.at + 1), None)
    if second.role == Role.POST and unit_next:
        return Address(parties, unit_next, first)
    return Address(parties, second, first, unclear=roles == {Role.UNIT} and (second.chief or not first.chief))


def _between(tagged: Tagged, first: Party, second: Party) -> str:
    gap = [word for word in tagged.plain[first.at + 1 : second.at] if word not in WORDS.noises]
    if first.in_charge and gap and gap[0] != "two" and gap[0] in NUMBER_WORDS:  # "Command 51 to ..."
        gap = [word for word in gap if word not in NUMBER_WORDS]
    return " ".join(gap)


def _call_up(tagged: Tagged, parties: list[Party]) -> Address | None:
    """Two names that call one another, such as "Command from Engine 5"."""
    for n, (first, second) in enumerate(pairwise(parties)):
        gap, with_command = _between(tagged, first, second), first.in_charge or second.in_charge
        if n and not with_command:
            continue
        if gap in WORDS.second_speaks:
            return Address(parties, second, first)
        if gap in WORDS.first_speaks or (gap in WORDS.sounds_like_to and with_command):
            return Address(parties, first, second, unclear=gap in WORDS.sounds_like_to)
        signs_off = first.at > 1 and tagged.word(first.at - 1) in ("for", "on") and second.in_charge
        if not gap and not n and not signs_off:  # "PAR 4 for Engine 5, Command" is no call-up
            return _side_by_side(parties, first, second)
    return None


def _names_itself(tagged: Tagged, party: Party) -> bool:
    if party.in_charge:
        return tagged.word(party.at - 1) in ("is", "from")
    return party.is_unit and tagged.words([party.at - 2, party.at - 1]) == ["this", "is"]


def _command_acts(tagged: Tagged, party: Party) -> bool:
    """Whether Command is the subject of the sentence, and so its speaker: "Command copies"."""
    is_one_phrase = tagged.joined(party.at + 1) or bool(tagged.of("copy"))
    return tagged.word(party.at + 1) in WORDS.command_does and is_one_phrase


def _only_hailed(tagged: Tagged, party: Party) -> bool:
    """Whether "Command" stands alone, as the one who is spoken to: "Engine 5, all accounted for, Command"."""
    follows = tagged.word(party.at + 1)
    if any(match.start < party.at < match.end for match in tagged.of("takes_command")) and tagged.joined(party.at):
        return False
    stands_alone = not tagged.joined(party.at + 1) or follows in ("we", "over")
    return stands_alone and not _command_acts(tagged, party)


def address(tagged: Tagged, tagger: Tagger) -> Address:
    parties = _parties(tagged, tagger)
    if called_up := _call_up(tagged, parties):
        return called_up
    boss = next((party for party in parties if party.in_charge), None)
    opens = boss is not None and boss is parties[0] and boss.at < _OPENING
    if boss and opens and _command_acts(tagged, boss):
        return Address(parties, boss)
    if named := next((party for party in parties if _names_itself(tagged, party)), None):
        if named.in_charge:
            return Address(parties, named)
        if boss and _only_hailed(tagged, boss):
            return Address(parties, named, boss)
        if not boss:
            return Address(parties, named)
    if boss and opens:
        return Address(parties, None, boss, unclear=len(parties) > 1)
    if boss and _only_hailed(tagged, boss) and sum(party.in_charge for party in parties) == 1:
        return Address(parties, None, boss)
    return Address(parties, unclear=boss is not None)
