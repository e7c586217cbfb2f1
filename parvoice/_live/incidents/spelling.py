"""Putting what was heard or done under the ids that one incident has for its units."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar, cast

from parvoice._incident.stored.actions import AddUnit, Join
from parvoice._incident.stored.events import Body, Heard

B = TypeVar("B", bound=Body)
_NAME_A_UNIT = ("unit", "into")  # fields of an event


def respelt(body: B, own_id: Callable[[str], str]) -> B:
    """With `own_id` of each unit that it names. A unit that it adds keeps the spelling that it was given."""
    if isinstance(body, Heard):
        said = body.reading
        unit, speaker = (name and own_id(name) for name in (said.unit, said.speaker))
        reading = replace(said, unit=unit, speaker=speaker, units=tuple(map(own_id, said.units)))
        return body.model_copy(update={"reading": reading})
    if isinstance(body, AddUnit | Join):  # a join's `into` is a search
        return body
    named = {field: name for field in _NAME_A_UNIT if (name := getattr(body, field, None))}
    return cast(B, body.model_copy(update={field: own_id(name) for field, name in named.items()}))
