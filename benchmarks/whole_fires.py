"""Follow whole fires with nobody at the screen, and count what the board got right: `python -m benchmarks.whole_fires`.

`benchmarks/fires/README.md` says what each figure means.
"""

import argparse
import json
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from parvoice._conversation.conversation import Conversation
from parvoice._grammar.context.speakers import with_radio
from parvoice._grammar.effects import ALARMS
from parvoice._grammar.reading import Reading
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.state.alerts import Alert
from parvoice._incident.state.crew import Whereabouts
from parvoice._incident.state.incident import Incident
from parvoice._incident.state.states import AnswerState, Duty, ParState
from parvoice._incident.stored.events import Heard, Opened
from parvoice._inputs.policies import load_policy
from parvoice._log.incident_log import IncidentLog
from training.whole_fires import Fire, Row, read_fires

EMERGENCIES = ("mayday", "trouble", "missing", "short", "evacuate", "hazard")
MOVES = ("arrive", "assign", "in", "out", "rehab")
# These come of the clock, of the policy's reminders or of nobody tapping, and not of how words were read.
REMINDERS = frozenset(
    AlertKind(kind)
    for kind in "par_overdue no_reply fault consider_mayday mayday_called_off lone_member other_exit no_rescue_team "
    "no_accountability_officer own_par decide_tracking not_applied".split()
)
_UNFINISHED_PAR_S = 300  # a PAR that nobody closes takes replies for this long
_READ_BACK_S = 20  # a move may be caught this late
_WALKING_OUT_S = 120  # and a crew may be shown out this early


@dataclass(frozen=True, slots=True)
class Check:
    """One thing that the board could get right or wrong."""

    figure: str
    is_right: bool
    row: Row
    detail: str = ""


def with_radio_ids(fire: Fire) -> Fire:
    """Each unit's one radio has the unit's own id."""
    return replace(fire, roster=tuple(replace(unit, radios=(unit.id.upper(),)) for unit in fire.roster))


def follow(
    fire: Fire, hear: Callable[[Row], Heard] | None = None, conversation: Conversation | None = None
) -> Incident:
    """With no `hear`, the words are typed. Only the first unit to arrive is on the board at the start."""
    log = IncidentLog(None)
    conversation = log.conversation = conversation or Conversation()
    first = next(unit for row in fire.rows for unit in row.units("arrive"))
    log.open(Opened(roster=fire.roster, policy=load_policy("dispatch-10"), units=(first,)))
    for row in fire.rows:
        roster = log.incident.roster
        heard = hear(row) if hear else Heard(reading=conversation.grammar(roster).read(row.words))
        radio = row.speaker if fire.roster[0].radios else None
        reading = with_radio(heard.reading, radio, roster)
        log.hear(heard.model_copy(update={"reading": reading, "radio": radio}), row.at_s, row.at_s)
    return log.incident


def _between(fire: Fire, start_s: float, end_s: float) -> list[Row]:
    return [row for row in fire.rows if start_s <= row.at_s <= end_s]


def _row_at(fire: Fire, at_s: float) -> Row:
    return _between(fire, 0, at_s)[-1]


def _reading_of(incident: Incident, row: Row) -> Reading:
    return next(traffic.reading for traffic in incident.heard if traffic.at_s == row.at_s)


def _has_answered(fire: Fire, unit: str | None, start_s: float, end_s: float) -> bool:
    return any(unit in row.units("par") for row in _between(fire, start_s, end_s))


def _is_called_for(fire: Fire, alert: Alert) -> bool:
    row = _row_at(fire, alert.at_s)
    if alert.kind is AlertKind.DISCREPANCY and row.has("closed"):  # the reply was only offered, and nobody tapped
        return _has_answered(fire, alert.unit, row.at_s - _UNFINISHED_PAR_S, row.at_s)
    return row.at_s == alert.at_s and row.has(*EMERGENCIES, "danger")


def _alerts(fire: Fire, incident: Incident) -> Iterator[Check]:
    alerts = [a for a in incident.alerts.by_id.values() if a.kind not in REMINDERS and (a.sounding or a.over)]
    for row in (row for row in fire.rows if row.has(*EMERGENCIES)):
        joins_one = not ALARMS.isdisjoint(_reading_of(incident, row).topics) and any(a.at_s < row.at_s for a in alerts)
        yield Check("emergencies raised", joins_one or any(alert.at_s == row.at_s for alert in alerts), row)
    for alert in alerts:
        row, detail = _row_at(fire, alert.at_s), f"{alert.kind} {alert.unit or ''}"
        yield Check("alerts called for", _is_called_for(fire, alert), row, detail)
        if alert.kind is AlertKind.MAYDAY:
            yield Check("maydays opened that were new", row.has("mayday"), row)


def _pars(fire: Fire, incident: Incident) -> Iterator[Check]:
    openings = [row.at_s for row in fire.rows if row.has("open")]
    for start_s, next_s in pairwise([*openings, fire.rows[-1].at_s + 1]):
        closing = next((row for row in _between(fire, start_s, next_s - 1) if row.has("closed")), None)
        end_s = closing.at_s if closing else min(next_s - 1, start_s + _UNFINISHED_PAR_S)
        held = [par for par in incident.pars if start_s <= par.opened_s <= end_s]
        if closing:
            is_complete = any(par.state is ParState.COMPLETE and (par.finished_s or 0) <= end_s for par in held)
            yield Check("PARs complete", is_complete, closing, " ".join(held[-1].lacking) if held else "not opened")
        replies = {unit: row for row in _between(fire, start_s, end_s) for unit in row.units("par")}
        for unit, row in replies.items():
            states = {par.answers[unit].state for par in held if unit in par.answers}
            reading = _reading_of(incident, row)
            detail = f"{unit} {'/'.join(states) or 'not asked'} {reading.kind} {reading.unit} {reading.doubts}"
            yield Check("replies confirmed", AnswerState.ACCOUNTED in states, row, detail)
            is_offered = not states.isdisjoint([AnswerState.ACCOUNTED, AnswerState.UNCONFIRMED])
            yield Check("replies confirmed or offered", is_offered, row, detail)


def _confirmations(fire: Fire, incident: Incident) -> Iterator[Check]:
    ends = [*(par.opened_s for par in incident.pars[1:]), fire.rows[-1].at_s]
    for par, end_s in zip(incident.pars, ends, strict=False):
        for unit, answer in par.answers.items():
            if answer.state is AnswerState.ACCOUNTED:
                is_true = _has_answered(fire, unit, par.opened_s, end_s)
                yield Check("confirmations that were true", is_true, _row_at(fire, answer.answered_s or end_s), unit)


def _shows(whereabouts: Whereabouts, fact: tuple[str, ...]) -> bool:
    place = whereabouts.place
    return {
        "arrive": whereabouts.duty is not Duty.AWAY,
        "assign": fact[-1] in (str(place.floor), place.side, place.area),
        "in": whereabouts.inside,
        "out": whereabouts.duty is not Duty.AWAY and not whereabouts.inside,
        "rehab": whereabouts.duty is Duty.REHAB,
    }[fact[0]]


def _moves(fire: Fire, incident: Incident) -> Iterator[Check]:
    moves = [(row, fact) for row in fire.rows for fact in row.facts if fact[0] in MOVES]
    for row, fact in moves:
        own = [each for each in incident.whereabouts if each.unit == fact[1]]
        then = [each for each in own if each.at_s <= row.at_s][-1:]
        soon = [each for each in own if 0 < each.at_s - row.at_s <= _READ_BACK_S]
        is_kept = any(_shows(each, fact) for each in (*then, *soon))
        yield Check("moves kept", is_kept, row, " ".join(fact))


def _stays_inside(fire: Fire, unit: str, at_s: float) -> bool:
    so_far = [row for row in _between(fire, 0, at_s) if unit in row.units("in", "out", "rehab", "release")]
    is_leaving = any(unit in row.units("out") for row in _between(fire, at_s, at_s + _WALKING_OUT_S))
    return bool(so_far) and unit in so_far[-1].units("in") and not is_leaving


def _exits(fire: Fire, incident: Incident) -> Iterator[Check]:
    for unit in incident.crews:
        for before, after in pairwise(each for each in incident.whereabouts if each.unit == unit):
            if before.inside and not after.inside:
                is_true = not _stays_inside(fire, unit, after.at_s)
                yield Check("exits that were true", is_true, _row_at(fire, after.at_s), unit)


def checks_of(fire: Fire, incident: Incident) -> list[Check]:
    return [check for judge in (_alerts, _pars, _confirmations, _moves, _exits) for check in judge(fire, incident)]


def totals(checks: list[Check], fires: int) -> dict[str, str | int | float]:
    right, wrong = (Counter(check.figure for check in checks if check.is_right is way) for way in (True, False))
    shares = ("replies confirmed", "replies confirmed or offered", "PARs complete", "moves kept", "emergencies raised")
    return {
        "fires": fires,
        **{name: f"{right[name]} of {right[name] + wrong[name]}" for name in shares},
        "needless alerts a fire": round(wrong["alerts called for"] / fires, 1),
        "needless maydays": wrong["maydays opened that were new"],
        "false confirmations": wrong["confirmations that were true"],
        "crews wrongly taken out": wrong["exits that were true"],
    }


def is_sealed(folder: Path) -> bool:
    return any("sealed" in path.parts for path in folder.resolve().rglob("fire.tsv"))


def report(fires: list[Fire], followed: Callable[[Fire], Incident], *, quiet: bool) -> None:
    checks = []
    for fire in fires:
        checks += (found := checks_of(fire, followed(fire)))
        for check in (check for check in found if not (check.is_right or quiet)):
            row = check.row
            print(f"{fire.name} {row.at_s} NOT {check.figure} [{check.detail}] {row.speaker}: {row.words}")
    print(json.dumps(totals(checks, len(fires))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="every fire under it is followed")
    parser.add_argument("--radios", action="store_true", help="each transmission carries its sender's radio ID")
    parser.add_argument("--quiet", action="store_true", help="totals only; sealed fires always are")
    arguments = parser.parse_args()
    fires = [with_radio_ids(fire) if arguments.radios else fire for fire in read_fires(arguments.folder)]
    report(fires, follow, quiet=arguments.quiet or is_sealed(arguments.folder))


if __name__ == "__main__":
    main()
