"""Answers to parvoice's own call: how those that are unsure one by one can be sure together.

`docs/safety.md` gives the rules. Only doubt of the sound is ever lifted here. What the words leave in doubt stays so.
"""

from dataclasses import dataclass, replace
from math import prod

from parvoice._conversation.count_or_name import may_be_only_its_name
from parvoice._conversation.labels import Did
from parvoice._conversation.rewording import has_bad_news, outside_doubts, retold
from parvoice._conversation.speaker import NamedBy
from parvoice._conversation.vocabulary import besides, listed, says, words_of
from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.doubt_registry import About, Doubt, doubted, doubts_about, is_hedged
from parvoice._grammar.effects import SECOND_THOUGHTS
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import read_as_spoken_by, read_by_grammar
from parvoice._grammar.reading import Alternative, Reading
from parvoice._grammar.topic import Kind, Topic
from parvoice._incident.state.crew import Crew
from parvoice._incident.state.incident import Incident, OwnCall, Traffic
from parvoice._incident.stored.events import Heard

SURE = 0.98  # more than the ears ask of one hearing, as some of its rivals count for less here
WORTH_COUNTING = 0.5  # a hearing that is less likely than this adds nothing
TO_CONFIRM = 0.8  # a count that is less likely than this is never put to the crew as a leading question
YES = 0.25
# How much less likely than the ears assumed, in the answer to a call.
_NO_ANSWER = 0.2  # words that nobody would say then: "par of floor"
_NOT_ITS_CALL_SIGN = 0.05  # from the radio of the unit that was called
_ANSWERED_WITHIN_S = 15
_EARLY_S = 0.6  # a transmission begins with about this much quiet
_OF_THE_SOUND = frozenset(["near_wording", "poor_audio"])  # the doubts that the chances measure


def gives_another_count(reading: Reading, crew: Crew) -> bool:
    is_a_count = Topic.PAR_REPORT in reading.topics and reading.count is not None and not reading.units
    return is_a_count and crew.with_those_at_the_rig(reading.count) != crew.unit.crew


def speaks_against(reading: Reading, crew: Crew) -> bool:
    """Whether it gives any reason to think that the crew may not be whole."""
    says_no = has_bad_news(reading) or not SECOND_THOUGHTS.isdisjoint(reading.topics)
    return says_no or is_hedged(reading) or gives_another_count(reading, crew)


def _said_in_this_par(incident: Incident, crew: Crew) -> list[Traffic]:
    """All that may have been the crew's word since its replies last began to count."""
    assert incident.par
    since, found = max(incident.par.fresh_since, crew.changed), []
    for traffic in reversed(incident.heard):
        if traffic.moment < since:
            break
        is_its_radio = radio_owners(traffic.heard.radio, incident.roster) == [crew.id]
        if not traffic.heard.own and (is_its_radio or crew.id in (traffic.reading.unit, traffic.reading.speaker)):
            found.append(traffic)
    return found[::-1]


def _is_contradicted(incident: Incident, crew: Crew, said: list[Traffic]) -> bool:
    """Possible trouble withdraws no reply. It marks the tile until a person has listened."""
    assert incident.par
    has_given_bad_news = crew.in_doubt or crew.bad_news > incident.par.fresh_since
    return has_given_bad_news or any(speaks_against(traffic.without(Topic.CONCERN).reading, crew) for traffic in said)


def agreeing_hearings(incident: Incident, unit: str) -> list[Traffic]:
    """The unit's unsure full counts in the running PAR. There are none once anything has spoken against them."""
    crew = incident.crews[unit]
    said = _said_in_this_par(incident, crew)
    if _is_contradicted(incident, crew, said):
        return []
    unreviewed = (traffic for traffic in said if traffic.seq not in incident.reviews)
    return [traffic for traffic in unreviewed if (traffic.reading.chance or 0) >= WORTH_COUNTING]


def _together(hearings: list[Traffic], and_one: float = 0) -> float:
    """The chance that all were garbled by noise, which is drawn afresh each time, is the product.

    That does not hold for a word that one voice makes sound like another. See `rules_out_another_meaning`.
    """
    return 1 - (1 - and_one) * prod(1 - (traffic.reading.chance or 0) for traffic in hearings)


def count_to_confirm(incident: Incident, unit: str) -> int | None:
    """One that the crew itself was heard to say. A count from the roster is never put in its mouth."""
    hearings = agreeing_hearings(incident, unit)
    counts = [traffic.reading.count for traffic in hearings if traffic.reading.count]
    return counts[-1] if counts and _together(hearings) >= TO_CONFIRM else None


def _call_that_it_answers(incident: Incident, at_s: float) -> OwnCall | None:
    """parvoice's last, if this is the next thing said after it, and the unit is still to give a count."""
    call, last = incident.own_call, incident.last_called
    if not call or not last or (last.unit, last.at_s) != (call.unit, call.at_s):
        return None
    answer = incident.answer(call.unit)
    if not answer or not answer.awaited or answer.names:
        return None
    between = (traffic for traffic in incident.heard[-8:] if call.at_s < traffic.at_s < at_s)
    is_next = not any(traffic.reading.text and not traffic.heard.own for traffic in between)
    return call if is_next and -_EARLY_S <= at_s - call.end_s <= _ANSWERED_WITHIN_S else None


def _alternatives(heard: Heard) -> tuple[Alternative, ...]:
    """Typed words are certain. An ear that gives no chances has no alternatives, so nothing is made sure."""
    is_typed = heard.seconds == 0 and heard.reading.small_ear is None
    return (Alternative(heard.reading.text, 1),) if is_typed else heard.reading._alternatives


@dataclass(frozen=True, slots=True)
class _Asked:
    """The crew that was called, and what a wording would mean as its answer."""

    crew: Crew
    grammar: Grammar
    named_by: NamedBy

    def _is_its_own(self, text: str) -> bool:
        alone = read_by_grammar(self.grammar, text)
        if alone.speaker not in (None, self.crew.id) or alone.unit not in (None, self.crew.id) or alone.call_sign:
            return False
        if self.named_by is not NamedBy.WORDS:
            return True
        return alone.speaker == self.crew.id and not doubts_about(alone, About.CALL_SIGN, About.SPEAKER)

    def _as_its_words(self, text: str) -> Reading:
        first, _, rest = text.partition(" ")
        paused = f"{first}, {rest}" if first.lower() in listed("says_yes") else text  # the ears often miss that pause
        return read_as_spoken_by(self.grammar, paused, self.crew.id, vouched=True)

    def full_count(self, text: str) -> Reading | None:
        if not self._is_its_own(text):
            return None
        own = self._as_its_words(text)
        is_a_reply = own.sure and own.kind == Kind.PAR_REPORT and own.unit == self.crew.id and not own.units
        return own if is_a_reply and not speaks_against(own, self.crew) else None

    def says_yes(self, text: str) -> bool:
        """With nothing else but its call sign, or its full count. Ladder 3's "affirm, three" may be a count."""
        words = words_of(text)
        if not says(words, "says_yes") or says(words, "not_a_yes") or "?" in text:
            return False
        names = [" ".join(words_of(name)) for name in self.crew.unit.names]
        is_only_yes = not besides(words, [*names, *listed("says_yes"), *listed("beside_a_yes")])
        return self._is_its_own(text) if is_only_yes else self.full_count(text) is not None

    def speaks_against(self, text: str) -> bool:
        alone = read_by_grammar(self.grammar, text)
        is_anothers_count = alone.count not in (None, self.crew.unit.crew) and not self._is_its_own(text)
        return is_anothers_count or speaks_against(self._as_its_words(text), self.crew)

    def _prior(self, text: str) -> float:
        """Of a rival wording, beside what the ears assumed. They knew neither the question nor the radio."""
        if self.speaks_against(text):
            return 1
        alone = read_by_grammar(self.grammar, text)
        if self.named_by is NamedBy.RADIO:
            return _NO_ANSWER if self._is_its_own(text) else _NOT_ITS_CALL_SIGN
        is_its_garble = alone.speaker == self.crew.id and not doubts_about(alone, About.CALL_SIGN, About.SPEAKER)
        return _NO_ANSWER if is_its_garble else 1

    def chance_of_its_full_count(self, alternatives: tuple[Alternative, ...]) -> float:
        """The chance that no listed wording is right keeps all of its weight."""
        full = [each for each in alternatives if self.full_count(each.text)]
        rivals = sum(each.chance * self._prior(each.text) for each in alternatives if each not in full)
        unlisted, chance = 1 - sum(each.chance for each in alternatives), sum(each.chance for each in full)
        return round(chance / (chance + rivals + max(unlisted, 0)), 4) if full else 0

    def _is_another_units(self, text: str) -> bool:
        return self.named_by is not NamedBy.RADIO and read_by_grammar(self.grammar, text).unit not in (
            None,
            self.crew.id,
        )

    def rules_out_another_meaning(self, alternatives: tuple[Alternative, ...]) -> bool:
        """A voice whose "three" sounds like "four" does so every time, so one hearing must settle that by itself."""
        others = (each for each in alternatives if self.speaks_against(each.text) or self._is_another_units(each.text))
        return sum(each.chance for each in others) <= 1 - SURE

    def is_a_clear_yes(self, alternatives: tuple[Alternative, ...]) -> bool:
        """It need only be told from a "no", which sounds nothing like it."""
        yes = sum(each.chance for each in alternatives if self.says_yes(each.text))
        no = sum(each.chance for each in alternatives if self.speaks_against(each.text))
        return yes >= YES and no <= yes * (1 - SURE)


def _named_by(heard: Heard, incident: Incident, unit: str) -> NamedBy | None:
    """What could show that this is the unit's own answer. None if it came from another's radio."""
    owners = radio_owners(heard.radio, incident.roster)
    if owners and unit not in owners:
        return None
    if len(owners) == 1:
        return NamedBy.RADIO
    return NamedBy.TURN if incident.policy.turn_identifies_reply else NamedBy.WORDS


def _as_its_reply(reply: Reading, reading: Reading, named_by: NamedBy, earlier: list[Traffic]) -> Reading:
    """Other good news in the same breath has had no second hearing, so it is left out."""
    return replace(
        reply,
        text=reading.text,
        kind=Kind.PAR_REPORT,
        topics=(Topic.PAR_REPORT,),
        members=tuple(name for name in reply.members if name in reading.members),
        small_ear=reading.small_ear,
        large_ear=reading.large_ear,
        named_by=str(named_by),
        moves=tuple(move for move in reading.moves if move.what in (Did.IN, Did.ASSIGN)),
        chance=reading.chance,
        bears_out=tuple(traffic.seq for traffic in earlier),
        **{name: getattr(reading, name) for name in ("side", "floor", "area", "air_psi", "air_percent")},
    )


def _is_its_misheard_call_sign(reading: Reading, crew: Crew) -> bool:
    """For an answer from the radio of the unit just called: whether only a misheard number makes it a stranger's.

    Example: "Rescue 3, PAR five", from Rescue 2, which has five.
    """
    if reading.small_ear is None or Topic.UNKNOWN_UNIT not in reading.topics or not reading.call_sign:
        return False
    is_of_its_type = any(words_of(name)[:-1] == words_of(reading.call_sign)[:-1] for name in crew.unit.names)
    return is_of_its_type and reading.count == crew.unit.crew and not speaks_against(reading, crew)


def _as_an_unsure_answer(reading: Reading, unit: str) -> Reading:
    answer = doubted(retold(reading, [Topic.UNKNOWN_UNIT], [Topic.PAR_REPORT]), Doubt("unchecked_sound"))
    return replace(answer, unit=unit, speaker=unit, call_sign=None)


def with_the_loop_closed(reading: Reading, heard: Heard, at_s: float, incident: Incident, grammar: Grammar) -> Reading:
    """`reading` is the conversation's, and `heard` has the ears' own."""
    call = _call_that_it_answers(incident, at_s)
    if not call or (reading.sure and Topic.PAR_REPORT in reading.topics):
        return reading
    crew, named_by = incident.crews[call.unit], _named_by(heard, incident, call.unit)
    if named_by is NamedBy.RADIO and _is_its_misheard_call_sign(reading, crew):
        return _as_an_unsure_answer(reading, crew.id)
    has_other_doubts = not _OF_THE_SOUND.issuperset(outside_doubts(heard.reading))
    if not named_by or has_other_doubts or speaks_against(heard.reading, crew) or speaks_against(reading, crew):
        return reading
    asked, alternatives = _Asked(crew, grammar, named_by), _alternatives(heard)
    earlier = agreeing_hearings(incident, crew.id)
    if not may_be_only_its_name(reading.text, crew.id, incident) and (reply := asked.full_count(reading.text)):
        chance = asked.chance_of_its_full_count(alternatives)
        reading = replace(reading, chance=chance)
        if chance >= SURE:
            return _as_its_reply(reply, reading, named_by, [])
        is_borne_out = chance >= WORTH_COUNTING and _together(earlier, chance) >= SURE
        if is_borne_out and asked.rules_out_another_meaning(alternatives):
            return _as_its_reply(reply, reading, named_by, earlier)
    is_led = call.purpose == "confirm_count" and count_to_confirm(incident, crew.id) is not None
    if is_led and asked.says_yes(reading.text) and asked.is_a_clear_yes(alternatives):
        reply = Reading(text=reading.text, sure=True, unit=crew.id, speaker=crew.id, count=crew.unit.crew)
        return _as_its_reply(reply, reading, named_by, earlier)
    return reading
