"""What is wrong with a request's body, in words for the person who typed it."""

from collections.abc import Mapping
from typing import Any

Problem = Mapping[str, Any]  # one of pydantic's errors

_WHOLE_NUMBER = "give a whole number"
_NUMBER = "give a number"
_EMPTY = "this cannot be left empty"
_DATE = "give a date and a time"
_PLAIN = {  # by pydantic's type of error; the braces take the values of its context
    "missing": _EMPTY,
    "string_too_short": _EMPTY,
    "string_too_long": "use no more than {max_length} characters",
    "string_pattern_mismatch": "that has a character which cannot be used here",
    "too_short": "give at least {min_length}",
    "too_long": "give no more than {max_length}",
    "greater_than": "give a number above {gt:g}",
    "greater_than_equal": "give {ge:g} or more",
    "less_than": "give a number below {lt:g}",
    "less_than_equal": "give {le:g} or less",
    "int_type": _WHOLE_NUMBER,
    "int_parsing": _WHOLE_NUMBER,
    "int_from_float": _WHOLE_NUMBER,
    "int_parsing_size": "that number is too large",
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "finite_number": _NUMBER,
    "literal_error": "choose one of those that are offered",
    "datetime_parsing": _DATE,
    "datetime_from_date_parsing": _DATE,
}
_NO_TYPING_ERROR = "parvoice did not understand this page; reload it and try again"
_TALKGROUP = "a talkgroup is a number, such as 101, or a system and a number, such as county:7"


def field_of(problem: Problem) -> str:
    """The innermost name, and not a list's index."""
    return next((part for part in reversed(problem["loc"]) if isinstance(part, str)), "body")


def for_a_person(problem: Problem) -> str:
    """It names no field: the page knows each by its label."""
    if problem["type"] == "value_error":  # parvoice's own, which is plain already
        return str(problem["msg"]).removeprefix("Value error, ")
    if problem["type"] == "string_pattern_mismatch" and field_of(problem) == "talkgroups":
        return _TALKGROUP
    return _PLAIN.get(problem["type"], _NO_TYPING_ERROR).format_map(problem.get("ctx", {}))


def for_a_program(problem: Problem) -> str:
    """The field's name and the rule that it broke. A pattern explains nothing even to a programmer."""
    is_obscure = problem["type"] in ("string_pattern_mismatch", "value_error")
    return f"{field_of(problem)}: {(for_a_person(problem) if is_obscure else problem['msg'])[:200]}"
