"""The things that a transmission can be about. The values are stored in incidents and written as JSON."""

from enum import StrEnum, auto


class Kind(StrEnum):
    """The main thing that a transmission does, gravest first. All but the last are also topics."""

    MAYDAY = auto()
    PAR_NEGATIVE = auto()
    EVACUATE = auto()
    HAZARD_EVENT = auto()
    STRATEGY_CHANGE = auto()
    EMERGENCY_TRAFFIC = auto()
    UNDER_CONTROL = auto()
    READBACK = auto()
    PAR_REQUEST = auto()
    PAR_REPORT = auto()
    ASSIGNMENT = auto()
    OTHER = auto()


class Topic(StrEnum):
    """One transmission may carry any number of these."""

    # Bad news. It counts whether or not the reading is sure.
    MAYDAY = auto()  # the word was said
    MAYDAY_TALK = auto()  # with MAYDAY: it speaks of a mayday, and may be no new call
    ANOTHER_MAYDAY = auto()  # with MAYDAY: it says that this is a further one, so it joins no earlier call
    PAR_NEGATIVE = auto()  # a crew does not have PAR
    MISSING = auto()  # a member is not accounted for
    DISTRESS = auto()  # a member or a crew is trapped, lost, hurt or out of air
    LOW_AIR = auto()
    EVACUATE = auto()  # crews are ordered out
    HAZARD_EVENT = auto()  # a collapse, a flashover or the like
    DANGER = auto()  # one of those threatens, or there is another danger to crews, such as a live wire
    EMERGENCY_TRAFFIC = auto()  # the kind that the grammar gives to DISTRESS, DANGER and CHANNEL_HELD
    CHANNEL_HELD = auto()  # "emergency traffic" or "urgent" was said
    CONCERN = auto()  # it may be bad news, and a person should listen
    FAINT = auto()  # with CONCERN: one reader has it, and the other rules it out, so it only marks its line
    RESCUE_TALK = auto()  # with bad news: the conversation takes it for more talk of an emergency that is running
    NEW_TROUBLE = auto()  # with bad news: the conversation takes it for no such talk
    RETRACTION = auto()  # the PAR reply of `unit` is taken back
    UNREADABLE = auto()  # there was a transmission, and it could not be read

    # The PAR.
    PAR_REQUEST = auto()
    ANNOUNCEMENT = auto()  # with PAR_REQUEST: it opens a PAR of everyone
    PAR_REPORT = auto()  # a reply that claims PAR
    PRESENT = auto()  # members answer a roll call by name
    READBACK = auto()  # someone repeats a reply
    STANDBY = auto()  # a crew asks for time
    DENIAL = auto()  # a plain "no" or "negative"
    CORRECTION = auto()  # it opens by correcting something
    DISREGARD = auto()  # it withdraws something, which may or may not be a reply
    PAR_DONE = auto()  # Command says that the PAR is complete
    UNKNOWN_UNIT = auto()  # a reply from a unit that is not on the roster
    CIVILIANS = auto()  # it speaks of people who are not firefighters

    # The state of the incident.
    STRATEGY_CHANGE = auto()  # comes with DEFENSIVE or OFFENSIVE
    DEFENSIVE = auto()
    OFFENSIVE = auto()
    MAYDAY_OVER = auto()  # someone calls a mayday off; only a person at the console can clear it
    TRAFFIC_OVER = auto()  # emergency traffic is ended
    UNDER_CONTROL = auto()  # the whole fire, and not one room
    SEARCH_BEGUN = auto()
    ALL_CLEAR = auto()  # the primary search is done
    WATER_ON_FIRE = auto()
    KNOCKED_DOWN = auto()
    LEVEL = auto()  # the accountability level is `number`
    INCIDENT_TYPE = auto()  # the incident's type is `number`
    END_TRACKING = auto()
    EXTEND_TRACKING = auto()

    # The dispatcher's timer. Only the conversation finds these.
    TIME_NOTICE = auto()  # Command is told how long the incident has run
    NOTICE_COPIED = auto()  # Command acknowledges that
    STOP_TIMER = auto()

    # Who is where, and doing what.
    ASSIGNMENT = auto()  # `unit` is given an order
    SUPERVISE = auto()  # `unit` takes charge of `post`
    TAKES_COMMAND = auto()
    TAKES_ACCOUNTABILITY = auto()
    RESCUE_TEAM = auto()  # `unit` is the rapid intervention team
    RESPONDING = auto()  # on the way, and not yet on scene
    ARRIVED = auto()
    STAGING = auto()
    REHAB = auto()
    RESTED = auto()  # out of rehab
    RELEASED = auto()  # `unit` leaves the incident
    TAG_IN = auto()  # `unit` enters the hazard zone
    TAG_OUT = auto()  # `unit` has left it
    OTHER_EXIT = auto()  # with TAG_OUT: not by the way that it went in
    MOVING = auto()
    SPLIT = auto()  # part of `unit` becomes `call_sign`
    MERGE = auto()  # `unit` joins the first of `units`
