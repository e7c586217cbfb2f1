"""The hazard zone: tags held at entry points, and air."""

from parvoice._incident.actions import SetAir, Tag
from parvoice._incident.crew import Crew, Entry
from parvoice._incident.incident import Incident, Refused


def check_members(crew: Crew, members: tuple[str, ...]) -> None:
    for name in members:
        if name not in crew.unit.members:
            raise Refused(f"{name} is not on {crew.unit.id}")


def check_rescue_team(incident: Incident) -> None:
    team = incident.roles.get("rescue_team")
    ready = team is not None and (team not in incident.crews or incident.crews[team].on_scene)
    if incident.policy.rescue_team_required and not ready and any(crew.tags for crew in incident.crews.values()):
        if incident.alert_once("no_rescue_team"):
            incident.depart("rescue_team_required", None, "Crews were inside with no rescue team assigned.")
    else:
        incident.settle(None, "no_rescue_team")


def tags_changed(incident: Incident, crew: Crew) -> None:
    crew.move("enter" if crew.tags else "leave", incident.now)
    if not crew.tags:
        incident.settle(crew.unit.id, "still_inside")
    if 0 < len(crew.tags) < incident.policy.smallest_crew:
        detail = crew.tags[0].member or f"{len(crew.tags)} inside"
        if incident.alert_once("lone_member", crew.unit.id, detail):
            incident.depart("smallest_crew", crew.unit.id, f"Only {len(crew.tags)} inside.")
    else:
        incident.settle(crew.unit.id, "lone_member")
    check_rescue_team(incident)


def tag_in(incident: Incident, crew: Crew, tag: Tag) -> None:
    inside = {entry.member for entry in crew.tags}
    room = crew.unit.crew - len(crew.tags)
    if tag.members:
        going: list[str | None] = [name for name in dict.fromkeys(tag.members) if name not in inside]
    elif tag.count is not None and tag.count < room:
        going = [None] * tag.count
    else:
        going = [*(name for name in crew.unit.members if name not in inside and None not in inside), *[None] * room][
            :room
        ]
    unnamed = [entry for entry in crew.tags if entry.member is None]
    for entry in unnamed[: max(0, len(going) - room)]:  # the names of people who were already counted in
        crew.tags.remove(entry)
    crew.tags += [Entry(name, tag.point, incident.now) for name in going]
    incident.tracking = True
    tags_changed(incident, crew)


def tag_out(incident: Incident, crew: Crew, tag: Tag) -> None:
    before = list(crew.tags)
    if tag.members:
        for name in dict.fromkeys(tag.members):
            held = [e for e in crew.tags if e.member == name] or [e for e in crew.tags if e.member is None]
            crew.tags = [entry for entry in crew.tags if not held or entry is not held[0]]
    elif tag.count is not None:  # nobody said who came out, so the tags that stay lose their names
        crew.tags = [Entry(None, entry.point, entry.since_s) for entry in crew.tags[: max(0, len(before) - tag.count)]]
    else:
        crew.tags = []
    points = {entry.point.casefold(): entry.point for entry in before if entry.point}
    kinds = {
        point.startswith("side ") for point in (*points, (tag.point or "").casefold())
    }  # a door may be on that side
    if (
        incident.policy.report_other_exit
        and tag.point
        and points
        and tag.point.casefold() not in points
        and len(kinds) == 1
        and not tag.reported
    ):
        detail = f"in at {', '.join(points.values())}, out at {tag.point}"
        incident.alert("other_exit", crew.unit.id, detail)
        incident.depart("report_other_exit", crew.unit.id, f"Went {detail}, and did not report it.")
    crew.has_left_zone = True
    if not crew.tags:
        crew.floor = crew.area = None
    tags_changed(incident, crew)


def set_air(incident: Incident, crew: Crew, air: SetAir) -> None:
    policy = incident.policy
    if air.psi is None and air.percent is None:
        raise Refused("give the air in psi or as a percentage")
    crew.air_psi, crew.air_percent = air.psi, air.percent
    if (air.psi is not None and air.psi <= policy.low_air_psi) or (
        air.percent is not None and air.percent <= policy.low_air_percent
    ):
        incident.alert("low_air", crew.unit.id, crew.air)
    else:
        incident.settle(crew.unit.id, "low_air")
