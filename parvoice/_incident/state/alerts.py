"""The alerts of an incident: every one that was raised, and those whose cause still stands."""

from dataclasses import dataclass, field

from parvoice._incident.bad_news import AlertKind, AlertSound, BadNews
from parvoice._incident.moment import Moment


@dataclass(slots=True, eq=False)
class Alert:
    id: str  # the same after a refold, so that acknowledgements hold
    at_s: float
    news: BadNews  # its row of the table
    unit: str | None
    detail: str
    latest: Moment  # the last event that raised it; a person's act must come after that
    acknowledged: bool = False  # a person has seen it
    cause_gone: bool = False
    false_alarm: bool = False  # a person has said so
    follows_an_order: bool = False  # the board raised it itself, for a crew that did not evacuate
    events: list[int] = field(default_factory=list)  # the seq of each that raised it

    @property
    def kind(self) -> AlertKind:
        return self.news.kind

    @property
    def sounding(self) -> bool:
        """Good news does not silence what was said. Only a person does."""
        if self.acknowledged or self.news.sound is AlertSound.NONE:
            return False
        return not (self.news.is_silence and self.cause_gone)

    @property
    def over(self) -> bool:
        return self.cause_gone and not self.sounding

    @property
    def is_finished(self) -> bool:
        """Nothing ever changes it again."""
        return self.cause_gone and self.acknowledged

    def sound_again(self, moment: Moment) -> None:
        self.events.append(moment.seq)
        self.follows_an_order = False
        self.acknowledged = False
        self.latest = self.latest.latest(moment)


@dataclass(slots=True)
class Alerts:
    by_id: dict[str, Alert] = field(default_factory=dict)  # in the order that they were raised
    _standing: dict[tuple[AlertKind, str | None], list[Alert]] = field(default_factory=dict)  # by kind and unit
    _unfinished: list[Alert] = field(default_factory=list)  # at least all those that `current` gives

    def add(self, news: BadNews, moment: Moment, unit: str | None, detail: str, about: str) -> Alert:
        """`about` stands in the id of an alert that has no unit."""
        id_ = f"{news.kind}/{unit or about}/{moment.at_s:.3f}"
        if id_ in self.by_id and self.by_id[id_].latest.seq != moment.seq:  # two events of one instant
            id_ = f"{id_}/{moment.seq}"
        if id_ not in self.by_id:
            alert = self.by_id[id_] = Alert(id_, moment.at_s, news, unit, detail, moment, events=[moment.seq])
            self._standing.setdefault((news.kind, unit), []).append(alert)
            self._unfinished.append(alert)
        return self.by_id[id_]

    def current(self) -> list[Alert]:
        """All but those that are both over and seen. Nothing ever changes those again."""
        self._unfinished = [alert for alert in self._unfinished if not alert.is_finished]
        return list(self._unfinished)

    def standing(self, kind: AlertKind, unit: str | None) -> list[Alert]:
        """Those whose cause has not gone."""
        return [alert for alert in self._standing.get((kind, unit), ()) if not alert.cause_gone]

    def settle(self, unit: str | None, *kinds: AlertKind) -> None:
        """Their cause has gone. Bad news among them goes on sounding."""
        for kind in kinds:
            for alert in self._standing.pop((kind, unit), ()):
                alert.cause_gone = True
                if alert.news.sound is AlertSound.NONE:  # a reminder with no cause is of no more interest
                    alert.acknowledged = True
