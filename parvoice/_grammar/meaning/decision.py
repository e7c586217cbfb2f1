"""The one decision: what a transmission means, and whether that is sure.

Good news needs the grammar to be sure and the reader not to object. Bad news needs only one of them.
"""

from dataclasses import dataclass, replace

from parvoice._grammar.doubts.claim_doubts import claim_doubt
from parvoice._grammar.doubts.leaving import exit_doubt, is_part_in_rehab, tag_out_doubt
from parvoice._grammar.meaning import news
from parvoice._grammar.meaning.mayday_caller import is_bystander, mayday_unit
from parvoice._grammar.meaning.maydays import mayday_topics
from parvoice._grammar.meaning.reporter import by_bare_number, call_sign_doubt, reporter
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
# These show someone as safe, or take someone off the board.
_GOOD_NEWS = frozenset([*_REPLIES, Topic.PRESENT, Topic.TAG_OUT, Topic.REHAB, Topic.RELEASED])
_ABOUT_PEOPLE = frozenset([Topic.MISSING, Topic.DISTRESS, Topic.LOW_AIR, Topic.CONCERN])
_NAMES_ITS_UNIT = frozenset([Topic.PAR_REPORT, Topic.PAR_NEGATIVE, Topic.PAR_REQUEST])
_NOT_ITS_OWN_WORDS = frozenset([Topic.PAR_REQUEST, Topic.READBACK, Topic.ASSIGNMENT])


@dataclass(frozen=True, slots=True)
class _Par:
    """What the transmission does about a PAR."""

    talk: Talk
    units: tuple[str, ...] = ()  # those that a supervisor reports for
    number: str | None = None  # a bare number that fits several units


def _claimed(values: Values, talk: Talk, is_vouched: bool) -> _Par:
    whose = reporter(values, is_vouched)
    if whose.is_unknown:
        return _Par(Talk((Topic.UNKNOWN_UNIT,), count=talk.count, doubt=claim_doubt(values, None, is_vouched)))
    subject = whose.unit or (whose.units[0] if len(whose.units) == 1 else None)
    doubt = claim_doubt(values, subject, is_vouched) or whose.doubt
    return _Par(replace(talk, unit=whose.unit, doubt=doubt), whose.units, whose.number)


def _beside_mayday(values: Values, par: _Par) -> _Par:
    """No reply counts in a transmission that says "mayday", but a short count in one is bad news."""
    unit, count = par.talk.unit, par.talk.count
    is_short = unit is not None and count is not None and count < values.crews[unit]
    if is_short and Topic.MAYDAY_TALK in mayday_topics(values, has_bad_news=False):
        return _Par(Talk((Topic.PAR_NEGATIVE, Topic.MISSING), unit, count))
    return par


def _offered(values: Values, talk: Talk) -> _Par:
    """The reader hears a good reply in words that the grammar does not know. Only a person may accept it."""
    address, doubt = values.address, "it sounds like a reply, but is not in words that are known for one"
    unit = address.speaking_unit or next(iter(address.units), None)
    if unit and unit.name is None:
        return _Par(Talk((Topic.UNKNOWN_UNIT,), count=values.claims.count, doubt=doubt))
    guess = by_bare_number(values)
    name = unit.name if unit else guess.unit
    if not (name or guess.number or address.speaker):
        return _Par(talk)
    return _Par(Talk((Topic.PAR_REPORT,), name, values.claims.count, doubt), number=None if unit else guess.number)


def _par(values: Values, findings: Findings | None) -> _Par:
    talk = par_talk(values)
    if talk.is_claim:
        claimed = _claimed(values, talk, is_vouched=bool(findings and findings.vouches_for_reply))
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
    """ "Engine 5, all accounted for, is there a fan out front?"."""
    return any(not values.tagged.tokens[claim.start].asked for claim in values.claims.par if claim.rule != "par_word")


def _is_guess(values: Values, findings: Findings, talk: Talk) -> bool:
    """A request, a read-back or a unit on its way, where nothing says that Command is speaking."""
    guesses = {Topic.PAR_REQUEST, Topic.READBACK, Topic.RESPONDING}
    # "Engine 5, all accounted for, thanks" ends as a read-back does, but opens as a reply.
    opens_as_reply = values.tagged.word(0) == "@unit" and not values.address.speaker
    only_asks = values.tagged.question and not _has_claimed_before_asking(values)
    sounds_like_a_reply = opens_as_reply and findings.is_clear(Label.SAFE) and not only_asks
    return set(talk.topics) <= guesses and (values.address.from_crew or _says_own(values) or sounds_like_a_reply)


def _only_reassures(values: Values) -> bool:
    """All of it is "false alarm on the mayday", "Dawson here" or "the attic is under control"."""
    tagged = values.tagged
    rules = {match.rule for match in tagged.matches} - {"filler"}
    if rules == {"under_control"}:
        return len(tagged.unexplained) <= 1 and values.work_words.issuperset(tagged.words(tagged.unexplained))
    return bool(rules) and rules <= {"no_mayday", "mayday_over", "present"} and not tagged.unexplained


def _topics(values: Values, findings: Findings | None, talk: Talk) -> set[Topic]:
    bad_news = news.bad_news(values, None if _only_reassures(values) else findings)
    mayday = mayday_topics(values, has_bad_news=not news.ALARMS.isdisjoint(bad_news))
    if Topic.MAYDAY in mayday:
        bad_news = news.beside_mayday(values, findings, is_talk=Topic.MAYDAY_TALK in mayday)
    topics = {*talk.topics, *mayday, *bad_news, *news.strategy(values, findings)}
    topics |= facts.facts(values, may_be_order=topics.isdisjoint([Topic.READBACK, Topic.PAR_REPORT]))
    if Topic.PAR_REPORT in topics and tag_out_doubt(values):  # the reply may stand, though the crew is not out
        topics.discard(Topic.TAG_OUT)
    if Topic.PAR_REPORT in topics and is_part_in_rehab(values):
        topics.discard(Topic.REHAB)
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
    if topics.isdisjoint(news.ALARMS) and (other := facts.other_that_moves(values)):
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


def _leaving_doubt(values: Values, topics: set[Topic], subject: Party | None) -> str | None:
    """The grammar's doubt of a crew that is tagged out or released, where it claims no PAR."""
    if topics.isdisjoint([Topic.TAG_OUT, Topic.REHAB, Topic.RELEASED]) or Topic.PAR_REPORT in topics:
        return None
    is_order = Topic.ASSIGNMENT in topics
    if subject and not is_order and (doubt := call_sign_doubt(values, subject.at)):
        return doubt
    return None if is_order else exit_doubt(values)


def _objection(values: Values, findings: Findings, topics: set[Topic]) -> str | None:
    """The reader's veto."""
    if not topics.isdisjoint(_REPLIES):
        says_more = values.tagged.says_more
        for label, reason in NOT_A_REPLY.items():
            is_likelier = findings.chances[label] >= findings.chances[Label.SAFE]
            if findings.finds(label) and (is_likelier or says_more):
                return reason
        if says_more and findings.is_uneasy:
            return "the rest of it may not be harmless"
        # Where the grammar explains every word, the reader need only lean the same way.
        agrees = findings.passes_reply if says_more else findings.finds(Label.SAFE)
        return None if agrees else "it does not sound like a crew's own report"
    if Topic.RELEASED in topics and not findings.finds(Label.RELEASE):
        return "it does not sound as if the unit leaves the incident"
    if Topic.TAG_OUT in topics and not findings.finds(Label.EXIT):
        return "it does not sound as if the crew is out"
    if not topics.isdisjoint([Topic.PRESENT, Topic.REHAB]) and findings.finds(Label.CIVILIANS):
        return NOT_A_REPLY[Label.CIVILIANS]
    return None


def _doubt(values: Values, findings: Findings | None, topics: set[Topic], subject: Party | None) -> str | None:
    """The reasons that do not lie in the words about the PAR."""
    if not values.tagged.tokens:
        return "no words were understood"
    if topics.isdisjoint(_GOOD_NEWS):
        return None
    if Topic.CONCERN in topics:
        return "it may also hold bad news"
    if not topics.isdisjoint(news.ALARMS):
        return "it also holds bad news"
    if doubt := _leaving_doubt(values, topics, subject):
        return doubt
    return _objection(values, findings, topics) if findings else None


def decide(text: str, values: Values, findings: Findings | None) -> Reading:
    """With no `findings`, it is the grammar's opinion alone."""
    address, par = values.address, _par(values, findings)
    topics = _topics(values, findings, par.talk)
    if Topic.MAYDAY in topics:  # a mayday is acted on at once, so nothing that comes with it may be good news
        topics -= _GOOD_NEWS
    subject = _subject(values, topics)
    unit = _unit(values, par.talk, subject, topics)
    doubt = None if Topic.MAYDAY in topics else par.talk.doubt or _doubt(values, findings, topics, subject)
    return Reading(
        text=text.strip(),
        sure=doubt is None,
        kind=gravest(topics),
        unit=unit,
        count=_count(values, par.talk, topics),
        post=next((party.name for party in address.parties if party.role == Role.POST), None),
        speaker=_speaker(address, topics, unit),
        units=par.units or _other_units(values, topics, unit),
        members=details.members(values.tagged, unit),
        call_sign=par.number or _new_call_sign(values, subject, topics),
        topics=tuple(sorted(topics)),
        doubt=doubt,
        **details.details(values.tagged),
    )
