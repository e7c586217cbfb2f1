"""What a transmission claims of a crew: that it has PAR, how many it counts, or that someone is missing."""

from dataclasses import dataclass, replace

from parvoice._grammar.matching.tagged import PLACE_TOKENS, Match, Tagged
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.text.words import NUMBER_WORDS, read_small

CLAIMS = ("par_count", "par_whole", "par_word")
SOUND_ALIKES = {"for": 4, "fore": 4, "fort": 4, "too": 2, "to": 2, "won": 1, "tree": 3, "free": 3}


@dataclass(frozen=True, slots=True)
class Claims:
    par: list[Match]  # the phrases that claim PAR
    count: int | None  # of people stated to be present
    sound_alike: str | None  # the word that the count was guessed from: "PAR for"
    missing: Match | None  # the phrase that says that a member is missing
    maybe_missing: bool  # someone is missing, who may or may not be a member
    was_negative: bool  # it said that someone was missing, and then corrected that
    corrected_count: int | None  # the 3 of "make that three"


def _after_correction(tagged: Tagged) -> Tagged:
    """Strike out the replies that a correction replaces with another."""
    for correction in reversed(tagged.of("correction")):
        if any(match.start >= correction.end for match in tagged.of(*CLAIMS, "missing")):
            struck = [match for match in tagged.of(*CLAIMS, "missing", "head_count") if match.start < correction.end]
            matches = [Match("struck", m.start, m.end, {"was": m.rule}) if m in struck else m for m in tagged.matches]
            return replace(tagged, matches=matches)
    return tagged


def names_things(word: str, work_words: frozenset[str]) -> bool:
    """Whether a number before this word counts things: "two lines", and not "three upstairs"."""
    return word in work_words and word.endswith("s") and word not in WORDS.starts_a_place


def _count_is_borrowed(tagged: Tagged, match: Match, work_words: frozenset[str]) -> bool:
    """Whether the number after "PAR" belongs to what follows it: "PAR, two lines working", "PAR, one missing"."""
    last = match.end - 1
    if match.rule != "par_count" or tagged.word(last) not in NUMBER_WORDS:
        return False
    missing = tagged.of("missing")
    counts_the_missing = tagged.joined(match.end) and any(one.start == last for one in missing)
    if tagged.joined(last):  # "negative PAR one missing"
        return counts_the_missing and any(one.end == last for one in missing)
    starts = [part.start for part in tagged.of("crew_part")]
    noun = tagged.word(match.end) if tagged.joined(match.end) else ""
    counts_things = names_things(noun + "s" if tagged.word(last) == "one" else noun, work_words)
    return counts_the_missing or (len(starts) > 1 and last in starts) or counts_things


def _time_starts(tagged: Tagged, match: Match) -> int | None:
    """Where a time of day starts, if that is what the claim's number is: "PAR at 0225", "PAR at 14:10"."""
    at = next((at for at in match.span if tagged.word(at) in NUMBER_WORDS), None)
    runs_on = tagged.joined(match.end) and tagged.word(match.end) in (*NUMBER_WORDS, "oh", "hours")
    if match.rule != "par_count" or at is None or not runs_on or "par" not in tagged.plain[match.start : at]:
        return None
    return at if tagged.word(at - 1) == "at" or tagged.word(at) == "zero" else None


def _leaves_out_speaker(tagged: Tagged, claim: Match) -> Match | None:
    """The phrase that shows a claim's number to leave out the speaker: "me and three, all accounted for"."""
    teams = [match for match in tagged.of("head_count") if "others" in match.values]
    return next((team for team in teams if team.start < claim.start < team.end < claim.end), None)


def _as_meant(tagged: Tagged, match: Match, work_words: frozenset[str]) -> Match | None:
    """The phrase as the words after it show it to be meant; None if it is no such phrase after all."""
    follows = tagged.word(match.end) if tagged.joined(match.end) else ""
    if _count_is_borrowed(tagged, match, work_words):
        return Match("par_whole" if len(match.span) > 2 else "par_word", match.start, match.end - 1, {})
    if time := _time_starts(tagged, match):
        return Match("par_word" if tagged.word(match.start) == "par" else "par_whole", match.start, time, {})
    teams = [one for one in tagged.of("head_count") if "others" in one.values]
    if match.rule == "head_count" and any(match.start in team.span[1:] for team in teams):
        return None  # the "three total" of "me plus three, total of four"
    if _only_places_the_count(tagged, match):
        return replace(match, rule="filler")
    counts_things = tagged.word(match.end - 1) in NUMBER_WORDS and names_things(follows, work_words)
    if match.rule == "head_count" and counts_things:  # "making entry with two lines"
        return None
    if match.rule == "head_count" and tagged.word(match.start) == "has" and tagged.word(match.start - 1) != "@unit":
        return None
    if match.rule == "count_of_count":
        is_whole = match.values["count"] == match.values["crew_size"] and not counts_things
        return replace(match, rule="par_count") if is_whole else None
    if match.rule == "in_and_out":
        if match.values["count"] > match.values["crew_size"]:
            return None
        return replace(match, rule="missing" if match.values["count"] < match.values["crew_size"] else "par_count")
    if match.rule == "par_count" and (team := _leaves_out_speaker(tagged, match)):
        return Match("par_whole", team.end, match.end, {})
    if match.rule == "missing" and ends_a_search_report(tagged, match.start):
        return None
    if match.rule == "par_ask" and tagged.phrase([match.start - 1, match.start]) in WORDS.not_asking:
        return None
    if tagged.words(match.span) == ["make", "it"] and follows not in (*NUMBER_WORDS, "par"):
        return None
    if match.rule == "disregard" and (follows in work_words or follows == "request"):
        return None
    return match


def ends_a_search_report(tagged: Tagged, at: int) -> bool:
    """Whether this is the "negative" of "primary negative, PAR 4", which is not said of the PAR."""
    subject = at - 2 if tagged.word(at - 1) in ("is", "was") else at - 1
    is_of_a_search = tagged.word(at) == "negative" and tagged.word(subject) in WORDS.searches and tagged.joined(at)
    return is_of_a_search and not tagged.joined(at + 1) and any(one.start == at + 1 for one in tagged.of("par_count"))


def _only_places_the_count(tagged: Tagged, match: Match) -> bool:
    """Whether a seeming part of the crew is all who are counted: "PAR three on the first floor"."""
    if match.rule != "crew_part" or len(tagged.of("crew_part")) > 1:
        return False
    return any(claim.start < match.start < claim.end for claim in tagged.of("par_count"))


def settled(tagged: Tagged, work_words: frozenset[str]) -> Tagged:
    """With each number given to the phrase that it belongs to, and its corrections applied."""
    matches = [meant for match in tagged.matches if (meant := _as_meant(tagged, match, work_words))]
    return _after_correction(replace(tagged, matches=matches))


def number_after(tagged: Tagged, correction: Match) -> tuple[int, int] | None:
    """The position and the value of the 4 in "PAR 3, correction, 4"."""
    at = correction.end
    while tagged.word(at) in ("of", "with", "it", "that", "is", "only", "just", "we", "are"):
        at += 1
    return next(((at, value) for _, value in read_small(tagged.plain, at)), None)


def _stated_count(tagged: Tagged) -> int | None:
    """Of two counts that differ, the lower."""
    counted = tagged.of("par_count")
    for correction in tagged.of("correction"):
        if any(claim.end == correction.start for claim in counted) and (number := number_after(tagged, correction)):
            return number[1]
    counts = [match.values["count"] for match in counted or tagged.of("head_count") if "count" in match.values]
    return min(counts, default=None)


def _sound_alike(tagged: Tagged, par: list[Match]) -> str | None:
    if not par:
        return None
    end = par[-1].end
    governs_nothing = not tagged.joined(end + 1) or tagged.word(end + 1) in (*PLACE_TOKENS, "on")
    if tagged.word(end - 1) == "par" and tagged.word(end) in SOUND_ALIKES and governs_nothing:
        return tagged.word(end)
    return None


def _names_crew(tagged: Tagged, match: Match) -> bool:
    after = tagged.word(match.end) if tagged.joined(match.end) else ""
    own = {*tagged.words(match.span), after}
    return "@unit" in tagged.words(match.span) or not WORDS.of_a_member.isdisjoint([*own, tagged.word(match.start - 1)])


def _beside_civilians(tagged: Tagged, match: Match) -> bool:
    return any(
        -4 <= other.start - match.end <= 1 or 0 <= match.start - other.end <= 3 for other in tagged.of("not_crew")
    )


def _may_be_anyone(tagged: Tagged, match: Match) -> bool:
    """Whether who is missing may be no firefighter, outside a PAR: "someone is missing", "I can't reach her"."""
    is_vague = "word" in match.values or not WORDS.anyone.isdisjoint(tagged.words(match.span))
    return (is_vague or bool(tagged.of("hearsay"))) and not ("par" in tagged.plain or tagged.of(*CLAIMS))


def _may_be_a_thing(tagged: Tagged, match: Match) -> bool:
    """Whether the phrase runs on into a thing that is missing: "lost a glove", "short one hook"."""
    last, follows = tagged.word(match.end - 1), tagged.word(match.end)
    is_open = last in ("lost", "short", "missing", "minus") or last in NUMBER_WORDS
    if not is_open or not tagged.joined(match.end) or "par" in tagged.words(match.span):
        return False
    if (
        not WORDS.of_a_member.isdisjoint(tagged.words(match.span)) and last != "minus"
    ):  # "a firefighter missing upstairs"
        return False
    return not (
        follows.startswith("@") or follows in WORDS.after_a_person or (follows in WORDS.of_a_member and follows != "my")
    )


def _short_of_own_total(tagged: Tagged) -> Match | None:
    """A claim whose count is below the total that it gives itself: "three of four"."""
    for match in tagged.of("par_count"):
        if match.values.get("count", 0) < match.values.get("crew_size", 0) and not tagged.of("not_crew"):
            return match
    return None


def claims_of(tagged: Tagged) -> Claims:
    """`tagged` is settled."""
    missing, maybe_missing = [], False
    for match in tagged.of("missing"):
        names_crew = _names_crew(tagged, match)
        if match.added:
            missing.append(match)
        elif not names_crew and _beside_civilians(tagged, match):
            continue
        elif _may_be_a_thing(tagged, match) or (not names_crew and _may_be_anyone(tagged, match)):
            maybe_missing = True
        else:
            missing.append(match)

    # "The family is accounted for" claims nothing of a crew.
    par = [match for match in tagged.of(*CLAIMS) if _names_crew(tagged, match) or not tagged.of("not_crew")]
    count = _stated_count(tagged)
    sound_alike = _sound_alike(tagged, par) if count is None else None
    corrected = [number[1] for match in tagged.of("correction") if (number := number_after(tagged, match))]
    return Claims(
        par=par,
        count=SOUND_ALIKES[sound_alike] if sound_alike else count,
        sound_alike=sound_alike,
        missing=missing[0] if missing else _short_of_own_total(tagged),
        maybe_missing=maybe_missing,
        was_negative=any(match.values.get("was") == "missing" for match in tagged.of("struck")),
        corrected_count=corrected[-1] if corrected else None,
    )
