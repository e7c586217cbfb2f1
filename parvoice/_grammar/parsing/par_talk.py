"""Telling apart the things said about a PAR: a request, a reply, a read-back, a negative, or none of these."""

from dataclasses import dataclass

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import Match
from parvoice._grammar.parsing.details import unit_of_members
from parvoice._grammar.parsing.parties import Party, Role
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS, VALUES
from parvoice._grammar.topic import Topic

_BESIDE_A_BARE_COUNT = ("head_count", "filler", "whereabouts", "crew_part", "par_ask", "correction")


@dataclass(frozen=True, slots=True)
class Talk:
    topics: tuple[Topic, ...] = ()
    unit: str | None = None
    count: int | None = None
    doubts: tuple[Doubt, ...] = ()
    is_claim: bool = False  # a reply in so many words; `reporter` says whose it is, and `doubts` whether it is sure


def _name(party: Party | None) -> str | None:
    return party.name if party else None


def speaks_of_own_crew(values: Values) -> bool:
    """Whether a claim says "we" or "my", as a read-back would not."""
    words = {word for claim in values.claims.par for word in values.tagged.words(claim.span)}
    return not WORDS.first_person_plural.isdisjoint(words)


def asks_a_favour(values: Values) -> bool:
    """Whether a question follows the claim, and is one that a crew asks: "PAR 4, can we get a fan?"."""
    tagged = values.tagged
    asked = [at for at, token in enumerate(tagged.tokens) if token.asked]
    return (
        bool(asked) and asked[0] >= values.claims.par[-1].end and not WORDS.in_a_favour.isdisjoint(tagged.words(asked))
    )


def _negative(values: Values, missing: Match) -> Talk:
    tagged, address = values.tagged, values.address
    named_before = [unit for unit in address.others if unit.at <= missing.start]
    subject = named_before[-1] if named_before else address.speaking_unit or address.called
    unit = subject.name if subject else unit_of_members(tagged)
    counted = [m for m in (*tagged.of("par_count"), missing, *tagged.of("head_count")) if "count" in m.values]
    count = counted[0].values["count"] if counted else None
    if address.from_command and tagged.of("copy"):
        topics = (Topic.READBACK, Topic.MISSING)
    else:
        topics = (Topic.PAR_NEGATIVE, Topic.MISSING)
    if unit is None or (subject and _may_hold_the_count(values, subject, missing)):
        return Talk(topics, unit, count, (Doubt("unclear_negative"),))
    return Talk(topics, unit, count)


def _may_hold_the_count(values: Values, unit: Party, missing: Match) -> bool:
    """Whether a call sign may end in the number missing. "Engine five one missing" may be Engine 51, or 5."""
    tagged = values.tagged
    return len(tagged.tokens[unit.at].said) > 2 and missing.start == unit.at + 1 and tagged.joined(missing.start)


def _is_dispatch_business(values: Values) -> bool:
    """Dispatch holds a roll call of the units on their way, and asks for their status. Neither is a PAR."""
    tagged, speaker = values.tagged, values.address.speaker
    if "par" in tagged.plain:
        return False
    from_dispatch = bool(speaker and speaker.role == Role.DISPATCH)
    return bool(tagged.of("responding", "turning_out")) or (from_dispatch and "status" in tagged.plain)


def _request(values: Values) -> Talk:
    tagged, address = values.tagged, values.address
    if _is_dispatch_business(values):
        return Talk((Topic.RESPONDING,) if "roll" in tagged.plain else ())
    asked_at = min((match.start for match in tagged.of("par_ask", "par_announce")), default=0)
    called = address.called
    if called is not address.addressee:  # "Copy Engine 5. Ladder 3, your PAR?"
        called = next((unit for unit in reversed(address.others) if unit.at < asked_at), called)
    to_role = address.addressee.role if address.addressee else None
    to_all = address.to_everyone or "everyone" in tagged.plain[:3]
    announces = bool(tagged.of("par_announce"))

    from_crew = address.speaker and not address.from_command and not (called or to_all)
    asks_for_time = called and announces and not address.speaker and not to_all  # "Engine 5, stand by for PAR"
    if to_role == Role.COMMAND or from_crew or asks_for_time:
        return Talk((Topic.STANDBY,) if address.units else ())
    if not to_all and (called or to_role == Role.POST or not announces):
        return Talk((Topic.PAR_REQUEST,), _name(called))
    hedges = [match for match in tagged.of("doubt", "mild_doubt") if match.start < asked_at]
    if any(tagged.word(match.start) in ("no", "not", "if", "when") for match in hedges):
        return Talk()
    return Talk((Topic.PAR_REQUEST, Topic.ANNOUNCEMENT), _name(called))


def _is_echo(values: Values) -> bool:
    """Whether someone other than the unit is repeating its reply."""
    tagged, address = values.tagged, values.address
    if address.speaker:
        to_crew = address.addressee and not address.addressee.in_charge
        return address.from_command or bool(to_crew and tagged.of("copy"))
    for copy in tagged.of("copy"):
        unit_copies = tagged.words([copy.start - 1, copy.start]) == ["@unit", "copies"]
        is_to_command = tagged.word(copy.end) == "@command" and not tagged.joined(
            copy.end + 1
        )  # "Thanks, Command, ..."
        if not (unit_copies or is_to_command or speaks_of_own_crew(values)):
            return True
    if not address.parties or not address.parties[0].is_unit or tagged.of("show_us"):
        return False
    at = address.parties[0].at
    return tagged.word(at - 1) in WORDS.reads_back_a_unit or tagged.words([at - 2, at - 1]) == ["that", "is"]


def _read_back(values: Values, count: int | None) -> Talk:
    return Talk((Topic.READBACK,), _name(values.address.called), count)


def _bare_count(values: Values) -> int | None:
    """A number with nothing else, which may be a reply though it does not say so: "Engine 5, I have four"."""
    tagged = values.tagged
    if tagged.question or any(match.rule not in _BESIDE_A_BARE_COUNT for match in tagged.matches):
        return None
    rest = tagged.words(tagged.unexplained)
    if tagged.of("head_count"):
        return None if rest else values.claims.count
    return VALUES.get(rest[0]) if len(rest) == 1 else None


def _is_denial(values: Values) -> bool:
    """A "no" or a "negative", with at most a number."""
    tagged = values.tagged
    if values.address.from_command or len(tagged.of("doubt", "mild_doubt", "filler")) != len(tagged.matches):
        return False
    explained = tagged.explained_without("doubt", "mild_doubt")
    rest = [at for at in range(len(tagged.tokens)) if at not in explained]
    if len(rest) > 1 and tagged.word(rest[-1]) in NUMBER_WORDS and tagged.words(rest[-2:]) != ["no", "one"]:
        rest.pop()
    return bool(rest) and set(tagged.words(rest)) <= {"no", "negative", "nope"}


def _without_claim(values: Values) -> Talk:
    tagged, address = values.tagged, values.address
    one_crew = len(address.units) == 1 and not address.from_command
    if one_crew and (address.from_crew or not tagged.of("par_ask")) and (count := _bare_count(values)):
        return Talk((Topic.PAR_REPORT,), address.units[0].name, count, (Doubt("bare_count"),))
    if tagged.of("par_ask", "par_announce"):
        if tagged.of("copy") and tagged.of("head_count"):
            return _read_back(values, values.claims.count)
        return _request(values)
    for copy in tagged.of("copy"):
        if tagged.word(copy.end - 1) == "with" and tagged.of("head_count"):  # "I have you with four"
            return _read_back(values, values.claims.count)
        if "par" in tagged.words(copy.span):
            if address.from_crew and address.speaking_unit:  # "you have", misheard for "we have"
                return Talk(
                    (Topic.PAR_REPORT,), address.speaking_unit.name, copy.values.get("count"), (Doubt("you_for_we"),)
                )
            return _read_back(values, copy.values.get("count"))
    if _is_denial(values):
        return Talk((Topic.DENIAL,))
    if tagged.of("par_wait") and address.units and not address.from_command:
        return Talk((Topic.STANDBY,))
    return Talk()


def _with_claim(values: Values) -> Talk:
    """The words of a claim are also the words of a request and of a read-back. A reply is what is left."""
    tagged, address, claims = values.tagged, values.address, values.claims.par
    is_counted = any(claim.rule == "par_count" for claim in claims)
    is_bare = all(claim.rule == "par_word" for claim in claims)
    copies = bool(tagged.of("copy"))
    if any(not _is_ready_for_work(values, match) for match in tagged.of("responding")):
        return Talk((Topic.RESPONDING,))
    if any(match.start >= claims[-1].end for match in tagged.of("disregard", "take_back")):
        return Talk((Topic.DISREGARD, Topic.RETRACTION))
    if address.from_command and tagged.of("par_wait") and is_bare:
        return Talk()

    is_answer = address.from_crew or is_counted or copies or speaks_of_own_crew(values)
    asks = tagged.question and not (is_answer or (asks_a_favour(values) and not is_bare))
    if not asks and _is_echo(values) and (copies or not is_bare) and not tagged.of("par_announce"):
        if address.from_command and not (address.called or is_counted or copies):
            return Talk((Topic.PAR_DONE,))
        return _read_back(values, values.claims.count)
    calls_for_one = tagged.of("par_ask", "par_announce") or (is_bare and (address.speaker or address.to_everyone))
    if asks or (calls_for_one and not address.from_crew):
        return _request(values)
    if is_bare and (tagged.word(claims[0].start) == "roll" or tagged.of("par_wait") or not _names_anyone(values)):
        return Talk((Topic.STANDBY,) if address.units else ())
    if values.claims.count == 0:
        return Talk((Topic.PAR_NEGATIVE, Topic.MISSING), _name(address.speaking_unit or address.called), 0)
    return Talk((Topic.PAR_REPORT,), count=values.claims.count, is_claim=True)


def _is_ready_for_work(values: Values, match: Match) -> bool:
    """Whether the words for responding are said on the fireground: "on our way down", "available for work"."""
    follows = values.tagged.word(match.end) if values.tagged.joined(match.end) else ""
    return follows in ("up", "down", "out", "for", "back", "@place")


def _names_anyone(values: Values) -> bool:
    return bool(values.address.parties) or values.tagged.word(0) in NUMBER_WORDS


def _is_own_roll_call(values: Values) -> bool:
    """Whether a crew speaks of its own roll call, and not Command of everyone's: "all my members accounted for"."""
    is_of_everyone = values.address.to_everyone or any(unit.chief for unit in values.address.units[:1])
    return any(claim.rule != "par_word" for claim in values.claims.par) and not is_of_everyone


def par_talk(values: Values) -> Talk:
    address, claims = values.address, values.claims
    if claims.missing:
        return _negative(values, claims.missing)
    if values.tagged.of("par_done"):
        if address.from_command or not address.units:
            return Talk((Topic.PAR_DONE,))
        if not _is_own_roll_call(values):
            return Talk((Topic.PAR_REPORT,), address.units[0].name, claims.count, (Doubt("may_be_command"),))
    return _with_claim(values) if claims.par else _without_claim(values)
