"""A reply that is taken back, or that answers something other than a PAR. This only ever adds doubt or bad news."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from parvoice._conversation.labels import Did
from parvoice._conversation.speaker import NamedBy
from parvoice._conversation.vocabulary import listed
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.effects import ALARMS, SECOND_THOUGHTS
from parvoice._grammar.reading import TAKE_BACK, Move, Reading
from parvoice._grammar.text.words import NUMBER_WORDS, spoken_words
from parvoice._grammar.topic import Kind, Topic

MEMORY_S = 90  # nothing older than this is looked at
_AFTERTHOUGHT_S = 30  # words with no call sign are taken to follow on from a reply for this long
_MAY_WITHDRAW = SECOND_THOUGHTS | {Topic.RETRACTION, Topic.STANDBY}
_MAY_BE_OF_OTHERS = frozenset([Topic.PAR_REPORT, Topic.TAG_OUT])  # "all accounted for", "everyone is out"
_IN_CHARGE = ("command", "dispatch")


@dataclass(frozen=True, slots=True)
class Earlier:
    reading: Reading  # as `with_second_thoughts` gave it
    age_s: float  # how long before the present transmission it was heard


def _called_by(reading: Reading) -> list[str]:
    return [move.unit for move in reading.moves if move.what == Did.CALL]


def _concerns(earlier: Reading, unit: str | None) -> bool:
    """Whether it was said to this unit, by it or about it; or to nobody in particular."""
    is_to_nobody = not (earlier.unit or earlier.units)
    return unit is None or unit in (earlier.unit, *earlier.units, *_called_by(earlier)) or is_to_nobody


def _is_reply(reading: Reading) -> bool:
    return Topic.PAR_REPORT in reading.topics or Topic.READBACK in reading.topics


def _is_question(reading: Reading) -> bool:
    words = spoken_words(reading.text)
    verb_comes_first = any(
        verb in listed("asking_verbs") and after in listed("asked_of") for verb, after in pairwise(words)
    )
    return "?" in reading.text or verb_comes_first or not listed("asks").isdisjoint(words)


def _other_subject(reading: Reading, recent: Sequence[Earlier]) -> Doubt | None:
    """Why a crew's "all accounted for" may answer something other than a PAR."""
    words = set(spoken_words(reading.text))
    says_crew = not words.isdisjoint(listed("says_crew"))
    for earlier in (heard.reading for heard in reversed(recent) if _concerns(heard.reading, reading.unit)):
        if Topic.RESPONDING in earlier.topics and "roll" in spoken_words(earlier.text.replace("rollcall", "roll")):
            return Doubt("dispatch_roll_call")
        if Topic.CIVILIANS in earlier.topics and not says_crew:
            return Doubt("civilians_just_spoken_of")
        if Topic.PAR_REQUEST in earlier.topics or reading.unit in _called_by(earlier):
            return None
        was_asked = earlier.unit == reading.unit and earlier.speaker != reading.speaker and _is_question(earlier)
        if was_asked and not says_crew:
            return Doubt("other_question")
    return None


def _reply_in_question(reading: Reading, recent: Sequence[Earlier]) -> Reading | None:
    """The reply, or its read-back, that this transmission follows on from."""
    for heard in reversed(recent):
        earlier = heard.reading
        if reading.unit is None and heard.age_s > _AFTERTHOUGHT_S:
            return None
        is_reply = _is_reply(earlier)
        if is_reply and earlier.unit and reading.unit in (None, earlier.unit):
            return earlier
        # Something else has been said to the unit since, and a "negative" answers that.
        is_new_exchange = not is_reply and earlier.unit and reading.unit in (None, earlier.unit)
        if is_new_exchange and earlier.speaker != earlier.unit and not _is_about_the_count(reading):
            return None
    return None


def _is_about_the_count(reading: Reading) -> bool:
    return Topic.RETRACTION in reading.topics or (reading.unit is not None and reading.count is not None)


def _known_speaker(reading: Reading) -> str | None:
    """A bare "disregard that" may be anyone's, whoever the conversation guesses."""
    is_a_guess = reading.named_by == NamedBy.TURN and not reading.unit and Topic.DISREGARD in reading.topics
    return None if is_a_guess else reading.speaker


def _has_second_thoughts(reading: Reading) -> bool:
    if _MAY_WITHDRAW.isdisjoint(reading.topics) or reading.call_sign or _known_speaker(reading) in _IN_CHARGE:
        return False
    if reading.kind == Kind.PAR_REPORT and reading.sure:  # it is a new reply, which takes the old one's place
        return False
    corrects_detail = reading.floor or reading.side or reading.area or reading.air_psi or reading.air_percent
    only_corrects = _MAY_WITHDRAW.intersection(reading.topics) == {Topic.CORRECTION}
    return not (only_corrects and corrects_detail and reading.count is None)


def _reply_of_wrong_unit(reading: Reading, recent: Sequence[Earlier]) -> Reading | None:
    """The reply just read back as Engine 5's, when a crew answers "that was Engine 52"."""
    words = spoken_words(reading.text)
    starts = [at for at, pair in enumerate(pairwise(words)) if pair == ("that", "was")]
    names_a_unit = reading.unit and any(not NUMBER_WORDS.isdisjoint(words[at + 2 : at + 4]) for at in starts)
    if not (names_a_unit and recent) or recent[-1].age_s > _AFTERTHOUGHT_S:
        return None
    last = recent[-1].reading
    return last if _is_reply(last) and last.unit not in (None, reading.unit) else None


def _taken_back(reading: Reading, recent: Sequence[Earlier]) -> Reading | None:
    own = _reply_in_question(reading, recent) if _has_second_thoughts(reading) else None
    if own or not _MAY_BE_OF_OTHERS.isdisjoint(reading.topics) or not ALARMS.isdisjoint(reading.topics):
        return own
    return _reply_of_wrong_unit(reading, recent)


def _reported_for(reading: Reading) -> list[str]:
    """The other crews that it surely answered for."""
    in_a_list = reading.units if reading.sure and Topic.PAR_REPORT in reading.topics else ()
    return [*in_a_list, *(move.unit for move in reading.moves if move.what == Did.PAR and move.sure)]


def _report_in_question(reading: Reading, recent: Sequence[Earlier], supervisors: Mapping[str, str]) -> Reading | None:
    """Its speaker's report for others, if nothing has been asked since. With no speaker, it must follow at once."""
    speaker = _known_speaker(reading)
    for heard in reversed(recent):
        earlier = heard.reading
        if heard.age_s > _AFTERTHOUGHT_S:
            return None
        if _reported_for(earlier):
            both = {supervisors.get(name or "", name) for name in (speaker, earlier.speaker)}
            return earlier if speaker is None or len(both) == 1 else None
        if speaker is None or _is_question(earlier):
            return None
    return None


def _with_a_report_taken_back(reading: Reading, recent: Sequence[Earlier], supervisors: Mapping[str, str]) -> Reading:
    """A supervisor's second thought is of the crew that it names, or else of all that it has just answered for."""
    if not _has_second_thoughts(reading) or not (report := _report_in_question(reading, recent, supervisors)):
        return reading
    crews = _reported_for(report)
    named = {reading.unit, *reading.units, *(move.unit for move in reading.moves)}.intersection(crews)
    taken_back = (Move(unit, TAKE_BACK) for unit in crews if unit in named or not named)
    return replace(reading, moves=(*reading.moves, *taken_back))


def with_second_thoughts(
    reading: Reading, earlier: Sequence[Earlier], supervisors: Mapping[str, str] | None = None
) -> Reading:
    """`earlier` is oldest first. `supervisors` gives the unit that leads each post, and may go by its name."""
    recent = [heard for heard in earlier if heard.age_s <= MEMORY_S]
    if Topic.MAYDAY in reading.topics:
        return reading
    reading = _with_a_report_taken_back(reading, recent, supervisors or {})
    if reply := _taken_back(reading, recent):
        topics = tuple(sorted({*reading.topics, Topic.RETRACTION}))
        return doubted(replace(reading, unit=reply.unit, topics=topics), Doubt("takes_back"))
    if not _MAY_BE_OF_OTHERS.isdisjoint(reading.topics) and (doubt := _other_subject(reading, recent)):
        return doubted(reading, doubt)
    return reading
