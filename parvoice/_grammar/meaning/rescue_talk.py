"""What a transmission's words would say of an emergency that is already running.

This knows nothing of the incident. `_incident/emergencies/rescue.py` weighs the cues against what is running there.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum, auto

from parvoice._grammar.text.words import read_large, spoken_words


class Cue(StrEnum):
    """The values are stored in incidents."""

    # Signs of someone new in trouble.
    CRY = auto()  # "mayday, mayday"
    OWN_TROUBLE = auto()  # "I'm trapped"
    ANOTHER = auto()  # "a second firefighter", "my partner"
    SOMEONE = auto()  # "a man down", "went through the floor": news, unless Command is passing it on
    BY_NAME = auto()  # "Smith is trapped": likewise, unless the name is the victim's
    # Signs of talk about someone who is already known.
    RESCUE = auto()  # "we can hear him", "start me another ambulance"
    THE_MAYDAY = auto()  # "your mayday", "mayday in progress"
    THIRD_PERSON = auto()  # "he", "his"
    FIRST_PERSON = auto()  # "I", "my"
    QUESTION = auto()  # "where are you?"
    ASKS_AIR = auto()
    # How far the rescue has come.
    LOCATED = auto()
    FREED = auto()
    OUT = auto()


@dataclass(frozen=True, slots=True)
class RescueTalk:
    cues: tuple[str, ...] = ()
    room: str | None = None
    psi: int | None = None  # a bare figure, which is air only in answer to a question about air
    percent: int | None = None  # likewise


_PERSON = r"(?:fire ?fighters?|firem[ae]n|members?|m[ae]n|guys?|brother|victim)"
_MATE = rf"(?:{_PERSON}|partner|nozzle ?man|officer|captain|lieutenant|probie|rookie|backup|crew)"
_IN_TROUBLE = (
    r"(?:trapped|stuck|lost|pinned|hurt|injured|burn(?:ed|ing)|disoriented|cut off|buried|caught|(?:en)?tangled"
    r"|hung up|turned around|separated|in trouble|missing|unaccounted|(?:out of|low on) air|running (?:low|out))"
)
_SORT = r"(?:(?!the |your )\w+ )?"  # "two trapped firefighters", and not "Rescue 2, the firefighter"
_NO_PRONOUN = r"(?!s?hes?\b|its?\b|whos?\b|legs\b)\w+"
_VICTIM = rf"(?:him|her|(?:the|our|your) (?:\w+ )?{_PERSON}|the mayday)"
_VICTIM_IS = (
    rf"(?:s?hes|(?:s?he|him|^fire ?fighter|(?:the|both|your) (?:\w+ )?{_PERSON})(?:s| is| are| has been| was))(?: now)?"
)
_THE_MAYDAY = (
    r"(?:the|your|that) mayday|maydays (?:over|clear)|mayday (?:in progress|is|has been|cleared|operation)"
    r"|mayday (?:time )?at (?:zero|oh|\w+teen|ten|eleven|twelve|twenty|one thousand|two thousand)"
)
# These are bad news only while someone is being searched for.
_SECOND_VICTIM = [
    r"(?:theres|there is|found|got|have) (?:another|a second) one (?:in |down |up )?(?:here|with)",
    r"(?:theres|there are|found) (?:two|three) of (?:them|us)(?! (?:on|working|carrying|lifting|with))",
    r"(?:have|got|theres|there are) (?:two|three) (?:down|trapped|missing)(?! (?:here|there|on|in|at|the|stairs))",
    r"(?:two|three|multiple) pass (?:alarms|devices)",
    rf"(?:no sign of|(?:cant|cannot) find|missing) (?:his|her) {_MATE}",
]

_PHRASES = {
    Cue.CRY: [r"mayday(?: \w+)? mayday"],
    Cue.OWN_TROUBLE: [
        rf"(?:im|i am|were|we are) (?:\w+ ){{0,2}}{_IN_TROUBLE}|(?:i|we)(?:ve)? (?:been|got) {_IN_TROUBLE}",
        r"(?:i|we)(?:ve)? (?:just )?(?:fell|fallen|went through|lost (?:the|my|our|contact))",
        r"(?:i|we) (?:cant|cannot) (?:get out|get up|move|breathe|find (?:the|my|our|a))",
        r"(?:my|our) (?:\w+ )?(?:legs?|arms?|foot|feet|ankle|back|bells?|alarms?|vibralerts?|masks?|face ?piece)",
        r"(?:im|i am|were|we are) down to (?:\w+ ){1,2}(?:hundred|thousand)",
        r"help (?:me|us)|(?:on top of|down on|fell on|over on) (?:me|us)",
        r"need (?:some )?help(?! (?:with|lifting|moving|getting|carrying))",
    ],
    Cue.ANOTHER: [
        *_SECOND_VICTIM,
        rf"(?:another|second|third|other|more|two|three|multiple) {_SORT}(?:{_PERSON}|maydays?)(?! (?:to|with|for))",
        rf"(?:another|second) (?:one|pass|crew) (?:is |thats )?(?:down|going off|{_IN_TROUBLE})",
        rf"(?:my|one of (?:my|our|the)) {_MATE}s?|one of (?:mine|ours|us)",
        rf"(?:down|{_IN_TROUBLE})(?: \w+){{0,3}} (?:too|also|as well)|also (?:down|{_IN_TROUBLE})",
    ],
    Cue.SOMEONE: [
        rf"(?:a|one) {_PERSON}(?: \w+)? (?:down|{_IN_TROUBLE})",
        r"(?<!the )(?<!that )(?<!your )(?:firefighter|fireman|member|man) down",
        r"(?:went|fell|gone|fallen) (?:through|off|into)|just (?:fell|collapsed|went down)",
        r"(?:a|another) pass (?:device|alarm)|still (?:got|have) (?:\w+ ){1,2}(?:inside|in there)",
    ],
    Cue.BY_NAME: [
        rf"{_NO_PRONOUN}(?:s| is| are| got) (?:{_IN_TROUBLE}|down|unconscious|unresponsive|not breathing|hit)",
        rf"{_NO_PRONOUN} (?:collapsed|passed out|fell|went down)",
    ],
    Cue.RESCUE: [
        rf"the (?:down|downed|trapped|missing|injured|lost) {_PERSON}",
        r"(?:got|have|found|hear|see|reach(?:ed)?|with|at|on|to|for|off|under|around|over|by|between|into) him",
        r"(?:get|getting|bring|bringing|pull|pulling|cut|cutting|taking|moving|hooking|topping|dragging) him",
        r"his (?:pass|light|air|bottle|cylinder|mask|legs?|vitals|bell)",
        r"hes (?:talking|conscious|alert|breathing|okay)|your (?:member|firefighter|fireman|man)",
        r"(?:rit|ric|fast truck|fast team|rapid intervention)s? (?:\w+ )?(?:go|going|deploy\w*|making|entering)",
        r"(?:deploy\w*|activat\w+|send\w*) (?:in )?(?:the )?(?:rit|ric|fast|rapid intervention)",
        r"(?:rit|ric) (?:pack|bag)",
        _THE_MAYDAY,
        r"(?:give|get|start|send|strike|transmit) (?:me |us )?(?:\w+ ){0,3}(?:alarm|ambulances?|medics?)",
        r"emergency traffic only|(?:clear|hold|off) the (?:air|channel)|hold (?:all |your )?traffic",
        r"(?:hit|activate|set off|turn on) your (?:pass|light|alarm)|stay put|radio silence",
        r"transporting|vitals|refusal",
    ],
    Cue.THE_MAYDAY: [_THE_MAYDAY],
    Cue.THIRD_PERSON: [r"s?he|s?hes|him|his|her"],
    Cue.FIRST_PERSON: [r"i|im|ive|my|me"],
    Cue.QUESTION: [
        r"where (?:are you|you at|is he|was he)|wheres he|who is this|who (?:are you|am i talking)|unit calling",
        r"your (?:location|lunar|status|situation|name|position)|go (?:ahead )?with your|answer your radio",
        r"(?:what|which) (?:room|floor)|can you (?:hear|move|see|tell)|are you (?:hurt|trapped|injured|okay)",
    ],
    Cue.ASKS_AIR: [r"how much air|(?:hows|how is|whats|what is|and|me|check) (?:your|his|her) (?:air|pressure|gauge)"],
}
_STAGES = {
    Cue.LOCATED: [
        rf"(?:found|located|reached|contact with|hands on) {_VICTIM}",
        rf"(?:(?:we|weve|i|ive) (?:got|have)|(?:were|im|is) (?:with|at|on)) {_VICTIM}",
        rf"(?:{_VICTIM_IS}|^fire ?fighter) (?:located|found)",
    ],
    Cue.FREED: [
        rf"{_VICTIM_IS} (?:free|freed|loose|extricated|untangled)",
        rf"(?:freed|extricated) {_VICTIM}|(?:cut|got|popped|pulled) {_VICTIM} (?:free|loose)",
        rf"(?:bringing|dragging|carrying|walking|taking) {_VICTIM} (?:out|up|down|to)",
    ],
    Cue.OUT: [
        rf"{_VICTIM_IS} (?:outside|removed|out(?! (?:of (?!the (?:building|house|structure))|cold)))",
        rf"(?:got|have|removed) {_VICTIM} (?:outside|out(?! (?:of (?!the (?:building|house|structure))|from)))",
        rf"(?:outside|out of the (?:building|house|structure)|out on the \w+) with {_VICTIM}",
    ],
}
_NOT_YET = re.compile(
    r"\b(?:not|no|never|negative|(?:do|does|did|is|are|was|has|have|ca|wo|ai)nt|cannot"
    r"|till|until|when|once|if|as soon|almost|nearly|think|trying|need|is he|do you|have you)\b"
)
_ROOM = re.compile(
    r"\b(?:(?:front|back|rear|master|middle|left|right|upstairs|downstairs) )?"
    r"(?:(?:bed|bath|store|stock) ?room|(?:living|dining|family|laundry|utility|boiler|furnace|bonus|storage) room"
    r"|(?:back|front) room|kitchen|hall(?:way)?|closet|office|den|pantry|stair(?:s|way|well)|aisle|garage|lobby)\b"
)
_FRACTIONS = {"three quarters": 75, "half": 50, "a third": 33, "quarter": 25}
_LIKELY_PSI = range(100, 5501)


def _any_of(phrases: list[str]) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(phrases)})\b")


_PHRASE_PATTERNS = {cue: _any_of(phrases) for cue, phrases in _PHRASES.items()}
_SECOND_VICTIM_PATTERN = _any_of(_SECOND_VICTIM)
_SUBJECT_IN_TROUBLE = re.compile(rf"\b(?:(\w+) )?(\w+?)(?:s| is) (?:{_IN_TROUBLE}|unconscious|unresponsive)\b")
_BEFORE_A_NOUN = frozenset("the his her your our a that".split())
_NO_NAME = re.compile(rf"s?he|it|who|that|this|and|but|leg|foot|arm|{_PERSON}")
_STAGE_PATTERNS = {cue: _any_of(phrases) for cue, phrases in _STAGES.items()}


def plain(text: str) -> str:
    """Its words in lower case, with numbers spelt out and no punctuation."""
    return " ".join(spoken_words(text)).replace("'", "")


def rescue_talk(text: str, victims: Collection[str] = ()) -> RescueTalk:
    """`victims` are the names of those who are being looked for."""
    words = plain(text)
    cues = [cue for cue, pattern in _PHRASE_PATTERNS.items() if pattern.search(words)]
    cues += _stages_reached(text, victims)
    room = _ROOM.search(words)
    percent = next((value for said, value in _FRACTIONS.items() if re.search(rf"\b{said}\b", words)), None)
    return RescueTalk(tuple(map(str, cues)), room[0] if room else None, _bare_psi(words.split()), percent)


def tells_of_a_second_victim(text: str) -> bool:
    return _SECOND_VICTIM_PATTERN.search(plain(text)) is not None


def sets_apart_from(text: str, victims: Collection[str]) -> bool:
    """Whether it names a victim, and yet is of someone else, whom the roster need not list.

    Examples: "this isn't Foster", "Jones is out of air, still working on Foster".
    """
    words, sought = plain(text), {word for name in victims for word in plain(name).split()}
    names = "|".join(re.escape(surname(name)) for name in victims)
    if not victims or not re.search(rf"\b(?:{names})s?\b", words):
        return False
    if re.search(rf"\b(?:isnt|(?:is|its|thats|hes) not) (?:{names})\b", words):
        return True
    subjects = (found for clause in re.split(r"[,.]", text) for found in _SUBJECT_IN_TROUBLE.findall(plain(clause)))
    return any(
        lead not in _BEFORE_A_NOUN and sought.isdisjoint([lead, lead[:-1], name]) and not _NO_NAME.fullmatch(name)
        for lead, name in subjects
    )


def _stages_reached(text: str, victims: Collection[str]) -> list[Cue]:
    """Only what is stated as done. A question, a denial or a hope reaches no stage."""
    statements = [sentence for sentence in re.split(r"(?<=[.!?])\s+", text) if not sentence.endswith("?")]
    clauses = [_with_pronouns(plain(clause), victims) for each in statements for clause in each.split(",")]
    return [cue for cue, pattern in _STAGE_PATTERNS.items() if any(_states(pattern, clause) for clause in clauses)]


def _states(pattern: re.Pattern[str], clause: str) -> bool:
    found = pattern.search(clause)
    return found is not None and not _NOT_YET.search(clause[: found.end()])


def _with_pronouns(words: str, victims: Collection[str]) -> str:
    for name in victims:
        words = re.sub(rf"\b{re.escape(surname(name))}(s?)\b", lambda found: "hes" if found[1] else "him", words)
    return words


def surname(name: str) -> str:
    """As `plain` gives it, of "Dana Reyes", "Reyes, Dana" or "Reyes"."""
    return (plain(name.partition(",")[0].partition(" (")[0]).split() or [name])[-1]


def _bare_psi(words: list[str]) -> int | None:
    for at in range(len(words)):
        if figures := [value for _, value in read_large(words, at) if value in _LIKELY_PSI]:
            return figures[-1]
    return None
