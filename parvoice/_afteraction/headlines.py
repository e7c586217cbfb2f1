"""The top of the report: what a chief asks first, answered from the findings."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta

from parvoice._incident.bad_news import AlertKind
from parvoice._incident.par.par_cycle import LATE_S
from parvoice._views.summary import Json
from parvoice._views.wording import as_local, clock_text

CAUSES = {  # of a search
    AlertKind.MAYDAY: "Mayday",
    AlertKind.MISSING: "Someone missing",
    AlertKind.DISTRESS: "Someone in trouble",
    AlertKind.SHORT_COUNT: "Search after a short count",
}
_OTHER_ALARMS = {
    AlertKind.EVACUATION: "Evacuation ordered",
    AlertKind.HAZARD: "Collapse or other hazard",
    AlertKind.POSSIBLE_HAZARD: "Possible hazard or evacuation",
    AlertKind.EMERGENCY_BUTTON: "Emergency button",
    AlertKind.EMERGENCY_TRAFFIC: "Emergency traffic",
    AlertKind.DANGER: "Danger",
    AlertKind.LOW_AIR: "Low air",
    AlertKind.STILL_INSIDE: "Still inside after an evacuation",
    AlertKind.WITHDRAWN: "Reply taken back",
    AlertKind.OVER_COUNT: "Too many counted",
    AlertKind.DISCREPANCY: "The radio and the board disagreed",
    AlertKind.NO_REPLY: "No reply to a call",
    AlertKind.CONCERN: "Possible trouble",
    AlertKind.UNKNOWN_UNIT: "Unit not on the board",
    AlertKind.UNREADABLE: "Transmission not read",
    AlertKind.FAULT: "Equipment fault",
}
_SMALL_OMISSIONS = {  # by the policy's setting: one of them, and several
    "reply_carries": ("reply left out a detail", "replies left out a detail"),
    "read_back": ("reply was not read back", "replies were not read back"),
    "board_order": ("unit was called out of order", "units were called out of order"),
    "closing_announcement": ("PAR had no closing announcement", "PARs had no closing announcement"),
    "emergency_traffic_only": ("other transmission came during a PAR", "other transmissions came during a PAR"),
}
_MAY_BE_FALSE = ("emergencies", "short_counts", "alerts")  # keys of the findings
_MOST_LISTED = 6  # in one sentence; the rest are counted


@dataclass(frozen=True, slots=True)
class HeadlinePart:
    text: str
    is_bad: bool = False


def time_text(found: Json, at_s: float) -> str:
    """The time of day, if the incident's start is known. Otherwise the time since then."""
    if not found["started"]:
        return clock_text(at_s)
    return f"{as_local(datetime.fromisoformat(found['started']) + timedelta(seconds=at_s)):%H:%M:%S}"


def without_false_alarms(found: Json) -> Json:
    """What a person called a false alarm is listed apart, and stays in the log."""
    return found | {key: [each for each in found[key] if not each["false_alarm"]] for key in _MAY_BE_FALSE}


def false_alarms(found: Json) -> list[str]:
    """A line for each, in order of time. The alarms of a search have the line of that search."""
    searches = [each for each in found["emergencies"] if each["false_alarm"]]
    lines = [(each["at_s"], f"{CAUSES[each['cause']]}: {_when_and_who(found, each)}") for each in searches]
    listed = {(each["cause"], each["at_s"]) for each in searches}
    titles = {AlertKind.SHORT_COUNT: "Short count", **_OTHER_ALARMS}
    for alert in found["alerts"]:
        if alert["false_alarm"] and alert["kind"] in titles and (alert["kind"], alert["at_s"]) not in listed:
            lines.append((alert["at_s"], f"{titles[alert['kind']]}: {_when_and_who(found, alert)}"))
    return [text for _, text in sorted(lines)]


def headlines(found: Json) -> dict[str, list[HeadlinePart]]:
    """Each question, with the lines of its answer."""
    none = [HeadlinePart("None." if false_alarms(found) else "None was heard.")]
    found = without_false_alarms(found)
    maydays_first = sorted(found["emergencies"], key=lambda each: each["kind"] != "mayday")
    return {
        "All accounted for at the end?": [_at_the_end(found)],
        "Any mayday, or anyone missing?": [_emergency(found, each) for each in maydays_first] or none,
        "Any short count?": [_short_count(found, each) for each in found["short_counts"]] or none,
        "Any other alarm?": _other_alarms(found) or none,
        "Were PARs on time, and complete?": _pars(found),
        "Who went longest unconfirmed?": [_longest_unconfirmed(found)],
        "Was the policy followed?": _policy(found),
    }


def main_departures(found: Json) -> list[Json]:
    """All but the small omissions, in order of time."""
    main = [each for each in found["departures"] if each["setting"] not in _SMALL_OMISSIONS]
    return sorted(main, key=lambda each: each["at_s"])


def _name(found: Json, unit: str | None) -> str:
    return next((each["name"] for each in found["units"] if each["id"] == unit), unit or "")


def _listed(parts: list[str]) -> str:
    more = len(parts) - _MOST_LISTED
    return ", ".join(parts[:_MOST_LISTED]) + (f" and {more} more" if more > 0 else "")


def _at_the_end(found: Json) -> HeadlinePart:
    whole = [par["all_accounted_s"] for par in found["par_details"] if par["all_accounted_s"] is not None]
    if not found["outstanding"]:
        return HeadlinePart(f"Yes, as of {time_text(found, max(whole, default=found['length_s']))}.")
    last = f"All were last accounted for at {time_text(found, whole[-1])}." if whole else "They never all were."
    return HeadlinePart(f"Not by the board: {found['outstanding']}. {last}", is_bad=True)


def _emergency(found: Json, emergency: Json) -> HeadlinePart:
    who = _name(found, emergency["unit"]) or emergency["call_sign"] or "unit not known"
    if emergency["members"]:
        who += f" ({', '.join(emergency['members'])})"
    at_s, where = emergency["at_s"], emergency["first_place"] or emergency["place"]
    sentences = [f"{CAUSES[emergency['cause']]} at {time_text(found, at_s)}: {', '.join(filter(None, [who, where]))}."]
    if emergency["acknowledged_s"] is not None:
        sentences.append(f"Acknowledged at the console after {clock_text(emergency['acknowledged_s'] - at_s)}.")
    if emergency["ended_s"] is None:
        sentences.append("Never cleared.")
    else:
        sentences.append(f"Cleared after {clock_text(emergency['ended_s'] - at_s)}.")
    return HeadlinePart(" ".join(sentences), is_bad=True)


def _short_count(found: Json, short: Json) -> HeadlinePart:
    if short["undone"]:
        outcome = "A person undid that reading."
    elif short["full_s"] is None:
        outcome = "No full count followed."
    else:
        outcome = f"A full count followed at {time_text(found, short['full_s'])}."
    return HeadlinePart(
        f"{_name(found, short['unit'])}, {short['detail']}, at {time_text(found, short['at_s'])}. {outcome}", True
    )


def _other_alarms(found: Json) -> list[HeadlinePart]:
    lines = []
    for kind, title in _OTHER_ALARMS.items():
        if alerts := [alert for alert in found["alerts"] if alert["kind"] == kind]:
            lines.append(
                HeadlinePart(f"{title}: {_listed([_when_and_who(found, alert) for alert in alerts])}.", is_bad=True)
            )
    return lines


def _when_and_who(found: Json, alert: Json) -> str:
    when = time_text(found, alert["at_s"])
    return f"{_name(found, alert['unit'])} at {when}" if alert["unit"] else f"at {when}"


def _pars(found: Json) -> list[HeadlinePart]:
    pars = found["par_details"]
    complete = [par for par in pars if par["outcome"] == "complete"]
    summed_up = f"{len(complete)} of {len(pars)} completed." if pars else "None was held."
    if partial := sum(par["post"] is not None for par in pars):
        summed_up += f" {partial} asked only one division or group."
    if complete:
        summed_up += f" The slowest took {clock_text(max(par['finished_s'] - par['opened_s'] for par in complete))}."
    lines = [HeadlinePart(summed_up, is_bad=len(complete) < len(pars))]
    waits = {n: par["opened_s"] - par["due_s"] for n, par in enumerate(pars, 1) if par["due_s"] is not None}
    if late := [f"PAR {n} by {clock_text(wait_s)}" for n, wait_s in waits.items() if wait_s > LATE_S]:
        lines.append(HeadlinePart(f"Opened late: {_listed(late)}.", is_bad=True))
    elif waits:
        lines.append(HeadlinePart("Each that was held opened within a minute of falling due."))
    if found["unheld_par_s"] is not None:
        lines.append(
            HeadlinePart(f"One fell due at {time_text(found, found['unheld_par_s'])}, and was never held.", is_bad=True)
        )
    return lines


def _longest_unconfirmed(found: Json) -> HeadlinePart:
    if not found["units"]:
        return HeadlinePart("No unit was on scene.")
    unit = max(found["units"], key=lambda each: each["longest_unconfirmed"]["seconds"])
    gap = unit["longest_unconfirmed"]
    return HeadlinePart(f"{unit['name']}: {clock_text(gap['seconds'])}, from {time_text(found, gap['from_s'])}.")


def _policy(found: Json) -> list[HeadlinePart]:
    lines = []
    if count := len(main_departures(found)):
        lines.append(HeadlinePart(f"{count} {'departure' if count == 1 else 'departures'}, listed below.", is_bad=True))
    counts = Counter(each["setting"] for each in found["departures"])
    small = [
        f"{counts[setting]} {one if counts[setting] == 1 else several}"
        for setting, (one, several) in _SMALL_OMISSIONS.items()
        if counts[setting]
    ]
    if small:
        lines.append(HeadlinePart(f"Small omissions: {'; '.join(small)}."))
    return lines or [HeadlinePart("No departure was heard.")]
