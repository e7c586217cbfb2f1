"""Bad news other than a mayday. The grammar or the learned reader alone is enough to raise it."""

from dataclasses import dataclass

from parvoice._grammar.effects import ALARMS as ALARMS
from parvoice._grammar.matching.tagged import PLACE_TOKENS, Match
from parvoice._grammar.meaning.reporter import by_bare_number
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS
from parvoice._grammar.topic import Topic
from parvoice._reader.findings import BAD_NEWS, Findings, Label

_TOPIC_OF_LABEL = {
    Label.TROUBLE: Topic.DISTRESS,
    Label.MISSING: Topic.MISSING,
    Label.EVACUATE: Topic.EVACUATE,
    Label.HAZARD: Topic.HAZARD_EVENT,
    Label.DANGER: Topic.DANGER,
}
# Where the grammar is clear of one of these, the reader must be clear too to add what it often takes that for.
_LOOKALIKES = {Topic.DANGER: Label.HAZARD, Topic.DISTRESS: Label.MISSING}
_LAST_OF_THE_AIR_PSI = 500  # a policy says what is low; this little is trouble under any


@dataclass(frozen=True, slots=True)
class NewsTopics:
    clear: frozenset[Topic]  # these alarm
    weak: frozenset[Topic]  # the words may mean these, and often mean something else


def _is_asked(values: Values, match: Match) -> bool:
    """Whether the phrase's own clause is a question: "did the roof collapse?"."""
    return values.tagged.tokens[match.end - 1].asked


def _is_only_planned(values: Values, match: Match) -> bool:
    """Whether a plan hangs on a condition, and so is no order: "if it spreads, we're going to go defensive"."""
    tagged = values.tagged
    return tagged.word(match.start) in ("we", "i") and not WORDS.plans.isdisjoint(tagged.plain)


def _may_be_of_others(values: Values, match: Match) -> bool:
    """Whether it may empty some other place, or call one crew out: "evacuate the cafe", "come on out"."""
    tagged = values.tagged
    if tagged.said(match) == "come on out":
        return WORDS.urgent.isdisjoint(tagged.plain)
    what = tagged.words(range(match.end, tagged.clause(match.end - 1).stop))
    has_object = tagged.said(match) == "evacuate" and what[:1] in (["the"], ["that"], ["it"])
    return has_object and WORDS.premises.isdisjoint(what[:3]) and WORDS.urgent.isdisjoint(tagged.plain)


def _is_plain_order_out(values: Values, match: Match) -> bool:
    tagged, address = values.tagged, values.address
    if _is_asked(values, match) or _is_only_planned(values, match):
        return False
    if address.to_everyone or match.added:
        return True
    told_others = tagged.of("hearsay") and tagged.word(match.start - 1) == "to"
    if told_others or (tagged.of("not_crew") and not address.from_command) or _may_be_of_others(values, match):
        return False
    goes_on = tagged.joined(match.end) and match.end not in tagged.explained  # "leave the building open"
    of_itself = tagged.joined(match.start) and tagged.word(match.start - 1) in WORDS.before_own_news
    of_itself |= tagged.phrase([match.start - 2, match.start - 1]) == "that is"  # "that's everybody out"
    return not goes_on and (tagged.word(match.start) in WORDS.orders_out or not of_itself)


def _evacuations(values: Values) -> list[Match]:
    tagged, address = values.tagged, values.address
    is_reply = values.claims.par and address.units and not address.from_command
    # "Everyone out, PAR 4" is no order.
    return [match for match in tagged.of("evacuate") if not (is_reply and tagged.word(match.start) == "everyone")]


def _hazards(values: Values) -> list[Match]:
    tagged, found = values.tagged, []
    for match in tagged.of("hazard_event"):
        is_recalled = tagged.word(match.start - 1) in ("the", "that") and len(match.span) == 1
        if is_recalled and (values.claims.par or values.claims.missing):  # "clear of the collapse, PAR 4"
            continue
        subjects = tagged.of("not_crew", "someone")
        if not any(0 <= match.start - subject.end <= 1 and tagged.joined(match.start) for subject in subjects):
            found.append(match)  # "the homeowner collapsed" is not one
    return found


def _is_plain_hazard(values: Values, match: Match) -> bool:
    """Whether it is stated of the building. It is not in "the runner collapsed" or "it blew a fuse"."""
    tagged = values.tagged
    if _is_asked(values, match):
        return False
    if match.added or tagged.word(match.end - 1) not in WORDS.said_of_anything:
        return True
    has_object = tagged.joined(match.end) and tagged.word(match.end) in ("a", "the", "my", "our")
    before = tagged.plain[tagged.clause(match.start).start : match.start]
    return not has_object and any(word in values.work_words or word in PLACE_TOKENS for word in before)


def _is_a_lone_cry(values: Values) -> bool:
    """Whether a word of trouble is all that came through. Example: "Trapped!"."""
    words = values.tagged.plain
    return bool(words) and WORDS.lone_cries.issuperset(words)


def grammar_news(values: Values) -> NewsTopics:
    tagged = values.tagged
    clear: set[Topic] = set()
    weak: set[Topic] = set()
    for rule, topic in (("distress", Topic.DISTRESS), ("low_air", Topic.LOW_AIR)):
        if tagged.of(rule):
            clear.add(topic)
    if _is_a_lone_cry(values):
        clear.add(Topic.DISTRESS)
    if tagged.of("distress_signal") and not tagged.of("reassurance", "signal_explained"):
        (weak if tagged.question else clear).add(Topic.DISTRESS)  # "we show your emergency button, are you OK?"
    if tagged.of("emergency_traffic"):
        clear.add(Topic.CHANNEL_HELD)
    if values.claims.missing:
        clear.add(Topic.MISSING)
    for match in _evacuations(values):
        (clear if _is_plain_order_out(values, match) else weak).add(Topic.EVACUATE)
    for match in _hazards(values):
        (clear if _is_plain_hazard(values, match) else weak).add(Topic.HAZARD_EVENT)
    for match in tagged.of("deterioration"):
        (weak if _is_asked(values, match) else clear).add(Topic.DANGER)
    if tagged.of("worry") and not tagged.of("not_crew"):
        weak.add(Topic.DISTRESS)
    if values.claims.par and any(0 < token.values.get("psi", 0) <= _LAST_OF_THE_AIR_PSI for token in tagged.tokens):
        weak.add(Topic.DISTRESS)
    if values.claims.maybe_missing:
        weak.add(Topic.MISSING)
    return NewsTopics(frozenset(clear), frozenset(weak))


def _is_no_order(values: Values, findings: Findings, news: NewsTopics) -> bool:
    """Words to Command are seldom an order out, and a false one has every crew inside searched for."""
    is_to_command = values.address.from_crew and Topic.EVACUATE not in news.clear | news.weak
    return is_to_command and not findings.of_stray_words().alarms


def _reader_alarms(values: Values, findings: Findings, news: NewsTopics) -> set[Topic]:
    """Two weak findings make a clear one, unless it may all be about civilians."""
    of_others = values.tagged.of("hearsay", "not_crew") or findings.finds(Label.CIVILIANS)
    if not (findings.alarms or (news.weak and findings.concerned and not of_others)):
        return set()
    sounds_like_an_order_out = findings.likeliest_bad_news == Label.EVACUATE and not findings.is_clear(Label.EVACUATE)
    if sounds_like_an_order_out and values.tagged.of("evacuate_others"):  # "evacuate the houses" is only a concern
        return set()
    if findings.likeliest_bad_news == Label.EVACUATE and _is_no_order(values, findings, news):
        return set()
    labels = [label for label in BAD_NEWS if findings.finds(label)]
    for topic, lookalike in _LOOKALIKES.items():
        if topic in news.clear and lookalike in labels and not findings.is_clear(lookalike):
            labels.remove(lookalike)
    if not news.clear:  # otherwise it already alarms, and a guess at which other news it holds would only mislead
        labels.append(findings.likeliest_bad_news)
    return {_TOPIC_OF_LABEL[label] for label in labels}


def _names_anyone(values: Values) -> bool:
    by_number = by_bare_number(values)
    return bool(values.address.parties or "@member" in values.tagged.plain or by_number.unit or by_number.number)


def bad_news(values: Values, findings: Findings | None) -> set[Topic]:
    news = grammar_news(values)
    topics = set(news.clear)
    if findings and not _names_anyone(values):
        findings = findings.of_stray_words()
    if findings:
        topics |= _reader_alarms(values, findings, news)
    if not topics and (news.weak or (findings and findings.concerned)):
        topics.add(Topic.CONCERN)
    return topics


def beside_mayday(values: Values, findings: Findings | None, is_talk: bool) -> set[Topic]:
    """The reader finds trouble in every mayday, which adds nothing. But a crew that talks of one may have its own."""
    topics = set(grammar_news(values).clear)
    is_from_crew = is_talk and values.address.speaking_unit is not None
    if is_from_crew and not topics and findings and findings.finds(Label.MISSING):
        topics.add(Topic.CONCERN)
    return topics


def strategy(values: Values, findings: Findings | None) -> set[Topic]:
    """The reader alone may find a change to defensive, which takes crews out, and never one to offensive."""
    tagged = values.tagged
    if tagged.of("arrived") and not values.address.from_command:  # a size-up declares a strategy, and changes nothing
        return set()
    said = tagged.of("defensive", "offensive")
    topics = {Topic(match.rule) for match in said if not (_is_asked(values, match) or _is_only_planned(values, match))}
    if not said and findings and findings.is_clear(Label.DEFENSIVE) and not tagged.question:
        topics.add(Topic.DEFENSIVE)
    return topics
