"""Turning what a reviewer asks for into an edit. Words are read here, once, as a transcript's would be."""

from dataclasses import replace
from datetime import datetime, tzinfo
from typing import Annotated, Literal

from pydantic import Field

from parvoice import _limits
from parvoice._conversation.conversation import Conversation, in_context
from parvoice._conversation.speaker import NamedBy
from parvoice._conversation.window import COMMAND, DISPATCH
from parvoice._grammar.context.speakers import read_from, with_radio
from parvoice._grammar.reading import Reading
from parvoice._grammar.text.written import written
from parvoice._incident import bad_news, fold
from parvoice._incident.by_hand import handlers
from parvoice._incident.state.incident import Incident, Refused
from parvoice._incident.stored import actions
from parvoice._incident.stored.actions import Action, Name, Names, Text
from parvoice._incident.stored.events import Event, Heard
from parvoice._incident.understanding import understood
from parvoice._review.edits import AddedAct, AddedLine, Change, IncidentDetails, TakeBack, Words, standing
from parvoice._review.version import Version
from parvoice._text.settings import Strict
from parvoice._views.wording import as_local, clock_text

_AFTER_THE_END_S = 3600  # a recording may have been stopped before the drill was
_ONLY_LIVE = actions.Switch | actions.SetTalkgroups | actions.CorrectWords
_Moment = Annotated[float, Field(ge=-fold.EARLIEST_S, le=_limits.INCIDENT_S)]


class SetWords(Strict):
    type: Literal["words"]
    target: int
    text: Text
    speaker: Name | None = None  # a unit's id, "command" or "dispatch"


class AddLine(Strict):
    type: Literal["line"]
    at_s: _Moment
    text: Annotated[Text, Field(min_length=1)]
    speaker: Name | None = None


class AddAct(Strict):
    type: Literal["act"]
    at_s: _Moment
    action: Annotated[Action, Field(discriminator="type")]


class SetDetails(Strict):
    type: Literal["details"]
    name: Annotated[str, Field(max_length=200)] = ""
    number: Name | None = None
    started: Annotated[datetime, Field(gt=datetime(1971, 1, 1), lt=datetime(3000, 1, 1))] | None = None
    units: Names = ()


Wish = SetWords | AddLine | AddAct | SetDetails | TakeBack


class Editor:
    """It has a conversation of its own, so that it never changes what the live station has loaded."""

    def __init__(self, conversation: Conversation, zone: tzinfo | None) -> None:
        self._conversation, self._zone = conversation, zone

    def change_for(self, wish: Wish, version: Version) -> Change:
        """Raises Refused if it makes no sense."""
        if isinstance(wish, AddLine | AddAct) and wish.at_s > version.length_s + _AFTER_THE_END_S:
            raise Refused(f"the drill ended at {clock_text(version.length_s)}")
        match wish:
            case SetWords():
                return self._words(wish, version)
            case AddLine():
                blank, before = Heard(reading=Reading(text="", sure=True)), version.incident_at(wish.at_s)
                heard = self._read(blank, wish.text, wish.speaker, wish.at_s, before)
                return AddedLine(at_s=wish.at_s, heard=heard, speaker=wish.speaker)
            case AddAct():
                return _act(wish, version)
            case SetDetails():
                return self._details(wish, version)
        if wish.edit not in (edit.number for edit in standing(version.edits)):
            raise Refused("that has been taken back already")
        return wish

    def _words(self, wish: SetWords, version: Version) -> Words:
        event = version.find(wish.target)
        if not event or not isinstance(old := event.body, Heard):
            raise Refused("there is no such transmission")
        if old.own:
            raise Refused("that is parvoice's own voice")
        before = version.incident_at(event.at_s, event.seq)
        has_same_words = wish.text in (old.reading.text, written(old.reading.text, before.roster))
        is_new = not has_same_words or wish.speaker != version.speaker_given(event.seq)
        heard = self._read(old, wish.text, wish.speaker or _known_sender(old), event.at_s, before)
        was_answered = any(not isinstance(e.body, actions.CorrectWords) for e in version.answers_about(event.seq))
        if not is_new and (was_answered or _loses_bad_news(old.reading, heard.reading)):
            heard = old  # to pass a line as right overrules nobody, and silences nothing
        return Words(target=event.seq, heard=heard, speaker=wish.speaker, is_new=is_new)

    def _read(self, old: Heard, text: str, speaker: str | None, at_s: float, before: Incident) -> Heard:
        """A reviewer's word on who spoke outweighs a radio ID, as radios are lent."""
        if speaker not in (None, COMMAND, DISPATCH, *before.crews):
            raise Refused(f"there is no unit {speaker}")
        grammar = self._conversation.grammar(before.roster)
        if not text:
            reading = Reading(text="", sure=True)
        elif speaker:
            reading = read_from(grammar, before.name(speaker), text)
        else:
            reading = with_radio(grammar.read(text), old.radio, before.roster)
        typed = old.model_copy(update={"reading": reading, "seconds": 0})  # with no length, it is not taken as heard
        reading = replace(in_context(typed, at_s, before, self._conversation, speaker, ()), text=text)
        heard = understood(old.model_copy(update={"reading": reading}), before)
        assert isinstance(heard, Heard)
        return heard

    def _details(self, wish: SetDetails, version: Version) -> IncidentDetails:
        if unknown := set(wish.units) - {unit.id for unit in version.opened.roster}:
            raise Refused(f"there is no unit {min(unknown)}")
        started = wish.started
        if started and not started.tzinfo:
            before = version.opened.started
            zone = as_local(before).tzinfo if before else self._zone  # the one in which the page showed it
            started = started.replace(tzinfo=zone) if zone else started.astimezone()
        return IncidentDetails(
            name=wish.name, number=wish.number, started=started, units=tuple(dict.fromkeys(wish.units))
        )


def _known_sender(heard: Heard) -> str | None:
    """Whom a transcript gave as the speaker. Only the reading has kept that."""
    return heard.reading.speaker if heard.reading.named_by == NamedBy.RADIO and not heard.radio else None


def _loses_bad_news(old: Reading, new: Reading) -> bool:
    """The sound may have told of a mayday that the words do not."""
    return not bad_news.alarms_in(old) <= bad_news.alarms_in(new)


def _act(wish: AddAct, version: Version) -> AddedAct:
    """It is tried on the incident as it then stood, under the same guards as at the console."""
    if isinstance(wish.action, _ONLY_LIVE):
        raise Refused("that cannot be done in a review")
    if isinstance(wish.action, actions.Undo):
        target = version.find(wish.action.target)
        if not target or not isinstance(target.body, Action) or isinstance(target.body, _ONLY_LIVE | actions.Undo):
            raise Refused("that cannot be undone")
    then = version.incident_at(wish.at_s)
    action = understood(wish.action.model_copy(update={"seen": None}), then)
    assert isinstance(action, Action)
    handlers.check(then, action)
    last_seq = max(event.seq for event in version.events)
    fold.apply(then, Event(last_seq + 1, wish.at_s, wish.at_s, "", action), fold.Hindsight())
    return AddedAct(at_s=wish.at_s, action=action)
