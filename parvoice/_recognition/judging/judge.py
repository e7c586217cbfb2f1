"""From a Hearing to a Reading: what may be believed, and what must go to a person."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from parvoice._grammar.context.speakers import doubted
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._grammar.meaning.news import ALARMS
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._recognition.decoding.pauses import unpunctuated
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.judging.guesses import TOO_POOR, without_guesses
from parvoice._recognition.judging.margins import is_within_reach, lead_over, needed_margin
from parvoice._recognition.judging.thresholds import CALIBRATED, Thresholds
from parvoice._recognition.verifying.meaning import agrees, lowers_guard, with_topics

_DETAILS = ("side", "floor", "air_psi", "air_percent", "area", "door", "post")


@dataclass(frozen=True, slots=True)
class _Rival:
    margin: float
    lead: float  # the same, less any undue favour of the grammar's
    reading: Reading  # by the grammar alone


def _rivals(hearing: Hearing, grammar: Grammar, limits: Thresholds) -> Iterator[_Rival]:
    for rival in hearing.rivals:
        if is_within_reach(rival, hearing, limits):
            reading = read_by_grammar(grammar, rival.text)
            yield _Rival(rival.margin, lead_over(rival, reading, limits), reading)


def _is_too_near(rival: _Rival, chosen: Reading, crew: int | None, hearing: Hearing, limits: Thresholds) -> bool:
    if lowers_guard(chosen):
        return rival.lead < needed_margin(rival.reading, chosen, crew, hearing, limits)
    return rival.margin < limits.other


def _overriding_rival(best: Reading, rivals: list[_Rival], limits: Thresholds) -> Reading | None:
    """A rival that matters more than the best text does: a near negative, or a near reply to offer."""
    wanted = []
    if best.kind in (Kind.PAR_REPORT, Kind.OTHER):
        wanted.append((Kind.PAR_NEGATIVE, limits.bad_news))
    is_nobodys_reply = best.kind == Kind.PAR_REPORT and not best.unit and not best.units
    if best.kind in (Kind.OTHER, Kind.READBACK) or is_nobodys_reply:
        wanted.append((Kind.PAR_REPORT, limits.offer))
    for kind, within in wanted:
        for rival in rivals:
            if rival.margin < within and rival.reading.kind == kind and rival.reading.unit:
                return rival.reading
    return None


def _choose(text: str, rivals: list[_Rival], grammar: Grammar, limits: Thresholds) -> Reading:
    """The reading to go on with. A rival can take its place, but only ever as unsure."""
    best = grammar.read(text)
    overriding = _overriding_rival(best, rivals, limits)
    if not overriding or _alarms(best):
        return best
    return doubted(grammar.read(overriding.text), f"it may instead be '{text}'")


def _alarms(reading: Reading) -> bool:
    return not ALARMS.isdisjoint(reading.topics)


def _other_wordings(
    chosen: str, hearing: Hearing, rivals: list[_Rival], grammar: Grammar, limits: Thresholds
) -> Iterator[Reading]:
    """Those whose bad news must not be lost by choosing another."""
    yield from (grammar.read(text) for text in (hearing.text, hearing.transcript) if text and text != chosen)
    yield from (rival.reading for rival in rivals if rival.margin < limits.concern and _alarms(rival.reading))


def _with_concern(reading: Reading, others: Iterable[Reading]) -> Reading:
    """Bad news in a wording that was not chosen asks a person to listen."""
    if _alarms(reading) or Topic.CONCERN in reading.topics:
        return reading
    for other in others:
        if _alarms(other) or Topic.CONCERN in other.topics:
            return doubted(with_topics(reading, {*reading.topics, Topic.CONCERN}), f"it may instead be '{other.text}'")
    return reading


def _without_unclear_details(reading: Reading, chosen: Reading, rival: _Rival, limits: Thresholds) -> Reading:
    kept: dict[str, Any] = {}
    if rival.margin < limits.name:
        kept["members"] = tuple(name for name in reading.members if name in rival.reading.members)
    if rival.margin < limits.detail:
        kept |= {name: None for name in _DETAILS if getattr(rival.reading, name) != getattr(chosen, name)}
    return replace(reading, **kept)


def _drops_the_last_words(hearing: Hearing) -> bool:
    """Of "PAR four, nega-", the transcript writes some stub, and the grammar would sooner end before it."""
    kept, written = unpunctuated(hearing.text), unpunctuated(hearing.transcript or "")
    return bool(kept) and len(written) > len(kept) and written[-1] != kept[-1] and kept[-1] in written[-3:-1]


def _may_be_another_unit(reading: Reading, rivals: list[_Rival], limits: Thresholds) -> bool:
    near = (rival.reading.unit for rival in rivals if rival.margin < limits.other)
    return reading.unit is not None and any(unit not in (None, reading.unit) for unit in near)


def _weigh_mayday(reading: Reading, rivals: list[_Rival], hearing: Hearing, limits: Thresholds) -> Reading:
    """A mayday that is too doubtful to take over the screen still raises the lesser alert."""
    topics, said, chance = set(reading.topics), Topic.MAYDAY in reading.topics, hearing.mayday
    if said and chance >= limits.mayday_clear:
        return reading if _may_be_another_unit(reading, rivals, limits) else replace(reading, sure=True, doubt=None)
    unsaid, alone = limits.mayday_unsaid, limits.mayday_alone
    if hearing.ctc_entropy > limits.max_entropy:
        unsaid, alone = limits.poor_mayday_unsaid, limits.poor_mayday_alone
    ruled_out_by_grammar = not said and "mayday" in reading.text.replace("may day", "mayday")  # "cancel the mayday"
    if ruled_out_by_grammar or (not said and chance < unsaid):
        return reading
    is_backed = chance >= limits.mayday_said and (reading.unit or Topic.DISTRESS in topics)
    if is_backed or chance >= alone:
        topics.add(Topic.MAYDAY.value)
    else:
        topics = topics - {Topic.MAYDAY, Topic.MAYDAY_TALK, Topic.ANOTHER_MAYDAY} | {Topic.DISTRESS.value}
    return replace(with_topics(reading, topics), sure=False, doubt="the word 'mayday' is not clear")


def judge(hearing: Hearing, grammar: Grammar, limits: Thresholds = CALIBRATED) -> Reading:
    rivals = list(_rivals(hearing, grammar, limits))
    reading = _choose(hearing.text, rivals, grammar, limits)
    chosen = read_by_grammar(grammar, reading.text)  # like is compared with like
    lexicon = lexicon_of(grammar)
    if hearing.ctc_entropy > limits.max_entropy:
        reading = without_guesses(reading, chosen, lexicon.unit_types)
    crew = lexicon.crews.get(chosen.unit or "")
    for rival in rivals:
        if _is_too_near(rival, chosen, crew, hearing, limits) and not agrees(rival.reading, chosen, crew):
            reading = doubted(reading, f"it may instead be '{rival.reading.text}'")
        reading = _without_unclear_details(reading, chosen, rival, limits)
    if lowers_guard(chosen) and hearing.ctc_entropy > limits.max_entropy:
        reading = doubted(reading, TOO_POOR)
    if lowers_guard(chosen) and _drops_the_last_words(hearing):
        reading = doubted(reading, "its end may be cut off")
    if hearing.misfit > (limits.misfit if lowers_guard(chosen) else limits.other_misfit):
        reading = doubted(reading, "some of the speech is not explained")
    reading = _weigh_mayday(reading, rivals, hearing, limits)
    return _with_concern(reading, _other_wordings(reading.text, hearing, rivals, grammar, limits))
