"""No sequence of events completes a PAR while any unit lacks a valid confirmation.

The oracle below knows only what each step means by construction. It shares no code with the incident.
"""

import random
from contextlib import suppress

import pytest
from support import WORDING, Drill

from parvoice._incident.fold import fold
from parvoice._incident.state.incident import Refused
from parvoice._inputs.policies import shipped_policies
from parvoice._views.board import board

NAMES = {"E5": "Engine 5", "E12": "Engine 12", "R2": "Rescue 2"}
MEMBERS = ("Alvarez", "Brennan", "Castillo", "Dawson")
NOTHING = [
    "Command to {name}, your PAR?",
    "Command copies {name}, PAR {crew}.",
    "{name}, stand by for PAR.",
    "{name}, I think we have PAR.",
    "{name} responding, PAR {crew}.",
    "Engine 9, PAR 4.",
    "PAR {crew}.",
    "Dispatch from Command, PAR is complete.",
    "{name} on scene.",
    "Command from Division Delta, PAR with {name}.",
    "{name}, all occupants accounted for.",
    "Emergency traffic.",
    "Emergency traffic is over.",
    "Command to {name}, you are released.",
    "{name} making entry.",
    "{name} is out of the building.",
    "Fire is under control.",
]
STALE = ["We had a collapse.", "Evacuate the building."]


def step(drill, rng, facts):
    """Do something at random. `facts` gets (time, unit or None for all, whether it confirms, event number)."""
    unit = rng.choice(list(NAMES))
    name, crew, choice = NAMES[unit], drill.incident.crews[unit].unit.crew, rng.random()
    late = (
        drill.now - rng.uniform(0, 30)
        if rng.random() < 0.1 and not any(f[0] > drill.now - 30 and f[1] == "size" for f in facts)
        else None
    )

    def say(text, who=None, confirms=None):
        seq = drill.say(text, spoken=late)
        if confirms is not None:
            facts.append((drill.incident_log.events[-1].at_s, who, confirms, seq))

    if choice < 0.42:
        say(f"{name}, {', '.join(MEMBERS) + ', ' if unit == 'E5' else ''}PAR {crew}.", unit, True)
    elif choice < 0.52:
        say("All units from Command, stand by for a PAR.")
    elif choice < 0.72:
        say(rng.choice(NOTHING).format(name=name, crew=crew))
    elif choice < 0.80:
        say(rng.choice([f"{name}, PAR {crew - 1}.", f"{name}, PAR {crew + 1}.", f"{name}, negative PAR."]), unit, False)
    elif choice < 0.84:
        say(rng.choice(STALE), None, False)
    elif choice < 0.85 and not drill.incident.maydays:
        say("Mayday, mayday, mayday.", None, False)
    elif choice < 0.89:
        seq = drill.do("confirm", unit=unit, members=MEMBERS if unit == "E5" else ())
        facts.append((drill.now, unit, True, seq))
    elif choice < 0.91 and unit != "E5":
        seq = drill.do("set_crew", unit=unit, crew=crew)
        facts += [(drill.now, unit, False, seq), (drill.now, "size", None, seq)]
    elif choice < 0.93 and (undoable := [fact for fact in facts if fact[2] is not None]):
        drill.do("undo", target=(target := rng.choice(undoable)[3]))
        facts[:] = [fact for fact in facts if fact[3] != target]
    elif choice < 0.98:
        drill.do(rng.choice(["start_par", "suspend_par", "resume_par", "resume_par", "close_par"]))
    else:
        drill.wait(drill.now + rng.uniform(0, 700))


@pytest.mark.parametrize("policy", shipped_policies())
def test_a_par_completes_only_on_valid_confirmations(policy):
    completed = 0
    for seed in range(60):
        rng, drill, facts = random.Random(f"{policy} {seed}"), Drill(policy, ("E5", "E12")), []
        for _ in range(70):
            with suppress(Refused):
                step(drill, rng, facts)
            for par in (par for par in drill.incident.pars if par.state == "complete"):
                for unit, crew in drill.incident.crews.items():
                    before = [duty for at_s, duty in crew.history if at_s <= par.opened_s]
                    arrived = any(par.opened_s < at_s <= par.finished_s for at_s, _ in crew.history)
                    if arrived or (before and before[-1] != "released"):
                        about = [f for f in facts if f[1] in (unit, None) and par.opened_s <= f[0] <= par.finished_s]
                        assert about, (seed, unit)
                        assert max(about, key=lambda fact: (fact[0], fact[3]))[2], (seed, unit)
        completed += sum(par.state == "complete" for par in drill.incident.pars)
        drill.wait(drill.now)
        assert (
            board(fold(drill.incident_log.events, drill.now), drill.incident_log.events, drill.now, WORDING)
            == drill.board
        )
    assert completed > 30
