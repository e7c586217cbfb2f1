"""A live incident always equals the fold of its log from the start, whatever comes late or is undone."""

import random
from contextlib import suppress
from dataclasses import fields, is_dataclass

import pytest
from support import Drill

from parvoice._incident import fold, timeline
from parvoice._incident.moment import Shared
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.actions import Undo

UNITS = ["E5", "E12", "L3"]
BAD_NEWS = ["low_air", "mayday", "missing", "evacuate", "hazard_event", "concern", "retraction"]


def contents(value):
    """Every field of every record, so that state which is added to the incident is compared too."""
    if is_dataclass(value) and not isinstance(value, Shared):
        return {each.name: contents(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, dict):
        return [(key, contents(each)) for key, each in value.items()]
    return list(map(contents, value)) if isinstance(value, list | tuple) else value


def state(incident):
    incident.alerts.current()  # it tidies a list as it goes
    return contents(incident) | dict.fromkeys(["now", "seq", "seen"])  # a refused act moves these, and is not logged


def something_happens(drill, rng):
    unit, spoken = rng.choice(list(drill.incident.crews)), drill.now - rng.choice([0, 0, 3, 25, 300]) * rng.random()
    incident, events = drill.incident, drill.incident_log.events
    earlier = rng.choice(rng.choice([events, events[-6:]])).seq

    def end_a_search():
        for mayday in incident.active_maydays[:1]:
            drill.do(rng.choice(["acknowledge_mayday", "clear_mayday"]), mayday=mayday.search.events[0])
        for search in drill.incident.active_searches[:1]:
            drill.do("found", search=search.id_at(search.events[0]))

    def take_back_an_alarm():
        for alert in incident.alerts.current()[-1:]:
            drill.do("false_alarm", alert=alert.id)

    def answer():
        for question in incident.questions[:1]:
            drill.do(rng.choice(["accept", "dismiss"]), target=question.traffic.seq)

    def undo_prepared_a_while_ago():
        drill.incident_log.prepare(Undo(target=earlier), drill.now)
        for _ in range(rng.randrange(3)):
            something_happens(drill, rng)
        drill.do("undo", target=earlier)

    steps = {
        undo_prepared_a_while_ago: 4,
        (lambda: drill.announce(spoken=spoken)): 3,
        (lambda: drill.reply(unit, rng.choice([None, None, None, 1]), spoken=spoken, sure=rng.random() < 0.8)): 12,
        (lambda: drill.means(rng.choice(BAD_NEWS), unit=unit, spoken=spoken, sure=rng.random() < 0.5)): 4,
        (lambda: drill.means(rng.choice(["tag_in", "tag_out"]), unit=unit, floor=2, spoken=spoken)): 2,
        (lambda: drill.do("confirm", unit=unit)): 2,
        (lambda: drill.do("set_duty", unit=unit, duty=rng.choice(["rehab", "released"]))): 1,
        (lambda: drill.do("add_unit", unit=f"E{rng.randrange(80, 83)}", crew=3)): 1,
        (lambda: drill.do("undo", target=earlier)): 3,
        (lambda: drill.do("correct_words", target=earlier, text="as it was said")): 1,
        (lambda: drill.do("undo", target=drill.do("end_incident"))): 1,
        (lambda: drill.wait(drill.now + 200)): 1,
        drill.see_all: 2,
        end_a_search: 4,
        answer: 4,
        take_back_an_alarm: 3,
    }
    with suppress(Refused):
        rng.choices(list(steps), list(steps.values()))[0]()


@pytest.mark.parametrize("seed", range(4))
def test_after_each_event_it_equals_a_fold_from_the_start(monkeypatch, seed):
    monkeypatch.setattr(timeline, "_CHECKPOINT_EVERY", 3)
    drill, rng = Drill("standard"), random.Random(seed)
    for step in range(120):
        something_happens(drill, rng)
        if step % 6 == 5:
            drill.wait(drill.now)
            assert state(drill.incident) == state(fold.fold(drill.incident_log.events, drill.now))
    resumed = timeline.Timeline(drill.incident_log.events)
    assert state(resumed.incident) == state(fold.fold(drill.incident_log.events))


def test_a_late_call_or_an_undo_applies_only_the_last_few_events_again_even_after_a_restart(monkeypatch):
    drill, applied = Drill("standard"), []
    for n in range(600):
        last = drill.reply(UNITS[n % 3])
    drill.incident_log._timeline = timeline.Timeline(drill.incident_log.events)
    apply = fold.apply
    monkeypatch.setattr(fold, "apply", lambda *args: (applied.append(1), apply(*args)))
    for change in (lambda: drill.reply("E5", spoken=drill.now - 30), lambda: drill.do("undo", target=last - 5)):
        applied.clear()
        change()
        assert 5 < len(applied) < 70

    drill.incident_log.prepare(Undo(target=2), drill.now)
    applied.clear()
    drill.do("undo", target=2)
    assert (len(applied) < 70, drill.incident.reviews[2]) == (True, "undone")
