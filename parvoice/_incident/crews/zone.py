"""The hazard zone: tags held at entry points, and air."""

from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._incident import bad_news, duty
from parvoice._incident.bad_news import AlertKind
from parvoice._incident.emergencies import escalation, evacuation, last_known
from parvoice._incident.rules import guards
from parvoice._incident.rules.machines import Do
from parvoice._incident.state.crew import Crew, HeldTag
from parvoice._incident.state.facts import AirSupply
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.state.search_records import Report
from parvoice._incident.stored.actions import SetAir, SetAtRig, Tag


def check_rescue_team(incident: Incident) -> None:
    team = incident.roles.get("rescue_team")
    ready = team is not None and (team not in incident.crews or incident.crews[team].on_scene)
    anyone_inside = any(incident.entries(crew) for crew in incident.crews.values())
    if not incident.policy.rescue_team_required or ready or not anyone_inside:
        incident.alerts.settle(None, AlertKind.NO_RESCUE_TEAM)
    elif incident.alert_once(bad_news.NO_RESCUE_TEAM):
        incident.depart("rescue_team_required", None, "Crews were inside with no rescue team assigned.")


def went_in_or_out(incident: Incident, crew: Crew) -> None:
    """Being inside means the same with tags or without, whatever put the crew there or took it out."""
    if incident.recorded_before_format_3 or not incident.is_open:
        return
    if not crew.may_be_inside:
        incident.alerts.settle(crew.id, AlertKind.STILL_INSIDE)
    elif not crew.tags:  # its tags have already sounded
        evacuation.note_entry(incident, crew)
    check_rescue_team(incident)


def tags_changed(incident: Incident, crew: Crew) -> None:
    duty.move(incident, crew, Do.ENTER if crew.tags else Do.LEAVE)
    if not incident.entries(crew):
        incident.alerts.settle(crew.id, AlertKind.STILL_INSIDE)
    if 0 < len(crew.tags) < incident.policy.smallest_crew:
        if incident.alert_once(bad_news.LONE_MEMBER, crew.id, crew.tags[0].member or f"{len(crew.tags)} inside"):
            incident.depart("smallest_crew", crew.id, f"Only {len(crew.tags)} inside.")
    else:
        incident.alerts.settle(crew.id, AlertKind.LONE_MEMBER)
    check_rescue_team(incident)


def _going_in(crew: Crew, tag: Tag) -> list[str | None]:
    """A name for each new tag, or None where nobody said who."""
    inside = {entry.member for entry in crew.tags}
    outside = crew.unit.crew - len(crew.tags)
    if tag.members:
        return [name for name in dict.fromkeys(tag.members) if name not in inside]
    if tag.count is not None and tag.count < outside:
        return [None] * tag.count
    if None in inside:  # so nobody knows which members are still outside
        return [None] * outside
    named = [name for name in crew.unit.members if name not in inside]
    return [*named, *[None] * outside][:outside]


def tag_in(incident: Incident, crew: Crew, tag: Tag) -> None:
    crew.goes_inside(incident.moment)
    going = _going_in(crew, tag)
    too_many = max(0, len(crew.tags) + len(going) - crew.unit.crew)
    for entry in [entry for entry in crew.tags if entry.member is None][:too_many]:  # they were counted in, unnamed
        crew.tags.remove(entry)
    crew.tags += [HeldTag(name, tag.point, incident.moment) for name in going]
    incident.tracking = True
    tags_changed(incident, crew)
    if going:
        evacuation.note_entry(incident, crew)


def _staying_in(held: list[HeldTag], tag: Tag) -> list[HeldTag]:
    if tag.members:
        staying = list(held)
        for name in dict.fromkeys(tag.members):
            theirs = [e for e in staying if e.member == name] or [e for e in staying if e.member is None]
            if theirs:
                staying.remove(theirs[0])
        return staying
    if tag.count is not None:  # nobody said who came out, so the tags that stay lose their names
        return [HeldTag(None, entry.point, entry.since) for entry in held[: max(0, len(held) - tag.count)]]
    return []


def tag_out(incident: Incident, crew: Crew, tag: Tag) -> None:
    held = [entry for entry in crew.tags if incident.has_seen(entry.since)]
    unseen = [entry for entry in crew.tags if not incident.has_seen(entry.since)]
    was_inside = crew.may_be_inside
    only_part = 0 < (len(tag.members) or tag.count or 0) < crew.unit.crew and not held
    crew.tags = _staying_in(held, tag) + unseen
    _check_exit(incident, crew, held, tag)
    if not crew.tags and not only_part and guards.place_seen(incident, crew):
        crew.said_inside, crew.has_left_zone = False, True
        crew.facts.forget_level(incident.now)
        if was_inside:
            duty.expect_exit_par(incident, crew)
        settle_low_air(incident, crew)
    tags_changed(incident, crew)


def _check_exit(incident: Incident, crew: Crew, held: list[HeldTag], tag: Tag) -> None:
    entered = {entry.point.casefold(): entry.point for entry in held if entry.point}
    if not incident.policy.report_other_exit or tag.reported or not entered or not tag.point:
        return
    exit_point = tag.point.casefold()
    comparable = len({point.startswith("side ") for point in (*entered, exit_point)}) == 1  # a door may be on that side
    if comparable and exit_point not in entered:
        detail = f"in at {', '.join(entered.values())}, out at {tag.point}"
        incident.alert(bad_news.OTHER_EXIT, crew.id, detail)
        incident.depart("report_other_exit", crew.id, f"Went {detail}, and did not report it.")


def settle_low_air(incident: Incident, crew: Crew) -> None:
    """Its low air is over, unless this very transmission said that it was low.

    Example: "low on air, 2000 psi" is low air.
    """
    standing = incident.alerts.standing(AlertKind.LOW_AIR, crew.id)
    if all(alert.latest.seq != incident.seq and incident.has_seen(alert.latest) for alert in standing):
        incident.alerts.settle(crew.id, AlertKind.LOW_AIR)


def set_at_rig(incident: Incident, crew: Crew, action: SetAtRig) -> None:
    if action.count >= crew.unit.crew:
        raise Refused(f"that leaves nobody of {incident.name(crew.id)}'s {crew.unit.crew} at work")
    if not incident.has_seen(crew.bad_news):
        raise Refused(guards.UNSEEN)
    crew.at_rig = action.count


def hear_who_is_at_the_rig(crew: Crew, reading: Reading) -> None:
    """From the crew's own sure words. One that goes in at full strength has nobody there."""
    if reading.at_rig is not None and reading.at_rig < crew.unit.crew:
        crew.at_rig = reading.at_rig
    elif Topic.TAG_IN in reading.topics and reading.count == crew.unit.crew:
        crew.at_rig = 0


def set_air(incident: Incident, crew: Crew, action: SetAir) -> None:
    air = AirSupply(action.psi, action.percent)
    if not air:
        raise Refused("give the air in psi or as a percentage")
    crew.facts.learn(incident.now, air=air)
    last_known.air_entered(incident, crew.id, air)
    if air.is_low(incident.policy):
        escalation.carry_out(incident, Report(bad_news.LOW_AIR, crew.id, str(air)))
    else:
        settle_low_air(incident, crew)
