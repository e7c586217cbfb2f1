"""The words of staffing sheets: ranks and seats, vacancies, and work codes."""

import re
from enum import Enum, auto

from parvoice._grammar.text.words import fold


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


TITLES = _set(  # ranks that are nobody's name
    "officer officers ofc offr oic captain captains capt cpt lieutenant lieutenants lieut lt sergeant sgt chief bc "
    "drivers drv drvr engineer engineers engr chauffeur chauf operator mpo fao feo "
    "firefighter firefighters fighter fireman ff ffs ffpm ffp ffemt pff "
    "paramedic paramedics medic medics pm emt emts aemt emtp emtb attendant "
    "probationary probationer probie rookie recruit cadet trainee student intern explorer observer"
)
RANKS = TITLES | _set(  # with seats and short forms, many of which are also names
    "co cap cp dc ac aide fit boss leader driver dr do eng ecc lcc op ao proby rider riders "
    "nozzle nozzleman pipe pipeman backup hydrant plug layout hookup hose hoseman lineman control door doorman "
    "irons can ov ovm roof roofman hook bar tiller tillerman backstep tailboard ba jump jumpseat bucket"
)
# These say which of a rank or seat is meant, and name none by themselves.
RANK_DETAILS = _set(
    "acting act senior sr junior jr lead fire company battalion deputy assistant asst apparatus pump equipment "
    "outside vent forcible entry water supply back up step man left right rear front extra additional other "
    "first second third fourth fifth sixth st nd rd th a b c d e f i p o ii iii seat position pos riding ride along"
)
BLANKS = frozenset({"", "-", "--", "n/a", "na", "none", "null", "#n/a", "\u2014"})
YES = _set("y yes true t 1 x \u2713 \u2714")
NO = _set("n no false f 0")

_VACANT = _set(
    "vacant vacancy vacancies open opening unfilled unassigned unstaffed unmanned empty tbd tba tbn nobody "
    "needed need needs oos closed brownout browned unused"
)
_VACANT_DETAILS = _set(
    "slot shift time today spot post ot overtime hire callback cover coverage out of to be is not filled"
)
_VACANT_PHRASE = re.compile(
    r"(vacant|vacancy|unfilled|open (slot|shift|seat|position))\b.*|no ?one( assigned)?|none assigned|x+|"
    r"(not (staffed|filled|assigned|used|in service)|cross ?(staff|mann)(ed)?)\b.*|"
    r"to be (filled|hired|determined|assigned|announced)|"
    r"out of service|hire( ?back)?|call ?back|overtime|ot|available"
)

# Nobody is called these, so they mean leave wherever they stand.
PLAIN_LEAVE = _set(
    "vacation vac sick leave pto fmla lwop loa bereavement furlough injured injury absent awol suspended "
    "maternity paternity unavailable iod"
)
# These mean leave in a work code, but are also names, places and ranks.
_LEAVE_CODES = _set(
    "off out kelly kd rdo sl al vl ml wc oji comp annual personal military jury funeral disability ill illness "
    "inactive retired terminated resigned tnw stnw trnw sco"
)
_LEAVE_PHRASE = re.compile(
    r"\b(not working|non ?working|not worked|not on duty|not available|not riding|no show|off work|"
    r"work(ers?)?( s)? comp|(light|modified|restricted) duty|traded? away|detailed to|covered by|replaced by)\b"
)
_LEAVE_DETAILS = _set(
    "on day days time duty today all shift called in paid unpaid family medical parental admin administrative "
    "trade traded swap exchange detail detailed roster holiday approved personnel members employees staff and of"
)
_WORK = _set(
    "overtime ot mot worked working work callback recall holdover hireback mandatory forced earned "
    "cover covering coverage backfill relief replacing fill for"
)
_WORK_DETAILS = _set(
    "regular reg rd sd straight normal standard scheduled assigned active present confirmed filled approved on in "
    "duty shift time hours hrs pay day days night nights full part ft pt career volunteer vol paid salary hourly "
    "call back hold over hire force voluntary flsa service available staffed upgrade class step move float yes y "
    "tw stw trw scw cb"
)
_TRADE = _set("trade traded trades swap swapped exchange sub substitute detail detailed")
_WORKING_PHRASE = re.compile(r"(shift )?(traded?|swap|exchange|detail(ed)?) (on|in)|out of (class|grade|rank|title)")
# Leave that is not yet granted, is over, or lasts only part of the shift.
_HEDGES = _set(
    "pending request requested denied cancelled canceled back return returns returned returning from until till "
    "after at tomorrow next partial half am pm no not maybe payout buyback"
)
_PART_OF_DAY = re.compile(
    r"\b(half|partial|split|leaves|leaving|arrives|arriving|late|early|until|till?)\b|\b\d\d?:\d\d|"
    r"\b(at|from|after) \d|\b\d\d? ?(h|hrs?|hours|am|pm)\b"
)


class WorkStatus(Enum):
    ON = auto()  # rides the unit
    OFF = auto()  # on leave, or has traded the shift away
    UNCLEAR = auto()  # counted, with a warning: a crew read too large costs a question, and one too small a life


def words_of(text: str) -> list[str]:
    """Its words, in lower case, without digits or punctuation."""
    return re.findall(r"[^\W\d_]+", fold(text))


def is_blank(text: str) -> bool:
    return text.lower() in BLANKS


def is_rank(text: str) -> bool:
    """Whether it is a rank or a seat and nothing else, such as "Acting Lt." or "FF/PM 2"."""
    words = set(words_of(text))
    return bool(words & RANKS) and words <= RANKS | RANK_DETAILS


def is_vacancy(text: str) -> bool:
    """Whether this stands where a name would, to say that nobody has the seat."""
    if not any(character.isalnum() for character in text) or is_blank(text):
        return True
    words = words_of(text)
    if _VACANT_PHRASE.fullmatch(" ".join(words)):
        return True
    return bool(_VACANT & set(words)) and set(words) <= _VACANT | _VACANT_DETAILS | RANKS | RANK_DETAILS


def is_leave(text: str) -> bool:
    """Whether it says that somebody is away, and says nothing else. Free text is held to this."""
    rest = set(words_of(_LEAVE_PHRASE.sub("", " ".join(words_of(text)))))
    return duty_of(text) is WorkStatus.OFF and rest <= PLAIN_LEAVE | _LEAVE_CODES | _LEAVE_DETAILS


def is_plain_leave(text: str) -> bool:
    """As `is_leave`, where the text might be a name: Kelly Day and Al are people."""
    words = words_of(text)
    plain = (PLAIN_LEAVE | {"off"}) & set(words) or _LEAVE_PHRASE.search(" ".join(words))
    return bool(plain) and is_leave(text)


def may_change_a_crew(text: str) -> bool:
    """Whether free text speaks of leave, a trade or part of a day."""
    words = words_of(text)
    if (PLAIN_LEAVE | _TRADE | {"off"}) & set(words):
        return True
    return bool(_LEAVE_PHRASE.search(" ".join(words)) or _PART_OF_DAY.search(text.lower()))


def is_extra_work(code: str) -> bool:
    """Overtime and the like, beside which a kind of leave may only be the reason for it."""
    return duty_of(code) is WorkStatus.ON and bool((_WORK - {"work", "working"}).intersection(words_of(code)))


def duty_of(code: str) -> WorkStatus:
    """What a work code or status says of a person."""
    phrase = " ".join(words_of(code))
    if is_blank(code) or _WORKING_PHRASE.fullmatch(phrase):
        return WorkStatus.ON
    words = set(_LEAVE_PHRASE.sub("leave", phrase).split())
    if words & (PLAIN_LEAVE | _LEAVE_CODES):
        gives_hours = set(re.findall(r"\d+", code)) - {"24"}
        is_plain = words & PLAIN_LEAVE or words <= _LEAVE_CODES | _LEAVE_DETAILS  # not "out of class pay"
        return WorkStatus.OFF if is_plain and not words & (_WORK | _HEDGES) and not gives_hours else WorkStatus.UNCLEAR
    if words & (_WORK | {"regular"}) and not words & (_HEDGES - {"back"}):
        return WorkStatus.ON
    if words and words <= _WORK_DETAILS | RANKS | RANK_DETAILS and len(phrase) > 1:
        return WorkStatus.ON
    return WorkStatus.ON if code.lower() in YES - {"t"} else WorkStatus.UNCLEAR  # T is as likely "trade" as "true"
