"""Who is speaking. Context may settle that; it never supplies what was said."""

from dataclasses import dataclass
from enum import StrEnum, auto

from parvoice._conversation.labels import Did, Is
from parvoice._conversation.mentions import By
from parvoice._conversation.reader import NOTHING, Answers, Doings
from parvoice._conversation.scene import Scene
from parvoice._conversation.window import COMMAND, DISPATCH, Turn

_LIKELY = 0.5
_SETTLED = 0.8


class NamedBy(StrEnum):
    RADIO = auto()  # a radio ID that one unit alone lists, or a transcript's speaker column
    WORDS = auto()  # a call sign, a part of one that fits one unit here, or a role
    TURN = auto()  # only who was called, or who spoke last


@dataclass(frozen=True, slots=True)
class Speaker:
    name: str | None = None  # a unit's id, COMMAND or DISPATCH
    named_by: NamedBy | None = None

    @property
    def unit(self) -> str | None:
        return None if self.name in (COMMAND, DISPATCH) else self.name

    @property
    def is_settled(self) -> bool:
        return self.named_by in (NamedBy.RADIO, NamedBy.WORDS)


def _names_plainly(turn: Turn, unit: str) -> bool:
    """A member's name does not do, as one crew often speaks of another's."""
    return any(one.unit == unit and one.by is not By.MEMBER and not one.fits_others for one in turn.mentions)


def _calls_up(turn: Turn) -> str | None:
    """The unit that opens by the book, which no guess may overrule: "Command from Engine 5", "Engine 5 to Command"."""
    if not turn.mentions or (first := turn.mentions[0]).by is not By.CALL_SIGN or first.fits_others:
        return None
    before, after = turn.words[: first.start], turn.words[first.end : first.end + 2]
    return first.unit if before == (COMMAND, "from") or (not before and after == ("to", COMMAND)) else None


def speaker_of(turn: Turn, answers: Answers, scene: Scene) -> Speaker:
    if turn.sender:
        return Speaker(turn.sender, NamedBy.RADIO)
    if unit := _calls_up(turn):
        return Speaker(unit, NamedBy.WORDS)
    chances = {unit: doings.chances[Did.SPEAKS] for unit, doings in answers.units.items()}
    in_command = max(answers.whole[Is.FROM_COMMAND], chances.pop(scene.commander or "", 0))
    chances |= {COMMAND: in_command, DISPATCH: answers.whole[Is.FROM_DISPATCH]}
    name = max(chances, key=chances.__getitem__)
    if chances[name] < _LIKELY:
        is_a_reply = scene.just_called and answers.speaker.chances[Did.PAR] >= _LIKELY
        return Speaker(scene.just_called, NamedBy.TURN) if is_a_reply else Speaker()
    if name == COMMAND and scene.commander and _names_plainly(turn, scene.commander):
        return Speaker(scene.commander, NamedBy.WORDS)
    is_in_the_words = name in turn.words if name in (COMMAND, DISPATCH) else _names_plainly(turn, name)
    # The reader may be torn between the two where Command calls Dispatch, and the words then say which.
    chance = chances[COMMAND] + chances[DISPATCH] if name == COMMAND else chances[name]
    is_borne_out = chance >= _SETTLED or name == scene.just_called
    return Speaker(name, NamedBy.WORDS if is_in_the_words and is_borne_out else NamedBy.TURN)


@dataclass(frozen=True, slots=True)
class Exchange:
    """One transmission, with all that is known of it besides its reading."""

    scene: Scene
    turn: Turn
    answers: Answers
    speaker: Speaker
    was_heard: bool  # and not typed

    def doings(self, unit: str) -> Doings:
        """What is said of the unit by name, or by it of itself."""
        named = self.answers.units.get(unit, NOTHING)
        if unit != self.speaking_unit:
            return named
        own = self.answers.speaker
        likelier = max(named, own, key=lambda doings: doings.chances[Did.ASSIGN])
        return Doings({did: max(named.chances[did], own.chances[did]) for did in Did}, likelier.place)

    def chance(self, unit: str, did: Did) -> float:
        return self.doings(unit).chances[did]

    @property
    def speaking_unit(self) -> str | None:
        return self.scene.commander if self.speaker.name == COMMAND else self.speaker.unit

    @property
    def in_play(self) -> list[str]:
        """Those that it names, in order; then its speaker, and those of the turns before."""
        units = [*self.turn.named, self.speaking_unit, *self.answers.units]
        known = {unit.id for unit in self.scene.cast.roster}
        return [unit for unit in dict.fromkeys(units) if unit and unit in known]

    def names_plainly(self, unit: str) -> bool:
        return _names_plainly(self.turn, unit)

    @property
    def is_from_the_top(self) -> bool:
        """Whether Command or Dispatch is speaking."""
        return self.speaker.name is not None and self.speaker.name in (COMMAND, DISPATCH, self.scene.commander)
