"""Whose a mayday is. A call sign may be the victim's or a helper's, so it counts only where a caller gives its own."""

from parvoice._grammar.doubts.call_sign_doubts import other_unit_doubt
from parvoice._grammar.matching.tagged import Tagged
from parvoice._grammar.meaning.maydays import mayday_calls
from parvoice._grammar.parsing.clauses import ends_a_clause
from parvoice._grammar.parsing.details import unit_of_members
from parvoice._grammar.parsing.parties import Party
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS


def _is_hailed(tagged: Tagged, unit: Party) -> bool:
    """Whether the unit is being called to: "Rescue 1, come get us"."""
    at = unit.at + 1
    while tagged.word(at) == "@unit" and tagged.tokens[at].values["id"] == unit.name:
        at += 1
    follows = tagged.words([at, at + 1])
    return follows[0] == "you" or follows == ["where", "are"] or (follows[0] == "come" and follows[1] != "in")


def _is_sent(values: Values, unit: Party) -> bool:
    """Whether the unit is asked for, or sent to help: "send Rescue 1", "Rescue 1 is going in"."""
    tagged = values.tagged
    verb = unit.at - 2 if tagged.word(unit.at - 1) in ("me", "us", "the", "in", "for") else unit.at - 1
    if tagged.joined(unit.at) and tagged.joined(verb + 1) and tagged.word(verb) in WORDS.sends:
        return True
    for match in tagged.of("order", "sent_to_help", "rescue_team", "tag_in", "moving", "responding", "par_ask"):
        if 0 < match.start - unit.at <= 2 and tagged.word(match.end) not in WORDS.own_plea:
            return True
    return _is_hailed(tagged, unit) or (tagged.word(unit.at + 1) == "to" and not values.address.speaker)


def is_bystander(values: Values, unit: Party) -> bool:
    """Whether the unit is only near the trouble, or sent to it: "I was behind Ladder 7"."""
    tagged = values.tagged
    before = tagged.word(unit.at - 1) if tagged.joined(unit.at) else ""
    if before in ("with", "from"):
        return tagged.word(unit.at - 2) in WORDS.left_behind
    if before == "lost":  # "I lost Engine 5", and not "I'm lost, Engine 5"
        return tagged.word(unit.at - 2) in ("i", "we", "have")
    return before in WORDS.near_a_unit or _is_sent(values, unit)


def _stands_free(values: Values, at: int) -> bool:
    """Whether no word before this name governs it, as "on" does in "the roof fell on Engine 5"."""
    tagged = values.tagged
    if not tagged.joined(at) or tagged.word(at - 1) in WORDS.governs_nothing or ends_a_clause(values, at - 1):
        return True
    return any(match.end == at for match in tagged.of("distress", "worry", "low_air", "hazard_event"))


def _is_introduced(values: Values, at: int) -> bool:
    """Whether the caller gives this call sign as its own: "this is Engine 5", "Firefighter Dunn with Engine 5"."""
    tagged = values.tagged
    before = tagged.words([at - 2, at - 1])
    if " ".join(before) in WORDS.introductions or tagged.words(range(at - 3, at)) == ["this", "is", "the"]:
        return True
    if before == ["it", "is"]:  # not so in "I think it's Engine 5"
        return _stands_free(values, at - 2)
    if before[1] not in WORDS.of_a_unit:
        return False
    if tagged.words([at - 3, at - 2]) in (["i", "am"], ["we", "are"]):
        return before[1] != "off" and tagged.word(at + 1) != "is"  # not so in "I'm on Engine 5's line"
    return _is_the_speaker(values, at - 2)


def _is_the_speaker(values: Values, at: int) -> bool:
    """Whether a name or a rank that ends here is how the caller starts: "Firefighter Dunn", "this is the captain"."""
    tagged = values.tagged
    has_title = tagged.word(at - 1) in WORDS.titles
    start = at - 1 if has_title or tagged.word(at - 1) == "the" else at
    if tagged.words([start - 2, start - 1]) == ["this", "is"]:
        return True
    is_a_name = tagged.word(at) == "@member" or (has_title and tagged.word(at) not in values.known_words)
    return is_a_name and _stands_free(values, start)


def _is_subject(tagged: Tagged, at: int) -> bool:
    """Whether something is said of the unit, by itself or by a witness: "Engine 5 is trapped"."""
    return tagged.joined(at + 1) and tagged.word(at + 1) in WORDS.starts_a_predicate


def _is_witnessed(tagged: Tagged) -> bool:
    return not WORDS.of_a_witness.isdisjoint(tagged.plain)


def _first_person(values: Values) -> Party | None:
    """The unit of someone who calls their own mayday."""
    if speaker := values.address.speaking_unit:
        return speaker
    tagged = values.tagged
    units = [unit for unit in values.address.units if not is_bystander(values, unit)]
    placed = [unit for unit in units if _is_introduced(values, unit.at) or _stands_free(values, unit.at)]
    if alone := [unit for unit in placed if not _is_subject(tagged, unit.at)]:
        return next((unit for unit in alone if tagged.word(unit.at - 1) == "is"), alone[0])  # "this is", "unit is"
    subjects = [unit for unit in placed if tagged.word(unit.at + 1) != "that"]  # "it's Engine 5 that's under there"
    is_the_only_one = len({unit.name for unit in units}) == 1
    if not subjects or not is_the_only_one or _is_witnessed(tagged):
        return None
    comes_first = WORDS.governs_nothing.issuperset(tagged.plain[: subjects[0].at])
    return subjects[0] if comes_first or not WORDS.of_oneself.isdisjoint(tagged.plain) else None


def _is_own_call(values: Values) -> bool:
    """Whether the speaker calls the mayday, and does not just tell of one, as in "there is a mayday"."""
    tagged = values.tagged
    if values.address.from_command:
        return False
    said_at = tagged.plain.index("mayday")
    if tagged.word(said_at - 2) in WORDS.declares and tagged.word(0) in ("i", "we"):  # "I'm calling a mayday for ..."
        return True
    return any(tagged.word(match.start - 1) not in ("a", "active") for match in mayday_calls(tagged))


def _is_someone_elses(tagged: Tagged) -> bool:
    """Whether the speaker has only heard the call: "somebody is calling a mayday"."""
    return not WORDS.of_anothers_call.isdisjoint(tagged.plain[: tagged.plain.index("mayday")])


def _declarer(values: Values) -> Party | None:
    """The unit that declares it: "Ladder 7, I'm calling a mayday". A chief who "has" one is passing it on."""
    tagged, address = values.tagged, values.address
    said_at = tagged.plain.index("mayday")
    before = [unit for unit in address.units if unit.at < said_at]
    if address.from_command or not before:
        return None
    unit = address.speaking_unit or before[0]
    if any(other.name != unit.name and other is not address.addressee for other in before):
        return None
    verb = tagged.word(said_at - 2) if tagged.word(said_at - 1) == "a" else ""
    if _is_someone_elses(tagged) or not (verb in WORDS.declares or (verb in WORDS.has_one and not unit.chief)):
        return None
    if any(tagged.words([other.at - 2, other.at - 1]) == ["mayday", "from"] for other in address.others):
        return None
    return unit if address.speaking_unit or not _gives_order(tagged) else None


def _gives_order(tagged: Tagged) -> bool:
    """Whether it tells the named unit to act, so that "Engine 5, we have a mayday" is not that crew's own."""
    return bool(tagged.of("order", "sent_to_help", "rescue_team")) or "you" in tagged.plain


def _is_told_of(values: Values, unit: Party) -> bool:
    """In someone else's words: "a mayday from Ladder 7", "Ladder 7 has a mayday", "a mayday, Ladder 7 on the roof"."""
    tagged = values.tagged
    if tagged.word(unit.at - 1) in WORDS.before_the_caller and tagged.word(unit.at - 2) == "mayday":
        return True
    rest = [word for word in tagged.plain[unit.at + 1 :] if word not in ("a", "an", "the", "another", "second")]
    if rest[:1] in (["has"], ["is"], ["called"], ["declared"]) and "mayday" in rest[:3]:
        return True
    if "your" in tagged.plain and len(values.address.units) == 1:  # "Engine 5, Command copies your mayday"
        return tagged.word(tagged.plain.index("mayday") - 1) == "your"
    if "mayday" not in tagged.plain[: unit.at] or unit is values.address.addressee:
        return False
    if len(values.address.others) > 1 and not _stands_free(values, unit.at):  # another may have called it for this one
        return False
    is_in_trouble = any(0 <= match.start - unit.at <= 2 for match in tagged.of("distress", "worry", "missing"))
    is_only_placed = set(tagged.plain[unit.at + 1 :]) <= WORDS.after_the_caller and tagged.word(unit.at - 1) != "to"
    return (is_in_trouble or is_only_placed) and not _is_sent(values, unit)


def _caller(values: Values, is_talk: bool) -> Party | None:
    tagged, address = values.tagged, values.address
    if _is_own_call(values) and not is_talk:
        return _first_person(values)
    if not is_talk and (declarer := _declarer(values)):
        return None if address.speaking_unit and _is_sent(values, declarer) else declarer
    speaker = address.speaking_unit
    if told_of := [unit for unit in address.units if unit is not speaker and _is_told_of(values, unit)]:
        return told_of[0]
    if is_talk or address.from_command or not address.units or _is_someone_elses(tagged):
        return None
    if speaker:
        return None if _is_sent(values, speaker) else speaker
    first = address.units[0]
    return first if first.at < tagged.plain.index("mayday") and not _gives_order(tagged) else None


def _introduced_crews(tagged: Tagged) -> set[str]:
    """Those that have a member by the name in "this is Brennan"."""
    named = [token for at, token in enumerate(tagged.tokens) if tagged.words([at - 2, at - 1]) == ["this", "is"]]
    return {owner for token in named for owner, _ in token.values.get("people", ())}


def _by_name(values: Values) -> str | None:
    """The crew of a caller who gives no call sign. Someone whom the caller saw or found may be of any crew."""
    crews = _introduced_crews(values.tagged)
    if len(crews) == 1:
        return crews.pop()
    return None if _is_witnessed(values.tagged) else unit_of_members(values.tagged)


def mayday_unit(values: Values, is_talk: bool) -> str | None:
    """The caller, or nobody. A wrong unit would send the rescue to the wrong place."""
    caller = _caller(values, is_talk)
    if not caller:
        return None if values.address.units else _by_name(values)
    crews = _introduced_crews(values.tagged)
    is_of_another_crew = crews and caller is not values.address.speaker and caller.name not in crews
    return None if is_of_another_crew or other_unit_doubt(values, caller.at) else caller.name
