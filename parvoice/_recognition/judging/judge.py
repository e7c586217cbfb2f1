"""From a Hearing to a Reading: what may be believed, and what must go to a person."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.effects import SECOND_THOUGHTS
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import lexicon_of, read_by_grammar
from parvoice._grammar.reading import KINDS, Reading
from parvoice._grammar.text.words import spoken_words
from parvoice._grammar.topic import Kind, Topic
from parvoice._recognition.decoding.calibration import Calibration
from parvoice._recognition.decoding.evidence import CHECKS_SAY, TRANSCRIPT
from parvoice._recognition.decoding.pauses import unpunctuated
from parvoice._recognition.hearing import Hearing
from parvoice._recognition.judging import levels
from parvoice._recognition.judging.chances import Chances, ScoredWording, signs_in
from parvoice._recognition.judging.guesses import TOO_POOR, without_guesses
from parvoice._recognition.judging.mayday import chance_of_mayday, with_mayday_weighed
from parvoice._recognition.verifying.meaning import alarms, needs_strict_proof, riders_of, with_topics
from parvoice._recognition.verifying.rivals import swaps_teen_and_ty

_DETAILS = ("side", "floor", "air_psi", "air_percent", "area", "door", "post")


@dataclass(frozen=True, slots=True)
class Check:
    """The small ear's part, where the large one leads."""

    hearing: Hearing  # with its scores for the large ear's wordings
    calibration: Calibration


def _may_be(other: Reading) -> Doubt:
    return Doubt("near_wording", other.text)


def _is_a_units(kind: Kind, wording: ScoredWording) -> bool:
    return wording.reading.kind == kind and wording.reading.unit is not None


def _overriding_wording(best: Reading, chances: Chances) -> ScoredWording | None:
    """One that matters more than the likeliest does: a possible negative, or a possible reply to offer."""
    wanted = []
    if best.kind in (Kind.PAR_REPORT, Kind.OTHER):
        wanted.append((Kind.PAR_NEGATIVE, levels.NEGATIVE))
    is_nobodys_reply = best.kind == Kind.PAR_REPORT and not best.unit and not best.units
    if best.kind in (Kind.OTHER, Kind.READBACK) or is_nobodys_reply:
        wanted.append((Kind.PAR_REPORT, levels.OFFER))
    for kind, level in wanted:
        if chances.that(lambda wording: _is_a_units(kind, wording)) >= level:  # noqa: B023
            return chances.likeliest(lambda wording: _is_a_units(kind, wording))  # noqa: B023
    return None


def _transcript(hearing: Hearing, check: Hearing | None, grammar: Grammar) -> str:
    """The wording that both ears like best. Only ordinary talk is reworded so, as anything else has its chances."""
    if not check or grammar.read(hearing.text).topics:
        return hearing.text

    def total(text: str) -> float:
        own, checks = (TRANSCRIPT.total(each.wordings[text], tuple(unpunctuated(text))) for each in (hearing, check))
        return own + CHECKS_SAY * checks

    best = max(hearing.wordings, key=total)
    return hearing.text if grammar.read(best).topics else best


def _choose(written: str, chances: Chances, grammar: Grammar) -> Reading:
    """The reading to go on with: the text as written, unless another meaning is likelier or matters more."""
    meaning = chances.likeliest_meaning()
    own = chances.likeliest(lambda wording: wording.meaning == meaning and wording.reading.text == written)
    wording = own or chances.likeliest(lambda wording: wording.meaning == meaning)
    assert wording
    best = grammar.read(wording.reading.text)
    if alarms(best) or not (overriding := _overriding_wording(best, chances)):
        return best
    return doubted(grammar.read(overriding.reading.text), _may_be(best))


def _with_doubt_of_its_meaning(
    reading: Reading, chosen: ScoredWording, chances: Chances, extra_margin: float
) -> Reading:
    if chosen.meaning is None:  # then an unlisted wording would most likely mean nothing too
        chance = chances.of(None) + chances.unlisted
    else:
        handicap = extra_margin if needs_strict_proof(chosen.reading) else 0
        chance = chances.of(chosen.meaning, handicap)
    if chance >= (levels.GOOD_NEWS if needs_strict_proof(chosen.reading) else levels.OTHER_NEWS):
        return reading
    rival = chances.likeliest(lambda wording: wording.meaning != chosen.meaning)
    is_mostly_unlisted = chances.unlisted > (1 - chance) / 2
    return doubted(reading, _may_be(rival.reading) if rival and not is_mostly_unlisted else TOO_POOR)


def _with_doubt_of_a_teen_or_ty(reading: Reading, chosen: ScoredWording, chances: Chances) -> Reading:
    """The fit favours a call sign that is on the roster, by more than these two differ in sound."""

    def is_its_twin(wording: ScoredWording) -> bool:
        return wording.meaning != chosen.meaning and swaps_teen_and_ty(reading.text, wording.reading.text)

    twin = chances.likeliest(is_its_twin) if needs_strict_proof(reading) else None
    if twin and chances.that(is_its_twin) >= levels.TEEN_OR_TY:
        return doubted(reading, _may_be(twin.reading))
    return reading


def _without_unclear_details(reading: Reading, chosen: ScoredWording, hearing: Hearing, chances: Chances) -> Reading:
    """A doubtful floor, name or "we're out" is left out, and the rest of the transmission stands."""

    def share(of: Any) -> float:
        return chances.that(lambda wording: of(wording.reading)) / max(1 - chances.unlisted, 1e-9)

    def is_clear_detail(name: str) -> bool:
        return share(lambda other: getattr(other, name) == getattr(chosen.reading, name)) >= levels.DETAIL

    def is_clear_member(member: str) -> bool:
        is_borne_out = hearing.unclear_words.isdisjoint(spoken_words(member))
        return is_borne_out and share(lambda other: member in other.members) >= levels.NAME

    def is_clear_topic(topic: str) -> bool:
        return share(lambda other: topic in other.topics) >= levels.GOOD_NEWS

    dropped: dict[str, Any] = {name: None for name in _DETAILS if not is_clear_detail(name)}
    reading = replace(reading, members=tuple(filter(is_clear_member, reading.members)), **dropped)
    return with_topics(
        reading, set(reading.topics) - {topic for topic in riders_of(reading) if not is_clear_topic(topic)}
    )


def _drops_the_last_words(hearing: Hearing) -> bool:
    """The transcript writes some stub of a last word, and the grammar would sooner end before it.

    Example: "PAR four, nega-".
    """
    kept, written = unpunctuated(hearing.text), unpunctuated(hearing.transcript or "")
    return bool(kept) and len(written) > len(kept) and written[-1] != kept[-1] and kept[-1] in written[-3:-1]


def _is_a_faint_worry(text: str, chances: Chances, grammar: Grammar) -> bool:
    """A wording that was probably not said, and in which only the learned reader finds, at most, possible trouble.

    Example: "Engine 5 had a fall", beside "Engine 5 has PAR".
    """
    if alarms(grammar.read(text)) or Topic.CONCERN in read_by_grammar(grammar, text).topics:
        return False
    words = unpunctuated(text)
    return chances.that(lambda wording: unpunctuated(wording.reading.text) == words) + chances.unlisted < levels.CONCERN


def _other_readings(reading: Reading, hearing: Hearing, chances: Chances, grammar: Grammar) -> Iterator[Reading]:
    """Those whose bad news must not be lost by choosing another."""
    others = (text for text in hearing.texts if text != reading.text)
    yield from (grammar.read(text) for text in others if not _is_a_faint_worry(text, chances, grammar))
    if chances.that(lambda wording: alarms(wording.reading)) >= levels.CONCERN:
        likeliest = chances.likeliest(lambda wording: alarms(wording.reading))
        yield from [likeliest.reading] if likeliest else []


def _with_concern(reading: Reading, other: Reading) -> Reading:
    """Bad news in a wording that was not chosen asks a person to listen."""
    is_raised = alarms(reading) or Topic.CONCERN in reading.topics
    if is_raised or not (alarms(other) or Topic.CONCERN in other.topics):
        return reading
    return doubted(with_topics(reading, {*reading.topics, Topic.CONCERN}), _may_be(other))


def _with_the_checks_bad_news(reading: Reading, check: Hearing, chances: Chances, grammar: Grammar) -> Reading:
    """The small ear's alarm counts if it names a crew. One that names nobody is mostly a guess at other talk."""
    checked = grammar.read(check.text)
    if alarms(checked) and checked.unit and not alarms(reading):
        return doubted(checked, _may_be(reading))
    if needs_strict_proof(reading) and SECOND_THOUGHTS.intersection(checked.topics).difference(reading.topics):
        reading = doubted(reading, _may_be(checked))
    if _is_a_faint_worry(check.text, chances, grammar):
        return reading
    is_worth_a_listen = checked.unit or alarms(read_by_grammar(grammar, check.text)) or needs_strict_proof(reading)
    return _with_concern(reading, checked) if is_worth_a_listen else reading


def _with_no_chances(hearings: list[Hearing], grammar: Grammar) -> Reading:
    """Nothing is sure, and the gravest bad news that any ear wrote or detected stands."""
    readings = [grammar.read(text) for each in hearings for text in each.texts]
    reading = min(filter(alarms, readings), key=lambda each: KINDS.index(each.kind), default=readings[0])
    if Topic.MAYDAY not in reading.topics:
        reading = with_mayday_weighed(reading, max(each.mayday or 0 for each in hearings), is_caller_clear=False)
    return doubted(reading, TOO_POOR)


def judge(hearing: Hearing, grammar: Grammar, calibration: Calibration, check: Check | None = None) -> Reading:
    lexicon, checked = lexicon_of(grammar), check.hearing if check else None
    hearings = [hearing, checked] if checked else [hearing]
    if not all(each.has_measured(hearing.text) for each in hearings):
        return _with_no_chances(hearings, grammar)
    chances = Chances(signs_in(hearing, checked, grammar), calibration.fit)
    reading = _choose(_transcript(hearing, checked, grammar), chances, grammar)
    chosen = chances.likeliest(lambda wording: wording.reading.text == reading.text)
    assert chosen
    if chances.unlisted >= levels.GUESS:
        reading = without_guesses(reading, chosen.reading, lexicon.unit_types)
    nats = calibration.extra_margin + (check.calibration.extra_margin if check else 0)
    extra_margin = nats * calibration.fit.wording.get("decoder", 1)  # they are the decoder's, so they weigh as its own
    reading = _with_doubt_of_its_meaning(reading, chosen, chances, extra_margin)
    reading = _with_doubt_of_a_teen_or_ty(reading, chosen, chances)
    if needs_strict_proof(reading) and _drops_the_last_words(hearing):
        reading = doubted(reading, Doubt("cut_off"))
    reading = _without_unclear_details(reading, chosen, hearing, chances)
    mayday = chance_of_mayday(hearing, checked, reading, calibration.fit)
    if check:
        reading = _with_the_checks_bad_news(reading, check.hearing, chances, grammar)
        mayday = max(mayday, chance_of_mayday(check.hearing, None, reading, check.calibration.fit))
    another_caller = chances.that(lambda wording: wording.reading.unit not in (None, reading.unit))
    is_caller_clear = not reading.unit or another_caller <= 1 - levels.OTHER_NEWS
    is_only_the_checks = reading.text != chosen.reading.text
    reading = with_mayday_weighed(reading, mayday, is_caller_clear and not is_only_the_checks)
    for other in _other_readings(reading, hearing, chances, grammar):
        reading = _with_concern(reading, other)
    if _drops_the_last_words(hearing):  # then no listed wording is all that was said
        return reading
    return replace(reading, _alternatives=chances.alternatives(chosen.meaning, extra_margin))
