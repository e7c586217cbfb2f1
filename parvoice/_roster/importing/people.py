"""One person as a sheet writes them: a name, and the remarks beside it."""

import re
from dataclasses import dataclass, field, replace

from parvoice._grammar.text.words import fold
from parvoice._roster.importing.hours import Hours, is_all_day, read_half, read_remarked_range
from parvoice._roster.vocabulary import (
    RANKS,
    WorkStatus,
    duty_of,
    is_leave,
    is_plain_leave,
    is_rank,
    is_vacancy,
    may_change_a_crew,
    words_of,
)

SUFFIXES = frozenset({"jr", "sr", "ii", "iii", "iv"})
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_DASH = re.compile(r" - (?!\d)|(?<![\dm]) - | ?\u2014 ?|: ")  # not the dash of "07:00 - 19:00"
_STANDS_IN = re.compile(r"(?:^|\b(?:in |working |covering |trade |OT )?)(?:for|covering|replacing) (.+)", re.I)
_PROSE = frozenset("not no see with by from only at on off or if until trade traded swap crew staffed".split())
_TRAILING_CODES = frozenset({"OT", "MOT", "SL", "KD", "TRADE", "trade", "Trade"})


@dataclass(frozen=True, slots=True)
class Person:
    name: str  # as the roster will have it; empty for somebody who is counted but not named
    full: str  # with whatever tells them from a namesake: a first name, a rank or a number
    duty: WorkStatus = WorkStatus.ON
    why: str = ""  # the words that made them off duty or unclear
    hours: Hours = field(default_factory=Hours)
    stands_in_for: str = ""  # whose seat they have taken

    @property
    def key(self) -> str:
        """The same on each of their rows."""
        return " ".join(re.findall(r"\w+", fold(self.full)))

    @property
    def has_full_name(self) -> bool:
        """If not, two rows with this name may well be two people."""
        return len(_name_parts(self.full)) > 1

    def marked(self, duty: WorkStatus, why: str) -> "Person":
        """With one more thing known. Leave outweighs doubt, and doubt outweighs work."""
        if duty is WorkStatus.ON or self.duty is WorkStatus.OFF:
            return self
        return replace(self, duty=duty, why=why)


UNNAMED = Person("", "")


def _name_parts(name: str) -> list[str]:
    """Given names and then the surname, without rank or suffix."""
    surname, _, given = _BRACKETED.sub("", name).partition(",")
    words = [word for word in words_of(f"{given} {surname}") if word not in SUFFIXES]
    return [word for word in words[:-1] if word not in RANKS] + words[-1:]


def may_be_same(one: str, other: str) -> bool:
    """Whether two spellings fit one person: "Okafor", "Okafor, Dele" and "Capt. D. Okafor" all do."""
    a, b = _name_parts(one), _name_parts(other)
    if not a or not b or re.search(r"\d", one + other):
        return fold(one) == fold(other)
    if a[-1] != b[-1]:
        return False
    if len(a) == 1 or len(b) == 1:
        return True
    is_initial = min(len(a[0]), len(b[0])) == 1
    return a[0][0] == b[0][0] if is_initial else a[0] == b[0]


def stood_in_for(remark: str) -> str:
    """Whom a note says that this person stands in for. Example: Dunn, in "trade for Dunn"."""
    found = _STANDS_IN.search(remark)
    if not found or duty_of(remark[: found.start()].strip()) is not WorkStatus.ON:  # "off for training", "ask for Dunn"
        return ""
    return _BRACKETED.sub("", found[1]).strip()


def _is_trailing_remark(text: str) -> bool:
    if text in _TRAILING_CODES or read_remarked_range(text):
        return True
    starts_as_remark = text.split()[0].lower() not in ("al", "kelly", "day")  # "Dunn, Al sick"
    return starts_as_remark and (is_plain_leave(text) or bool(_STANDS_IN.match(text)))


def _split_remarks(text: str) -> tuple[str, list[str]]:
    """The name, and what stands in brackets, beside a dash or after it."""
    remarks = [remark.strip() for remark in _BRACKETED.findall(text)]
    parts = [part.strip() for part in _DASH.split(" ".join(_BRACKETED.sub(" ", text).split()))]
    name = next((part for part in parts if not is_rank(part) and not is_plain_leave(part)), parts[0])
    parts.remove(name)
    words = name.split()
    for at in range(max(1, len(words) - 6), len(words)):
        if _is_trailing_remark(" ".join(words[at:])):
            name = " ".join(words[:at]).rstrip(",")
            parts.append(" ".join(words[at:]))
            break
    return name, [remark for remark in remarks + parts if remark]


def with_remark(person: Person, remark: str) -> Person | None:
    """The person as this remark leaves them; None if it means nothing known."""
    if hours := read_remarked_range(remark):
        return replace(person, hours=hours)
    if half := read_half(remark):
        return replace(person, hours=Hours(half=half))
    if is_all_day(remark):
        return person
    if other := stood_in_for(remark):
        return replace(person, stands_in_for=other)
    is_nickname = remark in ("Al", "Kelly")
    if is_leave(remark) and not is_nickname:
        return person.marked(WorkStatus.OFF, remark)
    if duty_of(remark) is WorkStatus.ON and not re.search(r"\d", remark):
        return person
    return person.marked(WorkStatus.UNCLEAR, remark) if may_change_a_crew(remark) else None


def read_person(text: str) -> Person | None:
    """None if the text says that the seat is empty."""
    if is_vacancy(text) or is_plain_leave(text):
        return None
    name, remarks = _split_remarks(text)
    if not name:  # all of it is in brackets, which may mean anything
        return Person(text, text, WorkStatus.UNCLEAR, text)
    if is_vacancy(name):
        return None
    person = Person(name, name)
    for remark in remarks:
        if is_rank(remark) or re.fullmatch(r"#?\d{3,}|P", remark):  # P is a paramedic or a probationer
            person = replace(person, full=f"{person.full} ({remark})")
        elif understood := with_remark(person, remark):
            person = understood
        elif set(words_of(remark)) & SUFFIXES:
            person = replace(person, name=text, full=text)
        else:
            person = replace(person, name=text, full=text).marked(WorkStatus.UNCLEAR, remark)
    return person.marked(WorkStatus.UNCLEAR, name) if _may_be_no_name(name) else person


def _may_be_no_name(name: str) -> bool:
    if re.fullmatch(r"\d\d?", name):  # a total, perhaps
        return True
    return "?" in name or fold(name) == "kelly day" or bool(_PROSE.intersection(words_of(name)))
