"""The one decision: what a transmission means, and whether that is sure.

Bad news needs only the grammar or the learned reader. Good news needs the grammar to find it and the reader not to
object. The reader may also waive those of the grammar's doubts that are only of the wording: `_standing` says which.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from parvoice._grammar.doubt_registry import REGISTRY, About, Doubt, doubted
from parvoice._grammar.doubts.call_sign_doubts import call_sign_doubts
from parvoice._grammar.doubts.claim_doubts import claim_doubts
from parvoice._grammar.doubts.leaving import exit_doubts, is_said_of_a_part, tag_out_doubts
from parvoice._grammar.effects import ALARMS, EFFECTS, GOOD_NEWS, TAKES_OUT, Does
from parvoice._grammar.meaning import news
from parvoice._grammar.meaning.mayday_caller import is_bystander, mayday_unit
from parvoice._grammar.meaning.maydays import mayday_topics
from parvoice._grammar.meaning.reporter import by_bare_number, reporter
from parvoice._grammar.parsing import details, facts
from parvoice._grammar.parsing.par_talk import Talk, par_talk
from parvoice._grammar.parsing.parties import Address, Party, Role
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.reading import Reading, gravest
from parvoice._grammar.topic import Topic
from parvoice._reader.findings import NOT_A_REPLY, Findings, Label

# The kind that comes with each finer topic.
_KIND_OF = {
    Topic.DISTRESS: Topic.EMERGENCY_TRAFFIC,
    Topic.DANGER: Topic.EMERGENCY_TRAFFIC,
    Topic.CHANNEL_HELD: Topic.EMERGENCY_TRAFFIC,
    Topic.DEFENSIVE: Topic.STRATEGY_CHANGE,
    Topic.OFFENSIVE: Topic.STRATEGY_CHANGE,
}
_REPLIES = frozenset([Topic.PAR_REPORT, Topic.UNKNOWN_UNIT])
# These are unsure however they are worded, so that a person is asked. The incident itself asks about the other two.
_FOR_A_PERSON = {topic for topic in GOOD_NEWS if EFFECTS[topic].does is Does.ASKS} - {
    Topic.RELEASED,
    Topic.UNKNOWN_UNIT,
}
_FIREFIGHTER_FOUND = re.compile(
    r"(?:we|i) (?:have|(?:have )?(?:located|found|got)) the firefighter"
    r"|(?:the )?firefighter (?:is |has been )?(?:located|found)"
)
_ABOUT_PEOPLE = frozenset([Topic.MISSING, Topic.DISTRESS, Topic.LOW_AIR, Topic.CONCERN])
_NAMES_ITS_UNIT = frozenset([Topic.PAR_REPORT, Topic.PAR_NEGATIVE, Topic.PAR_REQUEST])
_NOT_ITS_OWN_WORDS = frozenset([Topic.PAR_REQUEST, Topic.READBACK, Topic.ASSIGNMENT])


@dataclass(frozen=True, slots=True)
class _Par:
    """What the transmission does about a PAR."""

    talk: Talk
    units: tuple[str, ...] = ()  # those that a supervisor reports for
    number: str | None = None  # a bare number that fits several units


def _standing(doubts: list[Doubt], is_whole_crew: bool) -> tuple[Doubt, ...]:
    """The doubts that are left when the reply is vouched for. With another count, only those of its speaker go."""

    def is_waived(doubt: Doubt) -> bool:
        entry = REGISTRY[doubt.name]
        return doubt.excused and entry.waivable and (is_whole_crew or entry.about is About.SPEAKER)

    return tuple(doubt for doubt in doubts if not is_waived(doubt))


def _claimed(values: Values, talk: Talk, is_vouched: bool) -> _Par:
    whose = reporter(values)
    subject = whose.unit or (whose.units[0] if len(whose.units) == 1 else None)
    doubts = [*claim_doubts(values, subject), *whose.doubts]
    is_whole_crew = subject is not None and talk.count in (None, values.crews[subject])
    talk = replace(talk, unit=whose.unit, doubts=_standing(doubts, is_whole_crew) if is_vouched else tuple(doubts))
    return _Par(replace(talk, topics=(Topic.UNKNOWN_UNIT,)) if whose.is_unknown else talk, whose.units, whose.number)


def _beside_mayday(values: Values, par: _Par) -> _Par:
    """No reply counts in a transmission that says "mayday", but a short count in one is bad news."""
    unit, count = par.talk.unit, par.talk.count
    is_short = unit is not None and count is not None and count < values.crews[unit]
    if is_short and Topic.MAYDAY_TALK in mayday_topics(values, has_bad_news=False):
        return _Par(Talk((Topic.PAR_NEGATIVE, Topic.MISSING), unit, count))
    return par


def _offered(values: Values, talk: Talk) -> _Par:
    """The reader hears a good reply in words that the grammar does not know. Only a person may accept it."""
    address, doubts = values.address, (Doubt("unknown_wording"),)
    unit = address.speaking_unit or next(iter(address.units), None)
    if unit and unit.name is None:
        return _Par(Talk((Topic.UNKNOWN_UNIT,), count=values.claims.count, doubts=doubts))
    guess = by_bare_number(values)
    name = unit.name if unit else guess.unit
    if not (name or guess.number or address.speaker):
        return _Par(talk)
    return _Par(Talk((Topic.PAR_REPORT,), name, values.claims.count, doubts), number=None if unit else guess.number)


def _par(values: Values, findings: Findings | None) -> _Par:
    talk = par_talk(values)
    if talk.is_claim:
        claimed = _claimed(values, talk, values.is_answer or bool(findings and findings.vouches_for_reply))
        return _beside_mayday(values, claimed) if "mayday" in values.tagged.plain else claimed
    if findings is None:
        return _Par(talk)
    if Topic.PAR_REQUEST in talk.topics and findings.is_clear(Label.DISPATCH) and "par" not in values.tagged.plain:
        return _Par(Talk((Topic.RESPONDING,)))
    if findings.finds(Label.SAFE) and _may_be_offered(values, findings, talk):
        return _offered(values, talk)
    return _Par(talk)


def _may_be_offered(values: Values, findings: Findings, talk: Talk) -> bool:
    """Whether the grammar has no better idea of what the words do."""
    tagged = values.tagged
    if tagged.of("present"):  # it answers a roll call for the members that it names
        return False
    if _is_plainly_command(values) or any("par" in tagged.words(match.span) for match in tagged.of("par_wait")):
        return False
    if any(all(at < match.start for at in tagged.unexplained) for match in tagged.of("tag_out", "released")):
        return False
    return set(talk.topics) <= {Topic.STANDBY} or _is_guess(values, findings, talk)


def _is_plainly_command(values: Values) -> bool:
    """Some departments name the sender first, so "Engine 5, Command, we have PAR" may be the crew."""
    speaker, called = values.address.speaker, values.address.addressee
    if speaker and values.tagged.tokens[speaker.at].said == ("accountability",) and _follows_a_unit(values, speaker):
        return False  # "Engine 5, accountability is good"
    is_side_by_side = bool(speaker and called and called.is_unit and speaker.at == called.at + 1)
    return values.address.from_command and not (is_side_by_side and _says_own(values))


def _follows_a_unit(values: Values, party: Party) -> bool:
    tagged = values.tagged
    return tagged.word(party.at - 1) == "@unit" and tagged.joined(party.at + 1)


def _says_own(values: Values) -> bool:
    return not {"we", "my", "our", "us", "me", "mine"}.isdisjoint(values.tagged.plain)


def _has_claimed_before_asking(values: Values) -> bool:
    """Whether a claim comes before any question, which then makes it no request: "all here, is there a fan?"."""
    return any(not values.tagged.tokens[claim.start].asked for claim in values.claims.par if claim.rule != "par_word")


def _is_guess(values: Values, findings: Findings, talk: Talk) -> bool:
    """A request, a read-back or a unit on its way, where nothing says that Command is speaking."""
    guesses = {Topic.PAR_REQUEST, Topic.READBACK, Topic.RESPONDING}
    # "Engine 5, all accounted for, thanks" ends as a read-back does, but opens as a reply.
    opens_as_reply = values.tagged.word(0) == "@unit" and not values.address.speaker
    only_asks = values.tagged.question and not _has_claimed_before_asking(values)
    sounds_like_a_reply = opens_as_reply and findings.is_clear(Label.SAFE) and not only_asks
    return set(talk.topics) <= guesses and (values.address.from_crew or _says_own(values) or sounds_like_a_reply)


def _only_says_the_firefighter_is_found(values: Values) -> bool:
    """The reader takes it for someone missing, which would start a search for the rescue team.

    Example: "Rescue 2 to Command, firefighter located."
    """
    said = [word for word in values.tagged.plain if not word.startswith("@") and word not in ("to", "from")]
    return bool(_FIREFIGHTER_FOUND.fullmatch(" ".join(said)))


def _only_reassures(values: Values) -> bool:
    """All of it is "false alarm on the mayday", "Dawson here" or "the attic is under control"."""
    tagged = values.tagged
    rules = {match.rule for match in tagged.matches} - {"filler"}
    if rules == {"under_control"}:
        return len(tagged.unexplained) <= 1 and values.work_words.issuperset(tagged.words(tagged.unexplained))
    return bool(rules) and rules <= {"no_mayday", "mayday_over", "present"} and not tagged.unexplained


def _doubtful_asides(values: Values, topics: set[Topic]) -> Iterator[Topic]:
    """Good news that is dropped and not doubted, so that the rest may stand: a reply, an arrival, an order out."""
    if Topic.PAR_REPORT in topics and any(tag_out_doubts(values)):
        yield Topic.TAG_OUT
    if Topic.PAR_REPORT in topics:
        yield from (topic for topic in (Topic.REHAB, Topic.RESTED, Topic.STAGING) if is_said_of_a_part(values, topic))
    if not topics.isdisjoint(ALARMS) or (Topic.ARRIVED in topics and any(exit_doubts(values))):
        yield from (Topic.STAGING, Topic.RESTED)
    if is_said_of_a_part(values, Topic.MERGE):  # if a person accepted it, the whole crew would be merged
        yield Topic.MERGE


def _topics(values: Values, findings: Findings | None, talk: Talk) -> set[Topic]:
    is_only_good_news = _only_reassures(values) or _only_says_the_firefighter_is_found(values)
    bad_news = news.bad_news(values, None if is_only_good_news else findings)
    mayday = mayday_topics(values, has_bad_news=not ALARMS.isdisjoint(bad_news))
    if Topic.MAYDAY in mayday:
        bad_news = news.beside_mayday(values, findings, is_talk=Topic.MAYDAY_TALK in mayday)
    topics = {*talk.topics, *mayday, *bad_news, *news.strategy(values, findings)}
    topics |= facts.facts(values, may_be_order=topics.isdisjoint([Topic.READBACK, Topic.PAR_REPORT]))
    topics -= set(_doubtful_asides(values, topics))
    if Topic.MISSING in topics and Topic.READBACK not in topics:
        topics.add(Topic.PAR_NEGATIVE)
    if values.tagged.of("not_crew") or (findings and findings.finds(Label.CIVILIANS)):
        topics.add(Topic.CIVILIANS)
    return topics | {_KIND_OF[topic] for topic in topics if topic in _KIND_OF}


def _subject(values: Values, topics: set[Topic]) -> Party | None:
    """The unit that it is about: the one given an order or said to come or go, else the speaker, else the first."""
    address = values.address
    if Topic.ASSIGNMENT in topics and address.addressee and address.addressee.is_unit:
        return address.addressee
    if topics.isdisjoint(ALARMS) and (other := facts.other_that_moves(values)):
        return other
    return address.speaking_unit or next(iter(address.units), None)


def _unit(values: Values, talk: Talk, subject: Party | None, topics: set[Topic]) -> str | None:
    if Topic.MAYDAY in topics:
        is_talk = Topic.MAYDAY_TALK in topics
        if is_talk and Topic.MISSING in talk.topics:  # "copy the mayday, we are missing Pruitt"
            return talk.unit
        return mayday_unit(values, is_talk)
    if talk.unit or (subject and not _NAMES_ITS_UNIT.isdisjoint(talk.topics)):
        return talk.unit
    return subject.name if subject else details.unit_of_members(values.tagged)


def _speaker(address: Address, topics: set[Topic], unit: str | None) -> str | None:
    """With no "from" or "to", a crew's message starts with its own name."""
    speaker = address.speaker
    if speaker:
        return None if speaker.role == Role.EVERYONE else speaker.name
    if Topic.MAYDAY in topics:
        return None if Topic.MAYDAY_TALK in topics else unit
    if address.addressee:
        return unit if Topic.PAR_REPORT in topics else None
    if address.parties and address.parties[0].role != Role.EVERYONE and topics.isdisjoint(_NOT_ITS_OWN_WORDS):
        return address.parties[0].name
    return None


def _new_call_sign(values: Values, subject: Party | None, topics: set[Topic]) -> str | None:
    if Topic.SPLIT in topics:
        named = [party for party in values.address.parties if party.role in (Role.UNIT, Role.POST)]
        new = [party for party in reversed(named) if party is not subject]
    else:
        new = [party for party in values.address.units if party.name is None]
    return details.call_sign(values.tagged, new[0]) if new else None


def _other_units(values: Values, topics: set[Topic], unit: str | None) -> tuple[str, ...]:
    """Those that it supervises or joins; or those that its bad news may be about."""
    if topics & {Topic.SUPERVISE, Topic.MERGE}:
        named = values.address.units
    elif topics & _ABOUT_PEOPLE and topics.isdisjoint([Topic.MAYDAY, *_REPLIES]):
        named = [other for other in values.address.others if not is_bystander(values, other)]
    else:
        return ()
    return tuple(dict.fromkeys(other.name for other in named if other.name and other.name != unit))


def _count(values: Values, talk: Talk, topics: set[Topic]) -> int | None:
    if talk.count is not None:
        return talk.count
    if not topics.isdisjoint([Topic.TAG_IN, Topic.TAG_OUT, Topic.SPLIT]):
        return next((match.values.get("count") for match in values.tagged.of("head_count", "crew_part")), None)
    return values.claims.corrected_count if Topic.CORRECTION in topics else None


def _leaving_doubts(values: Values, topics: set[Topic], subject: Party | None) -> Iterator[Doubt]:
    """The grammar's doubts of a crew that says that it is out or stood down, and claims no PAR."""
    if not topics.isdisjoint(TAKES_OUT) and topics.isdisjoint([Topic.PAR_REPORT, Topic.ASSIGNMENT]):
        yield from call_sign_doubts(values, subject.at) if subject else ()
        yield from exit_doubts(values)


def _objections_to_a_reply(values: Values, findings: Findings) -> Iterator[Doubt]:
    says_more = values.tagged.says_more
    for label in NOT_A_REPLY:
        if findings.finds(label) and (says_more or findings.chances[label] >= findings.chances[Label.SAFE]):
            yield Doubt(f"sounds_like_{label}")
    if says_more and findings.is_uneasy:
        yield Doubt("uneasy")
    # Where the grammar explains every word and nothing is asked, the reader need only lean the same way.
    is_plain = not (says_more or values.tagged.question)
    if not (findings.finds(Label.SAFE) if is_plain else findings.passes_reply):
        yield Doubt("no_report")


def _objections(values: Values, findings: Findings, topics: set[Topic]) -> Iterator[Doubt]:
    """The reader's veto."""
    if not topics.isdisjoint(_REPLIES):
        yield from _objections_to_a_reply(values, findings)
        return
    if Topic.RELEASED in topics and not findings.finds(Label.RELEASE):
        yield Doubt("no_release")
    if Topic.TAG_OUT in topics and not findings.finds(Label.EXIT):
        yield Doubt("no_exit")
    if not topics.isdisjoint([Topic.PRESENT, Topic.REHAB]) and findings.finds(Label.CIVILIANS):
        yield Doubt("sounds_like_civilians")


def _doubts(values: Values, findings: Findings | None, topics: set[Topic], subject: Party | None) -> Iterator[Doubt]:
    """The reasons that do not lie in the words about the PAR."""
    if not values.tagged.tokens:
        yield Doubt("no_words")
    if topics.isdisjoint(GOOD_NEWS):
        return
    if Topic.CONCERN in topics:
        yield Doubt("with_a_concern")
    if not topics.isdisjoint(ALARMS):
        yield Doubt("with_bad_news")
    if not topics.isdisjoint(_FOR_A_PERSON):
        yield Doubt("for_a_person")
    yield from _leaving_doubts(values, topics, subject)
    yield from _objections(values, findings, topics) if findings else ()


def decide(text: str, values: Values, findings: Findings | None) -> tuple[Reading, list[Doubt]]:
    """The reading, and each doubt that it names. With no `findings`, it is the grammar's opinion alone."""
    address, par = values.address, _par(values, findings)
    topics = _topics(values, findings, par.talk)
    if Topic.MAYDAY in topics:  # a mayday is acted on at once, so nothing that comes with it may be good news
        topics -= GOOD_NEWS
    subject = _subject(values, topics)
    unit = _unit(values, par.talk, subject, topics)
    doubts = [] if Topic.MAYDAY in topics else [*par.talk.doubts, *_doubts(values, findings, topics, subject)]
    reading = Reading(
        text=text.strip(),
        sure=True,
        kind=gravest(topics),
        unit=unit,
        count=_count(values, par.talk, topics),
        post=next((party.name for party in address.parties if party.role == Role.POST), None),
        speaker=_speaker(address, topics, unit),
        units=par.units or _other_units(values, topics, unit),
        members=details.members(values.tagged, unit),
        call_sign=par.number or _new_call_sign(values, subject, topics),
        topics=tuple(sorted(topics)),
        **details.details(values.tagged),
    )
    return doubted(reading, *doubts), doubts
