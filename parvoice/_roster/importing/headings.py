"""What a column's heading says that it holds."""

import re
from enum import Enum

from parvoice._roster.importing.hours import Hours, read_half, read_range
from parvoice._roster.units import looks_like_unit
from parvoice._roster.vocabulary import RANK_DETAILS, RANKS, is_leave, words_of
from parvoice._text.table import heading_key


class ColumnRole(Enum):
    """Each value is how a note describes a column of that role."""

    UNIT = "the unit"
    CALL_SIGNS = "call signs"
    CREW = "the crew's size"
    MEMBERS = "the people"
    NAME = "a call sign or a person"
    FIRST_NAME = "first names"
    SEAT = "a seat"
    RADIOS = "radio IDs"
    POSITION = "rank or seat"
    STATION = "the station"
    STATUS = "work or leave"
    WORKING = "who is working"
    AWAY = "who is away"
    COVERED_BY = "who rides instead"
    COVERING = "whose seat is taken"
    TRADED_WITH = "who is in a trade"
    DATE = "the date"
    START = "the start of the shift"
    END_DATE = "the date on which the shift ends"
    END = "the end of the shift"
    HOURS = "the hours worked"
    SHIFT = "the shift"
    REMARKS = "remarks"
    OTHER = "nothing that a roster needs"
    UNKNOWN = "something unknown"


def _keys(headings: str) -> list[str]:
    return headings.replace(" ", "").split("|")


# A column with one of these headings is the unit, whatever it holds.
SURE_UNIT = _keys("unit|unit id|unit #|unit no|unit number|unit code|units|apparatus|apparatus id")
# These may also head an employer, an employee's number or a person.
LOOSE_UNIT = _keys("company|rig|vehicle|resource|id")
# These may also head a station, a task or a seat. Those ending in "ch" are Telestaff's.
EXPORT_UNIT = _keys(
    "p unit abrv ch|unit abrv ch|unit abbreviation|unit abbr|unit abrv|assigned unit|unit assigned|unit assignment|"
    "apparatus name|apparatus #|apparatus no|apparatus number|assigned apparatus|apparatus assignment|"
    "unit apparatus|apparatus unit|station unit|company unit|unit company|company name|company #|vehicle name|"
    "assignment|assignment name|assigned to|riding assignment|daily assignment|schedule|schedule name|"
    "truck|truck #|engine|appliance|piece|app|equipment|riding|co"
)
# Beside another column for the unit, these head its people.
UNIT_OR_PERSON = _keys("resource|assigned to")
SURNAME = _keys("last name|surname|last|family name|l name|employee last name|member last name|user last name")
# Under these a cell may hold a whole crew. Under any other it is expected to hold one person.
PLURAL = _keys(
    "members|member names|crew members|crew names|firefighters|personnel|staff|names|crew|staffing|employees|people|"
    "riders|ffs|roster|on duty|assigned|assigned personnel|personnel assigned|personnel names|crew list|riding list|"
    "officers|drivers|engineers|medics|paramedics|emts|who|day crew|night crew|a shift|b shift|c shift|d shift"
)

# Best first: where a role takes one column, it is the one whose heading comes first here.
HEADINGS = {
    ColumnRole.UNIT: SURE_UNIT + LOOSE_UNIT + EXPORT_UNIT,
    ColumnRole.CALL_SIGNS: _keys(
        "names|call signs|call sign|radio name|spoken name|spoken names|unit name|unit names|aliases|alias|"
        "p unit name ch|unit name ch"
    ),
    ColumnRole.CREW: _keys(
        "crew|crew size|crew count|staffing|head count|count|size|strength|par|personnel count|number of personnel|"
        "# of personnel|# personnel|# crew|crew #|staff count|total personnel|total staff|total crew|"
        "# on duty|manpower|no of personnel|no of crew|number of crew|no riding|number riding|# riding"
    ),
    ColumnRole.MEMBERS: [
        *_keys(
            "members|member|member name|member names|crew members|crew names|firefighters|firefighter|personnel|"
            "person|full name|last name|surname|employee|staff|rsc master name ch|employee name|employee full name|"
            "personnel name|person name|staff name|staff member|crew member|resource name|user|user name|display name|"
            "employees|people|personnel names|assigned personnel|personnel assigned|assigned employee|assigned member|"
            "assigned|crew list|riding list|roster|who|responder|individual|last first|last name first name"
        ),
        *SURNAME,
    ],
    ColumnRole.NAME: _keys("name"),
    ColumnRole.FIRST_NAME: _keys("first name|first|given name|forename|f name|employee first name|member first name"),
    ColumnRole.RADIOS: _keys("radios|radio|radio ids|radio id|radio #|rid|portables|portable|portable id|mdc id"),
    ColumnRole.POSITION: _keys(
        "position|seat|riding position|position name|pos|role|rank|title|job|job title|qualifier|qualifiers|"
        "pos job abrv ch|unit position|classification"
    ),
    ColumnRole.STATION: _keys("station|station #|station name|sta|house|firehouse|station abrv ch"),
    ColumnRole.STATUS: _keys(
        "status|duty status|work status|shift status|work type|work type name|work code|work subtype|time type|"
        "pay code|pay type|shift type|duty type|duty|exception|exception code|activity|activity code|attendance|"
        "wstat name ch|wstat abrv ch"
    ),
    ColumnRole.WORKING: _keys("working|is working|on duty|present|wstat is working gm"),
    ColumnRole.AWAY: _keys("leave type|leave code|time off type|absence|absence type"),
    ColumnRole.COVERED_BY: _keys(
        "covered by|cover|coverage|replaced by|replacement|relief|relieved by|substitute|sub|fill in|filled by|"
        "worked by|traded to"
    ),
    ColumnRole.COVERING: _keys("covering|covering for|working for|in for|trade for|replacing|replaces|sub for|for"),
    ColumnRole.TRADED_WITH: _keys("trade with|traded with|swap with|trade partner|trade|swap"),
    ColumnRole.DATE: _keys("start date|from date|date|shift date|work date|roster date|duty date|schedule date|day"),
    ColumnRole.START: _keys(
        "staffing start dt|start time|start|start date time|starts|starts at|shift start|shift start time|from|"
        "from time|time from|begin|begins|begin time|time in|in|time on|on|clock in|shift start dt"
    ),
    ColumnRole.END_DATE: _keys("end date|to date|stop date|through date"),
    ColumnRole.END: _keys(
        "staffing end dt|end time|end|end date time|ends|ends at|shift end|shift end time|to|to time|time to|until|"
        "through|thru|stop|stop time|stop date time|finish|finish time|time out|clock out|shift end dt"
    ),
    ColumnRole.HOURS: _keys(
        "time|times|shift time|shift times|shift hours|hours|hrs|duration|length|hours worked|total hours"
    ),
    ColumnRole.SHIFT: _keys("shift|platoon|tour|watch|shift name|rotation|shift abrv ch"),
    ColumnRole.REMARKS: _keys("notes|note|comments|comment|remarks|remark|type|code|reason|details|staffing detail ch"),
}
_ROLES = {key: role for role, keys in HEADINGS.items() for key in keys}
_PATTERNS = {  # for the keys of headings that are not listed
    ColumnRole.UNIT: re.compile(r"(current|todays?|daily|duty)(unit|apparatus|rig)|(unit|apparatus|rig)(worked|today)"),
    ColumnRole.MEMBERS: re.compile(r"(emp|empl|employees?|members?|user|worker|responder|rsc)(full|display)?name"),
    ColumnRole.STATUS: re.compile(r"(pay|work|time|duty|roster|staffing)(code|type)(name|desc|description|abbr)?"),
    ColumnRole.OTHER: re.compile(r".+first(name)?"),
}
# A heading with one of these words is about something other than who rides.
_OTHER_WORDS = frozenset(
    "station location address city town county state district battalion division region area zone agency department "
    "dept phone cell mobile email pager radio portable channel talkgroup id number badge type level status make model "
    "year color colour vin plate class description capability certs certifications skills minimum min max required "
    "updated created approved supervisor group middle gender quarters base home task notes".split()
)
_SEAT_WORDS = frozenset({"seat", "position", "pos", "crew", "member", "person", "name"})
_TODAY_WORDS = frozenset("actual today current present duty staffed filled riding working total".split())
_ORDINALS = frozenset("second third fourth fifth sixth nd rd th extra additional".split())


def split_hours(heading: str) -> tuple[str, Hours]:
    """A seat and its hours, from a heading such as "Driver (0700-1900)" or "Night driver"."""
    timed = re.fullmatch(r"(\D.*?)[ (]+(\d[^()]*)\)?", heading)
    if timed and (hours := read_range(timed[2])):
        return timed[1], hours
    if platoon := re.search(r"\b([A-D])[ -](?:shift|platoon)\b|\b(?:shift|platoon) ([A-D])\b", heading, re.I):
        return heading.replace(platoon[0], "crew"), Hours(platoon=(platoon[1] or platoon[2]).lower())
    for word in re.findall(r"\w+", heading):
        if half := read_half(word):
            return heading.replace(word, ""), Hours(half=half)
    return heading, Hours()


def is_seat(heading: str) -> bool:
    """Whether it heads one riding position. Example: "Officer", "FF/PM 2", "Driver's name", "Seat 3" or "4th"."""
    seat, hours = split_hours(heading)
    words = set(words_of(re.sub(r"\(.*?\)|'s\b| (?i:last|surname)\b", "", seat)))
    if re.search(r"\w first( name)?$", seat, re.I):  # the same person is under "Officer last"
        return False
    if not words <= RANKS | RANK_DETAILS | _SEAT_WORDS:
        return False
    if words & (RANKS | _ORDINALS) or heading_key(seat) == "do":  # D/O, a driver and operator
        return True
    is_one_of_several = bool(re.search(r"\d|\b[A-F]\b", seat)) or hours != Hours()
    return bool(words & _SEAT_WORDS) and is_one_of_several


def may_give_the_size(heading: str) -> bool:
    """Whether it heads a count of those who ride. Example: "Actual" or "On duty", but not "Minimum staffing"."""
    words = set(words_of(heading))
    is_size = heading_key(heading) in HEADINGS[ColumnRole.CREW] or bool(words & _TODAY_WORDS)
    return is_size and not words & _OTHER_WORDS


def role_of(heading: str) -> ColumnRole:
    key = heading_key(heading[:100])
    role = _ROLES.get(key)
    if key in EXPORT_UNIT and looks_like_unit(heading):  # "Engine" heads a column of units, and "Engine 5" is one
        return ColumnRole.UNKNOWN
    is_numbered_seat = role in (ColumnRole.POSITION, ColumnRole.CREW) and bool(re.search(r"\d\s*$", heading))
    if role and not is_numbered_seat:
        return role
    if is_seat(heading[:100]):
        return ColumnRole.SEAT
    if role:
        return role
    if is_leave(heading):
        return ColumnRole.AWAY
    if role := next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(key)), None):
        return role
    return ColumnRole.OTHER if _OTHER_WORDS & set(words_of(heading)) else ColumnRole.UNKNOWN
