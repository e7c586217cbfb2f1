"""A department's accountability procedure, as settings. `docs/policies.md` explains each."""

from enum import StrEnum, auto
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from parvoice._text.settings import Strict, as_key


def _keyword(value: Any) -> Any:
    return as_key(value) if isinstance(value, str) else value


def _keywords(value: Any) -> Any:
    if isinstance(value, str):
        value = [] if as_key(value) in ("", "none") else value.split(",")
    return [_keyword(item) for item in value] if isinstance(value, list | tuple) else value


def _number_or_none(value: Any) -> Any:
    return None if isinstance(value, str) and as_key(value) in ("none", "off", "no", "never", "null") else value


class Trigger(StrEnum):
    MAYDAY = auto()
    MISSING = auto()
    EVACUATION = auto()
    HAZARD = auto()
    TO_DEFENSIVE = auto()
    TO_OFFENSIVE = auto()
    UNDER_CONTROL = auto()
    BENCHMARK = auto()


class IntervalWhile(StrEnum):
    ALWAYS = auto()
    FIREFIGHTING = auto()  # until the fire is under control
    OFFENSIVE = auto()  # unless the strategy is defensive
    HAZARD_ZONE = auto()  # while anyone may be in it


Minutes = Annotated[float, Field(ge=0.1, le=1440)]
Seconds = Annotated[float, Field(ge=1, le=3600)]
Benchmark = Literal["search_begun", "all_clear", "water_on_fire", "knocked_down"]
ReplyItem = Literal["count", "task", "location", "floor", "side", "air"]
_USUAL_HAZARDS = ("collapse", "flashover", "backdraft", "explosion")


class Policy(Strict):
    """It is stored with each incident. A new setting's default must not change how an older one replays."""

    name: str = ""

    # When a PAR falls due.
    interval_minutes: Annotated[Minutes | None, BeforeValidator(_number_or_none)]
    interval_while: Annotated[IntervalWhile, BeforeValidator(_keyword)] = IntervalWhile.ALWAYS
    started_by: Annotated[Literal["command", "dispatch"], BeforeValidator(_keyword)] = "command"  # the interval PAR
    triggers: Annotated[tuple[Trigger, ...], BeforeValidator(_keywords)]
    hazards: Annotated[tuple[str, ...], BeforeValidator(_keywords)] = _USUAL_HAZARDS  # those that trigger
    benchmarks: Annotated[tuple[Benchmark, ...], BeforeValidator(_keywords)] = ("all_clear", "knocked_down")  # likewise

    # How often Command is told how long the incident has run.
    notice_minutes: Annotated[Annotated[int, Field(ge=1, le=1440)] | None, BeforeValidator(_number_or_none)] = 10

    # How it is run.
    asks: Annotated[Literal["everyone", "hazard_zone"], BeforeValidator(_keyword)] = "everyone"  # in a routine PAR
    turn_identifies_reply: bool = False  # a reply with no name counts for the unit that was just called
    announcement: str = Field("", max_length=300)  # its opening words, if not the usual ones
    reply_seconds: Seconds = 60  # from a call to `no_reply`
    par_limit_minutes: Minutes = 5  # from its opening to `par_overdue`
    reply_carries: Annotated[tuple[ReplyItem, ...], BeforeValidator(_keywords)] = ()
    roll_call_by_name: bool = False  # when someone is missing or in trouble
    signal_before_roll_call: bool = False
    face_to_face_after_evacuation: bool = False
    board_order: bool = False
    closing_announcement: bool = False
    read_back: bool = False
    supervisors_answer: bool = False  # one call to a division or group, for all its companies
    emergency_traffic_only: bool = False  # during a PAR
    short_count_opens_search: bool = False
    short_count_prompts_mayday: bool = False

    # Between PARs.
    own_par_on_change: bool = False  # a crew that moves, splits or is relieved gives one
    own_par_on_exit: bool = False  # so does a crew that leaves the hazard zone
    decide_tracking: bool = False  # once the fire is under control, Command ends or extends it
    officer_at_level_two: bool = False  # an accountability officer must then be named
    rescue_team_required: bool = True  # while anyone is tagged in
    report_other_exit: bool = True
    smallest_crew: int = Field(2, ge=1, le=10)  # inside
    exit_seconds: Seconds = 120  # from an evacuation order until the tags are checked
    held_tags_are_missing: bool = False  # even if their crew has given a PAR since
    inside_warning_minutes: Annotated[Minutes | None, BeforeValidator(_number_or_none)] = 15  # only marks its tile
    low_air_psi: int = Field(1500, ge=0, le=6000)
    low_air_percent: int = Field(33, ge=0, le=100)

    # With no traffic for this long during an incident, the feed may be dead. The second applies once a PAR is open.
    no_traffic_minutes: Annotated[Minutes | None, BeforeValidator(_number_or_none)] = 5
    no_traffic_in_par_seconds: Annotated[Seconds | None, BeforeValidator(_number_or_none)] = 60

    checklist: tuple[Annotated[str, Field(min_length=1, max_length=300)], ...] = ()  # for each search

    @model_validator(mode="before")
    @classmethod
    def _blank_checklist(cls, data: Any) -> Any:
        if isinstance(data, dict) and data.get("checklist") == "":
            return data | {"checklist": ()}
        return data
