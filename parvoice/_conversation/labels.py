"""What the conversation's reader answers. The model's outputs are these three lists, in this order."""

from enum import StrEnum, auto


class Did(StrEnum):
    """Of each unit in play, and of whoever is speaking."""

    SPEAKS = auto()
    ARRIVE = auto()
    COMMAND = auto()  # it takes command
    ROLE = auto()  # it is given a name to go by
    ASSIGN = auto()  # it is sent to a place, or says that it has moved to one
    IN = auto()
    OUT = auto()
    REHAB = auto()
    RELEASE = auto()
    CALL = auto()  # it is asked for its PAR
    PAR = auto()  # all of its crew is said to be accounted for
    TROUBLE = auto()  # one of its crew is missing or in trouble


class Is(StrEnum):
    """Of the transmission."""

    FROM_COMMAND = auto()
    FROM_DISPATCH = auto()
    OPEN = auto()  # it begins a PAR
    CLOSED = auto()
    BAD_NEWS = auto()  # the first word of any
    ABOUT = auto()  # talk of an emergency that is already known


HIGHER = "higher"  # a floor that is not listed
PLACES = ("1", "2", "3", "4", "5", HIGHER, "basement", "attic", "roof", "A", "B", "C", "D")
OUTPUTS = (*Did, *Is, *PLACES)
