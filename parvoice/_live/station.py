"""The one loop that owns the incidents. Other threads reach it through `call`."""

import queue
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import TypeVar

from parvoice._audio.signals import Pattern
from parvoice._errors import cause
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.stored.actions import Action, Note, SetCrew, SetDuty, SetTalkgroups, Switch, Undo
from parvoice._incident.stored.events import Opened, Stopped
from parvoice._incident.stored.policy import Policy
from parvoice._live.crews import replanning
from parvoice._live.crews.shifts import Shifts
from parvoice._live.faults.reported import ReportedFaults
from parvoice._live.faults.traffic_watch import TrafficWatch
from parvoice._live.faults.upkeep import Upkeep
from parvoice._live.faults.watch import Watch
from parvoice._live.hearing.intake import Intake
from parvoice._live.hearing.listener import Result
from parvoice._live.incidents import addressing, opening, succession
from parvoice._live.incidents.directory import Incidents
from parvoice._live.incidents.live_incident import LiveIncident
from parvoice._live.incidents.moves import Moves
from parvoice._live.incidents.opening import IncidentPlan
from parvoice._live.incidents.spelling import respelt
from parvoice._live.publishing import overview
from parvoice._live.publishing.bulletin import Bulletin
from parvoice._live.publishing.outputs import Outbox, Output
from parvoice._live.publishing.screens import Screens
from parvoice._live.sound.station_sound import StationSound
from parvoice._live.storage.keeper import Keeper
from parvoice._log.incident_log import IncidentLog
from parvoice._radio.player import Player
from parvoice._radio.source import Source
from parvoice._recognition.ear import Ear
from parvoice._unit import Roster
from parvoice._views.news import Item
from parvoice._views.summary import Json
from parvoice._views.wording import Wording, clock_text

T = TypeVar("T")
_BATCH_S = 0.1  # of waiting work, between one drawing of the board and the next


@dataclass(frozen=True)
class Equipment:
    ear: Ear
    sources: Sequence[Source]
    speaker: Player | None
    transmitter: Player | None
    outputs: Sequence[Output]
    pattern: Pattern
    wording: Wording
    shifts: Shifts


class Station:
    def __init__(
        self, log: LiveIncident, template: Opened, gear: Equipment, others: Sequence[LiveIncident] = ()
    ) -> None:
        """`log` is the general board, and `others` were resumed beside it. `template` has the policy for later ones."""
        self.live, self.gear, self._template = Incidents([log, *others]), gear, template
        self.news: deque[Item] = deque(maxlen=1000)  # for the terminal to take
        self._inbox: queue.Queue[Callable[[], None]] = queue.Queue()
        self._upkeep, self._outbox = Upkeep(log.incident_log.write_buffer), Outbox(gear.outputs, self.live)
        self._watch, self._traffic = Watch(gear.sources), TrafficWatch(self.live)
        self.reported = ReportedFaults(self.live)
        self.keeper = Keeper(self.live)
        self._bulletin = Bulletin(self.live, self._outbox, gear.wording)
        gear.ear.roster = self.live.roster()
        self.intake = Intake(self.live, self._upkeep, gear.ear, self._inbox.put, self._heard)
        listener = self.intake.listener
        self.sound = StationSound(
            gear.speaker, gear.transmitter, gear.pattern, gear.wording, listener.echoes, self.live
        )
        listener.shares_the_channel = self.sound.shares_the_channel
        self.screens = Screens(self.live, self.sound, gear.wording)
        self._moves = Moves(gear.shifts)
        self._stopping = False
        self._replanned_by: str | None = None  # until the standby has taken up the change
        self._take_up()

    def _take_up(self) -> None:
        if len(self.live) > 1 or len(self.incident_log.events) > 1:
            gap_s = min(log.clock.now() - log.incident_log.events[-1].logged_s for log in self.live)
            self._upkeep.flag("listening", f"parvoice was not running for up to {clock_text(gap_s)}")
        for log in self.live:
            self._moves.note(log)
        self._close_finished()
        for log in self.live:
            log.incident_log.note_version(log.clock.now())
        self._publish()

    @property
    def log(self) -> LiveIncident:
        """Of the newest open incident, or else of the general board. So are `incident_log` and `board`."""
        return self.live.current

    @property
    def incident_log(self) -> IncidentLog:
        return self.log.incident_log

    @property
    def board(self) -> Json:
        return self.screens.current

    @property
    def incidents(self) -> list[Incident]:
        """Each that can raise an alarm now."""
        return [log.incident for log in self.live]

    def call(self, work: Callable[[], T]) -> Future[T]:
        """By the time that the caller has its answer, the boards show at least as much."""
        future: Future[T] = Future()

        def run() -> None:
            if not future.set_running_or_notify_cancel():
                return
            try:
                result = work()
            except Exception as error:
                future.set_exception(error)
                return
            try:
                self._publish()
            finally:  # the work is done, whatever has become of the drawing
                future.set_result(result)

        self._inbox.put(run)
        return future

    def hold(self, number: int, on: bool, by: str) -> tuple[int, bool]:
        """Put a stored incident on hold, or lift that. Gives the number of the note, and whether it is on disk."""
        return self.keeper.hold(number, on, by), self._upkeep.save()

    def wait_until_saved(self) -> bool:
        """For another thread: whether all that has been logged so far is on disk, or gets there in a moment."""
        return self._upkeep.wait_until_saved()

    def stop(self) -> None:
        self._stopping = True

    @property
    def drained(self) -> bool:
        return self.intake.listener.idle and self._inbox.empty()

    @property
    def has_heard_all(self) -> bool:
        """The sources are asked first, as one hands over its last transmission before it finishes."""
        return all(source.finished for source in self.gear.sources) and self.drained

    def prepare(self, action: Action) -> None:
        """For another thread to call before `act`, so that an undo of something long ago does not hold up the loop."""
        if isinstance(action, Undo):
            for log in self.live:
                log.incident_log.prepare(action, log.clock.now())

    def act(self, action: Action, by: str, incident: int | None = None) -> tuple[int, bool]:
        """Gives the action's number, and whether it is on disk."""
        action = addressing.with_the_unit_typed(self.live, action)
        log = addressing.addressee(self.live, action, incident)
        action = self._moves.with_its_people(log, respelt(action, partial(self.live.id_on, log)))
        addressing.check_room(self.live, log, action)
        moved_on = addressing.moved_on_unaccounted(self.live, log, action)
        if isinstance(action, Switch):
            log = self.sound.switch(action, log)
        if isinstance(action, SetTalkgroups):
            action = self._prepare_talkgroups(log, action, by)
        check_undo = partial(addressing.check_undo, self.live, log)
        seq = log.incident_log.record(action, log.clock.now(), by, check_undo=check_undo).seq
        if moved_on:
            with suppress(Refused):  # its count was bad news, which keeps it on both incidents
                log.record(SetDuty(unit=moved_on, duty="released"))
        for other, same in addressing.same_fault_elsewhere(self.live, log, action):
            other.record(same, by)
        return seq, self.note_change(log, by, restaffs=isinstance(action, SetCrew) and not log.incident.is_open)

    def note_change(self, log: LiveIncident, by: str, *, restaffs: bool = False) -> bool:
        """After anything that may have released a unit, or set a crew for today. Gives whether it is on disk."""
        self._moves.note(log)
        if restaffs:
            self._restaff_those_to_come(by)
        for other in self.live.open:
            self._moves.send_along(other, by)
        return self._upkeep.save()

    def _prepare_talkgroups(self, log: LiveIncident, action: SetTalkgroups, by: str) -> SetTalkgroups:
        if not log.incident.is_open:
            raise Refused("no incident is open")
        talkgroups = opening.checked_talkgroups(action.talkgroups, self.live, self.gear.sources, log)
        only_adds = not log.is_general and set(log.incident.talkgroups) <= set(talkgroups)
        if self.sound.transmits_for(log) and not only_adds:
            self.sound.stand_down()
        if log.is_general:
            opening.add_standby(self.live, log, self._template.policy, self.gear.shifts, by)
        return action.model_copy(update={"talkgroups": talkgroups})

    def open_incident(
        self,
        name: str,
        units: tuple[str, ...],
        by: str,
        talkgroups: Sequence[str] = (),
        policy: str | None = None,
        *,
        number: str | None = None,
        started: datetime | None = None,
        clock_only: bool = False,
    ) -> tuple[int, bool, int]:
        """Gives the number of its first event, whether that is on disk, and its own number."""
        talkgroups = opening.checked_talkgroups(talkgroups, self.live, self.gear.sources)
        chosen = opening.policy_named(policy, self._template.policy)
        plan = IncidentPlan(chosen, name, units, talkgroups, number=number, started=started, clock_only=clock_only)
        if talkgroups and clock_only:
            raise Refused("an incident that is only a clock has no talkgroups")
        if talkgroups or clock_only:
            log = opening.open_beside(self.live, plan, self.gear.shifts, by)
        elif self.live.listening:
            raise Refused("first end the incident that is open, or give this one its own talkgroups")
        else:
            self.live.check_units_are_free(units)
            log = self._replace_general(plan, by)
        self._moves.send_along(log, by, is_new=True)
        self._publish()  # so that the caller finds its board
        return log.incident_log.events[0].seq, self._upkeep.save(), log.number

    def _replace_general(self, plan: IncidentPlan, by: str) -> LiveIncident:
        opening.replace_general(self.live.general, plan, self.gear.shifts, by, self._outbox.send_events)
        return self.live.general

    def _begin_standby(self, by: str, follows: int | None = None) -> None:
        seen = succession.seen_faults(self.live.general)
        plan = IncidentPlan(self._template.policy, standby=True, follows=follows)
        succession.keep_seen(self._replace_general(plan, by), seen)

    def _close_finished(self) -> None:
        for log in self.live.close_finished():
            self._outbox.send_events()
            self.live.remove(log)
        if succession.is_due(self.live.general):
            self._begin_standby("parvoice", succession.last_incident(self.live.general))

    @property
    def usual_policy(self) -> Policy:
        """As the next incident would get it."""
        return self._template.policy

    def next_crews(self) -> Roster:
        """As the next incident would get them."""
        return replanning.crews_after(self.live.general.incident, self.gear.shifts)[0]

    def replan(self, by: str, policy: Policy | None = None) -> None:
        """The roster or the policy may have changed. An open incident keeps its own, and the standby takes them."""
        self._template = self._template.model_copy(update={"policy": policy or self._template.policy})
        self._replanned_by = by
        self._renew_standby()

    def restaff(self, by: str) -> None:
        """The crews have changed. As `replan`, and the units that have yet to come to an open incident change too."""
        self._restaff_those_to_come(by)
        self.replan(by)

    def _restaff_those_to_come(self, by: str) -> None:
        crews = self._moves.laid_over(self.next_crews())
        for log in self.live.open:
            for change in replanning.changes_for_those_to_come(log.incident, crews):
                with suppress(Refused):  # it has called a mayday from afar
                    log.record(change, by)

    def _renew_standby(self) -> None:
        last = self.live.general.incident
        was_set = self.gear.shifts.was_set_since(last.opened.opened_at)
        if last.is_open or not (self._replanned_by or was_set):
            return
        if was_set or (self.next_crews(), self._template.policy) != (last.roster, last.policy):
            self._begin_standby(self._replanned_by or "parvoice")
        self._replanned_by = None

    def retune(self, sources: Sequence[Source], by: str) -> Sequence[Source]:
        """Listen to these, which have been opened. Gives those that it had, for the caller to close."""
        old, self.gear, self._watch = self.gear.sources, replace(self.gear, sources=sources), Watch(sources)
        self.intake.forget_sources()
        for source in sources:
            source.start(self.intake)
        names = ", ".join(source.name for source in sources) or "none"
        for log in self.live:
            log.record(Note(text=f"The radio input is now: {names}"), by)
        return old

    def use_transmitter(self, player: Player | None) -> Player | None:
        """Gives the one that it had, for the caller to close."""
        self.sound.use_transmitter(player)
        old, self.gear = self.gear.transmitter, replace(self.gear, transmitter=player)
        return old

    def _heard(self, result: Result, takers: Sequence[LiveIncident]) -> None:
        if result.reading and result.reading.text:
            self._traffic.heard(result.transmission, takers)
        if result.own and (fault := self.sound.heard_itself(result.transmission)):
            self._upkeep.flag("hands-free", fault)

    def _tend_faults(self) -> None:
        """A fault of the station is every incident's, as each one's report must show it."""
        shared = {"roster": self.gear.shifts.fault} | {output.name: output.fault for output in self.gear.outputs}
        shared |= self.sound.faults() | self.intake.faults() | self._upkeep.faults() | self.reported.faults()
        shared |= self.keeper.faults()
        for log in self.live:
            sources = self._watch.faults(log.incident, log.clock.now()) if log.is_general else self._watch.failures()
            log.note_faults({**sources, **shared, **self._traffic.faults(log), **self.live.conflicts(log)})
        self._upkeep.save_if_due()

    def _shown_on_every_board(self) -> Json:
        return {
            "roster": overview.roster(self.live, self.gear.shifts),
            "sources": self._watch.shown(),
            "policies": opening.policy_names(self._template.policy),
            "heard_talkgroups": self._traffic.unclaimed(),
        }

    def _publish(self) -> None:
        self.screens.publish(self._shown_on_every_board)

    def _channel_is_busy(self) -> bool:
        """The transmitter's own. Among several incidents' traffic there is always something on its way to the loop."""
        on_it = self.sound.shares_the_channel
        if self.intake.listener.has_waiting(on_it) or (len(self.live) == 1 and not self._inbox.empty()):
            return True
        return any(source.is_busy_on(on_it) for source in self.gear.sources)

    def _is_deaf(self) -> bool:
        """Any source may be the one that carries the replies."""
        return "recogniser" in self.intake.faults() or any(source.failure for source in self.gear.sources)

    def _tell(self) -> None:
        news = self._bulletin.take()
        self.news.extend(news)
        self.sound.tend(news, self._channel_is_busy(), self._is_deaf())
        self._publish()

    def step(self, wait_s: float = 0.03) -> None:
        work = None
        with suppress(queue.Empty):
            work = self._inbox.get(timeout=wait_s)
        for log in self.live:
            if jump := log.clock.check():
                self._upkeep.flag("clock", f"the computer slept, or its clock moved, by {jump:+.0f} s")
        self._close_finished()  # first, as the computer may have slept since an incident ended
        if work:
            work()
            self._drain(_BATCH_S)
        if self.gear.shifts.has_turned():
            self.restaff("parvoice")
        self._renew_standby()
        for log in self.live:
            log.incident.advance(log.clock.now())
        self._close_finished()
        self.gear.ear.roster = self.live.roster()
        self._tend_faults()
        self._tell()
        self.keeper.step()

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        for source in self.gear.sources:
            source.start(self.intake)
        while not self._stopping and not until():
            try:
                self.step()
            except Exception as error:  # a bug in one step must not take the clock and the board with it
                self._upkeep.flag("parvoice", f"internal error: {cause(error)}")
                with suppress(Exception):  # if this fails too the board stops, and every screen says so
                    self._tend_faults()
                    self._publish()
                time.sleep(0.1)

    def _drain(self, for_s: float = float("inf")) -> None:
        until = time.monotonic() + for_s
        while not self._inbox.empty() and time.monotonic() < until:
            self._inbox.get()()

    def close(self) -> None:
        self.sound.close()
        self._drain()
        self.intake.close()
        self._drain()
        try:
            for log in self.live:
                log.record(Stopped())  # so that a replay runs its clock as far
            self.keeper.save_or_rescue()
        finally:
            self._tell()
            for output in self.gear.outputs:
                output.close()
