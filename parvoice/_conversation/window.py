"""What the conversation's reader is shown: a transmission, and the few before it. Training builds the very same."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto

from parvoice._conversation.mentions import By, Cast, Mention, mentions_in
from parvoice._conversation.vocabulary import Words, words_of

COMMAND, DISPATCH = "command", "dispatch"  # senders that are no unit's id
REMEMBERED_S = 120
_ROOM = (56, 20, 11, 7)  # word pieces for the transmission, and for each before it
EARLIER_TURNS = len(_ROOM) - 1
_LULL_S = 20
SENDER_AT = 0  # the position that stands for whoever is speaking


class Mark(IntEnum):
    """What is known of a word piece, besides its spelling."""

    NOW = 0  # this and the next three say which transmission it is in
    ONE_BACK = auto()
    TWO_BACK = auto()
    THREE_BACK = auto()
    SENDER = auto()  # it leads a transmission, and stands for its sender
    THEN_A_LULL = auto()
    DURING_A_PAR = auto()
    AFTER_AN_EMERGENCY = auto()
    CALL_SIGN = auto()  # this and the next four say how it may name a unit
    NUMBER = auto()
    WORD = auto()
    ROLE = auto()
    MEMBER = auto()
    FITS_OTHERS = auto()
    IS_SPEAKING = auto()  # this and the rest are about that unit
    SPOKE_LAST = auto()
    IS_NAMED_NOW = auto()
    WAS_NAMED_LAST = auto()
    IS_IN_COMMAND = auto()


@dataclass(frozen=True, slots=True)
class Turn:
    at_s: float
    words: Words
    mentions: tuple[Mention, ...]
    sender: str | None  # a unit's id, COMMAND or DISPATCH; None if it is not known

    @property
    def named(self) -> list[str]:
        return [mention.unit for mention in self.mentions]


@dataclass(frozen=True, slots=True)
class Standing:
    """What the board knows besides the words."""

    commander: str | None  # the unit in command
    during_a_par: bool
    after_an_emergency: bool  # someone is, or lately was, missing or in trouble


@dataclass(frozen=True, slots=True)
class Window:
    pieces: list[int]
    marks: list[list[Mark]]  # for each piece
    positions: dict[str, list[int]]  # for each unit in play, the pieces that stand for it


@dataclass(frozen=True, slots=True)
class _Piece:
    number: int
    marks: list[Mark]
    unit: str | None = None


def turn_of(text: str, at_s: float, sender: str | None, cast: Cast, before: Turn | None) -> Turn:
    """A name that fits several units is taken for the sender, or for a unit of the turn before."""
    words = words_of(text)
    in_play = [sender, before.sender, *before.named] if before else [sender]
    return Turn(at_s, words, mentions_in(words, cast, list(filter(None, in_play))), sender)


def _stand_in(mention: Mention, words: Words) -> str:
    """One word for a name, so that nothing is learnt of any one roster. A lone word may be no name, so it stays."""
    if mention.by is By.MEMBER:
        return "smith"
    if mention.end - mention.start == 1:
        return words[mention.start]
    return {By.NUMBER: "ninety", By.ROLE: "division"}.get(mention.by, "engine")


def _spelt(turn: Turn, spell: Callable[[str], Sequence[int]]) -> Iterator[_Piece]:
    starting, at = {mention.start: mention for mention in turn.mentions}, 0
    while at < len(turn.words):
        if mention := starting.get(at):
            marks = [Mark[mention.by.name], *[Mark.FITS_OTHERS] * mention.fits_others]
            yield _Piece(spell(_stand_in(mention, turn.words))[0], marks, mention.unit)
        else:
            yield from (_Piece(number, []) for number in spell(turn.words[at].removeprefix("'")))
        at = mention.end if mention else at + 1


def _shortened(pieces: list[_Piece], room: int) -> list[_Piece]:
    """The start says who calls whom, and the end says who is to speak next."""
    start = room // 2
    return pieces if len(pieces) <= room else pieces[:start] + pieces[start - room :]


def _sender(turn: Turn, commander: str | None, spell: Callable[[str], Sequence[int]]) -> _Piece:
    if turn.sender in (None, COMMAND, DISPATCH):
        return _Piece(spell(turn.sender or "someone")[0], [Mark.SENDER])
    return _Piece(spell(COMMAND if turn.sender == commander else "crew")[0], [Mark.SENDER], turn.sender)


def _marks_of_unit(unit: str, turns: Sequence[Turn], commander: str | None) -> list[Mark]:
    now, last = turns[0], turns[1] if len(turns) > 1 else None
    holds = {
        Mark.IS_SPEAKING: unit == now.sender,
        Mark.SPOKE_LAST: last and unit == last.sender,
        Mark.IS_NAMED_NOW: unit in now.named,
        Mark.WAS_NAMED_LAST: last and unit in last.named,
        Mark.IS_IN_COMMAND: unit == commander,
    }
    return [mark for mark, is_so in holds.items() if is_so]


def window_of(conversation: Sequence[Turn], standing: Standing, spell: Callable[[str], Sequence[int]]) -> Window:
    """`conversation` ends with the transmission to be read. `spell` gives a word's pieces."""
    turns = [turn for turn in conversation[::-1][: len(_ROOM)] if conversation[-1].at_s - turn.at_s <= REMEMBERED_S]
    window, commander = Window([], [], defaultdict(list)), standing.commander
    of_the_fire = [Mark.DURING_A_PAR] * standing.during_a_par + [Mark.AFTER_AN_EMERGENCY] * standing.after_an_emergency
    for back, turn in enumerate(turns):
        common = [Mark(back), *of_the_fire]
        if back and turns[back - 1].at_s - turn.at_s > _LULL_S:
            common.append(Mark.THEN_A_LULL)
        for piece in [_sender(turn, commander, spell), *_shortened(list(_spelt(turn, spell)), _ROOM[back] - 1)]:
            if piece.unit:
                window.positions[piece.unit].append(len(window.pieces))
            of_unit = _marks_of_unit(piece.unit, turns, commander) if piece.unit else []
            window.pieces.append(piece.number)
            window.marks.append([*common, *piece.marks, *of_unit])
    return window
