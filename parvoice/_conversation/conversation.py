"""The one place where a reading is put in context. What it decides is logged, so it replays as it was."""

from collections.abc import Container
from dataclasses import replace
from functools import partial
from pathlib import Path

from parvoice._conversation.closing_the_loop import with_the_loop_closed
from parvoice._conversation.movements import with_movements
from parvoice._conversation.orders import with_orders_apart
from parvoice._conversation.par_talk import with_par_talk
from parvoice._conversation.reader import shipped_reader
from parvoice._conversation.rewording import without_doubt
from parvoice._conversation.scene import Scene, earlier_traffic, scene_of
from parvoice._conversation.second_opinion import with_its_subject, with_second_opinion
from parvoice._conversation.second_thoughts import Earlier, with_second_thoughts
from parvoice._conversation.several_crews import with_each_crews_trouble
from parvoice._conversation.speaker import Exchange, NamedBy, Speaker, speaker_of
from parvoice._conversation.timer_talk import with_timer_talk
from parvoice._conversation.window import COMMAND, DISPATCH, turn_of
from parvoice._grammar.context.speakers import radio_owners
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.effects import GOOD_NEWS, TAKES_OUT
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.lexicon import load_reader
from parvoice._grammar.reading import Reading
from parvoice._grammar.topic import Topic
from parvoice._incident.state.incident import Incident
from parvoice._incident.stored.events import Heard
from parvoice._unit import Roster


def _gives_way(reading: Reading, speaker: Speaker) -> bool:
    """Whether the conversation knows better than the words alone who is speaking."""
    if reading.speaker in (speaker.name, None):
        return True
    if reading.speaker in (COMMAND, DISPATCH) or not {Topic.PAR_REPORT, Topic.MAYDAY}.isdisjoint(reading.topics):
        return False
    is_too_weighty_for_a_guess = not {Topic.TAG_IN, Topic.TAG_OUT, Topic.DISREGARD}.isdisjoint(reading.topics)
    return speaker.named_by is NamedBy.RADIO or not is_too_weighty_for_a_guess


def _with_speaker(reading: Reading, speaker: Speaker) -> Reading:
    if not speaker.name or not _gives_way(reading, speaker):
        return reading
    named = replace(reading, speaker=speaker.name, named_by=str(speaker.named_by))
    if speaker.named_by is NamedBy.RADIO and GOOD_NEWS.isdisjoint(reading.topics):
        named = without_doubt(named, "other_radio")  # the unit that it opens with was being called
    # Another's word of an exit must not become the crew's own on a guess.
    becomes_its_own = reading.speaker != speaker.name == reading.unit and not TAKES_OUT.isdisjoint(reading.topics)
    is_a_guess = becomes_its_own and not speaker.is_settled
    return doubted(named, Doubt("only_its_turn")) if is_a_guess else named


class Conversation:
    """`additions` are a department's own grammar files, and `model` is a folder that `parvoice adapt` wrote."""

    def __init__(self, additions: tuple[Path, ...] = (), model: Path | None = None) -> None:
        self._additions, self._model = additions, model
        self._reader = shipped_reader()
        self._grammars: dict[Roster, Grammar] = {}

    def grammar(self, roster: Roster) -> Grammar:
        if roster not in self._grammars:
            self._grammars = {roster: Grammar(roster, self._additions, model=self._model)}
        return self._grammars[roster]

    def prepare(self, roster: Roster) -> None:
        """Load all that is slow to load, so that a live station's first reply does not wait for it."""
        load_reader(self.grammar(roster))

    def read(self, heard: Heard, at_s: float, scene: Scene, sender: str | None) -> Reading:
        turn = turn_of(heard.reading.text, at_s, sender, scene.cast, scene.turns[-1] if scene.turns else None)
        read = partial(self._reader.read, standing=scene.standing)
        answers = read([*scene.turns, turn])
        exchange = Exchange(scene, turn, answers, speaker_of(turn, answers, scene), was_heard=heard.seconds > 0)
        exchange = with_orders_apart(exchange, read)
        grammar = self.grammar(scene.incident.roster)
        reading = with_par_talk(with_its_subject(heard.reading, exchange), exchange, grammar)
        reading = with_second_opinion(reading, exchange, grammar)
        reading = with_each_crews_trouble(reading, exchange, grammar)
        reading = with_movements(reading, exchange, grammar)
        return _with_speaker(reading, exchange.speaker)


def in_context(
    heard: Heard,
    at_s: float,
    incident: Incident,
    conversation: Conversation | None,
    sender: str | None,
    elsewhere: Container[str],
) -> Reading:
    """Traffic that is no turn in this incident's conversation can only gain doubt or bad news."""
    reading = heard.reading
    if heard.own:
        return replace(reading, _alternatives=())
    earlier = earlier_traffic(incident, heard.talkgroup, at_s)
    owners = radio_owners(heard.radio, incident.roster)
    is_a_turn = reading.text and incident.is_open and not (heard.overheard or any(one in elsewhere for one in owners))
    if conversation and is_a_turn:
        if sender not in (COMMAND, DISPATCH, *incident.crews):
            sender = owners[0] if len(owners) == 1 else None
        reading = conversation.read(heard, at_s, scene_of(incident, earlier, at_s, elsewhere), sender)
        reading = with_the_loop_closed(reading, heard, at_s, incident, conversation.grammar(incident.roster))
    if is_a_turn:
        reading = with_timer_talk(reading, incident, earlier, at_s)
    reading = replace(reading, _alternatives=())
    recent = [Earlier(traffic.reading, at_s - traffic.at_s) for traffic in earlier]
    supervisors = {crew.post: crew.id for crew in incident.crews.values() if crew.post and crew.supervises}
    return with_second_thoughts(reading, recent, supervisors)
