"""A third alarm of thirty units, for the board's tests and its picture. The people's names are invented."""

from served import served

CREWS = {
    **{f"Engine {number}": 4 for number in (1, 2, 3, 4, 5, 6, 15, 21, 22, 23, 24, 31, 51)},
    "Engine 12": 3,
    **{f"Ladder {number}": 4 for number in (1, 2, 3, 7, 21)},
    "Tower 16": 4,
    "Rescue 1": 5,
    "Rescue 2": 5,
    "Squad 4": 3,
    "Medic 8": 2,
    "Medic 9": 2,
    **{f"Battalion {number}": 1 for number in (1, 2, 3, 6, 12)},
}
_MEMBERS = {"Engine 5": "Alvarez;Brennan;Castillo;Dawson", "Ladder 3": "Foster;Gallagher;Hoffman;Irving"}
_POSTS = {  # a supervisor, if it has one, comes first
    "A": {"BC1": None, "E1": "fire attack", "E2": "backup", "L1": "search", "E3": "water supply"},
    "B": {"E15": "exposure", "L2": "ventilation", "E4": "fire attack"},
    "C": {"BC2": None, "E5": "fire attack", "E51": "backup", "R1": "search", "L21": "search"},
    "D": {"E21": "exposure", "T16": "water supply"},
    "2": {"BC3": None, "E12": "fire attack", "L3": "search"},
    "Roof": {"L7": "ventilation", "SQ4": "ventilation"},
}
_DUTIES = {"staging": ("E22", "E23", "E24", "M8"), "rehab": ("E6", "M9")}


def short(name):
    kind, number = name.split()
    return {"Battalion": "BC", "Squad": "SQ"}.get(kind, kind[0]) + number


UNITS = tuple(map(short, CREWS))
ROSTER = "unit,names,crew,members\n" + "".join(
    f"{short(name)},{name},{crew},{_MEMBERS.get(name, '')}\n" for name, crew in CREWS.items()
)


def station(folder):
    """A served one, with these units on its roster and no incident open."""
    (folder / "thirty.csv").write_text(ROSTER)
    return served(folder / "log.db", roster=folder / "thirty.csv")


def deploy(act):
    """`act` takes an action's type and fields. Engine 31 and Battalion 12 are left unassigned."""
    act("set_role", role="command", holder="BC6")
    act("set_role", role="accountability", holder="Capt. Okafor")
    act("set_role", role="rescue_team", holder="R2")
    for post, crews in _POSTS.items():
        place = {"side": post} if post in "ABCD" else {"2": {"floor": 2}, "Roof": {"area": "roof"}}[post]
        for unit, task in crews.items():
            act("assign", unit=unit, post=post, task=task, supervises=task is None, **place)
    for duty, units in _DUTIES.items():
        for unit in units:
            act("set_duty", unit=unit, duty=duty)


def hold_a_par(centre):
    """A quarter of an hour in, most have answered. One crew is short, and one reply is unsure."""
    centre.do("declare", what="offensive")
    for unit in _POSTS["B"] | _POSTS["C"] | _POSTS["2"] | _POSTS["Roof"] | {"E2": "", "L1": ""}:
        centre.do("tag_out", unit=unit)  # so that they can go in at different times
    centre.wait(240)
    for unit in ("E2", "L1", "E4", "L2", "E12", "L3", "E5", "E51", "R1", "L21", "L7", "SQ4"):
        centre.wait(45)
        centre.do("tag_in", unit=unit)
    centre.say("", "par_request", "announcement", speaker="command", text="all units stand by for a par")
    for unit in UNITS:
        if unit not in ("E5", "E12", "L3", "L21", "R1", "BC3", "L7", "SQ4"):
            centre.do("confirm", unit=unit)
    centre.say("", "par_report", unit="E5", count=4, air_psi=2200, text="engine five par four twenty two hundred psi")
    centre.say("", "par_report", unit="L21", count=3, text="ladder twenty one par three")
    hedged = {"sure": False, "doubt": "it hedges", "text": "engine twelve i think we have par three"}
    centre.say("", "par_report", unit="E12", count=3, **hedged)
    centre.wait(35)
