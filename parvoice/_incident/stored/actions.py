"""What a person can do at the console. These are also the bodies of `POST /api/actions`, and are stored as they are."""

from typing import Annotated, Literal

from pydantic import Field

from parvoice import _limits
from parvoice._text.settings import Strict

Name = Annotated[str, Field(min_length=1, max_length=_limits.NAME_CHARS)]
Names = Annotated[tuple[Name, ...], Field(max_length=_limits.UNITS)]
Text = Annotated[str, Field(max_length=_limits.LINE_CHARS)]
Id = Annotated[str, Field(max_length=300)]
Count = Annotated[int, Field(ge=0, le=_limits.CREW)]
Side = Literal["A", "B", "C", "D"]
Talkgroup = Annotated[
    str, Field(pattern=r"^(.*[^\W_].*:)?\s*0*[1-9][0-9]{0,13}$", max_length=100, coerce_numbers_to_str=True)
]
Talkgroups = Annotated[tuple[Talkgroup, ...], Field(max_length=_limits.STREAM_TALKGROUPS)]
Floor = Annotated[int, Field(ge=-20, le=300)]
Psi = Annotated[int, Field(ge=0, le=6000)]
Percent = Annotated[int, Field(ge=0, le=100)]


class Act(Strict):
    """It silences or outweighs only the bad news that had been logged by then."""

    seen: int | None = Field(default=None, ge=0)  # the last event on the person's screen, if that was an earlier one


class EndIncident(Act):
    type: Literal["end_incident"] = "end_incident"


class StartPar(Act):
    type: Literal["start_par"] = "start_par"
    by_name: bool | None = None  # None leaves it to the policy
    post: Name | None = None  # a division or group, for a PAR of that alone


class ChangePar(Act):
    type: Literal["suspend_par", "resume_par", "close_par"]


class CallUnit(Act):
    type: Literal["call_unit"] = "call_unit"
    unit: Name


class Confirm(Act):
    """A person saw or heard the crew. With no count, all of it."""

    type: Literal["confirm"] = "confirm"
    unit: Name
    count: Count | None = None
    members: Names = ()  # those ticked, in a roll call by name
    face_to_face: bool = True


class TickMembers(Act):
    type: Literal["tick_members"] = "tick_members"
    unit: Name
    members: Names


class Review(Act):
    """Answer the question about a transmission. A unit or count corrects its reading."""

    type: Literal["accept", "dismiss"]
    target: int
    unit: Name | None = None
    count: Count | None = None


class Undo(Act):
    type: Literal["undo"] = "undo"
    target: int


class CorrectWords(Act):
    """What a transmission really said. It is for the record, and changes nothing on the board."""

    type: Literal["correct_words"] = "correct_words"
    target: int
    text: Text


class Acknowledge(Act):
    type: Literal["acknowledge"] = "acknowledge"
    alert: Id


class DeclareMayday(Act):
    """Each field that is left out is read from `text`, before it is logged."""

    type: Literal["declare_mayday"] = "declare_mayday"
    unit: Name | None = None
    text: Text = ""
    members: Names = ()
    floor: Floor | None = None
    side: Side | None = None
    area: Name | None = None
    room: Name | None = None
    psi: Psi | None = None
    percent: Percent | None = None
    call_sign: Name | None = None  # with no unit: one that is not on the board
    another: bool | None = None  # the victim is none of those who already have a panel


class ChangeMayday(Act):
    type: Literal["acknowledge_mayday", "clear_mayday"]
    mayday: int


class ReportMissing(Act):
    type: Literal["report_missing"] = "report_missing"
    unit: Name
    members: Names = ()


class Found(Act):
    """Ends the search. It does not account for the unit: that takes a reply or a `confirm`."""

    type: Literal["found"] = "found"
    search: Id


class FalseAlarm(Act):
    """Of one alarm, or of a search or a mayday with all its alarms."""

    type: Literal["false_alarm"] = "false_alarm"
    alert: Id | None = None
    search: Id | None = None


class Join(Act):
    """Two panels are about one person."""

    type: Literal["join_searches"] = "join_searches"
    search: Id
    into: Id


class SetStage(Act):
    """How far a rescue has come. It ends nothing."""

    type: Literal["set_rescue_stage"] = "set_rescue_stage"
    search: Id
    stage: Literal["located", "freed", "out"] | None = None


class TickStep(Act):
    type: Literal["tick_step"] = "tick_step"
    search: Id
    step: int = Field(ge=0)


class Declare(Act):
    type: Literal["declare"] = "declare"
    what: Literal[
        "evacuate",
        "hazard_event",
        "defensive",
        "offensive",
        "emergency_traffic",
        "traffic_over",
        "under_control",
        "search_begun",
        "all_clear",
        "water_on_fire",
        "knocked_down",
        "end_tracking",
        "extend_tracking",
    ]
    hazard: Name | None = None


class AddUnit(Act):
    """A mutual-aid crew, or a make-up crew of people who came alone. It is on scene at once."""

    type: Literal["add_unit"] = "add_unit"
    unit: Name
    names: Names = ()
    crew: Count
    members: Names = ()


class SetCrew(Act):
    type: Literal["set_crew"] = "set_crew"
    unit: Name
    crew: Count
    members: Names = ()


class Split(Act):
    type: Literal["split"] = "split"
    unit: Name
    call_sign: Name
    count: Count | None = None
    members: Names = ()


class Merge(Act):
    type: Literal["merge"] = "merge"
    unit: Name
    into: Name


class SetDuty(Act):
    type: Literal["set_duty"] = "set_duty"
    unit: Name
    duty: Literal["on_scene", "staging", "rehab", "released"]


class Assign(Act):
    type: Literal["assign"] = "assign"
    unit: Name
    task: Name | None = None
    post: Name | None = None
    supervises: bool = False
    side: Side | None = None
    floor: Floor | None = None
    area: Name | None = None
    clears: tuple[Literal["task", "post", "supervises", "place"], ...] = ()  # taken away before the rest is given


class SetRole(Act):
    type: Literal["set_role"] = "set_role"
    role: Literal["command", "accountability", "rescue_team"]
    holder: Name | None = None  # a unit's id or a person's name


class SetLevel(Act):
    type: Literal["set_level"] = "set_level"
    level: int | None = Field(default=None, ge=1, le=3)
    incident_type: int | None = Field(default=None, ge=1, le=5)


class SetTalkgroups(Act):
    """The incident's own, in place of any that it had."""

    type: Literal["set_talkgroups"] = "set_talkgroups"
    talkgroups: Talkgroups = Field(min_length=1)


class Tag(Act):
    """With no members and no count, the whole crew."""

    type: Literal["tag_in", "tag_out"]
    unit: Name
    point: Name | None = None
    members: Names = ()
    count: Count | None = None
    reported: bool = False  # the entry point knows of an exit by another point


class SetAir(Act):
    type: Literal["set_air"] = "set_air"
    unit: Name
    psi: Psi | None = None
    percent: Percent | None = None


class SetAtRig(Act):
    """How many of a crew have stayed at the rig."""

    type: Literal["set_at_rig"] = "set_at_rig"
    unit: Name
    count: Count


class Note(Act):
    type: Literal["note"] = "note"
    text: Text


class MarkNotice(Act):
    """The notice of elapsed time has been given, or Command has acknowledged it."""

    type: Literal["give_notice", "acknowledge_notice"]


class PutOff(Act):
    """Silence the reminder of a PAR that is due. It stays due."""

    type: Literal["put_off_par"] = "put_off_par"
    minutes: float = Field(default=5, ge=1, le=10)


class CommandPar(Act):
    """Command reports a PAR, at an incident with no units on the board."""

    type: Literal["command_par"] = "command_par"


class Switch(Act):
    type: Literal["hands_free", "distress_signal"]
    on: bool


Action = (
    EndIncident
    | StartPar
    | ChangePar
    | CallUnit
    | Confirm
    | TickMembers
    | Review
    | Undo
    | CorrectWords
    | Acknowledge
    | DeclareMayday
    | ChangeMayday
    | ReportMissing
    | Found
    | FalseAlarm
    | Join
    | SetStage
    | TickStep
    | Declare
    | AddUnit
    | SetCrew
    | Split
    | Merge
    | SetDuty
    | Assign
    | SetRole
    | SetLevel
    | SetTalkgroups
    | Tag
    | SetAir
    | SetAtRig
    | Note
    | MarkNotice
    | PutOff
    | CommandPar
    | Switch
)
