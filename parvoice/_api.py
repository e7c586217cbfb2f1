"""The public functions that need the recogniser or the incident. They import those only when called."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from parvoice._grammar.reading import Reading
from parvoice._unit import Unit

File = str | PathLike[str]


def hear(
    clips: Iterable[File],
    roster: Iterable[Unit],
    *,
    engine: str | None = None,
    model: File | None = None,
    additions: Iterable[File] = (),
) -> list[Reading]:
    """Read each audio file as one transmission, as `parvoice hear` does."""
    from parvoice._recognition.ear import Ear, Engine

    with Ear(Engine(engine, Path(model) if model else None, tuple(map(Path, additions))), tuple(roster)) as ear:
        return [ear.read_file(Path(clip)) for clip in ([clips] if isinstance(clips, str | PathLike) else clips)]


def replay(
    path: File,
    roster: Iterable[Unit] | None = None,
    *,
    policy: File | None = None,
    units: Iterable[str] | None = None,
    additions: Iterable[File] = (),
    model: File | None = None,
) -> dict[str, Any]:
    """The summary of a stored incident, a recording, a folder of calls or a transcript."""
    from parvoice._afteraction.replay import Replay, opening
    from parvoice._incident.fold import fold
    from parvoice._inputs.policies import load_policy
    from parvoice._log.database import Database, is_database
    from parvoice._log.incident_log import IncidentLog
    from parvoice._recognition.ear import Engine
    from parvoice._views.summary import summary

    if is_database(path := Path(path)):
        with Database(path) as store:
            return summary(fold(store.events(), policy=load_policy(policy) if policy else None))
    incident_log = IncidentLog(None)
    opened = opening(path, None if roster is None else tuple(roster), policy, units)
    engine = Engine(model=Path(model) if model else None, additions=tuple(map(Path, additions)))
    Replay(incident_log, opened, engine).run(path)
    return summary(incident_log.incident)
